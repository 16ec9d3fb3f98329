"""Guides gdalwarp by a triangulation, for versions of GDAL that misread geolocation arrays."""

from __future__ import annotations

import json
from pathlib import Path

import numpy as np

from ....core.base.arrays import Array
from ....core.transformations.mesh import cross
from .grid import PixelGrid

# PROJ 8 refuses a file of more than 10 MB, and a node with its triangles takes up to 90 bytes.
MAX_TRIANGULATED_NODES = 110_000
# Positions are written to a thousandth of a pixel, which keeps the file small.
_PIXEL_DECIMALS = 3
# The error in pixels that gdalwarp may make along a row. It checks only the middle of a row before
# it interpolates, and rows are long here. With ten times this tolerance, it can miss a bend by a
# tenth of a pixel.
_ROW_TOLERANCE = "0.001"
# The frame's vertices lie this many times the raster's longer side from its centre.
_FRAME_DISTANCE = 4


def tinshift_options(nodes: Array, step: int, result: PixelGrid, path: Path) -> list[str]:
    """Write the nodes as a file for PROJ's tinshift, which PROJ inverts exactly.

    Parameters
    ----------
    nodes : (rows, columns, 2) array
        The moved positions of every `step`th pixel corner, starting one step outside the raster.
    step : int
        The spacing of the nodes, in pixels.
    result : Grid
        The north-up grid of the output.
    path : Path
        Where to write the file.

    Returns
    -------
    list of str
        The arguments of gdalwarp, for an input that is placed at x = column, y = −row.
    """
    (left, width, _), (top, _, height) = result.placement.tolist()
    rows, columns = (np.indices(nodes.shape[:2]) - 1) * step
    # Both ends are in pixels, which keeps the file short.
    moved = (nodes - (left, top)) / (width, height)
    vertices = np.dstack([columns, -rows, moved]).reshape(-1, 4)
    index = np.arange(len(vertices)).reshape(rows.shape)
    a, b, c, d = index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1]
    triangles = np.dstack([a, b, c, a, c, d]).reshape(-1, 3)
    vertices, triangles = _add_frame(vertices, triangles, index)
    content = {
        "file_type": "triangulation_file",
        "format_version": "1.0",
        "transformed_components": ["horizontal"],
        "vertices_columns": ["source_x", "source_y", "target_x", "target_y"],
        "triangles_columns": ["idx_vertex1", "idx_vertex2", "idx_vertex3"],
        "vertices": vertices.round(_PIXEL_DECIMALS).tolist(),
        "triangles": triangles.tolist(),
    }
    path.write_text(json.dumps(content, separators=(",", ":")), encoding="ascii")
    name = path.absolute().as_posix().replace('"', '""')
    pipeline = (
        f'+proj=pipeline +step +proj=tinshift +file="{name}" '
        f"+step +proj=affine +xoff={left!r} +yoff={top!r} +s11={width!r} +s22={height!r}"
    )
    return [
        "-ct",
        pipeline,
        "-et",
        _ROW_TOLERANCE,
        "-wo",
        "SAMPLE_GRID=YES",
        "-wo",
        f"SOURCE_EXTRA={step}",
    ]


def _add_frame(vertices: Array, triangles: Array, index: Array) -> tuple[Array, Array]:
    """Extend the triangulation over the output's empty corners, by a far vertex off each side.

    Where PROJ finds no triangle, gdalwarp is slow and has to guess which pixels it needs.
    """
    centre, size = vertices.mean(axis=0), np.ptp(vertices[:, :2], axis=0).max()
    affine = np.linalg.lstsq(vertices[:, :2] - centre[:2], vertices - centre, rcond=None)[0]
    far = centre + _FRAME_DISTANCE * size * np.array([(0, 1), (1, 0), (0, -1), (-1, 0)]) @ affine
    sides = (index[0], index[:, -1], index[-1, ::-1], index[::-1, 0])
    frame = []
    for number, side in enumerate(sides):
        apex, following = len(vertices) + number, len(vertices) + (number + 1) % len(sides)
        frame += [(end, start, apex) for start, end in zip(side, side[1:])]
        frame.append((side[-1], apex, following))
    all_vertices, all_triangles = np.vstack([vertices, far]), np.vstack([triangles, frame])
    a, b, c = all_vertices[all_triangles.T, 2:]
    areas = cross(b - a, c - a)
    # Around a raster that is bent very strongly, the frame would fold over the raster itself.
    folds = areas.min() < 0 < areas.max()
    return (vertices, triangles) if folds else (all_vertices, all_triangles)
