"""Chooses between a 3D fit and separate heights, for the automatic dimension on a map grid.

`core.height_relation` tests the points. This module tells it what the CRSs say about
units and grid scales, and logs its choice.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from ...core import Options
from ...core.base.arrays import Array
from ...core.height_relation import Finding, HeightRelation, relate_heights
from ...core.models.catalogue import Translation
from ..crs.systems import System
from ..log import Log
from ..messages.language import tr
from .site import grid_scale

# The units in which a system without a CRS may be, in metres: metres, feet, millimetres,
# centimetres and inches. The US survey foot is recognised from the other system's CRS.
_UNITS = (1.0, 0.3048, 1e-3, 1e-2, 0.0254)


def choose_height_model(
    log: Log,
    systems: Sequence[System | None],
    points: Sequence[Array],
    model: str,
    options: Options,
) -> Options:
    """Fit plan and height apart if a side is a map grid, unless the points speak against it.

    Parameters
    ----------
    log : Log
        Receives the choice and its reason.
    systems : sequence of System or None
        The CRSs of the source and the target in the fit.
    points : sequence of (n, 3) array
        The source and the target points in those.
    model : str
        The name of the model.
    options : Options
        The options for a 3D fit.

    Returns
    -------
    Options
        The same options, with `heights` and `height_scale` if plan and height are fitted apart.
    """
    kinds = {system.facts.kind for system in systems if system is not None}
    units = _unit_ratios(systems)
    # If only one side counts depths, the model has to mirror the heights, which needs a 3D fit.
    if kinds - {"local"} != {"projected"} or units[0][1] < 0:
        return options
    source_scale, target_scale = map(grid_scale, systems, points)
    relation = relate_heights(
        points[0], points[1], model, options, units, target_scale / source_scale
    )
    # A translation in 3D is the same as one in the plan with a height offset.
    if relation is None or (model == Translation.name and relation.height_scale == 1):
        return options
    log.info(_reason(relation))
    if relation.heights is None:
        return options
    if relation.height_scale != 1:
        message = tr(
            "The heights are converted to the target's unit by the factor {scale}.",
            scale=f"{relation.height_scale:.10g}",
        )
        log.info(message)
    return replace(options, heights=relation.heights, height_scale=relation.height_scale)


def _unit_ratios(systems: Sequence[System | None]) -> list[tuple[float, float]]:
    """List the possible ratios of the units in plan and in height, with the likeliest first."""
    source, target = (system.facts.unit_size if system else None for system in systems)
    stated = [source / target] if source and target else []
    # A drawing often claims a CRS that it is not in, so other units remain possible.
    others = [unit / target if target else (source or 1.0) / unit for unit in _UNITS]
    # Heights are in the unit of x and y, unless a CRS says otherwise.
    source_heights, target_heights = (
        system.facts.height_unit / system.facts.unit_size
        if system and system.facts.height_unit
        else 1.0
        for system in systems
    )
    return [(plan, plan * source_heights / target_heights) for plan in (*stated, 1.0, *others)]


def _reason(relation: HeightRelation) -> str:
    """Say which dimension was chosen, and why."""
    if relation.finding == Finding.LEVEL:
        return tr(
            "Plan and height are fitted apart, with a height offset, since the points show no "
            "tilt and no height scale, and the scale of a map grid does not apply to heights. "
            "For a 3D fit, set {control.dimension} to 3D."
        )
    if relation.finding == Finding.SLOPE:
        return tr(
            "Plan and height are fitted apart, with an inclined plane, since the heights slope "
            "by only {ppm} ppm, as a geoid does, and the scale of a map grid does not apply to "
            "heights. For a 3D fit, set {control.dimension} to 3D.",
            ppm=f"{relation.value * 1e6:.0f}",
        )
    if relation.finding == Finding.TILT:
        return tr(
            "The fit is 3D, since the points show a tilt of {angle}°.",
            angle=f"{math.degrees(relation.value):.4f}",
        )
    if relation.finding == Finding.HEIGHT_SCALE:
        return tr(
            "The fit is 3D, since the points show a height scale of {scale}.",
            scale=f"{relation.value:.7g}",
        )
    return tr(
        "The fit is 3D, since the scale of {scale} is neither that of a map grid nor a change of "
        "unit, and so is taken to apply to the heights too.",
        scale=f"{relation.value:.7g}",
    )
