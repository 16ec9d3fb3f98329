"""helmert:trilaterate"""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsProcessingOutputNumber

from ...core import survey
from ...gis import compat
from ...gis.outputs.sinks import point_geometry
from ...gis.styles.fit_styles import label_by_id
from ...gis.styles.loading import style_on_loading
from ...gis.survey.layers import by_axis, point_type, write_extended, write_records
from ...gis.survey.points import chosen_field, read_points
from ...gis.wording.explaining import explained
from ...gis.wording.figures import vector
from ...gis.wording.language import mark, tr
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.job import Job


class Trilaterate(Algorithm):
    NAME = "trilaterate"
    TITLE = mark("Point from distances (trilateration)")
    GROUP = "survey"
    TAGS = mark("trilateration,arc intersection,spheres,distances")
    HELP = (
        mark(
            "Finds a new point from its slope distances to known points. Three distances give two "
            "solutions, the lower first; more give the least-squares one. Known points without "
            "heights are solved in the plane, where two distances give two solutions."
        ),
        mark(
            "Example: three pillars have a field with the taped distance to a bolt. Of the two "
            "solutions, keep the one on the correct side of the pillars."
        ),
    )
    POINT_INPUTS = ("INPUT",)

    def declare(self) -> list[Any]:
        return [
            declare.layer(
                "INPUT", tr("Known points"), tr("Each with its distance to the new point.")
            ),
            declare.field(
                "DISTANCE",
                "INPUT",
                tr("Slope distance field"),
                tr("Left out, it is found by its name."),
            ),
            declare.sink(
                "OUTPUT", tr("New point"), compat.POINT_SOURCE, tr("A point for each solution.")
            ),
            declare.sink(
                "RESIDUALS",
                tr("Residuals"),
                compat.POINT_SOURCE,
                tr("The known points, each with its measured less its computed distance."),
            ),
            QgsProcessingOutputNumber("RMSE", tr("RMSE")),
        ]

    def execute(self, job: Job) -> dict[str, Any]:
        known = read_points(job, "INPUT")
        layer, size = known.layer, 3 - known.flat
        distances = layer.table.numbers(
            chosen_field(job, "DISTANCE", layer.table) or "", known.rows
        )
        if known.flat:
            job.info(
                tr(
                    "“{layer}” has no heights, so the distances count as horizontal.",
                    layer=layer.name,
                )
            )
        with explained(known.labels, layer.name):
            found = survey.trilaterate(known.xyz[:, :size], distances)
        records = []
        for number, position in enumerate(found.positions, 1):
            job.info(
                tr("Solution {number}: {place}", number=number, place=vector(position.point, 4))
            )
            records.append(
                {"solution": number, **by_axis("", position.point)}
                | {"rmse": position.rmse, "sigma0": position.sigma0}
                | by_axis("sig_", position.sigmas, size)
            )
        job.tell(found.notices)
        geometries = [point_geometry(position.point.tolist()) for position in found.positions]
        write_records(job, point_type(size), geometries, records, layer.system)
        style_on_loading(job, "OUTPUT", tr("New point"))
        if job.outputs.wants("RESIDUALS"):
            residuals = np.full(len(layer.points), np.nan)
            residuals[known.rows] = found.positions[0].residuals
            places, added = layer.points[:, :size], {"residual": residuals}
            write_extended(job, "RESIDUALS", layer.table, places, added, layer.system)
            style_on_loading(job, "RESIDUALS", tr("Residuals"), label_by_id)
        return {"RMSE": found.positions[0].rmse}
