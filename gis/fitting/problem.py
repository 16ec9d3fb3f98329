"""The matched points in the space of the fit, with the options that `core` needs."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from qgis.core import QgsProcessingException

from ...algorithms.framework.job import Job
from ...core import Result
from ...core.adjustment.models import MODELS
from ...core.adjustment.options import ROBUST
from ...core.base.arrays import Array, rows
from ..wording.language import tr
from ..wording.terms import listed
from .pairing import Pairing, pair_up
from .spaces import AUTOMATIC, Way, choose_ways

_AUTOMATIC, _PLANE, _SPATIAL, _OFFSET, _INCLINED = range(5)
_HEIGHTS = {_OFFSET: "offset", _INCLINED: "plane"}


@dataclass(frozen=True, eq=False)
class Problem:
    """Tuples hold the source's, then the target's.

    given: (n, 3) in the layers' coordinates, with stand-ins for missing heights.
    points: (n, d) in the space of the fit. no_height: (n,) where a 3D fit lacks a height.
    uses_heights: false also in a geocentric fit on the ellipsoids.
    """

    pairing: Pairing
    ways: tuple[Way, Way]
    given: tuple[Array, ...]
    points: tuple[Array, ...]
    no_height: Array
    uses_heights: bool
    options: dict[str, Any]

    @property
    def size(self) -> int:
        return self.points[0].shape[1]

    @property
    def geocentric(self) -> bool:
        return self.ways[0].geocentric

    @property
    def labels(self) -> list[str]:
        return self.pairing.labels

    @property
    def controls(self) -> Array:
        """(n,) all, plan or height."""
        kinds = np.full(len(self.labels), "all", dtype="U6")
        if self.size == 3:
            kinds[self.options["plan_only"]] = "plan"
            kinds[self.options["height_only"]] = "height"
        return kinds


def chosen_model(job: Job) -> str:
    model = list(MODELS)[job.choice("MODEL")]
    if model != "rigid" and job.number("FIXED_SCALE") != 1:
        job.warn(
            tr("The known scale (FIXED_SCALE) is ignored, since the model is not the rigid one.")
        )
    return model


def prepare(job: Job) -> Problem:
    pairing = pair_up(job)
    ways = choose_ways(job, pairing)
    geocentric = ways[0].geocentric
    given = [layer.points[own] for layer, own in zip(pairing.layers, pairing.rows)]
    if np.array_equal(given[0], given[1], equal_nan=True):
        job.warn(
            tr(
                "Source and target have the very same coordinates. Check that they are two "
                "different layers."
            )
        )
    uses_heights = _uses_heights(job, pairing, given, geocentric)
    missing = [np.isnan(points[:, 2]) & uses_heights for points in given]
    no_height = missing[0] | missing[1]
    if uses_heights:
        _warn_of_heights(job, pairing, given, no_height, ways)
    _fill_heights(given, missing, uses_heights)

    points = [way.to_fit(own) for way, own in zip(ways, given)]
    options: dict[str, Any] = {
        "mirror": job.flag("MIRROR"),
        "fixed_scale": job.number("FIXED_SCALE"),
        "heights": _HEIGHTS.get(job.choice("DIMENSION")),
        "check": pairing.listed_in(job, "CHECK_IDS"),
        "exclude": pairing.listed_in(job, "EXCLUDE_IDS"),
        "plan_only": pairing.listed_in(job, "PLAN_IDS") + rows(no_height),
        "height_only": pairing.listed_in(job, "HEIGHT_IDS"),
        "robust": ROBUST[job.choice("ROBUST")],
        "alpha": job.number("ALPHA"),
        "resolution": 1e-8 * any(way.reprojection for way in ways),
        "checkpoint": job.checkpoint,
    }
    if both := sorted(set(options["check"]) & set(options["exclude"])):
        message = tr(
            "These are both check points and excluded, and count as excluded: {points}.",
            points=listed([pairing.labels[row] for row in both]),
        )
        job.warn(message)
    if geocentric:
        options["resolution"] = max(_round_trip(pairing, ways, points), 1e-8)
        options["frames"] = ways[1].frames(points[1])
    else:
        points = [own.copy() if uses_heights else own[:, :2] for own in points]
        for own, gaps in zip(points, missing):
            own[gaps, 2:] = np.nan
    return Problem(pairing, ways, tuple(given), tuple(points), no_height, uses_heights, options)


def weights(job: Job, problem: Problem) -> Array | None:
    field, pairing = job.text("WEIGHT"), problem.pairing
    return pairing.layers[0].table.numbers(field, pairing.rows[0]) if field else None


def _uses_heights(job: Job, pairing: Pairing, given: list[Array], geocentric: bool) -> bool:
    dimension = job.choice("DIMENSION")
    has_any = [not np.isnan(points[:, 2]).all() for points in given]
    has_real = [bool(np.nan_to_num(points[:, 2]).any()) for points in given]
    if geocentric and dimension in _HEIGHTS:
        message = tr(
            "A geocentric fit is 3D and cannot treat heights apart. Set the dimension to "
            "automatic, or convert the target points to a projected CRS (TARGET_CRS)."
        )
        raise QgsProcessingException(message)
    if geocentric:
        for points, has in zip(given, has_any):
            points[:, 2] = points[:, 2] if has else 0
        used = dimension != _PLANE and any(has_any)
        used &= dimension == _SPATIAL or has_real[0] == has_real[1] or _on_one_level(given)
        if used and not all(has_any):
            flat = pairing.layers[has_any.index(False)].name
            job.warn(tr("“{layer}” has no heights, so it is taken at height 0.", layer=flat))
        if not used:
            job.warn(
                tr(
                    "Heights are missing or not used, so both layers are taken at height 0 on "
                    "their ellipsoids. The transformation is good for positions, not for heights."
                )
            )
        return used
    if dimension == _AUTOMATIC and has_real[0] != has_real[1]:
        flat = pairing.layers[has_real.index(False)].name
        job.info(tr("“{layer}” has no heights, or only zeros, so the fit is 2D.", layer=flat))
    if dimension > _PLANE and not all(has_any):
        message = tr(
            "The chosen dimension needs heights, and “{layer}” has none. Choose its height field, "
            "or fit in 2D.",
            layer=pairing.layers[has_any.index(False)].name,
        )
        raise QgsProcessingException(message)
    return all(has_real) if dimension == _AUTOMATIC else dimension != _PLANE


def _on_one_level(given: list[Array]) -> bool:
    """Points at height 0 on one ellipsoid lie at a smoothly changing height on the other."""
    heights = given[0][:, 2] + given[1][:, 2]
    known = np.isfinite(heights)
    plan = given[0][known, :2] - given[0][:, :2].mean(axis=0)
    design = np.column_stack([np.ones(len(plan)), plan, plan**2, plan.prod(axis=1)])
    design = design[:, : 6 if len(plan) > 7 else 3 if len(plan) > 3 else 1]
    design /= np.abs(design).max(axis=0, initial=1e-300)
    left = heights[known] - design @ np.linalg.lstsq(design, heights[known], rcond=None)[0]
    return bool(np.abs(left).max(initial=0) < 0.5 and np.abs(heights[known]).max(initial=0) < 1000)


def _warn_of_heights(
    job: Job, pairing: Pairing, given: list[Array], no_height: Array, ways: tuple[Way, Way]
) -> None:
    if no_height.any():
        names = listed([pairing.labels[row] for row in rows(no_height)])
        job.warn(
            tr("These points have no height and control the plan only: {points}.", points=names)
        )
    for layer, points, way in zip(pairing.layers, given, ways):
        zero = points[:, 2] == 0
        others = points[~zero & ~np.isnan(points[:, 2]), 2]
        if zero.any() and len(others) > 1 and np.abs(others).min() > 3 * np.ptp(others):
            job.warn(
                tr(
                    "“{layer}”: the height is exactly 0 at {points}, far from the others. If that "
                    "means “no height”, list them as plan-only points (PLAN_IDS).",
                    layer=layer.name,
                    points=listed([pairing.labels[row] for row in rows(zero)]),
                )
            )
        if way.geocentric and way.system is not None:
            facts = way.system.facts
            if facts.kind == "projected" and facts.unit_size != 1 and facts.height_unit is None:
                job.warn(
                    tr(
                        "“{layer}” is in {unit}, but its CRS has no unit for heights, so they are "
                        "taken as metres. If they are not, convert them first.",
                        layer=layer.name,
                        unit=facts.unit,
                    )
                )


def _fill_heights(given: list[Array], missing: list[Array], uses_heights: bool) -> None:
    """A conversion needs some height: the partner's, shifted as the others are."""
    source, target = given[0][:, 2], given[1][:, 2]
    if not uses_heights:
        source[:] = target[:] = 0
        return
    both = ~missing[0] & ~missing[1]
    rise = np.median((target - source)[both]) if both.any() else 0.0
    source[missing[0]] = (target - rise)[missing[0]]
    source[np.isnan(source)] = np.nanmedian(source)
    target[missing[1]] = (source + rise)[missing[1]]


def _round_trip(pairing: Pairing, ways: tuple[Way, Way], points: list[Array]) -> float:
    """How exactly, in metres, PROJ converts these points."""
    worst = 0.0
    for layer, way, own in zip(pairing.layers, ways, points):
        bad = ~np.isfinite(own).all(axis=1)
        if way.system is None or bad.any():
            message = tr(
                "“{layer}”: these points lie outside what its CRS can describe: {points}. Check "
                "the CRS and the order of x and y.",
                layer=layer.name,
                points=listed([pairing.labels[row] for row in rows(bad)]),
            )
            raise QgsProcessingException(message)
        misses = np.abs(way.system.to_geocentric(way.from_fit(own)) - own).max(axis=1)
        worst = max(worst, 4 * float(np.median(misses)))
    return worst


def require_plausible_scale(job: Job, problem: Problem, result: Result) -> None:
    """Two datums differ by parts per million; more means that a layer's CRS is wrong."""
    if not problem.geocentric or job.choice("SPACE") != AUTOMATIC:
        return
    # Huber's method keeps its outliers, though they hardly count.
    trusted = result.used & ~(result.outliers & (result.options.robust == "huber"))
    spreads = [np.linalg.norm(points[trusted].std(axis=0)) for points in problem.points]
    scale = float(spreads[1] / spreads[0]) if spreads[0] else 1.0
    if result.model == "similarity":
        scale = result.parameters["scale"].value
    if abs(scale - 1) > 0.01:
        message = tr(
            "The geocentric fit has a scale of {scale}, which no datum shift has: a layer's CRS is "
            "wrong, or a point is grossly wrong. Assign the true CRS or choose a robust method; "
            "for site coordinates, set the space to layer coordinates.",
            scale=f"{scale:.6g}",
        )
        raise QgsProcessingException(message)
