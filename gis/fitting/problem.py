"""The matched points in the space of the fit, with the options that `core` needs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from qgis.core import QgsProcessingException

from ...core import Options, Result
from ...core.base.arrays import Array, rows
from ...core.observations.missing_heights import fill_heights, on_one_level, stray_zeros
from ..crs.systems import Space
from ..log import Log
from ..messages.language import tr
from ..messages.terms import format_list
from .fit_settings import Dimension, FitSettings
from .pairing import Pairing, read_and_pair
from .site import outside_crs_error
from .spaces import SpaceConversion, choose_conversions

# In target units, what a conversion by PROJ loses at least.
_CONVERSION_ERROR = 1e-8
# Two datums differ in scale by parts per million, never by this.
_IMPLAUSIBLE_SCALE = 0.01


@dataclass(frozen=True, eq=False)
class Problem:
    """Tuples hold the source's, then the target's.

    given: (n, 3) in the layers' coordinates, with stand-ins for missing heights.
    points: (n, d) in the space of the fit. no_height: (n,) where a 3D fit lacks a height.
    uses_heights: false also in a geocentric fit on the ellipsoids.
    """

    pairing: Pairing
    conversions: tuple[SpaceConversion, SpaceConversion]
    given: tuple[Array, ...]
    points: tuple[Array, ...]
    no_height: Array
    uses_heights: bool
    options: Options
    space: Space

    @property
    def size(self) -> int:
        return self.points[0].shape[1]

    @property
    def geocentric(self) -> bool:
        return self.conversions[0].geocentric

    @property
    def labels(self) -> list[str]:
        return self.pairing.labels

    @property
    def controls(self) -> Array:
        """(n,) all, plan or height."""
        kinds = np.full(len(self.labels), "plan" if self.options.made_up_heights else "all", "U6")
        if self.size == 3:
            kinds[list(self.options.plan_only)] = "plan"
            kinds[list(self.options.height_only)] = "height"
        return kinds

    @property
    def in_control(self) -> Array:
        """(n,) the points that are neither check points nor excluded."""
        return _all_but(self.pairing, [*self.options.check, *self.options.exclude])

    def weights(self, field: str) -> Array | None:
        return self.pairing.layers[0].table.numbers(field, self.pairing.rows[0]) if field else None


def prepare(log: Log, settings: FitSettings) -> Problem:
    return build_problem(log, settings, read_and_pair(log, settings.sides, settings.by_order))


def build_problem(log: Log, settings: FitSettings, pairing: Pairing) -> Problem:
    check, exclude, plan_only, height_only = (
        pairing.listed_in(log, entry)
        for entry in (settings.check, settings.exclude, settings.plan_only, settings.height_only)
    )
    control = _all_but(pairing, check + exclude)
    # Without any control point the fit is refused, and with a better reason.
    control |= not control.any()
    ways = choose_conversions(
        log, pairing, settings, control, control & _all_but(pairing, plan_only)
    )
    geocentric = ways[0].geocentric
    given = [layer.points[own] for layer, own in zip(pairing.layers, pairing.rows)]
    if np.array_equal(given[0], given[1], equal_nan=True):
        log.warn(
            tr(
                "Source and target have the very same coordinates. Check that they are two "
                "different layers."
            )
        )
    uses_heights = heights_count(log, pairing, given, settings.dimension, geocentric)
    missing = [np.isnan(points[:, 2]) & uses_heights for points in given]
    no_height = missing[0] | missing[1]
    if uses_heights:
        warn_of_heights(log, pairing, given, no_height, ways)
        fill_heights(given[0], given[1], settings.options.height_scale)
    else:
        given[0][:, 2] = given[1][:, 2] = 0

    points = [way.to_fit(own) for way, own in zip(ways, given)]
    options = replace(
        settings.options,
        heights=settings.dimension.heights,
        check=check,
        exclude=exclude,
        plan_only=plan_only + rows(no_height),
        height_only=height_only,
        resolution=_CONVERSION_ERROR * any(way.reprojection for way in ways),
        checkpoint=log.checkpoint,
    )
    if options.height_scale != 1 and options.heights is None:
        log.warn(
            tr(
                "The height scale ({control.height_scale}) is ignored, since the dimension does "
                "not treat plan and height apart."
            )
        )
    if both := sorted(set(options.check) & set(options.exclude)):
        message = tr(
            "These are both check points and excluded, and count as excluded: {points}.",
            points=format_list([pairing.labels[row] for row in both]),
        )
        log.warn(message)
    if geocentric:
        resolution = max(_round_trip(pairing, ways, points), _CONVERSION_ERROR)
        options = replace(
            options,
            resolution=resolution,
            made_up_heights=not uses_heights,
            frames=ways[1].frames(points[1]),
        )
    else:
        points = [own.copy() if uses_heights else own[:, :2] for own in points]
        for own, gaps in zip(points, missing):
            own[gaps, 2:] = np.nan
    return Problem(
        pairing, ways, tuple(given), tuple(points), no_height, uses_heights, options, settings.space
    )


def _all_but(pairing: Pairing, listed_rows: Sequence[int]) -> Array:
    return ~np.isin(np.arange(len(pairing.labels)), listed_rows)


def _round_trip(
    pairing: Pairing, ways: tuple[SpaceConversion, SpaceConversion], points: list[Array]
) -> float:
    """How exactly, in metres, PROJ converts these points."""
    worst = 0.0
    for side, (way, own) in enumerate(zip(ways, points)):
        bad = ~np.isfinite(own).all(axis=1)
        if way.system is None or bad.any():
            raise outside_crs_error(pairing, side, bad)
        misses = np.abs(way.system.to_geocentric(way.from_fit(own)) - own).max(axis=1)
        worst = max(worst, 4 * float(np.median(misses)))
    return worst


def require_plausible_scale(problem: Problem, result: Result) -> None:
    """A scale that no datum shift has means that a layer's CRS is wrong."""
    if not problem.geocentric or problem.space != Space.AUTOMATIC:
        return
    # Huber's method keeps its outliers, though they hardly count.
    trusted = result.used & ~(result.outliers & (result.options.robust == "huber"))
    spreads = [np.linalg.norm(points[trusted].std(axis=0)) for points in problem.points]
    scale = float(spreads[1] / spreads[0]) if spreads[0] else 1.0
    if result.model == "similarity":
        scale = result.parameters["scale"].value
    if abs(scale - 1) > _IMPLAUSIBLE_SCALE:
        message = tr(
            "The geocentric fit has a scale of {scale}, which no datum shift has: a layer's CRS is "
            "wrong, or a point is grossly wrong. Assign the true CRS or choose a robust method; "
            "for site coordinates, set the space to layer coordinates.",
            scale=f"{scale:.6g}",
        )
        raise QgsProcessingException(message)


def heights_count(
    log: Log, pairing: Pairing, given: list[Array], dimension: Dimension, geocentric: bool
) -> bool:
    has_any = [not np.isnan(points[:, 2]).all() for points in given]
    has_real = [bool(np.nan_to_num(points[:, 2]).any()) for points in given]
    if geocentric and dimension.heights:
        message = tr(
            "A geocentric fit is 3D and cannot treat heights apart. Set the dimension or "
            "the space to automatic."
        )
        raise QgsProcessingException(message)
    if geocentric:
        for points, has in zip(given, has_any):
            points[:, 2] = points[:, 2] if has else 0
        used = dimension != Dimension.PLANE and any(has_real)
        used &= dimension == Dimension.SPATIAL or has_real[0] == has_real[1] or on_one_level(*given)
        if used and not all(has_any):
            flat = pairing.layers[has_any.index(False)].name
            log.warn(tr("“{layer}” has no heights, so it is taken at height 0.", layer=flat))
        if not used:
            log.warn(
                tr(
                    "Heights are missing or not used, so both layers are taken at height 0 on "
                    "their ellipsoids. The transformation is good for positions, not for heights."
                )
            )
        return used
    if dimension == Dimension.AUTOMATIC and has_real[0] != has_real[1]:
        flat = pairing.layers[has_real.index(False)].name
        log.info(tr("“{layer}” has no heights, or only zeros, so the fit is 2D.", layer=flat))
    if dimension > Dimension.PLANE and not all(has_any):
        raise missing_heights_error(pairing.layers[has_any.index(False)].name)
    return all(has_real) if dimension == Dimension.AUTOMATIC else dimension != Dimension.PLANE


def missing_heights_error(layer: str) -> QgsProcessingException:
    message = tr(
        "The chosen dimension needs heights, and “{layer}” has none. Choose its height field, or "
        "fit in 2D.",
        layer=layer,
    )
    return QgsProcessingException(message)


def warn_of_heights(
    log: Log,
    pairing: Pairing,
    given: list[Array],
    no_height: Array,
    ways: tuple[SpaceConversion, SpaceConversion],
) -> None:
    if no_height.any():
        names = format_list([pairing.labels[row] for row in rows(no_height)])
        log.warn(
            tr("These points have no height and control the plan only: {points}.", points=names)
        )
    for layer, points, way in zip(pairing.layers, given, ways):
        if (zero := stray_zeros(points)).any():
            log.warn(
                tr(
                    "“{layer}”: the height is exactly 0 at {points}, far from the others. If that "
                    "means “no height”, list them as plan-only points "
                    "({control.plan_only_points}).",
                    layer=layer.name,
                    points=format_list([pairing.labels[row] for row in rows(zero)]),
                )
            )
        if way.reprojection is not None and way.reprojection.height_warning:
            log.warn(way.reprojection.height_warning)
        if way.geocentric and way.system is not None:
            facts = way.system.facts
            if facts.kind == "projected" and facts.unit_size != 1 and facts.height_unit is None:
                log.warn(
                    tr(
                        "“{layer}” is in {unit}, but its CRS has no unit for heights, so they are "
                        "taken as metres. If they are not, convert them first.",
                        layer=layer.name,
                        unit=facts.unit,
                    )
                )
