"""Gives a position to each benchmark, which one layer lists with a height alone.

The position comes from the benchmark's partner in the other layer. It is not an observation: it
only lets the point be converted and drawn, and says where an inclined plane is to be evaluated.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import cast

import numpy as np

from ... import core
from ...core import HelmertError, Options
from ...core.base.arrays import Array, matvec, rows
from ...core.models.catalogue import ModelName
from .spaces import SpaceConversion

# Newton's method starts at most a site's width from the position, and needs no more steps.
_NEWTON_STEPS = 4
# The steps of its numerical derivative, in degrees and in a unit of length.
_ANGULAR_STEP = 1e-5
_LINEAR_STEP = 1.0
# Fewer complete points than this do not determine a tilt.
_MIN_HEIGHTS_FOR_TILT = 3


def place_benchmarks(
    conversions: Sequence[SpaceConversion],
    layer_points: Sequence[Array],
    points: Sequence[Array],
    unplaced: Array,
    model: str,
    options: Options,
) -> None:
    """Move each benchmark from its provisional position to that of its transformed partner.

    Parameters
    ----------
    conversions : sequence of SpaceConversion
        The conversions of the source and the target.
    layer_points : sequence of (n, 3) array
        The pairs in their layers' coordinates. The benchmarks' x and y are changed.
    points : sequence of (n, 3) array
        The pairs in the space of the fit, which are changed likewise.
    unplaced : (2, n) bool array
        The pairs that have no position of their own in the source, and in the target.
    model : str
        The name of the model.
    options : Options
        The options of the fit, in which the benchmarks are height-only points.
    """
    transformation = _preliminary_fit(points, unplaced, model, options)
    if transformation is None:
        return
    for side, carry in enumerate((transformation.inverse().apply, transformation.apply)):
        chosen, conversion = unplaced[side], conversions[side]
        if not chosen.any():
            continue
        wanted, found = carry(points[1 - side][chosen]), layer_points[side][chosen]
        in_degrees = conversion.layer_system is not None and conversion.layer_system.in_degrees
        step = _ANGULAR_STEP if in_degrees else _LINEAR_STEP
        for _ in range(_NEWTON_STEPS):
            here = conversion.to_fit(found)
            slopes = [(conversion.to_fit(found + step * a) - here) / step for a in np.eye(3)[:2]]
            found[:, :2] += matvec(np.linalg.pinv(np.stack(slopes, axis=-1)), wanted - here)
        layer_points[side][chosen] = found
        points[side][chosen] = conversion.to_fit(found)


def _preliminary_fit(
    points: Sequence[Array], unplaced: Array, model: str, options: Options
) -> core.Transformation | None:
    """Fit the pairs that have both positions, or return None if they are too few."""
    robust = "none" if options.robust == "none" else "consensus"
    options = replace(options, robust=robust, solver=None)
    placed = replace(options, exclude=[*options.exclude, *rows(unplaced[0] | unplaced[1])])
    if options.frames is None:
        # The benchmarks may be the only heights, so they count in a fit without a tilt, for which
        # their positions do not matter.
        level = replace(options, heights="offset")
        left_out = {*placed.exclude, *options.check, *options.plan_only}
        few_heights = len(points[0]) - len(left_out) < _MIN_HEIGHTS_FOR_TILT
        attempts = [level] if few_heights else [placed, level]
    else:
        attempts = [placed, replace(placed, plan_only=())]
    for attempt in attempts:
        try:
            result = core.fit(points[0], points[1], cast(ModelName, model), **vars(attempt))
        except HelmertError:
            options.checkpoint()
        else:
            return cast(core.Transformation, result.transformation)
    return None
