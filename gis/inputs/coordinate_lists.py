"""A coordinate list as QGIS fields and a CRS, and what the log says of it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingException

from ...core import Notice, Reason
from ...core.base.arrays import Array
from ...core.point_files.reader import read_points
from ...core.text.column_names import id_candidates
from ...core.text.layout import names_coordinates
from ...core.text.point_list import PointList, parse_points
from ..compat import make_field
from ..crs.systems import System, plausible_system
from ..fields import join_fields
from ..log import Log
from ..messages.error_messages import errors_as_messages
from ..messages.language import tr
from .attribute_table import AttributeTable, TextRows
from .list_files import ListFile
from .rasters import read_gcps
from .table_text import TableInput, TableText, choose_layer_or_file, read_table_text
from .vector_source import VectorSource


@dataclass(frozen=True)
class ListOptions:
    """What is known of a list beforehand. Without `needs_ids`, a lack of them is no news."""

    columns: str | None = None
    pairs: bool = False
    encoding: str | None = None
    decimal_mark: str | None = None
    id_field: str = ""
    needs_ids: bool = True


@dataclass(frozen=True, eq=False)
class CoordinateList:
    """`sides` are (n, 3), with a row for each of the table's; the rest is as in `PointList`."""

    table: AttributeTable
    sides: list[Array]
    degrees: tuple[bool, ...]
    crs: str | None

    def system(self, log: Log, side: int) -> System | None:
        """What the list itself says."""
        name, plan = self.table.name, self.sides[side][:, :2]
        if side < len(self.sides) - 1 or not self.crs:
            return _assumed_wgs84(log, name, plan) if self.degrees[side] else None
        system = System.from_text(f"PROJ:{self.crs}" if self.crs[0] == "+" else self.crs)
        if system is None:
            message = tr(
                "{file}: QGIS does not know the CRS that the file names ({crs}). Correct it, or "
                "import the file with a CRS.",
                file=name,
                crs=self.crs[:80],
            )
            raise QgsProcessingException(message)
        shown = system.name if system.authid else self.crs[:80]
        log.info(tr("“{layer}” names its CRS: {crs}", layer=name, crs=shown))
        return plausible_system(log, name, system.crs, plan)


def read_coordinate_list(log: Log, source: TableInput, reading: ListOptions) -> CoordinateList:
    origin = choose_layer_or_file(source, names_coordinates)
    if isinstance(origin, ListFile) and origin.is_image and origin.exists:
        text, found = TableText(origin.name, ""), read_gcps(origin)
        if reading.columns:
            found.notices.append(Notice(Reason.COLUMNS_NOT_USED))
    elif isinstance(origin, ListFile) and not origin.is_workbook:
        # It may be in a program's own format, and so no table.
        text = TableText(origin.name, "")
        with errors_as_messages(file=text.name):
            found = read_points(
                origin.path, reading.columns, reading.pairs, reading.encoding, reading.decimal_mark
            )
    else:
        text = read_table_text(log, origin, names_coordinates, reading.encoding, reading.id_field)
        with text.translate_errors():
            found = parse_points(text.text, reading.columns, reading.pairs, reading.decimal_mark)
    _tell(log, text, found, reading.needs_ids and not text.named)
    if text.table is not None:
        return _of_layer(log, text, text.table, found)
    table = _table_of(found, text.name)
    if text.lead:
        table.origins = [text.row_of(line) + 1 for line in found.lines]
    if isinstance(source, VectorSource):
        _alias_by_position(table, found, source.features.fields().names())
    return CoordinateList(table, found.sides, found.degrees, found.crs)


def _tell(log: Log, text: TableText, found: PointList, needs_ids: bool) -> None:
    if found.format:
        log.info(tr("“{layer}” is in the format {format}.", layer=text.name, format=found.format))
    names = text.table.fields.names() if text.table and text.named else []
    mapping = ", ".join(
        tr("{role} = column {number}", role=role, number=number) + (f" “{title}”" if title else "")
        for role, number, written in found.mapping
        for title in [names[number - 1] if written == "id" and names else written]
    )
    if mapping:
        log.info(tr("“{layer}” was read as: {columns}.", layer=text.name, columns=mapping))
    text.log_notices(
        log, [n for n in found.notices if needs_ids or n.reason != Reason.ROWS_NUMBERED]
    )


def _is_numbered(found: PointList) -> bool:
    said = any(notice.reason == Reason.ROWS_NUMBERED for notice in found.notices)
    return said or (bool(found.mapping) and all(role != "id" for role, _, _ in found.mapping))


def _table_of(found: PointList, name: str) -> AttributeTable:
    others = [make_field(" ".join(title.split()), str) for title, _ in found.attributes]
    rows = TextRows([found.ids, *(cells for _, cells in found.attributes)])
    fields = join_fields([make_field("id", str)], others)
    return AttributeTable(
        name, fields, rows, found.lines, dict(found.columns), numbered=_is_numbered(found)
    )


def _alias_by_position(table: AttributeTable, found: PointList, fields: list[str]) -> None:
    """The dialog offers the fields as QGIS has named them, such as Field2."""
    names = list(found.columns)
    # Repeated names would have moved the columns.
    if all(not title or names[n - 1 : n] == [title] for _, n, title in found.mapping):
        table.aliases.update(
            (field, found.columns[name]) for field, name in zip(fields, names) if field not in names
        )


def _of_layer(log: Log, text: TableText, layer: AttributeTable, found: PointList) -> CoordinateList:
    """Back from the reader's lines to the layer's rows."""
    rows = np.array([text.row_of(line) for line in found.lines], dtype=int)
    kept = np.flatnonzero(rows >= 0)
    if not np.isnan(found.sides[0][rows < 0, 0]).all():
        log.warn(
            tr(
                "QGIS took the first point of “{layer}” for the header, so it was left out. Load "
                "the file without a header, or give its path.",
                layer=layer.name,
            )
        )
    table = layer.subset(rows[kept].tolist())
    if text.named:
        table.id_field = table.id_field or _first_column_as_id(table, found)
        if len(found.sides) == 2 and _is_numbered(found):
            table.row_labels = [found.ids[row] for row in kept]
    else:
        typed, table = table, _table_of(found, layer.name).subset(kept.tolist())
        table.origins = typed.origins
        table.aliases.update((name, typed.values(name)) for name in typed.fields.names())
    return CoordinateList(table, [side[kept] for side in found.sides], found.degrees, found.crs)


def _first_column_as_id(table: AttributeTable, found: PointList) -> str | None:
    """As in a file, where no name says ID; but a database's row counter names no point."""
    names = table.fields.names()
    taken = [names[number - 1] for role, number, _ in found.mapping if role == "id"]
    if any(id_candidates(names)) or not taken or table.fields.field(taken[0]).isNumeric():
        return None
    return taken[0]


def _assumed_wgs84(log: Log, name: str, plan: Array) -> System | None:
    system = plausible_system(log, name, QgsCoordinateReferenceSystem("EPSG:4326"), plan)
    if system is not None:
        log.warn(
            tr(
                "“{layer}” has longitudes and latitudes but no CRS, so WGS 84 is assumed. If they "
                "are on another datum, give the points their CRS first.",
                layer=name,
            )
        )
    return system
