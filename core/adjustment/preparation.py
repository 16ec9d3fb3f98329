"""From a caller's arrays and options to checked observations."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..base.arrays import HUGE, MAX_COORDINATE, SMALL, Array, as_floats, chunks, rows
from ..base.errors import CovarianceError, GeometryError, InputError
from ..messages.reasons import Reason
from ..observations.blocks import Dense
from ..observations.covariances import checked_covariance
from ..observations.pairs import Observations
from .options import Options

_ORIGIN_SAMPLE = 101


def mask_of(indices: Sequence[int], count: int) -> Array:
    chosen = np.asarray(indices)
    mask = np.zeros(count, dtype=bool)
    if chosen.size:
        try:
            mask[chosen] = True
        except IndexError:
            raise InputError(
                Reason.WRONG_SHAPE, name="indices", shape=chosen.shape, expected=(count,)
            ) from None
    return mask


def make_observations(
    source: Any, target: Any, options: Options
) -> tuple[Observations, Array | None]:
    """The observations, and (2, n) which source and target heights are missing, if any are."""
    source, target = as_floats(source, "source"), as_floats(target, "target")
    if source.ndim != 2 or source.shape[1] not in (2, 3):
        raise InputError(
            Reason.WRONG_SHAPE, name="source", shape=source.shape, expected=("n", "2 or 3")
        )
    if target.shape != source.shape:
        raise InputError(
            Reason.WRONG_SHAPE, name="target", shape=target.shape, expected=source.shape
        )
    count, size = source.shape
    if count == 0:
        raise GeometryError(Reason.TOO_FEW_POINTS, count=0, needed=1, points=[])

    plan_only = mask_of(options.plan_only, count)
    missing = None
    if size == 3 and plan_only.any():
        missing = np.isnan([source[:, 2], target[:, 2]]) & plan_only
        source, target = _filled(source, missing[0]), _filled(target, missing[1])
    made_up = size == 3 and options.made_up_heights
    plan_only |= made_up
    pairs, origin = _reduced(source, target)
    unused = mask_of(options.check, count) | mask_of(options.exclude, count)
    floating = None if missing is None else missing[0] & ~missing[1]
    points = Observations(
        pairs,
        origin,
        directions=_directions(options, plan_only, size),
        used=~unused if unused.any() else None,
        floating=floating if floating is not None and floating.any() else None,
        resolution=options.resolution,
        frames=None if options.frames is None else as_floats(options.frames, "frames"),
        assumed_heights=made_up,
        variances=options.variances,
    )
    return points, missing


def with_weights(points: Observations, weights: Any) -> Observations:
    if weights is None:
        return points
    values = as_floats(weights, "weights").copy()
    if values.shape != (points.count,):
        raise InputError(
            Reason.WRONG_SHAPE, name="weights", shape=values.shape, expected=(points.count,)
        )
    bad = ~((values > SMALL) & (values < HUGE))
    if (bad & points.used_mask).any():
        raise InputError(Reason.WEIGHT_NOT_POSITIVE, points=rows(bad & points.used_mask))
    # A point without a say needs no weight of its own.
    values[bad] = 1.0 if bad.all() else np.median(values[~bad])
    return replace(points, weights=values)


def with_covariances(points: Observations, source: Any, target: Any) -> Observations:
    source = checked_covariance(source, points.count, points.size, "source")
    target = checked_covariance(target, points.count, points.size, "target")
    if source is None and target is None:
        raise CovarianceError(Reason.NO_PRECISION)
    if points.used is not None and not any(isinstance(c, Dense) for c in (source, target)):
        variances = sum(c.traces() for c in (source, target) if c is not None)
        if (exact := (variances == 0) & points.used).any():
            raise CovarianceError(Reason.EXACT_IN_BOTH_SYSTEMS, points=rows(exact))
    return replace(points, source_covariance=source, target_covariance=target)


def _filled(points: Array, missing: Array) -> Array:
    filled = points.copy()
    known = filled[~missing, 2]
    filled[missing, 2] = np.median(known[np.isfinite(known)]) if np.isfinite(known).any() else 0
    return filled


def _reduced(source: Array, target: Array) -> tuple[Array, Array]:
    """(2d, n) coordinates less an origin among them that no blunder can drag away."""
    count, size = source.shape
    stride = count // _ORIGIN_SAMPLE + 1
    sample = np.nan_to_num(np.hstack([source[::stride], target[::stride]]), posinf=0, neginf=0)
    origin = np.sort(sample, axis=0)[len(sample) // 2]
    pairs = np.empty((2 * size, count))
    squares = 0.0
    with np.errstate(all="ignore"):
        for part in chunks(count):
            np.subtract(source[part].T, origin[:size, None], out=pairs[:size, part])
            np.subtract(target[part].T, origin[size:, None], out=pairs[size:, part])
            squares += sum(float(row @ row) for row in pairs[:, part])
    if not (squares < MAX_COORDINATE**2 and np.abs(origin).max() < MAX_COORDINATE):
        for system, points in (("source", source), ("target", target)):
            bad = ~(np.abs(points) < MAX_COORDINATE).all(axis=1)
            if bad.any():
                raise InputError(Reason.COORDINATE_NOT_FINITE, system=system, points=rows(bad))
    return pairs, origin


def _directions(options: Options, plan_only: Array, size: int) -> Array | None:
    count = len(plan_only)
    height_only = mask_of(options.height_only, count)
    if (plan_only & height_only).any():
        raise InputError(Reason.PLAN_AND_HEIGHT_ONLY, points=rows(plan_only & height_only))
    if size == 2 and height_only.any():
        raise InputError(Reason.HEIGHTS_NEEDED)
    freed = np.zeros(count, dtype=bool)
    if options.free_bearings is not None:
        bearings = as_floats(options.free_bearings, "free_bearings")
        if bearings.shape != (count,):
            raise InputError(
                Reason.WRONG_SHAPE, name="free_bearings", shape=bearings.shape, expected=(count,)
            )
        freed = np.isfinite(bearings) & ~height_only
    if not (freed.any() or height_only.any() or (size == 3 and plan_only.any())):
        return None

    local = np.tile(np.eye(size), (count, 1, 1))
    local[height_only, :2] = 0
    local[plan_only, 2:] = 0
    if freed.any():
        along = np.column_stack([np.sin(bearings[freed]), np.cos(bearings[freed])])
        local[freed, :2, :2] -= along[:, :, None] * along[:, None]
    if options.frames is not None:
        local = np.swapaxes(options.frames, 1, 2) @ local @ options.frames
    return np.ascontiguousarray(np.moveaxis(local, 0, -1))
