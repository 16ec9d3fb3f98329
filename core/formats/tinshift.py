"""A transformation with its distributed residuals, as a triangulation for PROJ's `tinshift`."""

from __future__ import annotations

import itertools
import json
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from ..base.arrays import TINY, Array
from ..base.errors import InputError, require_choice
from ..messages.reasons import Reason
from ..transformations.distribution import Distribution
from ..transformations.mesh import Mesh, cross, round_to_steps, triangle_heights
from ..transformations.record import Record
from ..transformations.transformation import Transformation
from .exports import number

# PROJ 9.1 opens no larger file.
MAX_BYTES = 10 * 2**20
# On every side, as a share of the longer side of the control points' extent.
MARGIN = 0.1
# No vertex takes less, with its two triangles, in a file near that size.
_BYTES_PER_VERTEX = 60
# Shares of the tolerance: for the probes, which may miss the worst place, and for rounding.
_PROBED, _ROUNDED = 0.85, 0.02
# Rounding moves a target by at most this share of its triangles' height.
_KEEPS_SHAPE = 1e-3
_MAX_ROUNDS = 200
# Shares of the largest residual, and of the box's shorter side.
_LANDS, _ROUNDER_BOX = 1e-6, 1e-3


def _probes(*weights: tuple[float, float, float]) -> Array:
    """Barycentric coordinates, in each turn of the corners."""
    turned = np.array([np.roll(row, turn) for row in weights for turn in range(3)])
    return np.unique(turned / turned.sum(axis=1, keepdims=True), axis=0)


# A triangle gets the later probes only when all have passed the first.
_FIRST = _probes((1, 1, 0), (1, 1, 1))
_LATER = _probes((3, 1, 0), (1, 3, 0), (4, 1, 1))
# A cusp or a flat at a control point differs most from a plane close to it.
_NEAR_NODES = _probes((7, 1, 0), (1, 7, 0), (14, 1, 1), (2, 1, 1), (5, 3, 0), (3, 5, 0))


@dataclass(frozen=True, eq=False)
class Triangulation:
    """`text` is the file. It takes (n, 2) `sources` to (n, d) `targets`: x, y and z's offset.

    before: the transformation, if the file holds the residuals alone and must follow it.
    tolerance: what it keeps; more than was asked for, if that would not fit into a file.
    """

    text: str
    sources: Array
    targets: Array
    triangles: Array
    before: Transformation | None
    tolerance: float

    @property
    def folds(self) -> bool:
        """Whether triangles overlap in the target, so that the inverse is ambiguous."""
        a, b, c = self.targets[self.triangles.T, :2]
        areas = cross(b - a, c - a)
        return bool(areas.min() <= 0 <= areas.max())


def varies_with_height(record: Record, distribution: Distribution) -> bool:
    """As on a wall or in a volume, which no triangulation of the plan can hold."""
    if record.points is None or record.transformation.dimension == 2:
        return False
    points = record.points.used.target
    lifted = points + np.array([0, 0, np.ptp(points, axis=0).max()])
    change = distribution.correction(lifted) - distribution.correction(points)
    return bool(np.abs(change).max() > distribution.noise)


def triangulate(
    record: Record,
    distribution: Distribution | None,
    tolerance: float,
    max_bytes: int = MAX_BYTES,
) -> Triangulation | None:
    """Of a record in layer coordinates whose distribution does not vary with height.

    `tolerance` is a distance in target units. None if the control points alone exceed the size.
    """
    if record.points is None or not len(record.points.used.ids):
        raise InputError(Reason.NO_CONTROL_POINTS)
    require_choice("space", record.space, ["layer"])
    varies = distribution is not None and varies_with_height(record, distribution)
    require_choice("varies with height", varies, [False])
    if not tolerance > 0:
        raise InputError(Reason.NOT_NUMBERS, name="tolerance")
    points, transformation = record.points.used, record.transformation
    size, moved = transformation.dimension, transformation.apply(points.source)
    # The file can add to z, but can neither scale it nor let it move x and y.
    whole = size == 2 or transformation.matrix[:, 2].tolist() == [0, 0, 1]
    held = transformation if whole else Transformation(np.eye(3), np.zeros(3))
    places = (points.source if whole else moved)[:, :2]

    def linear(plan: Array) -> Array:
        return held.apply(np.pad(plan, ((0, 0), (0, size - 2))))

    def correction(plan: Array) -> Array:
        if distribution is None:
            return np.zeros((len(plan), size))
        return distribution.correction(linear(plan))

    # A method that smooths has nothing special at the control points.
    residuals = points.target - moved
    lands = np.abs(correction(places) - residuals).min(axis=1) <= _LANDS * np.abs(residuals).max()
    nodes = np.unique(places[lands & (distribution is not None)], axis=0)
    if len(nodes) * _BYTES_PER_VERTEX > max_bytes:
        return None
    low, high = _extent(points.source, None if whole else transformation)
    surface = _Surface(Mesh(low, high, nodes), correction)
    scale = np.linalg.svd(held.matrix[:2, :2], compute_uv=False).min()
    found = None
    for level in _levels(surface.worst(), tolerance):
        if not surface.refine(_PROBED * level, max_bytes // _BYTES_PER_VERTEX):
            break
        sources, triangles = surface.mesh.vertices, surface.mesh.triangles.copy()
        steps = np.full(len(sources), _ROUNDED * level)
        np.minimum.at(
            steps, triangles, _KEEPS_SHAPE * scale * triangle_heights(sources[triangles])[:, None]
        )
        targets = linear(sources) + surface.values
        added = slice(surface.given, None)
        targets[added] = round_to_steps(targets[added], steps[added])
        text = _text(sources, targets, triangles, whole)
        if len(text) > max_bytes:
            break
        before = None if whole else transformation
        found = Triangulation(text, sources, targets, triangles, before, level)
    return found


def _extent(sources: Array, before: Transformation | None) -> Array:
    """(2, 2) corners of a box that holds the sources' box with its margin, also after `before`."""
    margin = MARGIN * (np.ptp(sources[:, :2], axis=0).max() or 1.0)
    limits = zip(sources.min(axis=0) - margin, sources.max(axis=0) + margin)
    corners = np.array(list(itertools.product(*limits)))
    corners = (corners if before is None else before.apply(corners))[:, :2]
    box = np.array([corners.min(axis=0), corners.max(axis=0)])
    step = np.ptp(box, axis=0).min() * _ROUNDER_BOX
    return round_to_steps(box + np.array([[-step], [step]]), np.full(2, step))


def _levels(start: float, tolerance: float) -> Iterator[float]:
    """Down by 5, 2, 1. Every run takes the same steps, so one that fitted will fit again."""
    exponent = math.ceil(math.log10(max(start, TINY)))
    while True:
        for digit in (5, 2, 1):
            if (level := float(f"{digit}e{exponent}")) <= tolerance:
                yield tolerance
                return
            yield level
        exponent -= 1


class _Surface:
    """A mesh with a function's values. Its notes: the misses at the first and the later probes."""

    def __init__(self, mesh: Mesh, function: Callable[[Array], Array]) -> None:
        self.mesh, self.function = mesh, function
        self.values, self.given = function(mesh.vertices), len(mesh.vertices)

    def worst(self) -> float:
        rows = np.flatnonzero(self.mesh.notes[:, 0] < 0)
        self.mesh.notes[rows, 0] = self._misses(rows, _FIRST)
        return float(self.mesh.notes.max())

    def refine(self, limit: float, max_vertices: int) -> bool:
        """Whether it came within the limit everywhere."""
        mesh = self.mesh
        for _ in range(_MAX_ROUNDS):
            if self.worst() <= limit and self._look_closer() <= limit:
                return True
            misses = mesh.notes.max(axis=1)
            rows = np.flatnonzero(misses > limit)
            mesh.split(rows[np.argsort(-misses[rows], kind="stable")])
            if len(mesh.vertices) > max_vertices:
                break
            self.values = np.vstack([self.values, self.function(mesh.vertices[len(self.values) :])])
        return False

    def _look_closer(self) -> float:
        notes = self.mesh.notes
        rows = np.flatnonzero(notes[:, 1] < 0)
        notes[rows, 1] = self._misses(rows, _LATER)
        rows = rows[self.mesh.triangles[rows].min(axis=1) < self.given]
        notes[rows, 1] = np.maximum(notes[rows, 1], self._misses(rows, _NEAR_NODES))
        return float(notes.max())

    def _misses(self, rows: Array, probes: Array) -> Array:
        corners = self.mesh.triangles[rows]
        flat = probes @ self.values[corners]
        true = self.function((probes @ self.mesh.vertices[corners]).reshape(-1, 2))
        return np.linalg.norm(true.reshape(flat.shape) - flat, axis=2).max(axis=1)


def _text(sources: Array, targets: Array, triangles: Array, whole: bool) -> str:
    size = targets.shape[1]
    head = {
        "file_type": "triangulation_file",
        "format_version": "1.0",
        "description": "A transformation and its distributed residuals"
        if whole
        else "Distributed residuals alone. Apply their transformation first",
        "transformed_components": ["horizontal", "vertical"][: size - 1],
        "vertices_columns": ["source_x", "source_y", "target_x", "target_y", "offset_z"][
            : size + 2
        ],
        "triangles_columns": ["idx_vertex1", "idx_vertex2", "idx_vertex3"],
    }
    rows = np.hstack([sources, targets]).tolist()
    vertices = ",".join(f"[{','.join(map(number, row))}]" for row in rows)
    indices = json.dumps(triangles.tolist(), separators=(",", ":"))
    return f'{json.dumps(head)[:-1]},\n"vertices": [{vertices}],\n"triangles": {indices}}}\n'
