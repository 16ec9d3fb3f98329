"""Reads the cells of a spreadsheet as text, through GDAL, for `table_text`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from itertools import islice

from osgeo import gdal, ogr
from qgis.core import QgsProcessingException

from ..gdal_calls import gdal_option, ignored_gdal_errors
from ..log import Log
from ..messages.language import tr
from ..messages.terms import format_list
from .list_files import ListFile

# How many rows are searched for the start of a table, as many as in a text file.
MAX_TITLE_ROWS = 300
# Cancellation is checked once in this many rows, which keeps the checks cheap.
CHECKPOINT_ROWS = 4096
_DRIVERS = ["XLSX", "ODS", "XLS"]
# These options make GDAL treat every row as data, and return each cell's stored text.
_AS_STORED = {
    f"OGR_{driver}_{option}": value
    for driver in _DRIVERS
    for option, value in (("HEADERS", "DISABLE"), ("FIELD_TYPES", "STRING"))
}
_STARTS_AS_NUMBER = re.compile(r"\W*[NSEW]?\s*\d")
# Excel stores 1.1 as 1.1000000000000001.
_LONG_FLOAT = re.compile(r"-?(?=[\d.]{17})\d+\.\d+(?:[eE][+-]?\d+)?", re.ASCII)


def sheet_rows(log: Log, file: ListFile) -> Iterator[list[str]]:
    """Yield the rows of a sheet from its first on, including the empty ones.

    Parameters
    ----------
    log : Log
        Notes which sheet was read, if there was a choice.
    file : ListFile

    Yields
    ------
    list[str]
        One row's cells.

    Raises
    ------
    QgsProcessingException
        If the workbook cannot be read, or the sheet is missing or empty.
    """
    with _stored_cells(), ignored_gdal_errors() as failures:
        book = gdal.OpenEx(file.path, gdal.OF_VECTOR, allowed_drivers=_DRIVERS)
        if book is not None:
            sheet = _choose_sheet(
                log, file, [book.GetLayer(i) for i in range(book.GetLayerCount())]
            )
            columns, count = range(sheet.GetLayerDefn().GetFieldCount()), 0
            for count, feature in enumerate(iter(sheet.GetNextFeature, None), 1):
                yield [_shorten_float(feature.GetFieldAsString(column)) for column in columns]
                if count % CHECKPOINT_ROWS == 0:
                    log.checkpoint()
            if not failures:
                return
    message = tr(
        "{file}: This workbook cannot be read; it may be damaged or have a password. Save it "
        "again, or save the sheet as CSV.",
        file=file.name,
    )
    raise QgsProcessingException(" ".join([message, *failures[:1]]))


@contextmanager
def _stored_cells() -> Iterator[None]:
    """Set GDAL's options for reading cells as they are stored."""
    with ExitStack() as options:
        for name, value in _AS_STORED.items():
            options.enter_context(gdal_option(name, value))
        yield


def _shorten_float(cell: str) -> str:
    """Rewrite a number such as 1.1000000000000001 with the fewest digits that keep its value."""
    return repr(float(cell)) if len(cell) > 16 and _LONG_FLOAT.fullmatch(cell) else cell


def _choose_sheet(log: Log, file: ListFile, sheets: list[ogr.Layer]) -> ogr.Layer:
    """Return the sheet that the user named, or else the first that holds numbers."""
    filled = {sheet.GetName(): sheet for sheet in sheets if sheet.GetFeatureCount()}
    if not filled:
        raise QgsProcessingException(
            tr("{file}: The workbook is empty. Choose another file.", file=file.name)
        )
    tables = [] if file.sheet else [name for name, sheet in filled.items() if _has_numbers(sheet)]
    wanted = file.sheet or next(iter(tables or filled))
    name = next((name for name in filled if name.casefold() == wanted.casefold()), None)
    if name is None:
        message = tr(
            "{file}: The sheet “{sheet}” is missing or empty. Choose one of: {sheets}.",
            file=file.name,
            sheet=wanted,
            sheets=format_list(list(filled), 30),
        )
        raise QgsProcessingException(message)
    if not file.sheet and len(filled) > 1:
        message = tr(
            "{file}: The sheet “{sheet}” was read. For another ({sheets}), add |layername= and "
            "its name to the path, or import it with {control.sheet}.",
            file=file.name,
            sheet=name,
            sheets=format_list([other for other in filled if other != name], 30),
        )
        if len(tables) > 1:
            log.warn(message, aside=True)
        else:
            log.info(message)
    return filled[name]


def _has_numbers(sheet: ogr.Layer) -> bool:
    """Whether a row near the top has two numbers, which a cover sheet or notes do not."""
    columns = range(sheet.GetLayerDefn().GetFieldCount())
    found = any(
        sum(bool(_STARTS_AS_NUMBER.match(row.GetFieldAsString(column))) for column in columns) >= 2
        for row in islice(iter(sheet.GetNextFeature, None), MAX_TITLE_ROWS)
    )
    sheet.ResetReading()
    return found
