"""The Processing algorithm helmert:polar, whose work is done in `gis.survey`."""

from __future__ import annotations

from typing import Any

from ...gis import compat
from ...gis.messages.language import mark, tr
from ...gis.survey.sights import PolarSettings, write_polar_points
from ...gis.survey.survey_points import require_lengths
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.job import Job
from . import station


class Polar(Algorithm):
    """Computes points from total-station readings."""

    NAME = "polar"
    TITLE = mark("Points from total-station readings")
    GROUP = "survey"
    PAGE = "how-to/survey.md#readings-to-points-and-back"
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
    POINT_INPUTS = ("INPUT", "PLANE")

    def declare(self) -> list[declare.Parameter]:
        """List the parameters and outputs, in the order of the dialog."""
        by_name = tr("If this is left empty, the field is found by its name.")
        sigma = tr("Standard deviation of an angle"), tr("Standard deviation of a distance")
        return [
            declare.layer("INPUT", tr("Readings"), tr("A table with a row for each sight.")),
            declare.field("DIRECTION", "INPUT", tr("Direction field"), by_name),
            declare.field("ZENITH", "INPUT", tr("Zenith angle field"), by_name),
            declare.field("DISTANCE", "INPUT", tr("Slope distance field"), by_name),
            *station.station_parameters(),
            declare.crs("CRS", tr("CRS"), tr("The CRS of the station's coordinates, if any.")),
            *declare.advanced(
                *station.height_parameters(),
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
        """Read the set-up and the readings, and write the points."""
        settings = PolarSettings(
            readings=job.points("INPUT"),
            fields=tuple(job.entry(name) for name in ("DIRECTION", "ZENITH", "DISTANCE")),
            set_up=station.read_set_up(job),
            system=job.crs("CRS"),
            plane=job.optional_points("PLANE"),
            shifts=job.context.transformContext(),
            angle_sigma=job.number("ANGLE_SIGMA", negative=False) * job.angle_unit().radians,
            distance_sigma=job.number("DISTANCE_SIGMA", negative=False),
            distance_ppm=job.number("DISTANCE_PPM", negative=False),
        )
        require_lengths(settings.system, job.label("CRS"))
        write_polar_points(job.log, job.outputs, settings, job.sink())
        return {}
