"""helmert:polar"""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsProcessingException

from ...core import survey
from ...core.base.arrays import Array, diagonal
from ...gis import compat
from ...gis.crs.systems import System
from ...gis.inputs.points import read_table
from ...gis.inputs.sources import open_source
from ...gis.styles.fit_styles import label_by_id
from ...gis.styles.loading import style_on_loading
from ...gis.survey.layers import write_extended
from ...gis.survey.points import chosen_field, fitted, read_points, require_lengths
from ...gis.wording.explaining import explained
from ...gis.wording.language import mark, tr
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.job import Job
from . import station


class Polar(Algorithm):
    NAME = "polar"
    TITLE = mark("Points from total-station readings")
    GROUP = "survey"
    TAGS = mark("polar,direction,zenith angle,slope distance,free station,resection")
    HELP = (
        mark(
            "Turns directions, zenith angles and slope distances into points. The system is "
            "Cartesian: the Earth's curvature, refraction and a map grid's scale are not applied."
        ),
        mark(
            "With the instrument's standard deviations, each point gets its covariance in the "
            "fields sx, sy, sz, cxy, cxz and cyz."
        ),
        mark(
            "Example: for a free station, leave the station at 0, then fit these points to the "
            "known ones with “Estimate with point covariances” and the rigid model."
        ),
    )
    POINT_INPUTS = ("PLANE",)

    def declare(self) -> list[Any]:
        by_name = tr("Left out, it is found by its name.")
        sigma = tr("Standard deviation of an angle"), tr("Standard deviation of a distance")
        return [
            declare.layer("INPUT", tr("Readings"), tr("A table with a row for each sight.")),
            declare.field("DIRECTION", "INPUT", tr("Direction field"), by_name),
            declare.field("ZENITH", "INPUT", tr("Zenith angle field"), by_name),
            declare.field("DISTANCE", "INPUT", tr("Slope distance field"), by_name),
            *station.parameters(),
            declare.crs("CRS", tr("CRS"), tr("The CRS of the station's coordinates, if any.")),
            *declare.advanced(
                *station.heights(),
                declare.number("ANGLE_SIGMA", sigma[0], 0.0, tr("In the angle unit."), decimals=9),
                declare.number("DISTANCE_SIGMA", sigma[1], 0.0, tr("In the distances' unit.")),
                declare.number(
                    "DISTANCE_PPM",
                    f"{sigma[1]} (ppm)",
                    0.0,
                    tr("The part that grows with the distance, as in 2 mm + 2 ppm."),
                ),
                declare.layer(
                    "PLANE",
                    tr("Points of a plane"),
                    tr("A sight without a distance ends on the plane through these points."),
                    optional=True,
                ),
            ),
            declare.sink(
                "OUTPUT", tr("Points"), compat.POINT_SOURCE, tr("A point for each reading.")
            ),
        ]

    def execute(self, job: Job) -> dict[str, Any]:
        table, radians = read_table(job, open_source(job, "INPUT")), job.angle_unit().radians
        system, plane = System.of(job.crs("CRS")), None
        require_lengths(system, job.label("CRS"))
        if job.value("PLANE") is not None:
            points = read_points(job, "PLANE", system)
            system, plane = (
                system or points.layer.system,
                fitted(job, points, survey.fit_plane).shape,
            )
        fields = [chosen_field(job, name, table) for name in ("DIRECTION", "ZENITH")]
        fields.append(chosen_field(job, "DISTANCE", table, needed=plane is None))
        directions, zeniths, distances = (
            table.numbers(field) if field else np.full(len(table.rows), np.nan) for field in fields
        )
        if not table.rows or (plane is None and np.isnan(distances).all()):
            message = tr(
                "“{layer}” has no reading with a distance. Check the table, or give the plane "
                "that the sights end on (PLANE).",
                layer=table.name,
            )
            raise QgsProcessingException(message)
        precisions = {
            "angle_sigma": job.number("ANGLE_SIGMA", negative=False) * radians,
            "distance_sigma": job.number("DISTANCE_SIGMA", negative=False),
            "distance_ppm": job.number("DISTANCE_PPM", negative=False),
        }
        options, labels = {**station.set_up(job, table), **precisions}, table.labels()
        with explained(labels, table.name):
            found = survey.polar(
                directions * radians, zeniths * radians, distances, plane=plane, **options
            )
        job.tell(found.notices, labels)
        added = _covariance_columns(found.covariances) if any(precisions.values()) else {}
        write_extended(job, "OUTPUT", table, found.points, added, system)
        style_on_loading(job, "OUTPUT", tr("Points"), label_by_id)
        return {}


def _covariance_columns(covariances: Array) -> dict[str, Array]:
    sigmas = dict(zip(("sx", "sy", "sz"), np.sqrt(diagonal(covariances)).T))
    pairs = zip(*np.triu_indices(3, 1))
    return sigmas | {f"c{'xyz'[i]}{'xyz'[j]}": covariances[:, i, j] for i, j in pairs}
