"""Warns if the distortion of a map projection shows in a fit.

After a fit in a projected CRS, the same points are fitted again on the local ground plane, and
the two RMSEs are compared. If there is no redundancy, error-free probe points on a circle around
the site show what the distortion alone would cause. `core.quality.distortion` has the
arithmetic, and docs/background/spaces.md lists the warnings.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import cast

import numpy as np
from qgis.core import QgsProcessingException

from ... import core
from ...core import HelmertError, Result
from ...core.base.arrays import Array
from ...core.models.catalogue import MODELS, ModelName
from ...core.quality.distortion import (
    anisotropy,
    clearly_worse,
    linear_part,
    probes_around,
    radius_of,
)
from ..crs.conformal_planes import degrees_of, is_web_mercator, to_ground_plane
from ..crs.systems import Space
from ..log import Log
from ..messages.language import tr
from .plane_height import choose_plane_height
from .problem import Problem
from .site import ground_plane_origin, is_geographic_or_projected

# A distortion is not worth a warning if it causes an RMS error below this, in metres.
_MIN_VISIBLE_ERROR = 0.002
# A calibration on a single point is assumed to be used within this radius, in metres.
_SINGLE_POINT_RADIUS = 200.0
# A CRS is far from conformal where its scales in two directions differ by this share.
_FAR_FROM_CONFORMAL = 1e-4
# The largest change of scale that a site's height can cause, which is that of about 6,400 m.
_MAX_HEIGHT_EFFECT = 1e-3
# The points prove a scale if its F statistic exceeds this, which is five standard deviations.
_MIN_F_STATISTIC = 25.0
# That statistic is trusted only if the similarity has at least this redundancy.
_MIN_REDUNDANCY = 2
# On a small site both RMSEs are mere noise, so a layer is suspected of not being in Web Mercator
# only if its raw coordinates fit at least this many times better.
_MIN_GAIN_WITHOUT_WEB_MERCATOR = 3
# The check uses a regular sample of at most this many points, to stay quick.
_MAX_POINTS = 500


@dataclass(frozen=True, eq=False)
class _GroundPoints:
    """One layer's points and probes on the ground plane, in the layer's units.

    `to_grid` is the (2, 2) matrix that approximates the mapping from there to the plane of the
    fit.
    """

    points: Array
    probes: Array
    to_grid: Array

    @property
    def scale(self) -> float:
        """The mean scale of the plane of the fit, relative to the ground."""
        return float(np.sqrt(abs(np.linalg.det(self.to_grid))))


def warn_of_distortion(log: Log, problem: Problem, model: str, used: Array) -> None:
    """Warn if the distortion of a projected CRS affects the fit.

    Parameters
    ----------
    log : Log
        Receives at most one warning.
    problem : Problem
        The input of the fit.
    model : str
        The name of the fitted model.
    used : (n,) bool array
        The points that are used in the fit, without those that have a free bearing.
    """
    kinds = {
        conversion.system.facts.kind
        for conversion in problem.conversions
        if conversion.system is not None
    }
    used = used & (problem.controls != "height")
    if problem.geocentric or kinds - {"local"} != {"projected"} or not used.any():
        return
    if MODELS[model].has_perspective:
        # The check places probes around the site, which could fall beyond the horizon.
        return
    try:
        message = _DistortionCheck(problem, model, used).find_warning()
    except (HelmertError, QgsProcessingException):
        # Too few points are left, or the CRS cannot convert them, so there is nothing to compare.
        log.checkpoint()
        return
    if message is not None:
        log.warn(message)


class _DistortionCheck:
    """Repeats a fit on the ground plane, with its points and with error-free probes."""

    def __init__(self, problem: Problem, model: str, used: Array) -> None:
        self.problem, self.model = problem, model
        self.systems = [
            conversion.system if is_geographic_or_projected(conversion.system) else None
            for conversion in problem.conversions
        ]
        in_plan_and_height = used & (problem.controls == "all")
        spatial = problem.size == 3 and not problem.options.heights and in_plan_and_height.sum() > 3
        rows = np.flatnonzero(in_plan_and_height if spatial else used)
        self.rows = rows[:: 1 + len(rows) // _MAX_POINTS]
        size = 3 if spatial else 2
        self.points = [side_points[self.rows, :size] for side_points in problem.points]
        layer_systems = [conversion.layer_system for conversion in problem.conversions]
        self.height = problem.plane_height
        if self.height is None:
            self.height = choose_plane_height(
                None, problem.pairing, layer_systems, used, in_plan_and_height
            )

    def fit(self, points: list[Array], model: str) -> Result:
        """Fit a model to the source and target `points`, with equal weights."""
        options = self.problem.options
        scale = options.fixed_scale if MODELS[self.model].takes_fixed_scale() else 1.0
        return core.fit(
            points[0], points[1], cast(ModelName, model), mirror=options.mirror, fixed_scale=scale
        )

    def find_warning(self) -> str | None:
        """Return the warning that names the most specific cause, or None if nothing shows."""
        model, points = self.model, self.points
        actual = self.fit(points, model)
        plan = self.fit([side_points[:, :2] for side_points in points], model)
        # This is the length of one source unit in target units.
        factor = float(np.sqrt(abs(np.linalg.det(plan.adjustment.matrix))))
        source, target = self.systems
        # Find the length of one metre in target units.
        if target:
            metre = 1 / target.facts.unit_size
        elif source:
            metre = factor / source.facts.unit_size
        else:
            metre = factor
        min_error = _MIN_VISIBLE_ERROR * metre
        probes = probes_around(
            points[0], radius_of(points[0]) or _SINGLE_POINT_RADIUS * metre / factor
        )
        ground_source, ground_target = (
            self._to_ground(0, probes),
            self._to_ground(1, plan.transformation.apply(probes)),
        )
        if ground_source is None or ground_target is None:
            return None
        scale = ground_target.scale / ground_source.scale
        if self.problem.space == Space.GROUND:
            return self._missing_heights_warning(min_error)
        if message := self._false_web_mercator_warning(min_error):
            return message
        probes_show = self.fit([ground_source.probes, ground_target.probes], model).rmse > min_error
        ground_rmse = self.fit([ground_source.points, ground_target.points], model).rmse
        shows = (
            clearly_worse(actual.rmse, ground_rmse, min_error) if actual.redundancy else probes_show
        )
        same_crs = source is not None and target is not None and source.same(target)
        anisotropies = [anisotropy(side.to_grid) for side in (ground_source, ground_target)]
        worst = int(np.argmax(anisotropies))
        if anisotropies[worst] > _FAR_FROM_CONFORMAL and (shows or (probes_show and not same_crs)):
            return tr(
                "{crs} is not conformal: here its scale differs by {ppm} ppm between directions, "
                "which this model cannot follow. Set the space to the local ground plane "
                "({control.ground_plane}).",
                crs=self._crs_names(worst),
                ppm=f"{anisotropies[worst] * 1e6:.0f}",
            )
        names = {"crs": self._crs_names(0, 1), "ppm": f"{(scale - 1) * 1e6:+.0f}"}
        if shows and len(self.rows) == 1:
            return tr(
                "With one point, the result keeps the grid north and the grid scale of {crs}, "
                "which is {ppm} ppm here. For true north and ground distances, set the space to "
                "the local ground plane ({control.ground_plane}).",
                **names,
            )
        if not MODELS[model].estimates_scale() and not same_crs:
            max_difference = abs(scale - 1) + _MAX_HEIGHT_EFFECT
            ratio = self._unmodelled_scale(min_error, max_difference, proven=shows)
            if ratio is not None:
                return tr(
                    "The layers differ in scale by {ppm} ppm, which this model cannot absorb. The "
                    "grid scale of {crs} and the site's height cause this. Set the space to the "
                    "local ground plane ({control.ground_plane}), fit a similarity, or give the "
                    "rigid model its known scale ({control.fixed_scale}).",
                    crs=names["crs"],
                    ppm=f"{(ratio - 1) * 1e6:+.0f}",
                )
        if shows:
            return tr(
                "The distortion of {crs} shows over this site. Set the space to the local ground "
                "plane ({control.ground_plane}), which is free of it.",
                crs=names["crs"],
            )
        return None

    def _crs_names(self, *sides: int) -> str:
        """Return the names of these sides' CRSs, each once."""
        systems = [self.systems[side] for side in sides]
        return ", ".join(dict.fromkeys(system.name for system in systems if system is not None))

    def _to_ground(self, side: int, probes: Array) -> _GroundPoints | None:
        """Project one side's points and probes to the ground plane, or return None on failure."""
        system, points = self.systems[side], self.points[side]
        if system is None:
            return _GroundPoints(points, probes, np.eye(2))
        degrees = degrees_of(system, points)
        if not np.isfinite(degrees).all():
            return None
        both = np.vstack([probes, points[:, :2]])
        ground = (
            to_ground_plane(system, ground_plane_origin(degrees, self.height), both)
            / system.facts.unit_size
        )
        if not np.isfinite(ground).all():
            return None
        count = len(probes)
        # Keep a left-handed grid left-handed, because the fit's mirror setting assumes that.
        if np.linalg.det(linear_part(ground[:count], probes)) < 0:
            ground = ground[:, ::-1]
        ground_points = np.column_stack([ground[count:], points[:, 2:]])
        return _GroundPoints(ground_points, ground[:count], linear_part(ground[:count], probes))

    def _unmodelled_scale(
        self, min_error: float, max_difference: float, proven: bool = False
    ) -> float | None:
        """Return the ratio of the similarity's scale to the fixed scale, if it matters.

        It matters if it is significant or already `proven`, causes an RMS error of at least
        `min_error`, and is within `max_difference` of 1. A larger one is not due to the
        projection.
        """
        if not radius_of(self.points[0]):
            return None
        plans = [side_points[:, :2] for side_points in self.points]
        rigid, free = self.fit(plans, "rigid"), self.fit(plans, "similarity")
        determinants = [np.linalg.det(each.adjustment.matrix) for each in (free, rigid)]
        ratio = float(np.sqrt(determinants[0] / determinants[1]))
        gain = (rigid.rmse**2 - free.rmse**2) * free.redundancy
        proven |= free.redundancy >= _MIN_REDUNDANCY and gain > _MIN_F_STATISTIC * free.rmse**2
        shows = proven and clearly_worse(rigid.rmse, free.rmse, min_error)
        return ratio if shows and abs(ratio - 1) < max_difference else None

    def _missing_heights_warning(self, min_error: float) -> str | None:
        """Return a warning if a ground plane at height 0 may have the wrong scale for the model."""
        if self.height is not None or MODELS[self.model].estimates_scale() or all(self.systems):
            return None
        if len(self.rows) > 1 and self._unmodelled_scale(min_error, _MAX_HEIGHT_EFFECT) is None:
            return None
        return tr(
            "Without heights the ground plane lies on the ellipsoid, and is 16 ppm too small for "
            "every 100 m that the site lies above it. Choose a height field, enter the "
            "plane's height ({control.plane_height}), or fit a similarity."
        )

    def _false_web_mercator_warning(self, min_error: float) -> str | None:
        """Return a warning if a layer claims to be in Web Mercator but seems not to be.

        A drawing without a CRS is often given the project's, which is Web Mercator over a web
        map.
        """
        problem = self.problem
        sides = [
            side
            for side, conversion in enumerate(problem.conversions)
            if conversion.reprojection and is_web_mercator(conversion.layer_system)
        ]
        if not sides or not radius_of(self.points[0]):
            return None
        projected = [side_points[:, :2] for side_points in self.points]
        raw = list(projected)
        raw[sides[0]] = problem.layer_points[sides[0]][self.rows, :2]
        raw_rmse, projected_rmse = (
            self.fit(points, "similarity").rmse for points in (raw, projected)
        )
        raw_rmse *= radius_of(projected[1]) / radius_of(raw[1])
        if not clearly_worse(projected_rmse, _MIN_GAIN_WITHOUT_WEB_MERCATOR * raw_rmse, min_error):
            return None
        return tr(
            "“{layer}” fits far better as it stands than as Web Mercator. If that is not its true "
            "CRS, set the space to layer coordinates.",
            layer=problem.pairing.layers[sides[0]].name,
        )
