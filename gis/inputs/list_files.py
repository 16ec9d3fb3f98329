"""Which files go to the reader of lists, and which are opened as layers."""

from __future__ import annotations

import codecs
import os
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from ...core.base.open_databases import is_open_database

TEXT_ENDINGS = (
    *(".csv", ".txt", ".tsv", ".psv", ".xyz", ".asc", ".dat", ".koo", ".pts", ".points"),
    *(".gsi", ".kof", ".wld"),
)
SHEET_ENDINGS = (".xlsx", ".xlsm", ".ods", ".xls")
IMAGE_ENDINGS = (".tif", ".tiff", ".vrt", ".jpg", ".jpeg", ".png", ".jp2")
_WKT_COLUMN = re.compile(rb'(^|[,;|\t])"?(wkt|_wkt\w*)"?([,;|\t]|\s*$)', re.IGNORECASE)
_GEOMETRY_TYPE = re.compile(rb"coordx|point\(x\)|wkt", re.IGNORECASE)
_HEAD_BYTES = 4096


@dataclass(frozen=True)
class ListFile:
    """A text file or a workbook. Without `sheet`, the first with numbers is meant."""

    path: str
    sheet: str = ""

    @classmethod
    def of(cls, text: str) -> ListFile:
        """From a path, which for a workbook may end in `|layername=`, as QGIS writes it."""
        path, _, sheet = text.partition("|layername=")
        found = cls(path, sheet)
        return found if found.is_workbook and "|" not in sheet else cls(text)

    @property
    def exists(self) -> bool:
        return os.path.isfile(self.path)

    @property
    def is_workbook(self) -> bool:
        return Path(self.path).suffix.lower() in SHEET_ENDINGS

    @property
    def is_image(self) -> bool:
        path = Path(self.path)
        return path.suffix.lower() in IMAGE_ENDINGS and b"<OGRVRT" not in _head(path)

    @property
    def name(self) -> str:
        return Path(self.path).name

    def is_list(self, opens_as_layer: Callable[[], bool]) -> bool:
        path = Path(self.path)
        if path.suffix.lower() in TEXT_ENDINGS:
            header = _head(path).partition(b"\n")[0].removeprefix(codecs.BOM_UTF8)
            types = _head(path.with_suffix(".csvt"))
            return not (_WKT_COLUMN.search(header) or _GEOMETRY_TYPE.search(types))
        return self.is_workbook or b"<LandXML" in _head(path) or not opens_as_layer()


def _head(path: Path) -> bytes:
    """Empty if the file cannot be read, or is a database in use; its reader then says why."""
    if is_open_database(path):
        return b""
    try:
        with open(path, "rb") as file:
            return file.read(_HEAD_BYTES)
    except OSError:
        return b""
