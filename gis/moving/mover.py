"""Moves coordinates from a layer's CRS to the output's CRS.

A coordinate is reprojected to the CRS where the transformation starts, passes through the
transformation's list of steps, and is reprojected to the output's CRS. Vector layers, drawings,
rasters and the panel's preview all use the `Mover` of this module, so they agree with each other.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from itertools import islice
from pathlib import Path

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsRectangle,
    QgsWkbTypes,
)

from ...core import ConvergenceError, Transformation
from ...core.base.arrays import Array, chunks, diagonal, transposed
from ...core.base.differences import central_differences
from ...core.formats.wkb import Vertices
from ...core.transformations.pipeline import map_steps, simplify_steps
from ...core.transformations.steps import (
    ConversionStep,
    MatrixStep,
    ProjectiveStep,
    ResidualStep,
    Step,
    apply_steps,
    chain_covariances,
    invert_steps,
)
from .. import compat
from ..crs.pipelines import geocentric_ends
from ..crs.reprojection import Reprojection
from ..crs.systems import System, plausible_system
from ..log import Log
from ..messages.language import tr
from .coverage import likely_cause, warn_if_extrapolated, warn_if_outside
from .drawing_units import header_unit
from .move_settings import MoveSettings, ZValues
from .provenance import log_distribution, log_provenance
from .stages import is_geocentric, stages_of
from .z_handling import CrsChain, ZHandling

# QGIS marks a missing extent by coordinates beyond this value.
_NO_EXTENT = 1e300
# The check for extrapolation reads this many features at a time, which limits the memory.
_BATCH_FEATURES = 1000
# An ellipse counts as a circle if its axes differ by at most this share.
_CIRCLE_TOLERANCE = 1e-6
# A point lies on the horizon of a projective step if the denominator is below this. Lengths are
# stretched by its inverse square, so that nothing but rounding errors would remain.
_ON_THE_HORIZON = 1e-8
# Newton's method refines a position that was moved backwards. It converges in two or three rounds.
_NEWTON_ROUNDS = 8
# Its derivatives are differences over this many map units, or units of a geographic CRS.
_DIFFERENCE, _ANGULAR_DIFFERENCE = 0.25, 2e-6
# It has converged when a correction is below this share of that difference: 2.5 µm.
_CONVERGED = 1e-5


class Mover:
    """Moves the coordinates of one layer. Call it with an (n, 3) array of points.

    Creating it logs the reprojections, and warns if the layer lies far from the control points or
    outside the transformation's area of use.

    Parameters
    ----------
    log : Log
        Receives the messages.
    settings : MoveSettings
        The transformation, and how to apply it.
    name : str
        The layer's name, for messages.
    crs : QgsCoordinateReferenceSystem
        The layer's CRS.
    extent : QgsRectangle
        The layer's extent, in that CRS.
    features : QgsProcessingFeatureSource or None
        The layer's features. Without them, the layer is taken to fill its extent, as a raster does.
    path : Path or None
        The layer's file, which may state a length unit.

    Attributes
    ----------
    record : Record
        The transformation with its CRSs and control points, in the direction and with the
        distribution of residuals that the settings ask for.
    steps : tuple of Step
        Everything that happens to this layer's coordinates between `start` and `end`.
    input, start, end, output : System or None
        The CRS of the layer, those in which the transformation starts and ends, and that of the
        result.
    before, after : Reprojection or None
        The reprojections from `input` to `start` and from `end` to `output`, where they are needed.
    heights : ZHandling
        The treatment of Z.
    corners : (2, 3) array
        The lower left and upper right corners of the extent. It has no rows if that is unknown.
    """

    def __init__(
        self,
        log: Log,
        settings: MoveSettings,
        name: str,
        crs: QgsCoordinateReferenceSystem,
        extent: QgsRectangle,
        features: QgsProcessingFeatureSource | None = None,
        path: Path | None = None,
    ) -> None:
        self.log, self.name, self.shifts = log, name, settings.shifts
        log_provenance(log, settings.record)
        self.record = settings.applied
        if self.record.geocentric:
            # This raises an error unless both CRSs are known and have a datum.
            geocentric_ends(self.record)
        self.start = System.from_record(self.record.source_crs)
        self.end = System.from_record(self.record.target_crs)
        log_distribution(log, settings)
        self._distributes = bool(settings.distributed)

        box = [extent.xMinimum(), extent.yMinimum(), extent.xMaximum(), extent.yMaximum()]
        known = np.abs(box).max() < _NO_EXTENT and box[0] <= box[2] and any(box)
        self.corners = np.zeros((0, 3))
        if known:
            self.corners = np.array([[box[0], box[1], 0], [box[2], box[3], 0]])
        own = None
        if self.start is not None and not settings.ignore_crs:
            own = plausible_system(log, name, crs, self.corners[:, :2])
        self.input = own or self.start
        self._crs = None if settings.ignore_crs else crs
        self.before = self._first_reprojection(own)
        self.output = settings.output
        self.after = None
        if self.end is not None and self.output is not None and not self.end.same(self.output):
            self.after = Reprojection(log, self.end, self.output, self.shifts)
            log.info(tr("The result is reprojected to {crs}.", crs=self.output.name))
        if self.output is None:
            log.info(
                tr(
                    "The transformation names no CRS for the result. {control.output_crs} assigns "
                    "one."
                )
            )
        systems = CrsChain(self.input, self.start, self.end, self.output)
        unit = None
        if settings.one_unit or settings.z_values == ZValues.CONVERT_UNIT:
            unit = header_unit(path)
            if self.start is None and not settings.ignore_crs:
                # The layer is not reprojected then, but its CRS still gives its unit.
                # Degrees do not count, since some formats claim them for any coordinates.
                systems = systems._replace(own=None if crs.isGeographic() else System.of(crs))
        self.heights = ZHandling(log, name, self.record, settings, systems, unit)
        self.steps, self._features = self.heights.steps, features
        self._stages = stages_of(self.steps, self.start)
        self._from_geocentric = self.before is not None and is_geocentric(self.input)
        self._to_geocentric = self.after is not None and is_geocentric(self.output)
        if features is not None and self.reaches_horizon(self._box()):
            # The extent's corners may be empty, so only the vertices can tell.
            self.check_features()
        self._warn_if_not_covered()

    def _first_reprojection(self, own: System | None) -> Reprojection | None:
        """Return the reprojection from the layer's CRS to where the transformation starts."""
        if self.start is None or own is None or own.same(self.start):
            return None
        reprojection = Reprojection(self.log, own, self.start, self.shifts)
        self.log.info(
            tr("“{layer}” is reprojected to {crs}.", layer=self.name, crs=self.start.name)
        )
        if self.end is not None and own.same(self.end):
            self.log.warn(
                tr(
                    "“{layer}” is already in the CRS where the transformation ends. Check the "
                    "direction ({control.inverse}), or whether its CRS should be ignored "
                    "({control.ignore_crs}).",
                    layer=self.name,
                )
            )
        return reprojection

    @property
    def affine(self) -> Transformation | None:
        """The transformation, or None if its matrix alone does not describe the move of x and y."""
        if self.before or self.after or len(self.steps) != 1 or self.record.geocentric:
            return None
        return self.steps[0].transformation if isinstance(self.steps[0], MatrixStep) else None

    @property
    def dimension(self) -> int:
        """3 if Z takes part in any step of the transformation, and otherwise 2."""
        return 3 if self.heights.spatial else 2

    def __call__(self, points: Array) -> Array:
        """Move (n, 3) points from the layer's coordinates to those of the output."""
        if not len(points):
            return points
        moved = self._forwards(points)
        if np.isfinite(moved).all():
            return moved
        if self.reaches_horizon(points):
            message = tr(
                "“{layer}” reaches the horizon of the projective transformation, where positions "
                "become infinitely distant. Clip it to the surroundings of the control points, or "
                "check the direction ({control.inverse}).",
                layer=self.name,
            )
        else:
            message = tr(
                "“{layer}” has coordinates outside what the transformation's CRS can describe. "
                "Check the layer's CRS and the direction ({control.inverse}).",
                layer=self.name,
            )
        raise QgsProcessingException(message)

    def where_possible(self, points: Array) -> Array:
        """Move points, without raising an error for those that cannot be moved.

        Parameters
        ----------
        points : (n, 3) array
            Points in the layer's coordinates.

        Returns
        -------
        (n, 3) array
            Points in the output's coordinates. A row is NaN beyond a horizon, outside a CRS, and
            where a distribution of residuals has no inverse.
        """
        return self._tolerating_failures(self._forwards, points)

    def backwards(self, points: Array, level: float | None = None) -> Array:
        """Find the points that this mover takes to given ones.

        The inverse steps alone can miss by millimetres, as after a datum shift that keeps heights.
        Their result is therefore refined until moving it forwards gives the points again.

        Parameters
        ----------
        points : (n, 3) array
            Points in the output's coordinates.
        level : float or None
            The height in the layer's coordinates at which the result must lie, as a raster does.
            The Z of `points` then serves only as a start value.

        Returns
        -------
        (n, 3) array
            Points in the layer's coordinates. A row is NaN if no point lands there.
        """
        found = self._tolerating_failures(self._roughly_backwards, points)
        if level is not None:
            found[:, 2] = np.where(np.isnan(found[:, 0]), np.nan, level)
        if not (self.before or self.after or self.heights.z_affects_plan):
            return found
        size = 3 if level is None else 2
        in_degrees = self.input is not None and self.input.in_degrees
        plan = _ANGULAR_DIFFERENCE if in_degrees else _DIFFERENCE
        differences = np.array([plan, plan, _DIFFERENCE])[:size]
        waiting = np.flatnonzero(~np.isnan(found[:, 0]))
        jacobians = central_differences(
            self.where_possible, found[waiting], differences, self._subtract
        )[:, :size]
        with np.errstate(invalid="ignore"):
            regular = np.abs(np.linalg.det(jacobians)) > 0
        found[waiting[~regular]] = np.nan
        waiting, inverses = waiting[regular], np.linalg.inv(jacobians[regular])
        for _ in range(_NEWTON_ROUNDS):
            misses = self._subtract(points[waiting], self.where_possible(found[waiting]))
            corrections = (inverses @ misses[:, :size, None])[..., 0]
            found[waiting, :size] += corrections
            unsettled = ~(np.abs(corrections) <= _CONVERGED * differences).all(axis=1)
            waiting, inverses = waiting[unsettled], inverses[unsettled]
        found[waiting] = np.nan
        return found

    def reaches_horizon(self, points: Array) -> bool:
        """Check whether any point lies on or beyond the horizon of a projective step.

        Parameters
        ----------
        points : (n, 3) array
            Points in the layer's coordinates.

        Returns
        -------
        bool
            False if the transformation has no projective step.
        """
        for index, step in enumerate(self.steps):
            if isinstance(step, ProjectiveStep):
                arriving = self._tolerating_failures(partial(self._up_to, index), points)
                if (step.transformation.denominators(arriving) <= _ON_THE_HORIZON).any():
                    return True
        return False

    def check_features(self) -> None:
        """Move all vertices on trial, so that an error comes before any feature is changed.

        Raises
        ------
        QgsProcessingException
            If a vertex cannot be moved.
        """
        for vertices in self._vertex_batches():
            self.move(vertices)

    def _up_to(self, index: int, points: Array) -> Array:
        """Move (n, 3) points of the layer by the steps before the one with this index."""
        return self._through(self.steps[:index], self._at_start(points))

    def _at_start(self, points: Array) -> Array:
        """Convert (n, 3) points of the layer to the coordinates that the first step takes."""
        return self._enter(self._with_heights(points))

    def _with_heights(self, points: Array) -> Array:
        """Convert a geocentric layer's points to the start CRS. Others have heights already."""
        return self.before(points) if self.before and self._from_geocentric else points

    def _enter(self, points: Array) -> Array:
        """Convert the unit of the heights, and reproject unless `_with_heights` has done that."""
        if self.heights.factor_in != 1:
            points = points * [1, 1, self.heights.factor_in]
        if self.before is None or self._from_geocentric:
            return points
        return _reproject(self.before, points)

    def _forwards(self, points: Array) -> Array:
        """Move (n, 3) points. Those that a step cannot move are not finite afterwards."""
        given = self._with_heights(points)
        points = self._through(self.steps, self._enter(given))
        if self.after and not self._to_geocentric:
            points = _reproject(self.after, points)
        points[:, 2] = self.heights.final_z(given[:, 2], points[:, 2])
        return _reproject(self.after, points) if self.after and self._to_geocentric else points

    def _through(self, steps: Sequence[Step], points: Array) -> Array:
        """Apply steps to (n, 3) points, and return a new array."""
        for step in steps:
            if isinstance(step, ProjectiveStep):
                visible = step.transformation.denominators(points) > _ON_THE_HORIZON
                points = np.where(visible[:, None], points, np.nan)
            if self._distributes and len(points):
                # A distribution is slow, so the user must be able to cancel between its parts.
                parts = []
                for part in chunks(len(points)):
                    self.log.checkpoint()
                    parts.append(step.apply(points[part]))
                points = np.concatenate(parts)
            else:
                points = step.apply(points)
        return points if steps else points.copy()

    @cached_property
    def _way_back(self) -> tuple[Reprojection | None, tuple[Step, ...], Reprojection | None]:
        """The inverses of `after`, of the steps and of `before`."""

        def reverse(
            forward: object, start: System | None, end: System | None
        ) -> Reprojection | None:
            quiet = Log(QgsProcessingFeedback())
            return (
                Reprojection(quiet, end, start, self.shifts) if forward and start and end else None
            )

        after = reverse(self.after, self.end, self.output)
        return after, invert_steps(self.steps), reverse(self.before, self.input, self.start)

    def _roughly_backwards(self, points: Array) -> Array:
        """Apply the inverse of each operation in `_forwards`, in the reverse order."""
        after, steps, before = self._way_back
        if after and self._to_geocentric:
            points = _reproject(after, points)
        z = self.heights.undo_final_z(points[:, 2])
        height = z if self.heights.transformed else z * self.heights.factor_in
        points = np.column_stack([points[:, :2], height])
        if after and not self._to_geocentric:
            points = _reproject(after, points)
        points = self._through(steps, points)
        if before and not self._from_geocentric:
            points = _reproject(before, points)
        points[:, 2] = points[:, 2] / self.heights.factor_in if self.heights.transformed else z
        return _reproject(before, points) if before and self._from_geocentric else points

    def _tolerating_failures(self, move: Callable[[Array], Array], points: Array) -> Array:
        """Call `move`, and halve a set of points that fails until the failing ones are found."""
        result = np.full(points.shape, np.nan)
        usable = np.flatnonzero(np.isfinite(points).all(axis=1))
        waiting = [usable] if len(usable) else []
        while waiting:
            rows = waiting.pop()
            try:
                with np.errstate(invalid="ignore"):
                    result[rows] = move(points[rows])
            except (QgsProcessingException, ConvergenceError):
                self.log.checkpoint()
                waiting += np.array_split(rows, 2) if len(rows) > 1 else []
        result[~np.isfinite(result).all(axis=1)] = np.nan
        return result

    def _subtract(self, first: Array, second: Array) -> Array:
        """Subtract points of the output, which may lie on either side of the antimeridian."""
        difference = first - second
        if self.output is not None and self.output.in_degrees:
            turn = 360 / self.output.degrees_per_unit
            difference[:, 0] -= turn * np.round(difference[:, 0] / turn)
        return difference

    def move(self, vertices: Vertices) -> Array:
        """Move the vertices of a batch of features, and log what happens to their heights.

        Parameters
        ----------
        vertices : Vertices
            The m vertices. Those without a real height are moved at the control points' level.

        Returns
        -------
        (m, 3) array
            The moved vertices. Z is 0 for those without a real height.
        """
        points, flat = self.heights.with_assumed_heights(vertices)
        moved = self(points)
        self.heights.report(points, moved, flat)
        np.copyto(moved[:, 2], 0, where=flat)
        return moved

    def variances(self, points: Array) -> Array:
        """Propagate the covariances of all steps' parameters to moved points.

        Parameters
        ----------
        points : (n, 3) array
            Positions in the layer's coordinates.

        Returns
        -------
        (n, 2) or (n, 3) array
            The variances along the target's axes. They are in square metres towards east, north
            and up if the transformation ends with a conversion from geocentric coordinates, and
            for a chain that ends in a geographic CRS.
        """
        points, end = self._at_start(points), self.end
        # An interpolation of residuals has no parameters, and is too small to affect the others.
        steps = map_steps(self.steps, lambda step: None if _is_interpolation(step) else step)
        last = self._stages[-1]
        geographic = end is not None and end.in_degrees and self.record.parametric is None
        if end is None or not (last.is_geocentric or geographic):
            covariances = chain_covariances(steps, points)
        else:
            to_geocentric = ConversionStep(self.record.target_crs, None, self.record.converter)
            steps = simplify_steps((*steps, to_geocentric))
            frames = end.frames(apply_steps(steps, points))
            covariances = frames @ chain_covariances(steps, points) @ transposed(frames)
        return np.maximum(diagonal(covariances)[:, : self.dimension], 0)

    def warn_of_approximate_arcs(self) -> None:
        """Warn if circles do not stay circles. Call it for a layer that has arcs."""
        if not all(_keeps_circles(stage.step) for stage in self._stages):
            self.log.warn(
                tr(
                    "This transformation does not keep circles. Arcs stay arcs through their "
                    "moved points, and are approximate between them; segmentise them first if "
                    "that matters."
                )
            )

    def _box(self) -> Array:
        """Return the (4, 3) corners of the extent at the assumed height, or no rows."""
        level = self.heights.level
        box = [(x, y, level) for x in self.corners[:, 0] for y in self.corners[:, 1]]
        return np.array(box).reshape(-1, 3)

    def _warn_if_not_covered(self) -> None:
        """Warn if the layer lies far from the control points or outside the area of use."""
        box, features = self._box(), self._features
        if is_geocentric(self.input):
            # The extent lacks the third coordinate, so the first features stand for the layer.
            first = next(self._vertex_batches(), None)
            box = np.zeros((0, 3)) if first is None else first.points[first.has_z]
        if not len(box):
            return
        try:
            corners = self._at_start(box)
        except QgsProcessingException:
            # No feature need lie at a corner. If a feature fails too, that is reported later.
            return
        has_z = features is None or QgsWkbTypes.hasZ(features.wkbType())
        with_z = has_z and self.heights.transformed
        vertices = (self.heights.with_assumed_heights(each)[0] for each in self._vertex_batches())
        batches = [corners] if features is None else map(self._at_start, vertices)
        log, record, stages = self.log, self.record, self._stages
        cause = partial(self._suggest_remedy, box)
        warn_if_extrapolated(log, self.name, record, stages, with_z, corners, batches, cause)
        warn_if_outside(log, self.name, record.areas, self.start, stages, corners)

    def _suggest_remedy(self, box: Array) -> str | None:
        """Return advice on which other settings would bring (n, 3) corners near the control."""
        quiet = Log(QgsProcessingFeedback())
        at_end: Array | None = box
        try:
            if self._crs is not None and self.end is not None:
                own = plausible_system(quiet, self.name, self._crs, box[:, :2])
                if own is not None and not own.same(self.end):
                    at_end = Reprojection(quiet, own, self.end, self.shifts)(box)
        except QgsProcessingException:
            at_end = None
        return likely_cause(self.record, box, at_end)

    def _vertex_batches(self) -> Iterator[Vertices]:
        """Yield the vertices of the layer's features in batches, of which none is empty."""
        if self._features is None:
            return
        request = QgsFeatureRequest().setNoAttributes()
        found = self._features.getFeatures(request, compat.UNCHECKED)
        geometries = (bytes(each.geometry().asWkb()) for each in found if each.hasGeometry())
        while batch := list(islice(geometries, _BATCH_FEATURES)):
            self.log.checkpoint()
            if len((vertices := Vertices(batch)).points):
                yield vertices


def _reproject(reprojection: Reprojection, points: Array) -> Array:
    """Reproject those of the (n, 3) points that are finite, and return a new array.

    Unless a CRS is geocentric, Z stays as it is, since `ZHandling` converts its unit.
    """
    result, size = points.copy(), 3 if reprojection.geocentric else 2
    finite = np.isfinite(points[:, :size]).all(axis=1)
    result[finite, :size] = reprojection(points[finite])[:, :size]
    return result


def _is_interpolation(step: Step) -> bool:
    return isinstance(step, ResidualStep) and not step.has_covariance


def _keeps_circles(step: Step) -> bool:
    """Return whether a step takes circles to circles. Conversions nearly do, so they count."""
    if not isinstance(step, MatrixStep):
        return not isinstance(step, (ProjectiveStep, ResidualStep))
    longest, shortest = np.linalg.svd(step.transformation.matrix[:2, :2], compute_uv=False)
    return bool(longest <= shortest * (1 + _CIRCLE_TOLERANCE))
