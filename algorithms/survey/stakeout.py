"""helmert:stakeout"""

from __future__ import annotations

from typing import Any

import numpy as np

from ...core import survey
from ...gis import compat
from ...gis.styles.fit_styles import label_by_id
from ...gis.styles.loading import style_on_loading
from ...gis.survey.layers import write_extended
from ...gis.survey.points import read_points
from ...gis.wording.explaining import explained
from ...gis.wording.language import mark, tr
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.job import Job
from . import station


class Stakeout(Algorithm):
    NAME = "stakeout"
    TITLE = mark("Stake-out values")
    GROUP = "survey"
    TAGS = mark("stake out,set out,polar,direction,zenith angle,slope distance")
    HELP = (
        mark(
            "Adds to each point the direction, zenith angle and slope distance at which an "
            "instrument sees it. It is the exact inverse of “Points from total-station readings”."
        ),
        mark(
            "Example: choose the corners of a planned building, give the station and its "
            "orientation, and take the table to the field."
        ),
    )
    POINT_INPUTS = ("INPUT",)

    def declare(self) -> list[Any]:
        return [
            declare.layer("INPUT", tr("Points"), tr("The points to stake out.")),
            *station.parameters(),
            *declare.advanced(*station.heights()),
            declare.sink(
                "OUTPUT",
                tr("Stake-out values"),
                compat.POINT_SOURCE,
                tr("The points, with the fields direction, zenith and distance."),
            ),
        ]

    def execute(self, job: Job) -> dict[str, Any]:
        points, radians = read_points(job, "INPUT"), job.angle_unit().radians
        layer = points.layer
        set_up = station.set_up(job, layer.table, points.rows)
        if points.flat:
            job.warn(
                tr(
                    "“{layer}” has no heights, so the sights are level and the distances "
                    "horizontal.",
                    layer=layer.name,
                )
            )
            set_up |= {"instrument_height": 0.0, "target_heights": set_up["station"][2]}
        readings = np.full((3, len(layer.points)), np.nan)
        with explained(points.labels, layer.name):
            readings[:, points.rows] = survey.stakeout(points.xyz, **set_up)
        readings[:2] /= radians
        added = dict(zip(("direction", "zenith", "distance"), readings))
        places = layer.points[:, : 3 - points.flat]
        write_extended(job, "OUTPUT", layer.table, places, added, layer.system)
        style_on_loading(job, "OUTPUT", tr("Stake-out values"), label_by_id)
        return {}
