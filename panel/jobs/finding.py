"""More pairs, by the steps of `match`."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsFeatureRequest,
    QgsProcessingException,
    QgsRectangle,
    QgsVectorLayer,
)

from ...core.base.arrays import Array
from ...core.matching.scene import MATCH_MODELS
from ...gis.crs.systems import Space, System
from ...gis.fitting.fit_settings import Dimension
from ...gis.inputs.vector_source import VectorSource
from ...gis.log import Log
from ...gis.matching.layer_matching import find_pairs
from ...gis.matching.match_settings import MatchSettings
from ...gis.matching.vertices import merge_layers, read_vertices
from ...gis.moving.move_settings import MoveSettings
from ...gis.moving.mover import Mover
from ..state.values import Choices, Pair, Point
from .coordinates import as_points, converted, quiet_log, with_no_height
from .exchange import source_of

# Points closer than this share of the site's extent are one.
_SAME_POINT = 1e-7
# Around the previewed layers, the search looks so many times their size in all.
_SURROUNDINGS = 3.0


@dataclass(frozen=True)
class Wanted:
    """`rough` is the fit to start from. A `tolerance` of 0 is estimated."""

    target: QgsVectorLayer
    selected_only: bool
    rough: MoveSettings | None
    tolerance: float


@dataclass(frozen=True)
class _Part(VectorSource):
    request: QgsFeatureRequest

    def iterate(self, request: QgsFeatureRequest | None = None) -> Any:
        return super().iterate(self.request)


class Finder:
    """Make it on the GUI thread; `run` may be on a worker. `system` is that of the targets."""

    def __init__(
        self,
        layers: Sequence[QgsVectorLayer],
        wanted: Wanted,
        choices: Choices,
        system: System | None,
        shifts: QgsCoordinateTransformContext,
    ) -> None:
        self.system, self.rough = system, wanted.rough
        self.sources, self.target = list(map(source_of, layers)), source_of(wanted.target)
        self.selected = wanted.target.selectedFeatureIds() if wanted.selected_only else None
        self.settings = MatchSettings(
            choices.model if choices.model in MATCH_MODELS else "similarity",
            Dimension.PLANE,
            wanted.tolerance,
            choices.fixed_scale if choices.model == "rigid" else 1.0,
            choices.mirror,
            wanted.rough.record if wanted.rough else None,
            shifts,
            Space(choices.space),
        )

    def run(self, log: Log) -> tuple[Array, Array]:
        """(n, 2) sources and targets."""
        # What the layers' CRSs claim does not count, so a doubt about it is no news.
        unheard = Log(log.feedback)
        source = replace(
            merge_layers([read_vertices(unheard, e) for e in self.sources]), system=None
        )
        part = _Part(**vars(self.target), request=self._request(source.points))
        target = read_vertices(log, part)
        plan = converted(target.points[:, :2], target.system, self.system, self.settings.shifts)
        target = replace(target, points=with_no_height(plan, np.nan), system=self.system)
        match = find_pairs(log, source, target, self.settings)
        log.checkpoint()
        return source.points[match.source, :2], plan[match.target]

    def _request(self, sources: Array) -> QgsFeatureRequest:
        """With a rough fit, a map of a whole country is read only around the site."""
        request = QgsFeatureRequest()
        if self.selected is not None:
            return request.setFilterFids(self.selected)
        if self.rough is None or not len(sources):
            return request
        rough = replace(self.rough, distribution=None)
        mover = Mover(quiet_log(), rough, "", QgsCoordinateReferenceSystem(), QgsRectangle())
        with suppress(QgsProcessingException):
            moved, shifts = mover(np.nan_to_num(sources))[:, :2], self.settings.shifts
            moved = converted(
                moved, mover.output, System.of(self.target.crs) or self.system, shifts
            )
            centre, reach = moved.mean(axis=0), _SURROUNDINGS * np.ptp(moved, axis=0).max() / 2
            request.setFilterRect(QgsRectangle(*(centre - reach), *(centre + reach)))
        return request


def not_yet_paired(
    sources: Array, targets: Array, pairs: Sequence[Pair]
) -> list[tuple[Point, Point]]:
    """A point that is in a pair already stays in that, even if it is switched off."""
    new = np.ones(len(sources), bool)
    for found, known in (
        (sources, [p.source for p in pairs]),
        (targets, [p.target for p in pairs]),
    ):
        same = _SAME_POINT * np.ptp(found, axis=0).max()
        for point in known:
            new &= np.abs(found - point).max(axis=1) > same
    return list(zip(as_points(sources[new]), as_points(targets[new])))
