"""Matches two layers in space if their heights allow it, and else in the plan."""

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
from .comparable_coordinates import in_plane, rough_transformation, ways_to_match
from .landmarks import Kind
from .match_settings import MatchSettings
from .vertices import VertexLayer

# The heights are taken to disagree if the plan alone gives so many times the pairs.
_FAR_MORE = 1.25
# Or if they need so many times the plan's tolerance, and more than this share of the spacing.
_FAR_LOOSER, _LOOSE = 10.0, 0.02
# Radians. Two systems that are tilted further have no common plan.
_LEVEL = 0.1
# With fewer pairs than this, heights cannot be proven to match.
_ENOUGH_HEIGHTS = 5
_VAGUE = (Reason.NO_MATCH, Reason.TOO_FEW_TO_MATCH, Reason.NO_MATCH_NEARBY)


class Found(NamedTuple):
    """With the dimension that its fit is to have."""

    match: Match
    dimension: Dimension


class Search:
    def __init__(
        self, log: Log, layers: tuple[VertexLayer, VertexLayer], settings: MatchSettings
    ) -> None:
        self.log, self.layers, self.settings = log, layers, settings
        self.ways = ways_to_match(layers, settings.space, settings.shifts)
        self.points = [in_plane(way, layer.points) for way, layer in zip(self.ways, layers)]
        self._done = 0.0
        self._failures: list[GeometryError] = []

    def run(self) -> Found:
        dimension = self.settings.dimension
        if self.ways[0].geocentric:
            return Found(self._match(3), dimension)
        if dimension == Dimension.SPATIAL:
            for layer in self.layers:
                if np.isnan(layer.points[:, 2]).all():
                    raise missing_heights_error(layer.name)
        elif dimension == Dimension.PLANE or not all(
            np.nan_to_num(points[:, 2]).any() for points in self.points
        ):
            return Found(self._match(2), dimension)
        # The plan finds what has no height or a wrong one, and leads to sparse points in space.
        spatial, flat = self._attempt(3), None
        if spatial is None:
            flat = self._attempt(2)
            spatial = flat and self._attempt(3, flat)
        elif _is_level(spatial):
            flat = self._attempt(2, spatial)
        if flat is not None:
            return self._either(flat, spatial)
        if spatial is None:
            telling = (error for error in self._failures if error.reason not in _VAGUE)
            raise next(telling, self._failures[0])
        return Found(spatial, dimension)

    def _either(self, flat: Match, spatial: Match | None) -> Found:
        ends, dimension = self._ends(flat), self.settings.dimension
        with_heights = np.count_nonzero(~np.isnan(ends).any(axis=(0, 2)))
        spacing = np.ptp(ends[1, :, :2], axis=0).max() / math.sqrt(len(flat.source))
        loosest = max(_FAR_LOOSER * flat.tolerance, _LOOSE * spacing)
        if (
            spatial
            and with_heights < _FAR_MORE * len(spatial.source)
            and spatial.tolerance < loosest
        ):
            whole = with_heights == len(flat.source) or len(flat.source) <= len(spatial.source)
            return Found(spatial if whole else flat, dimension)
        if with_heights < _ENOUGH_HEIGHTS and dimension == Dimension.AUTOMATIC:
            self.log.info(tr("Too few pairs have heights, so the fit is 2D."))
            return Found(flat, Dimension.PLANE)
        message = tr(
            "The points match in the plan, but their heights do not. Check the heights and their "
            "units, or set the dimension ({control.dimension}) to 2D."
        )
        if dimension == Dimension.SPATIAL:
            raise QgsProcessingException(message)
        self.log.warn(f"{message} {tr('This fit is 2D.')}")
        return Found(flat, Dimension.PLANE)

    def _attempt(self, size: int, known: Match | None = None) -> Match | None:
        """From the pairs of a `known` match in the other dimension, if there is one."""
        try:
            if known is None:
                return self._match(size)
            ends = self._ends(known)[..., :size]
            source, target = ends[:, ~np.isnan(ends).any(axis=(0, 2))]
            initial = core.fit(source, target, mirror=known.transformation.mirrored).transformation
            found = self._match(size, initial)
        except GeometryError as error:
            self._failures.append(error)
            return None
        return replace(found, chance=known.chance, candidates=known.candidates)

    def _ends(self, match: Match) -> Array:
        """(2, k, 3)"""
        return np.array([self.points[0][match.source], self.points[1][match.target]])

    def _match(self, size: int, initial: Transformation | None = None) -> Match:
        settings, mirror = self.settings, self.settings.mirror
        if initial is None and settings.initial is not None:
            initial = rough_transformation(
                settings.initial, self.layers[0], self.ways, size, settings.shifts
            )
        rows = [np.flatnonzero(~np.isnan(points[:, size - 1])) for points in self.points]
        corners = [layer.kinds == Kind.CORNER for layer in self.layers]
        found = core.match(
            self.points[0][rows[0], :size],
            self.points[1][rows[1], :size],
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
        self._done = max(self._done, share)
        self.log.progress(self._done)


def _is_level(match: Match) -> bool:
    up = match.transformation.matrix[:, 2]
    return bool(abs(up[2]) > math.cos(_LEVEL) * np.linalg.norm(up))
