"""Works out which part of a raster can be resampled and onto which grid, and tells the user."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import QgsProcessingException

from ....core.base.arrays import Array
from ....core.transformations.pipeline import all_steps
from ....core.transformations.steps import ProjectiveStep, ResidualStep
from ....core.warping.footprint import Footprint
from ....core.warping.pixel_mapping import PixelMapping
from ...crs.systems import System
from ...log import Log
from ...messages.language import tr
from ..mover import Mover
from .grid import PixelGrid

# The output's longer side may be this many times the input's diagonal. A rotation needs one, and an
# oblique photo a few. Far more means that the result is mostly empty or smeared.
MAX_GROWTH = 10
# An output up to this many pixels long is always accepted, since it is written in seconds.
ALWAYS_ACCEPTED_SIDE = 8192


def placed_grid(grid: PixelGrid, mover: Mover, level: float) -> PixelGrid:
    """Give a raster's grid its new georeferencing, without resampling it.

    Parameters
    ----------
    grid : PixelGrid
        The input's grid.
    mover : Mover
        Moves the coordinates.
    level : float
        The height at which the raster lies.

    Returns
    -------
    PixelGrid
        The moved grid, or `grid` itself if the move is not one matrix or changes only heights.
    """
    if mover.affine is None or mover.keeps_plan:
        return grid
    spatial = mover.affine.in_3d()
    return grid.moved(spatial.matrix, spatial.translation, level * mover.heights.factor_in)


def footprint_of(log: Log, grid: PixelGrid, mover: Mover, level: float) -> Footprint:
    """Choose the north-up grid for a raster, and warn of any part of it that has to be left out.

    Parameters
    ----------
    log : Log
        Receives the warnings.
    grid : PixelGrid
        The input's grid.
    mover : Mover
        Moves the coordinates.
    level : float
        The height at which the raster lies.

    Returns
    -------
    Footprint
        The part of the raster that is kept, and the output's grid.

    Raises
    ------
    QgsProcessingException
        If nothing of the raster can be moved, or if the output would be absurdly large.
    """
    kinds = {type(step) for step in all_steps(mover.record.steps)}
    may_fold, has_horizon = ResidualStep in kinds, ProjectiveStep in kinds
    mover.require_geoid_cover(grid.outline(level))
    if not (may_fold or has_horizon):
        # Nothing may be left out then, so a part outside the CRS gets the mover's usual error.
        mover(grid.outline(level))
    control = grid.pixels_at(mover.control_points())
    footprint = Footprint(pixel_mapping(grid, mover, level), control, may_fold, has_horizon)
    if footprint.is_empty:
        raise QgsProcessingException(
            tr(
                "All of “{layer}” lies beyond the horizon of the transformation, or beyond a fold "
                "in it. Check that the control points were measured on this raster, and the "
                "direction ({control.inverse}).",
                layer=mover.name,
            )
        )
    _require_sensible_size(grid, footprint, has_horizon or may_fold)
    if footprint.folded_share:
        log.warn(
            tr(
                "The distributed residuals fold the raster over on itself. About {percent}% of it "
                "lies beyond the fold, and is cut off. Add control points there, or choose another "
                "method of distribution.",
                percent=_percent(footprint.folded_share),
            )
        )
    if footprint.horizon_share:
        log.warn(
            tr(
                "About {percent}% of the raster lies near or beyond the horizon of the projective "
                "transformation, where pixels would grow without limit. That part is cut off.",
                percent=_percent(footprint.horizon_share),
            )
        )
    return footprint


def pixel_mapping(grid: PixelGrid, mover: Mover, level: float) -> PixelMapping:
    """Express a move as a function of a raster's columns and rows.

    Parameters
    ----------
    grid : PixelGrid
        The input's grid.
    mover : Mover
        Moves the coordinates.
    level : float
        The height at which the raster lies.

    Returns
    -------
    PixelMapping
        The move and its inverse.
    """
    heights = mover.where_possible(grid.outline(level))[:, 2]
    known = heights[np.isfinite(heights)]
    output_level = float(np.median(known)) if len(known) else level
    input_circle = _full_circle(mover.input)
    middle = grid.coordinates_at(np.array([[grid.width / 2, grid.height / 2]]), level)[0, 0]

    def forward(pixels: Array) -> Array:
        return mover.where_possible(grid.coordinates_at(pixels, level))[:, :2]

    def backward(targets: Array) -> Array:
        points = mover.backwards(np.column_stack([targets, np.full(len(targets), output_level)]))
        if input_circle:
            # The raster's longitudes may run beyond 180°, but PROJ's results never do.
            points[:, 0] -= input_circle * np.round((points[:, 0] - middle) / input_circle)
        return grid.pixels_at(points)

    matrix = None if mover.affine is None else placed_grid(grid, mover, level).placement[:, 1:]
    circle = _full_circle(mover.output)
    return PixelMapping(grid.width, grid.height, forward, backward, circle, matrix)


def _full_circle(system: System | None) -> float:
    """Return the full circle in the unit of a geographic CRS, and 0 for any other."""
    return system.full_circle if system is not None and system.in_degrees else 0.0


def _percent(share: float) -> int:
    return max(round(100 * share), 1)


def _require_sensible_size(grid: PixelGrid, footprint: Footprint, bends: bool) -> None:
    limit = max(int(MAX_GROWTH * math.hypot(grid.width, grid.height)), ALWAYS_ACCEPTED_SIDE)
    if max(footprint.size) <= limit:
        return
    size = tr(
        "The raster of {width} × {height} pixels would become {new_width} × {new_height}, and the "
        "limit for it is {limit} on a side.",
        width=grid.width,
        height=grid.height,
        new_width=footprint.size[0],
        new_height=footprint.size[1],
        limit=limit,
    )
    if bends:
        cause = tr(
            "The transformation stretches it enormously far from the control points. Add control "
            "points near its edges, crop it, or choose a simpler model or distribution."
        )
    else:
        cause = tr(
            "The output's CRS tears it apart or stretches it enormously, as happens across that "
            "CRS's edge or near a pole. Choose another ({control.output_crs}), or crop the raster."
        )
    raise QgsProcessingException(f"{size} {cause}")
