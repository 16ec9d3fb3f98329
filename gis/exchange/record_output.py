"""Writing a transformation file as the output of an algorithm."""

from __future__ import annotations

from ...core import Record, record_text
from ..crs.export_notes import proj_lines
from ..crs.geoid_grids import keep_grids_findable
from ..crs.height_conversion import HeightError
from ..crs.pipelines import proj_text
from ..log import Log
from ..messages.angle_units import ANGLE_UNITS, AngleUnit
from ..messages.parameter_text import summary_lines
from ..messages.step_text import chain_lines
from ..outputs.destination import Destination
from ..outputs.staging import Outputs


def save_record(
    log: Log,
    outputs: Outputs,
    record: Record,
    destination: Destination,
    unit: AngleUnit = ANGLE_UNITS[0],
) -> str:
    """Write a transformation file, and log its parameters or steps, and its PROJ text.

    Parameters
    ----------
    log : Log
        Receives the notes and warnings for the user.
    outputs : Outputs
        Stages the files, and publishes them if the algorithm succeeds.
    record : Record
        The transformation with its CRSs and control points.
    destination : Destination
        Where to write the file.
    unit : AngleUnit
        The unit in which angles are logged.

    Returns
    -------
    str
        The PROJ text.
    """
    text: str | None
    try:
        text = proj_text(record)
    except HeightError as error:
        # The file is still of use for data without Z, and once the grid is installed.
        log.warn(str(error))
        text = None
    if record.parametric is None:
        lines = chain_lines(record)
    else:
        lines = summary_lines(record, record.parameters(), unit)
    for line in lines:
        log.info(line)
    for line in [] if text is None else proj_lines(record, text):
        log.info(line)
    outputs.write_text(destination, record_text(record))
    keep_grids_findable(log, record, destination.path)
    return text or ""
