"""Divides the output of a resampling into tiles that a cubic polynomial maps back to the input.

Inverting the transformation for every pixel would be far too slow. It is inverted only at 6 × 6
nodes of each tile, and a polynomial is fitted to them. That polynomial is then checked against the
transformation at further points, and a tile in which it misses is split into four.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..base.arrays import Array, chunks
from .footprint import Footprint

# The side of an undivided tile, in output pixels.
TILE_SIZE = 512
# The polynomial may miss by this many output pixels at the points where it is checked. The margin
# to the promised 0.125 pixels is for the error between those points.
TOLERANCE = 0.025
# A tile across a fold is split down to this side, and is then left empty.
_SMALLEST_AT_A_FOLD = 4
# A tile up to this side is left empty at once if none of its nodes comes from the input.
_LARGEST_UNSEARCHED = 32
# A tile that needs more input pixels than this is split, which bounds the memory.
_MAX_WINDOW_PIXELS = 2**22
# The widest interpolation kernel, Lanczos's, needs three pixels around a position.
_KERNEL_MARGIN = 4
# This many tiles are planned together, between two chances to cancel.
_BATCH = 32
_NODES_PER_SIDE = 6


def _lattice(values: Array) -> Array:
    return np.stack(np.meshgrid(values, values), axis=-1).reshape(-1, 2)


def _cubic_terms(points: Array) -> Array:
    """Return the ten terms of a cubic polynomial at (..., 2) points."""
    x, y = points[..., 0], points[..., 1]
    return np.stack([x**a * y**b for a in range(4) for b in range(4 - a)], axis=-1)


# Positions within a tile run from −1 to 1. The checks are at the nodes and midway between them.
_NODES = _lattice(np.linspace(-1, 1, _NODES_PER_SIDE))
_CHECKS = np.vstack([_NODES, _lattice(np.linspace(-0.8, 0.8, _NODES_PER_SIDE - 1))])
_FIT = np.linalg.pinv(_cubic_terms(_NODES))


@dataclass(frozen=True, eq=False)
class Tile:
    """A rectangle of the output, and the part of the input from which it is interpolated.

    Attributes
    ----------
    target, window : tuple of int
        The first column, the first row, the width and the height, in the output and in the input.
    target_nodes, window_nodes : (36, 2) array
        The columns and rows of the nodes, counted from the corners of those two rectangles. The
        least-squares cubic from the first to the second is within the tolerance.
    """

    target: tuple[int, int, int, int]
    window: tuple[int, int, int, int]
    target_nodes: Array
    window_nodes: Array


def plan_tiles(footprint: Footprint, progress: Callable[[float], None]) -> list[Tile]:
    """Cover the part of the output that the input fills with tiles.

    Parameters
    ----------
    footprint : Footprint
        The usable part of the input, and the output's grid.
    progress : callable
        Is called often, with the share of the work that is done. It may raise to cancel.

    Returns
    -------
    list of Tile
        Tiles that do not overlap, in an order in which neighbours follow each other.
    """
    columns, rows = (np.arange(0, count, TILE_SIZE) for count in footprint.size)
    corners = np.stack(np.meshgrid(columns, rows), axis=-1).reshape(-1, 2)
    whole = np.hstack([corners, np.minimum(corners + TILE_SIZE, footprint.size)])
    control = footprint.to_output_pixels(footprint.mapping.forward(footprint.control))
    tiles: list[Tile] = []
    for part in chunks(len(whole), _BATCH):
        waiting = whole[part]
        while len(waiting):
            progress(part.start / len(whole))
            accepted, rejected = _try_boxes(footprint, waiting[:_BATCH], control)
            tiles += accepted
            waiting = np.vstack([waiting[_BATCH:], _quarters(rejected)])
    return sorted(tiles, key=lambda tile: [start // TILE_SIZE for start in tile.target[1::-1]])


def _try_boxes(footprint: Footprint, boxes: Array, control: Array) -> tuple[list[Tile], Array]:
    """Make tiles of (k, 4) boxes, and return them with the boxes that have to be split."""
    starts = footprint.start_values(boxes)
    touched = np.isfinite(starts[:, 0])
    boxes, starts = boxes[touched], starts[touched]
    if not len(boxes):
        return [], boxes
    sizes = boxes[:, 2:] - boxes[:, :2]
    centres = boxes[:, :2] + sizes / 2
    # The outer nodes are at the centres of the outer pixels, unless there is only one pixel.
    radii = np.maximum(sizes / 2 - 0.5, 0.25)
    nodes = centres[:, None] + radii[:, None] * _NODES
    sources = footprint.locate(nodes.reshape(-1, 2), np.repeat(starts, len(_NODES), axis=0))
    sources = sources.reshape(nodes.shape)
    found = np.isfinite(sources[..., 0])
    complete = found.all(axis=1)

    errors = np.full(len(boxes), np.inf)
    errors[complete] = _polynomial_errors(
        footprint, centres[complete], radii[complete], sources[complete], control
    )
    longest, tiles = sizes.max(axis=1), []
    split = ~complete & (
        longest > np.where(found.any(axis=1), _SMALLEST_AT_A_FOLD, _LARGEST_UNSEARCHED)
    )
    for index in np.flatnonzero(complete):
        accurate = errors[index] <= TOLERANCE
        window = _window(footprint, sources[index], sizes[index], accurate)
        if min(window[2:]) <= 0:
            continue
        if accurate and (window[2] * window[3] <= _MAX_WINDOW_PIXELS or longest[index] == 1):
            left, top, width, height = map(int, np.append(boxes[index, :2], sizes[index]))
            offsets = nodes[index] - (left, top), sources[index] - window[:2]
            tiles.append(Tile((left, top, width, height), window, *offsets))
        elif longest[index] > 1:
            split[index] = True
        else:
            tiles += _single_pixel(footprint, boxes[index], starts[index])
    return tiles, boxes[split]


def _polynomial_errors(
    footprint: Footprint, centres: Array, radii: Array, sources: Array, control: Array
) -> Array:
    """Return the largest error of each tile's polynomial, in output pixels.

    The control points in a tile are checked too, because an interpolated correction can have a
    narrow peak at each of them.
    """
    count = len(centres)
    tile_indices, positions = (
        np.repeat(np.arange(count), len(_CHECKS)),
        np.tile(_CHECKS, (count, 1)),
    )
    at_control = (control - centres[:, None]) / radii[:, None]
    within = (np.abs(at_control) <= 1).all(axis=2)
    tile_indices = np.concatenate([tile_indices, np.nonzero(within)[0]])
    positions = np.vstack([positions, at_control[within]])
    coefficients = (_FIT @ sources)[tile_indices]
    predicted = np.einsum("nt,ntd->nd", _cubic_terms(positions), coefficients)
    misses = footprint.misses(centres[tile_indices] + radii[tile_indices] * positions, predicted)
    errors = np.zeros(count)
    np.maximum.at(errors, tile_indices, np.nan_to_num(misses, nan=np.inf))
    return errors


def _window(
    footprint: Footprint, sources: Array, size: Array, accurate: bool
) -> tuple[int, int, int, int]:
    """Return the rectangle of the input around a tile's nodes. It is empty if they lie outside."""
    # Between two nodes a curved edge bulges, and averaging reads a whole output pixel's area.
    spread = np.ptp(sources, axis=0).max()
    bulge = 1 / 50 if accurate else 1 / _NODES_PER_SIDE
    margin = _KERNEL_MARGIN + spread * (bulge + 1 / max(size.max() - 1, 0.5))
    limits = (footprint.mapping.width, footprint.mapping.height)
    low = np.clip(np.floor(sources.min(axis=0) - margin), 0, limits).astype(int)
    high = np.clip(np.ceil(sources.max(axis=0) + margin), 0, limits).astype(int)
    return int(low[0]), int(low[1]), int(high[0] - low[0]), int(high[1] - low[1])


def _single_pixel(footprint: Footprint, box: Array, start: Array) -> list[Tile]:
    """Make the tile of one pixel in which the mapping jumps, from the position of its centre."""
    centre = footprint.locate(box[None, :2] + 0.5, start[None])
    if not np.isfinite(centre).all():
        return []
    sources = centre + _NODES / 4
    window = _window(footprint, sources, np.ones(2), accurate=True)
    target = (int(box[0]), int(box[1]), 1, 1)
    return [Tile(target, window, 0.5 + _NODES / 4, sources - window[:2])] if min(window[2:]) else []


def _quarters(boxes: Array) -> Array:
    """Split (k, 4) boxes in the middle of both sides, and drop the parts that are empty."""
    left, top, right, bottom = boxes.T
    column, row = (left + right) // 2, (top + bottom) // 2
    parts = np.vstack(
        [
            np.column_stack([first_column, first_row, last_column, last_row])
            for first_column, last_column in ((left, column), (column, right))
            for first_row, last_row in ((top, row), (row, bottom))
        ]
    )
    return parts[(parts[:, 2:] > parts[:, :2]).all(axis=1)]
