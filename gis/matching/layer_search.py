"""Matches two layers in 3D if their heights allow it, and otherwise in plan.

Heights are often missing, 0, or in another unit than the plan. Unless the user has chosen 2D, both
dimensions are therefore tried and compared.
"""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from qgis.core import QgsProcessingException

from ... import core
from ...core import GeometryError, Match, Reason, Transformation
from ...core.base.arrays import Array
from ..fitting.fit_settings import Dimension
from ..fitting.problem import missing_heights_error
from ..log import Log
from ..messages.language import tr
from .comparable_coordinates import choose_conversions, convert_points, rough_transformation
from .landmarks import VertexKind
from .match_settings import MatchSettings
from .vertices import VertexLayer

# The heights disagree if the match in plan has this many times as many pairs with heights.
_PAIR_RATIO = 1.25
# They also disagree if the 3D match needs this many times the tolerance of the match in plan.
_TOLERANCE_RATIO = 10.0
# A tolerance below this share of the points' spacing is accepted, however exact the plan is.
_TOLERANCE_OF_SPACING = 0.02
# Two systems that are tilted by more than this many radians have no common plan.
_MAX_TILT = 0.1
# With fewer pairs that have heights, a failure in 3D does not show that the heights are wrong.
_MIN_PAIRS_WITH_HEIGHTS = 5
# These refusals name no particular cause, so any other is reported in preference to them.
_UNSPECIFIC = (Reason.NO_MATCH, Reason.TOO_FEW_TO_MATCH, Reason.NO_MATCH_NEARBY)


class LayerMatch(NamedTuple):
    """The pairs of two layers, and the dimension in which to fit them.

    Attributes
    ----------
    match : Match
        Its rows are those of the layers.
    dimension : Dimension
        The user's choice, or PLANE if the heights have proved unusable.
    """

    match: Match
    dimension: Dimension


class LayerSearch:
    """One search for the pairs of two layers.

    Attributes
    ----------
    log : Log
    layers : tuple of VertexLayer
        The source and the target.
    settings : MatchSettings
    conversions : list of SpaceConversion
        From each layer's coordinates to those in which it is matched.
    points : list of (n, 3) array
        Each layer's converted points, with NaN for a missing height.
    """

    def __init__(
        self, log: Log, layers: tuple[VertexLayer, VertexLayer], settings: MatchSettings
    ) -> None:
        self.log, self.layers, self.settings = log, layers, settings
        self.conversions = choose_conversions(layers, settings.space, settings.shifts)
        self.points = [
            convert_points(conversion, layer.points)
            for conversion, layer in zip(self.conversions, layers)
        ]
        self._done = 0.0
        self._failures: list[GeometryError] = []

    def run(self) -> LayerMatch:
        """Match the layers in the dimensions that their heights and the settings allow.

        Returns
        -------
        LayerMatch

        Raises
        ------
        GeometryError
            If they match in no dimension.
        QgsProcessingException
            If 3D was chosen, but the heights are missing or do not match.
        """
        dimension = self.settings.dimension
        if self.conversions[0].geocentric:
            return LayerMatch(self._match(3), dimension)
        if dimension == Dimension.SPATIAL:
            for layer in self.layers:
                if np.isnan(layer.points[:, 2]).all():
                    raise missing_heights_error(layer.name)
        elif dimension == Dimension.PLANE or not all(
            np.nan_to_num(points[:, 2]).any() for points in self.points
        ):
            return LayerMatch(self._match(2), dimension)
        # The plan is matched as well. It pairs points whose height is missing or wrong, and it can
        # start a 3D search that fails on its own.
        spatial, planar = self._try_match(3), None
        if spatial is None:
            planar = self._try_match(2)
            if planar is not None:
                spatial = self._try_match(3, planar)
        elif _is_level(spatial):
            planar = self._try_match(2, spatial)
        if planar is not None:
            return self._choose_dimension(planar, spatial)
        if spatial is None:
            specific = (error for error in self._failures if error.reason not in _UNSPECIFIC)
            raise next(specific, self._failures[0])
        return LayerMatch(spatial, dimension)

    def _choose_dimension(self, planar: Match, spatial: Match | None) -> LayerMatch:
        """Compare the match in plan with the one in 3D, to decide whether the heights agree."""
        pairs, dimension = self._pair_coordinates(planar), self.settings.dimension
        with_heights = np.count_nonzero(~np.isnan(pairs).any(axis=(0, 2)))
        spacing = np.ptp(pairs[1, :, :2], axis=0).max() / math.sqrt(len(planar.source))
        max_tolerance = max(_TOLERANCE_RATIO * planar.tolerance, _TOLERANCE_OF_SPACING * spacing)
        if (
            spatial
            and with_heights < _PAIR_RATIO * len(spatial.source)
            and spatial.tolerance < max_tolerance
        ):
            loses_nothing = with_heights == len(planar.source) or len(planar.source) <= len(
                spatial.source
            )
            return LayerMatch(spatial if loses_nothing else planar, dimension)
        if with_heights < _MIN_PAIRS_WITH_HEIGHTS and dimension == Dimension.AUTOMATIC:
            self.log.info(tr("Too few pairs have heights, so the fit is 2D."))
            return LayerMatch(planar, Dimension.PLANE)
        message = tr(
            "The points match in the plan, but their heights do not. Check the heights and their "
            "units, or set the dimension ({control.dimension}) to 2D."
        )
        if dimension == Dimension.SPATIAL:
            raise QgsProcessingException(message)
        self.log.warn(f"{message} {tr('This fit is 2D.')}")
        return LayerMatch(planar, Dimension.PLANE)

    def _try_match(self, dimension: int, known: Match | None = None) -> Match | None:
        """Match in one dimension. If that fails, keep the error and return None.

        A `known` match in the other dimension serves as the rough transformation. The result then
        takes over its probability of a coincidence, since that search was the real test.
        """
        try:
            if known is None:
                return self._match(dimension)
            pairs = self._pair_coordinates(known)[..., :dimension]
            source, target = pairs[:, ~np.isnan(pairs).any(axis=(0, 2))]
            initial = (
                core.fit(source, target, mirror=known.transformation.mirrored).to_record().affine
            )
            found = self._match(dimension, initial)
        except GeometryError as error:
            self._failures.append(error)
            return None
        return replace(found, chance=known.chance, candidates=known.candidates)

    def _pair_coordinates(self, match: Match) -> Array:
        """Return the (2, k, 3) source and target points of a match's pairs."""
        return np.array([self.points[0][match.source], self.points[1][match.target]])

    def _match(self, dimension: int, initial: Transformation | None = None) -> Match:
        """Run `core.match` on the points that have all coordinates, and return the layers' rows."""
        settings, mirror = self.settings, self.settings.mirror
        if initial is None and settings.initial is not None:
            initial = rough_transformation(
                settings.initial, self.layers[0], self.conversions, dimension, settings.shifts
            )
        rows = [np.flatnonzero(~np.isnan(points[:, dimension - 1])) for points in self.points]
        corners = [layer.kinds == VertexKind.CORNER for layer in self.layers]
        found = core.match(
            self.points[0][rows[0], :dimension],
            self.points[1][rows[1], :dimension],
            settings.model,
            tolerance=settings.tolerance,
            fixed_scale=settings.fixed_scale,
            mirror=mirror or (initial is not None and initial.mirrored),
            initial=initial,
            corners=(corners[0][rows[0]], corners[1][rows[1]]),
            progress=self._progress,
            checkpoint=self.log.checkpoint,
        )
        return replace(found, source=rows[0][found.source], target=rows[1][found.target])

    def _progress(self, share: float) -> None:
        """Report the progress, without letting it go back when another search begins."""
        self._done = max(self._done, share)
        self.log.progress(self._done)


def _is_level(match: Match) -> bool:
    """Test whether a 3D match keeps the z axis nearly vertical."""
    up = match.transformation.matrix[:, 2]
    return bool(abs(up[2]) > math.cos(_MAX_TILT) * np.linalg.norm(up))
