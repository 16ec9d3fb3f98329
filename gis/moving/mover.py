"""Moves coordinates from a layer's CRS to the output's CRS.

The steps are: reproject to the CRS where the transformation starts, transform, distribute the
residuals, and reproject to the output's CRS. Vector layers, drawings, rasters and the panel's
preview all use the `Mover` of this module, so they agree with each other.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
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

from ...core import Transformation
from ...core.base.arrays import Array, diagonal, transposed
from ...core.formats.wkb import Vertices
from .. import compat
from ..crs.pipelines import geocentric_ends
from ..crs.reprojection import Reprojection
from ..crs.systems import System, plausible_system
from ..log import Log
from ..messages.language import tr
from .coverage import likely_cause, warn_if_extrapolated, warn_if_outside
from .drawing_units import header_unit
from .move_settings import MoveSettings, ZValues
from .provenance import log_provenance
from .z_handling import CrsChain, ZHandling

# QGIS marks a missing extent by coordinates beyond this value.
_NO_EXTENT = 1e300
# The check for extrapolation reads this many features at a time, which limits the memory.
_BATCH_FEATURES = 1000
# An ellipse counts as a circle if its axes differ by at most this share.
_CIRCLE_TOLERANCE = 1e-6


def _apply_matrix(transformation: Transformation, points: Array) -> Array:
    """Transform (n, 3) points, and leave Z alone if the transformation is 2D.

    It avoids a matrix product, because in BLAS the last bit of a result may depend on the point's
    index in the array, and equal vertices must stay equal.
    """
    result = points.copy(order="F")
    for axis, (row, shift) in enumerate(zip(transformation.matrix, transformation.translation)):
        column = np.multiply(row[0], points[:, 0], out=result[:, axis])
        for other in range(1, len(row)):
            column += row[other] * points[:, other]
        column += shift
    return result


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
        The transformation with its CRSs and control points, inverted if the settings ask for that.
    input, start, end, output : System or None
        The CRS of the layer, those in which the transformation starts and ends, and that of the
        result.
    before, after : Reprojection or None
        The reprojections from `input` to `start` and from `end` to `output`, where they are needed.
    ends : tuple or None
        For a geocentric transformation, the two CRSs that convert to and from geocentric
        coordinates.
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
        self.log, self.name, self.inverse = log, name, settings.inverse
        stored, self.shifts = settings.record, settings.shifts
        log_provenance(log, stored)
        self.record = stored.inverse() if self.inverse else stored
        self.transformation = self.record.affine
        self.ends = geocentric_ends(self.record) if stored.geocentric else None
        self.start = System.from_record(self.record.source_crs)
        self.end = System.from_record(self.record.target_crs)
        self.distribution = settings.distributed
        if self.distribution is not None:
            self.distribution.checkpoint = log.checkpoint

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
        self._warn_if_not_covered(features)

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
        if self.before or self.after or self.ends or self.distribution:
            return None
        return self.transformation

    def _in_fit_space(self, points: Array) -> Array:
        """Convert (n, 3) points of the layer to the coordinates on which the matrix acts."""
        z = points[:, 2] * self.heights.factor_in
        points = points if self.before is None else self.before(points)
        if self.before is not None or self.heights.factor_in != 1:
            points = np.column_stack([points[:, :2], z])
        return (
            points
            if self.ends is None
            else self._require_finite(self.ends[0].to_geocentric(points))
        )

    def __call__(self, points: Array) -> Array:
        """Move (n, 3) points from the layer's coordinates to those of the output."""
        if not len(points):
            return points
        size, given = self.transformation.dimension, points[:, 2]
        points = self._in_fit_space(points)
        if self.distribution is not None and self.inverse:
            points = np.column_stack([self.distribution.undo(points[:, :size]), points[:, size:]])
        points = _apply_matrix(self.transformation, points)
        if self.distribution is not None and not self.inverse:
            points[:, :size] = self.distribution.apply(points[:, :size])
        if self.ends is not None:
            points = self.ends[1].from_geocentric(points)
        z = self.heights.final_z(given, points[:, 2])
        points = points if self.after is None else self.after(points)
        points[:, 2] = z
        return self._require_finite(points)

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
        """Propagate the covariance of the transformation's parameters to moved points.

        Parameters
        ----------
        points : (n, 3) array
            Positions in the layer's coordinates.

        Returns
        -------
        (n, 2) or (n, 3) array
            The variances along the target's axes, or east, north and up if the fit is geocentric.
        """
        points = self._in_fit_space(points)[:, : self.transformation.dimension]
        covariances = self.transformation.point_covariances(points)
        if self.ends is not None and len(points):
            frames = self.ends[1].frames(self.transformation.apply(points))
            covariances = frames @ covariances @ transposed(frames)
        return np.maximum(diagonal(covariances), 0)

    def warn_of_approximate_arcs(self) -> None:
        """Warn if circles do not stay circles. Call it for a layer that has arcs."""
        longest, shortest = np.linalg.svd(self.transformation.matrix[:2, :2], compute_uv=False)
        if self.distribution is not None or longest > shortest * (1 + _CIRCLE_TOLERANCE):
            self.log.warn(
                tr(
                    "This transformation does not keep circles. Arcs stay arcs through their "
                    "moved points, and are approximate between them; segmentise them first if "
                    "that matters."
                )
            )

    def _require_finite(self, points: Array) -> Array:
        """Return the points, or raise an error if a conversion has failed for any of them."""
        if not np.isfinite(points).all():
            message = tr(
                "“{layer}” has coordinates outside what the transformation's CRS can describe. "
                "Check the layer's CRS and the direction ({control.inverse}).",
                layer=self.name,
            )
            raise QgsProcessingException(message)
        return points

    def _warn_if_not_covered(self, features: QgsProcessingFeatureSource | None) -> None:
        """Warn if the layer lies far from the control points or outside the area of use."""
        if not len(self.corners):
            return
        box = [(x, y, self.heights.level) for x in self.corners[:, 0] for y in self.corners[:, 1]]
        try:
            mapped = self.corners if self.before is None else self.before(self.corners)
            corners = self._in_fit_space(np.array(box))
        except QgsProcessingException:
            # No feature need lie at a corner. If a feature fails too, that is reported later.
            return
        axes = np.eye(self.transformation.dimension)
        if self.ends is not None:
            axes = self.ends[1].frames(self.transformation.apply(corners[:1]))[0]
        has_z = features is None or QgsWkbTypes.hasZ(features.wkbType())
        axes = axes if has_z and self.heights.transformed else axes[:2]
        batches = [corners] if features is None else self._vertex_batches(features)
        cause = partial(self._suggest_remedy, np.array(box))
        warn_if_extrapolated(self.log, self.name, self.record, axes, corners, batches, cause)
        warn_if_outside(self.log, self.name, self.record.areas, self.start, mapped)

    def _suggest_remedy(self, box: Array) -> str | None:
        """Return advice on which other settings would bring the (4, 3) corners near the control."""
        quiet = Log(QgsProcessingFeedback())

        def corners_for(side: int, reprojected: bool) -> Array | None:
            points = box
            try:
                if reprojected and self._crs is not None and self.end is not None:
                    own = plausible_system(quiet, self.name, self._crs, box[:, :2])
                    if own is not None and not own.same(self.end):
                        points = Reprojection(quiet, own, self.end, self.shifts)(box)
                return points if self.ends is None else self.ends[side].to_geocentric(points)
            except QgsProcessingException:
                return None

        return likely_cause(
            self.record, corners_for(0, False), corners_for(1, True), corners_for(1, False)
        )

    def _vertex_batches(self, features: QgsProcessingFeatureSource) -> Iterator[Array]:
        """Yield the layer's vertices as (m, 3) arrays, in the coordinates of the matrix."""
        found = features.getFeatures(QgsFeatureRequest().setNoAttributes(), compat.UNCHECKED)
        geometries = (bytes(each.geometry().asWkb()) for each in found if each.hasGeometry())
        while batch := list(islice(geometries, _BATCH_FEATURES)):
            self.log.checkpoint()
            if len(points := self.heights.with_assumed_heights(Vertices(batch))[0]):
                yield self._in_fit_space(points)
