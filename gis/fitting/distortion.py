"""Warns where the plane of a fit is not true to the ground, and that would show."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsProcessingException

from ... import core
from ...core import HelmertError, Result
from ...core.base.arrays import Array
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
from .problem import Problem
from .site import ground_plane_origin, is_geographic_or_projected, mean_height

# Metres of RMS error below which a distortion does not show.
_VISIBLE = 0.002
# Metres around a single point within which its calibration is taken to be used.
_REACH = 200.0
# A CRS is far from conformal where its scales in two directions differ by this share.
_FAR_FROM_CONFORMAL = 1e-4
# The most by which a site's height changes its scale.
_HEIGHT_EFFECT = 1e-3
# The F statistic, and the least degrees of freedom, from which the points prove a scale.
_PROVEN, _MIN_FREEDOM = 25.0, 2
_MAX_POINTS = 500
_FIXED = ("rigid", "translation")


@dataclass(frozen=True, eq=False)
class _Side:
    """In the layer's units. `points` and `probes` are where they lie on the ground.

    to_grid: (2, 2) from there to the plane of the fit.
    """

    points: Array
    probes: Array
    to_grid: Array

    @property
    def scale(self) -> float:
        return float(np.sqrt(abs(np.linalg.det(self.to_grid))))


def warn_of_distortion(log: Log, problem: Problem, model: str, used: Array) -> None:
    """`used` (n,) are the points that have a say in every direction of the plan."""
    kinds = {way.system.facts.kind for way in problem.conversions if way.system is not None}
    used = used & (problem.controls != "height")
    if problem.geocentric or kinds - {"local"} != {"projected"} or not used.any():
        return
    try:
        message = _Trial(problem, model, used).finding()
    except (HelmertError, QgsProcessingException):
        # Too few points are left, or the CRS cannot place them: nothing is known of the ground.
        log.checkpoint()
        return
    if message is not None:
        log.warn(message)


class _Trial:
    """Repeats the fit on the ground, with the points and with exact probes around them."""

    def __init__(self, problem: Problem, model: str, used: Array) -> None:
        self.problem, self.model = problem, model
        self.systems = [
            way.system if is_geographic_or_projected(way.system) else None
            for way in problem.conversions
        ]
        full = used & (problem.controls == "all")
        spatial = problem.size == 3 and not problem.options.heights and full.sum() > 3
        rows = np.flatnonzero(full if spatial else used)
        self.rows = rows[:: 1 + len(rows) // _MAX_POINTS]
        self.points = [own[self.rows, : 2 + spatial] for own in problem.points]
        own = [way.layer_system for way in problem.conversions]
        self.height = mean_height(problem.pairing, own, used, full)

    def fit(self, points: list[Array], model: str) -> Result:
        options = self.problem.options
        scale = options.fixed_scale if self.model == "rigid" else 1.0
        return core.fit(points[0], points[1], model, mirror=options.mirror, fixed_scale=scale)

    def finding(self) -> str | None:
        model, points = self.model, self.points
        actual = self.fit(points, model)
        plan = self.fit([own[:, :2] for own in points], model).transformation
        # One metre in the target's units, and in the source's.
        factor = float(np.sqrt(abs(np.linalg.det(plan.matrix))))
        source, target = self.systems
        metre = 1 / target.facts.unit_size if target else factor
        metre /= source.facts.unit_size if source and not target else 1
        least = _VISIBLE * metre
        probes = probes_around(points[0], radius_of(points[0]) or _REACH * metre / factor)
        first, second = self._side(0, probes), self._side(1, plan.apply(probes))
        if first is None or second is None:
            return None
        scale = second.scale / first.scale
        if self.problem.space == Space.GROUND:
            return self._of_missing_heights(least)
        if message := self._of_false_web_map(least):
            return message
        expected = self.fit([first.probes, second.probes], model).rmse > least
        on_ground_ = self.fit([first.points, second.points], model).rmse
        shows = clearly_worse(actual.rmse, on_ground_, least) if actual.redundancy else expected
        shared = source is not None and target is not None and source.same(target)
        skews = [anisotropy(side.to_grid) for side in (first, second)]
        worst = int(np.argmax(skews))
        if skews[worst] > _FAR_FROM_CONFORMAL and (shows or (expected and not shared)):
            return tr(
                "{crs} is not conformal: here its scale differs by {ppm} ppm between directions, "
                "which this model cannot follow. Set the space to the local ground plane "
                "({control.ground_plane}).",
                crs=self._name(worst),
                ppm=f"{skews[worst] * 1e6:.0f}",
            )
        names = {"crs": self._name(0, 1), "ppm": f"{(scale - 1) * 1e6:+.0f}"}
        if shows and len(self.rows) == 1:
            return tr(
                "One point takes over the north and the grid scale of {crs}, which makes {ppm} ppm "
                "here. For true north and ground distances, set the space to the local ground "
                "plane ({control.ground_plane}).",
                **names,
            )
        if model in _FIXED and not shared:
            plausible = abs(scale - 1) + _HEIGHT_EFFECT
            ratio = self._scale_left(least, plausible, proven=shows)
            if ratio is not None:
                return tr(
                    "The layers differ in scale by {ppm} ppm, which this model cannot absorb. The "
                    "grid scale of {crs} and the site's height do that. Set the space to the "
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

    def _name(self, *sides: int) -> str:
        systems = [self.systems[side] for side in sides]
        return ", ".join(dict.fromkeys(system.name for system in systems if system is not None))

    def _side(self, side: int, probes: Array) -> _Side | None:
        system, points = self.systems[side], self.points[side]
        if system is None:
            return _Side(points, probes, np.eye(2))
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
        # A left-handed grid stays so, since the model was chosen for it.
        if np.linalg.det(linear_part(ground[:count], probes)) < 0:
            ground = ground[:, ::-1]
        placed = np.column_stack([ground[count:], points[:, 2:]])
        return _Side(placed, ground[:count], linear_part(ground[:count], probes))

    def _scale_left(self, least: float, plausible: float, proven: bool = False) -> float | None:
        """The ratio of the points' own scale to the model's, if it shows and is `plausible`."""
        if not radius_of(self.points[0]):
            return None
        plans = [own[:, :2] for own in self.points]
        rigid, free = self.fit(plans, "rigid"), self.fit(plans, "similarity")
        ratio = float(
            np.sqrt(np.divide(*(np.linalg.det(r.transformation.matrix) for r in (free, rigid))))
        )
        gain = (rigid.rmse**2 - free.rmse**2) * free.redundancy
        proven |= free.redundancy >= _MIN_FREEDOM and gain > _PROVEN * free.rmse**2
        shows = proven and clearly_worse(rigid.rmse, free.rmse, least)
        return ratio if shows and abs(ratio - 1) < plausible else None

    def _of_missing_heights(self, least: float) -> str | None:
        if self.height is not None or self.model not in _FIXED or all(self.systems):
            return None
        if len(self.rows) > 1 and self._scale_left(least, _HEIGHT_EFFECT) is None:
            return None
        return tr(
            "Without heights the ground plane lies on the ellipsoid, and is 16 ppm too small for "
            "every 100 m that the site lies above it. Choose a height field, or fit a similarity."
        )

    def _of_false_web_map(self, least: float) -> str | None:
        """A drawing often carries the project's Web Mercator for want of a CRS of its own."""
        problem = self.problem
        sides = [
            s
            for s, w in enumerate(problem.conversions)
            if w.reprojection and is_web_mercator(w.layer_system)
        ]
        if not sides or not radius_of(self.points[0]):
            return None
        projected = [own[:, :2] for own in self.points]
        raw = list(projected)
        raw[sides[0]] = problem.given[sides[0]][self.rows, :2]
        before, after = (self.fit(points, "similarity").rmse for points in (raw, projected))
        before *= radius_of(projected[1]) / radius_of(raw[1])
        # Both are noise where the site is small, so only a severalfold gain counts.
        if not clearly_worse(after, 3 * before, least):
            return None
        return tr(
            "“{layer}” fits far better as it stands than as Web Mercator. If that is not its true "
            "CRS, set the space to layer coordinates.",
            layer=problem.pairing.layers[sides[0]].name,
        )
