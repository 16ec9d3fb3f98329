"""A coordinate list as QGIS fields and a CRS, and what the log says of it."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingException

from ...core.base.arrays import Array
from ...core.point_files.reading import read_points
from ...core.text.points import PointList
from ..compat import make_field
from ..crs.systems import System, believed_system
from ..fields import joined
from ..log import Log
from ..wording.explaining import explained
from ..wording.language import tr
from .tables import Table


def read_list(
    log: Log,
    path: str,
    columns: str | None,
    pairs: bool,
    encoding: str | None = None,
    decimal_mark: str | None = None,
) -> PointList:
    name = Path(path).name
    with explained(file=name):
        found = read_points(path, columns, pairs, encoding, decimal_mark)
    mapping = ", ".join(
        tr("{role} = column {number}", role=role, number=number) + (f" “{title}”" if title else "")
        for role, number, title in found.mapping
    )
    log.info(tr("“{layer}” was read as: {columns}.", layer=name, columns=mapping))
    log.tell(found.notices, file=name)
    return found


def table_of(found: PointList, name: str) -> Table:
    others = [make_field(title, str) for title, _ in found.attributes]
    columns = [found.ids, *(cells for _, cells in found.attributes)]
    rows = [[cell or None for cell in row] for row in zip(*columns)]
    return Table(name, joined([make_field("id", str)], others), rows, found.lines, found.columns)


def system_of(log: Log, found: PointList, side: int, name: str) -> System | None:
    """What the file itself says."""
    if side == len(found.sides) - 1 and found.crs:
        system = System.from_text(found.crs)
        if system is None:
            message = tr(
                "{file}: QGIS does not know the CRS in the first line. Remove that line, or import "
                "the file with a CRS.",
                file=name,
            )
            raise QgsProcessingException(message)
        return believed_system(log, name, system.crs, found.sides[side][:, :2])
    return assumed_wgs84(log, name, found.sides[side]) if found.degrees[side] else None


def assumed_wgs84(log: Log, name: str, points: Array) -> System | None:
    system = believed_system(log, name, QgsCoordinateReferenceSystem("EPSG:4326"), points[:, :2])
    if system is not None:
        log.warn(
            tr(
                "“{layer}” has longitudes and latitudes but no CRS, so WGS 84 is assumed. If they "
                "are on another datum, give the points their CRS first.",
                layer=name,
            )
        )
    return system
