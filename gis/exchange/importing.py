"""A coordinate list as layers."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from .. import compat
from ..crs.systems import System, qgis_crs
from ..inputs.text_points import read_list, system_of, table_of
from ..log import Log
from ..outputs.destination import Destination
from ..outputs.sinks import Sink
from ..outputs.staging import Outputs
from ..outputs.values import point_geometry
from ..wording.language import tr
from ..wording.terms import listed


@dataclass(frozen=True)
class ImportSettings:
    """`systems` are those of a file of pairs; a plain list is in the second."""

    path: str
    columns: str
    encoding: str | None
    decimal_mark: str | None
    systems: tuple[System | None, System | None]


def import_points(
    log: Log,
    outputs: Outputs,
    settings: ImportSettings,
    output: Destination,
    targets: Destination | None,
) -> None:
    path, pairs = settings.path, targets is not None
    found = read_list(log, path, settings.columns, pairs, settings.encoding, settings.decimal_mark)
    log.progress(0.4)
    table = table_of(found, Path(path).name)
    if len(found.sides) == 2 and not pairs:
        log.warn(tr("The file holds pairs. Ask for TARGET_OUTPUT to get the target points too."))
    systems = settings.systems[-len(found.sides) :]
    for side, destination in enumerate(filter(None, (output, targets))):
        points = found.sides[side]
        system = systems[side] or system_of(log, found, side, table.name)
        placed, has_z = ~np.isnan(points[:, 0]), ~np.isnan(points[:, 2])
        if not placed.all():
            lines = listed([str(found.lines[row]) for row in np.flatnonzero(~placed)])
            log.warn(
                tr(
                    "These lines have no coordinates, and got no geometry: {lines}.",
                    lines=lines,
                )
            )
        if has_z.any() and (placed & ~has_z).any():
            lines = listed([str(found.lines[row]) for row in np.flatnonzero(placed & ~has_z)])
            log.warn(tr("These lines have no height, so their Z is NaN: {lines}.", lines=lines))
        kind = compat.WkbType.PointZ if has_z.any() else compat.WkbType.Point
        sink = Sink(log, outputs, destination, table.fields, kind, qgis_crs(system))
        sink.write(map(point_geometry, points[:, : 2 + has_z.any()].tolist()), table.rows)
    log.info(tr("Points read: {count}", count=len(table.rows)))
