"""helmert:importpoints"""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np

from ...gis import compat
from ...gis.crs.systems import System, qgis_crs
from ...gis.inputs.text_points import read_list, system_of, table_of
from ...gis.outputs.sinks import Sink, point_geometry
from ...gis.wording.language import mark, tr
from ...gis.wording.terms import listed
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.job import Job


class ImportPoints(Algorithm):
    NAME = "importpoints"
    TITLE = mark("Import coordinate list")
    GROUP = "fit"
    TAGS = mark("import,CSV,text,PNEZD,koo,georeferencer,GCP,link file")
    HELP = (
        mark(
            "Reads points from a text file, whatever its separators, decimal marks and encoding. A "
            "file of pairs, such as the georeferencer's .points, gives two layers."
        ),
        mark(
            "The log says which column became what. Check it, since surveyors often write x for "
            "north, and x is east here."
        ),
        mark(
            "Example: for a PNEZD file (point, northing, easting, height), set the columns to "
            "id,y,x,z."
        ),
    )

    def declare(self) -> list[Any]:
        kinds = tr("Coordinate lists") + " (*.csv *.txt *.tsv *.xyz *.asc *.dat *.koo *.points)"
        marks = [tr("Automatic"), tr("Point (1234.5)"), tr("Comma (1234,5)")]
        return [
            declare.file(
                "INPUT", tr("Text file"), tr("One point or one pair on each line."), kinds=kinds
            ),
            declare.crs("CRS", tr("CRS"), tr("The points' CRS; in a file of pairs, the target's.")),
            declare.text(
                "COLUMNS",
                tr("Columns"),
                tr(
                    "What the columns hold, such as id,y,x,z, with x for east. Any other name "
                    "keeps a column as an attribute, and - drops it. Left out, they are detected."
                ),
            ),
            *declare.advanced(
                declare.crs(
                    "SOURCE_CRS", tr("Source CRS"), tr("In a file of pairs, the source's CRS.")
                ),
                declare.choice(
                    "DECIMAL_MARK",
                    tr("Decimal mark"),
                    marks,
                    tr("Settles whether 1,234 is about one or about a thousand."),
                ),
                declare.text(
                    "ENCODING",
                    tr("Encoding"),
                    tr("Such as cp1250. Left out, it is Unicode or else Windows-1252."),
                ),
            ),
            declare.sink(
                "OUTPUT",
                tr("Points"),
                compat.POINT_SOURCE,
                tr("In a file of pairs, the source points."),
            ),
            declare.sink(
                "TARGET_OUTPUT",
                tr("Target points of a file of pairs"),
                compat.POINT_SOURCE,
                tr("Asking for these reads four bare columns as pairs."),
                by_default=False,
            ),
        ]

    def execute(self, job: Job) -> dict[str, Any]:
        path, pairs = job.text("INPUT"), job.outputs.wants("TARGET_OUTPUT")
        mark_ = (None, ".", ",")[job.choice("DECIMAL_MARK")]
        found = read_list(
            job, path, job.text("COLUMNS"), pairs, job.text("ENCODING") or None, mark_
        )
        job.progress(0.4)
        table = table_of(found, Path(path).name)
        if len(found.sides) == 2 and not pairs:
            job.warn(
                tr("The file holds pairs. Ask for TARGET_OUTPUT to get the target points too.")
            )
        crs_names = ("SOURCE_CRS", "CRS")[-len(found.sides) :]
        for side, name in enumerate(("OUTPUT", "TARGET_OUTPUT")[: 1 + pairs]):
            points = found.sides[side]
            system = System.of(job.crs(crs_names[side])) or system_of(job, found, side, table.name)
            placed, has_z = ~np.isnan(points[:, 0]), ~np.isnan(points[:, 2])
            if not placed.all():
                lines = listed([str(found.lines[row]) for row in np.flatnonzero(~placed)])
                job.warn(
                    tr(
                        "These lines have no coordinates, and got no geometry: {lines}.",
                        lines=lines,
                    )
                )
            if has_z.any() and (placed & ~has_z).any():
                lines = listed([str(found.lines[row]) for row in np.flatnonzero(placed & ~has_z)])
                job.warn(tr("These lines have no height, so their Z is NaN: {lines}.", lines=lines))
            kind = compat.WkbType.PointZ if has_z.any() else compat.WkbType.Point
            sink = Sink(job, name, table.fields, kind, qgis_crs(system))
            sink.write(map(point_geometry, points[:, : 2 + has_z.any()].tolist()), table.rows)
        job.info(tr("Points read: {count}", count=len(table.rows)))
        return {}
