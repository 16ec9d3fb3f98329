"""The English message for each reason of reading the formats of surveying programs."""

from .reasons import Reason
from .terms import mark

TEXTS = {
    Reason.HOLDS_NO_COORDINATES: mark(
        "The file's format is {format}, and it holds no list of coordinates that can be read. "
        "Export the points' coordinates from the program that wrote it, or add the file to QGIS "
        "as a layer."
    ),
    Reason.BAD_RECORD: mark(
        "Line {line}: “{text}” does not follow the format {format}. Correct the line, or export "
        "the file again."
    ),
    Reason.UNKNOWN_UNIT_CODE: mark(
        "Line {line}: “{text}” gives no known unit of length. Export the file again, in metres or"
        " feet."
    ),
    Reason.MIXED_SYSTEMS: mark(
        "At line {line} the CRS or the unit changes from {first} to {second}. Split the file, so "
        "that each part has only one."
    ),
    Reason.BROKEN_XML: mark(
        "The XML is damaged or cut short at line {line}. Export the file again."
    ),
    Reason.XML_ENTITIES: mark(
        "The XML has definitions of its own (DOCTYPE), which are not read, for safety. Export the"
        " file without them."
    ),
    Reason.COLUMNS_NOT_USED: mark("This format has no columns, so {control.columns} is ignored."),
    Reason.RECORDS_SKIPPED: mark(
        "These lines were left out, since they are observations or comments, or lack a position: "
        "{lines}. If you need them, export them as points with coordinates."
    ),
    Reason.AXIS_ORDER_DOUBTFUL: mark(
        "In these lines the sizes of the numbers contradict the file's order of the axes: "
        "{lines}. The first was read as east {east}, north {north}. If that is wrong, import the "
        "file with {control.columns}: x,y for east first, or y,x for north first."
    ),
    Reason.CRS_NOT_RECOGNISED: mark(
        "The file calls its CRS “{text}”, which is not recognised, so the points have none. If "
        "they need one, import the file with a CRS."
    ),
}
