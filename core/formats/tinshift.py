"""The steps that PROJ lacks, as a triangulation for its `tinshift`.

These are projective transformations and distributed residuals. `tinshift_steps.py` chooses the
steps that go into the file, and the area that it covers.

PROJ interpolates linearly within each triangle. The triangulation starts from the control points,
and is refined until that interpolation agrees with the steps at a set of probe points in every
triangle.
"""

from __future__ import annotations

import json
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from ..base.arrays import TINY, Array
from ..base.errors import Checkpoint, InputError, require_choice
from ..messages.reasons import Reason
from ..transformations.distribution import Distribution
from ..transformations.mesh import Mesh, cross, round_to_steps, triangle_heights
from ..transformations.record import AnyTransformation, Record, transformation_of
from .exports import number
from .tinshift_steps import TriangulatedSteps, split_steps

# PROJ 9.1 refuses to open a larger file.
MAX_BYTES = 10 * 2**20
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
    before, after : Transformation, Pipeline or None
        What to apply before and after the file, if it holds only a part of the transformation.
    tolerance : float
        The accuracy achieved, in target units. It is larger than the one requested if that would
        have made the file too large.
    clipped : bool
        Whether triangles near the horizon of a projective transformation are left out.
    """

    text: str
    sources: Array
    targets: Array
    triangles: Array
    before: AnyTransformation | None
    tolerance: float
    after: AnyTransformation | None = None
    clipped: bool = False

    @property
    def folds(self) -> bool:
        """Whether triangles overlap in the target, so that the inverse is ambiguous."""
        a, b, c = self.targets[self.triangles.T, :2]
        areas = cross(b - a, c - a)
        return bool(areas.min() <= 0 <= areas.max())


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
        A fitted transformation in layer coordinates. It may be projective or a chain, and a
        distribution that it stores is included.
    distribution : Distribution or None
        A distribution to apply after the transformation, or None. It must not vary with height.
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
    require_choice("space", record.space, ["layer"])
    if not tolerance > 0:
        raise InputError(Reason.NOT_NUMBERS, name="tolerance")
    steps = split_steps(record, distribution)
    if steps is None:
        raise InputError(Reason.NO_CONTROL_POINTS)
    require_choice("varies with height", steps.varies_with_height(tolerance), [False])
    return triangulate_steps(steps, tolerance, max_bytes)


def triangulate_steps(
    steps: TriangulatedSteps,
    tolerance: float,
    max_bytes: int = MAX_BYTES,
    plan_unit: float = 1.0,
    checkpoint: Checkpoint = lambda: None,
    remark: str = "",
) -> Triangulation | None:
    """Approximate the steps that go into the file by a triangulation.

    Parameters
    ----------
    steps : TriangulatedSteps
        Steps that do not vary with height.
    tolerance : float
        The largest acceptable error at the end of the whole transformation.
    max_bytes : int
        The largest acceptable size of the file.
    plan_unit : float
        The size of the target's unit of x and y, in the unit of `tolerance`.
    checkpoint : Checkpoint
        Called now and then. It may raise an exception to cancel the work.
    remark : str
        A sentence to add to the file's description, or "".

    Returns
    -------
    Triangulation or None
        As for `triangulate`.
    """
    low, high = steps.extent()
    nodes = steps.nodes(low, high)
    if len(nodes) * _BYTES_PER_VERTEX > max_bytes:
        return None

    def function(plan: Array) -> Array:
        checkpoint()
        return steps.apply(plan)

    gain, scale = steps.error_gain(plan_unit), steps.smallest_scale()
    surface = _Surface(Mesh(low, high, nodes), function, steps.clear_of_horizon)
    before, after = (transformation_of(s) if s else None for s in (steps.before, steps.after))
    finest = None
    for level in _tolerance_levels(gain * surface.first_error(), tolerance):
        if not surface.refine(_PROBED * level / gain, max_bytes // _BYTES_PER_VERTEX):
            break
        needed = surface.needed()
        used, triangles = np.unique(surface.mesh.triangles[needed], return_inverse=True)
        triangles = triangles.reshape(-1, 3)
        sources, targets = surface.mesh.vertices[used], surface.values[used]
        roundings = np.full(len(sources), _ROUNDED * level / gain)
        heights = triangle_heights(sources[triangles])
        np.minimum.at(roundings, triangles, _KEEPS_SHAPE * scale * heights[:, None])
        added = used >= surface.initial_count
        targets[added] = round_to_steps(targets[added], roundings[added])
        text = _file_text(sources, targets, triangles, before is None and after is None, remark)
        if len(text) > max_bytes:
            break
        finest = Triangulation(
            text, sources, targets, triangles, before, level, after, clipped=not needed.all()
        )
    return finest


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
    A triangle is needed only if `wanted` is true for one of its corners, and the others count as
    exact. Where the function has no value, the error is infinite, so that a needed triangle is
    split until it no longer reaches there.
    """

    def __init__(
        self, mesh: Mesh, function: Callable[[Array], Array], wanted: Callable[[Array], Array]
    ) -> None:
        self.mesh, self.function, self.wanted = mesh, function, wanted
        self.values, self.initial_count = function(mesh.vertices), len(mesh.vertices)
        self.wanted_vertices = wanted(mesh.vertices)

    def needed(self) -> Array:
        """Return the (m,) mask of the triangles that belong in the file."""
        return self.wanted_vertices[self.mesh.triangles].any(axis=1)

    def first_error(self) -> float:
        """Return the largest error at the start, or the largest value if that is infinite."""
        largest = self.largest_error()
        return largest if math.isfinite(largest) else float(np.nanmax(np.abs(self.values)))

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
            added = mesh.vertices[len(self.values) :]
            self.values = np.vstack([self.values, self.function(added)])
            self.wanted_vertices = np.append(self.wanted_vertices, self.wanted(added))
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
        errors, needed = np.zeros(len(rows)), self.needed()[rows]
        if not needed.any():
            return errors
        corners = self.mesh.triangles[rows[needed]]
        interpolated = probes @ self.values[corners]
        exact = self.function((probes @ self.mesh.vertices[corners]).reshape(-1, 2))
        misses = np.linalg.norm(exact.reshape(interpolated.shape) - interpolated, axis=2)
        errors[needed] = np.where(np.isnan(misses), np.inf, misses).max(axis=1)
        return errors


def _file_text(sources: Array, targets: Array, triangles: Array, whole: bool, remark: str) -> str:
    """Write the triangulation in PROJ's JSON format, with no spaces in the long lists."""
    size = targets.shape[1]
    description = "A transformation and its distributed residuals"
    if not whole:
        description = "A part of a transformation. Use it only within the exported PROJ pipeline"
    components, columns = ["horizontal"], ["source_x", "source_y", "target_x", "target_y"]
    if size == 3:
        components.append("vertical")
        columns.append("offset_z")
    head = {
        "file_type": "triangulation_file",
        "format_version": "1.0",
        "description": f"{description}. {remark}" if remark else description,
        "transformed_components": components,
        "vertices_columns": columns,
        "triangles_columns": ["idx_vertex1", "idx_vertex2", "idx_vertex3"],
    }
    rows = np.hstack([sources, targets]).tolist()
    vertices = ",".join(f"[{','.join(map(number, row))}]" for row in rows)
    indices = json.dumps(triangles.tolist(), separators=(",", ":"))
    return f'{json.dumps(head)[:-1]},\n"vertices": [{vertices}],\n"triangles": {indices}}}\n'
