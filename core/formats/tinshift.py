"""A transformation and its distributed residuals as a triangulation for PROJ's `tinshift`.

PROJ interpolates linearly within each triangle. The triangulation starts from the control points,
and is refined until that interpolation agrees with the distribution at a set of probe points in
every triangle.
"""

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

# PROJ 9.1 refuses to open a larger file.
MAX_BYTES = 10 * 2**20
# The triangulation extends beyond the control points by this share of their box's longer side.
MARGIN = 0.1
# In a file near the size limit, a vertex and its two triangles take at least this many bytes.
_BYTES_PER_VERTEX = 60
# The error at the probes must be within this share of the tolerance, since the largest error may
# lie between them.
_PROBED = 0.85
# Rounding the targets, which shortens the file, may use up this share of the tolerance.
_ROUNDED = 0.02
# Rounding moves a target by at most this share of its triangles' height, so that none flips over.
_KEEPS_SHAPE = 1e-3
# The refinement gives up after this many rounds of splitting.
_MAX_ROUNDS = 200
# A control point lands on its target if it misses by less than this share of the largest residual.
_LANDS = 1e-6
# The box is widened by this share of its shorter side, so that its corners can be round numbers.
_ROUNDER_BOX = 1e-3


def _probes(*weights: tuple[float, float, float]) -> Array:
    """Turn weights of the three corners into barycentric coordinates, in each cyclic order."""
    permuted = np.array([np.roll(row, turn) for row in weights for turn in range(3)])
    return np.unique(permuted / permuted.sum(axis=1, keepdims=True), axis=0)


# Every triangle is probed at the middles of its sides and at its centroid.
_FIRST = _probes((1, 1, 0), (1, 1, 1))
# These probes are added once all triangles have passed the first ones.
_LATER = _probes((3, 1, 0), (1, 3, 0), (4, 1, 1))
# Triangles at a control point get these too, because an interpolation can have a cusp or a flat
# spot there, which differs most from a plane close to the point.
_NEAR_NODES = _probes((7, 1, 0), (1, 7, 0), (14, 1, 1), (2, 1, 1), (5, 3, 0), (3, 5, 0))


@dataclass(frozen=True, eq=False)
class Triangulation:
    """A triangulation file for PROJ's `tinshift`, and what it contains.

    Attributes
    ----------
    text : str
        The content of the JSON file.
    sources : (n, 2) array
        The vertices before the shift.
    targets : (n, 2) or (n, 3) array
        The vertices after the shift. A third column is the offset that is added to z.
    triangles : (m, 3) int array
        The indices of each triangle's vertices.
    before : Transformation or None
        The transformation to apply first if the file holds only the residuals, and otherwise None.
    tolerance : float
        The accuracy achieved, in target units. It is larger than the one requested if that would
        have made the file too large.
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
    """Check whether a distribution depends on z, which a triangulation of the plan cannot express.

    Parameters
    ----------
    record : Record
        The transformation with its CRSs and control points.
    distribution : Distribution
        The distribution of the record's residuals.

    Returns
    -------
    bool
        True if the correction changes with z, as for control points on a wall or in a volume.
    """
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
    """Approximate a transformation and its distributed residuals by a triangulation.

    Parameters
    ----------
    record : Record
        A transformation in layer coordinates, with control points.
    distribution : Distribution or None
        A distribution that does not vary with height, or None to leave the residuals out.
    tolerance : float
        The largest acceptable error of the approximation, in target units.
    max_bytes : int
        The largest acceptable size of the file.

    Returns
    -------
    Triangulation or None
        The finest triangulation that fits into the size, down to the tolerance. None if even the
        coarsest one is too large.

    Raises
    ------
    InputError
        If the record is geocentric or has no control points, the distribution varies with height,
        or the tolerance is not positive.
    """
    if record.points is None or not len(record.points.used.ids):
        raise InputError(Reason.NO_CONTROL_POINTS)
    require_choice("space", record.space, ["layer"])
    varies = distribution is not None and varies_with_height(record, distribution)
    require_choice("varies with height", varies, [False])
    if not tolerance > 0:
        raise InputError(Reason.NOT_NUMBERS, name="tolerance")
    points, transformation = record.points.used, record.affine
    size, moved = transformation.dimension, transformation.apply(points.source)
    # The file can add an offset to z, but can neither scale z nor let it affect x and y. If the
    # matrix does either, the file holds only the residuals.
    holds_matrix = size == 2 or transformation.matrix[:, 2].tolist() == [0, 0, 1]
    in_file = transformation if holds_matrix else Transformation(np.eye(3), np.zeros(3))
    positions = (points.source if holds_matrix else moved)[:, :2]

    def linear(plan: Array) -> Array:
        return in_file.apply(np.pad(plan, ((0, 0), (0, size - 2))))

    def correction(plan: Array) -> Array:
        if distribution is None:
            return np.zeros((len(plan), size))
        return distribution.correction(linear(plan))

    # Control points become vertices only if the method puts them exactly on their targets.
    residuals = points.target - moved
    lands = (
        np.abs(correction(positions) - residuals).min(axis=1) <= _LANDS * np.abs(residuals).max()
    )
    nodes = positions[:0] if distribution is None else np.unique(positions[lands], axis=0)
    if len(nodes) * _BYTES_PER_VERTEX > max_bytes:
        return None
    low, high = _extent(points.source, None if holds_matrix else transformation)
    surface = _Surface(Mesh(low, high, nodes), correction)
    scale = np.linalg.svd(in_file.matrix[:2, :2], compute_uv=False).min()
    finest = None
    for level in _tolerance_levels(surface.largest_error(), tolerance):
        if not surface.refine(_PROBED * level, max_bytes // _BYTES_PER_VERTEX):
            break
        sources, triangles = surface.mesh.vertices, surface.mesh.triangles.copy()
        steps = np.full(len(sources), _ROUNDED * level)
        np.minimum.at(
            steps, triangles, _KEEPS_SHAPE * scale * triangle_heights(sources[triangles])[:, None]
        )
        targets = linear(sources) + surface.values
        added = slice(surface.initial_count, None)
        targets[added] = round_to_steps(targets[added], steps[added])
        text = _file_text(sources, targets, triangles, holds_matrix)
        if len(text) > max_bytes:
            break
        before = None if holds_matrix else transformation
        finest = Triangulation(text, sources, targets, triangles, before=before, tolerance=level)
    return finest


def _extent(sources: Array, before: Transformation | None) -> Array:
    """Return the (2, 2) corners of a box around the sources and their margin, moved by `before`."""
    margin = MARGIN * (np.ptp(sources[:, :2], axis=0).max() or 1.0)
    limits = zip(sources.min(axis=0) - margin, sources.max(axis=0) + margin)
    corners = np.array(list(itertools.product(*limits)))
    corners = (corners if before is None else before.apply(corners))[:, :2]
    box = np.array([corners.min(axis=0), corners.max(axis=0)])
    step = np.ptp(box, axis=0).min() * _ROUNDER_BOX
    return round_to_steps(box + np.array([[-step], [step]]), np.full(2, step))


def _tolerance_levels(start: float, tolerance: float) -> Iterator[float]:
    """Yield the round tolerances 5, 2, 1, 0.5 and so on from above `start`, then `tolerance`.

    Every run refines through the same levels. A tolerance that is suggested to the user because it
    fitted into the file is therefore sure to fit again.
    """
    exponent = math.ceil(math.log10(max(start, TINY)))
    while True:
        for digit in (5, 2, 1):
            if (level := float(f"{digit}e{exponent}")) <= tolerance:
                yield tolerance
                return
            yield level
        exponent -= 1


class _Surface:
    """A mesh that approximates a function linearly within each triangle.

    The two columns of the mesh's `errors` hold the errors at the first and at the later probes.
    """

    def __init__(self, mesh: Mesh, function: Callable[[Array], Array]) -> None:
        self.mesh, self.function = mesh, function
        self.values, self.initial_count = function(mesh.vertices), len(mesh.vertices)

    def largest_error(self) -> float:
        """Probe the new triangles, and return the largest error known in any triangle."""
        rows = np.flatnonzero(self.mesh.errors[:, 0] < 0)
        self.mesh.errors[rows, 0] = self._errors_at(rows, _FIRST)
        return float(self.mesh.errors.max())

    def refine(self, limit: float, max_vertices: int) -> bool:
        """Split triangles until all errors are within `limit`, and return whether they are."""
        mesh = self.mesh
        for _ in range(_MAX_ROUNDS):
            if self.largest_error() <= limit and self._probe_densely() <= limit:
                return True
            misses = mesh.errors.max(axis=1)
            rows = np.flatnonzero(misses > limit)
            mesh.split(rows[np.argsort(-misses[rows], kind="stable")])
            if len(mesh.vertices) > max_vertices:
                break
            self.values = np.vstack([self.values, self.function(mesh.vertices[len(self.values) :])])
        return False

    def _probe_densely(self) -> float:
        """Add the later probes where they are missing, and return the largest error."""
        errors = self.mesh.errors
        rows = np.flatnonzero(errors[:, 1] < 0)
        errors[rows, 1] = self._errors_at(rows, _LATER)
        rows = rows[self.mesh.triangles[rows].min(axis=1) < self.initial_count]
        errors[rows, 1] = np.maximum(errors[rows, 1], self._errors_at(rows, _NEAR_NODES))
        return float(errors.max())

    def _errors_at(self, rows: Array, probes: Array) -> Array:
        """Return the largest error among the probes for each of the triangles in `rows`."""
        corners = self.mesh.triangles[rows]
        interpolated = probes @ self.values[corners]
        exact = self.function((probes @ self.mesh.vertices[corners]).reshape(-1, 2))
        return np.linalg.norm(exact.reshape(interpolated.shape) - interpolated, axis=2).max(axis=1)


def _file_text(sources: Array, targets: Array, triangles: Array, holds_matrix: bool) -> str:
    """Write the triangulation in PROJ's JSON format, with no spaces in the long lists."""
    size = targets.shape[1]
    description = "A transformation and its distributed residuals"
    if not holds_matrix:
        description = "Distributed residuals alone. Apply their transformation first"
    components, columns = ["horizontal"], ["source_x", "source_y", "target_x", "target_y"]
    if size == 3:
        components.append("vertical")
        columns.append("offset_z")
    head = {
        "file_type": "triangulation_file",
        "format_version": "1.0",
        "description": description,
        "transformed_components": components,
        "vertices_columns": columns,
        "triangles_columns": ["idx_vertex1", "idx_vertex2", "idx_vertex3"],
    }
    rows = np.hstack([sources, targets]).tolist()
    vertices = ",".join(f"[{','.join(map(number, row))}]" for row in rows)
    indices = json.dumps(triangles.tolist(), separators=(",", ":"))
    return f'{json.dumps(head)[:-1]},\n"vertices": [{vertices}],\n"triangles": {indices}}}\n'
