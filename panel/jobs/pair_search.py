"""The job behind Find more pairs, which runs the matching of the algorithm `match`."""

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
from ...gis.inputs.feature_pool import FeaturePool
from ...gis.inputs.vector_source import VectorSource
from ...gis.log import Log, quiet_log
from ...gis.matching.layer_matching import MatchRefusedError, find_pairs
from ...gis.matching.match_settings import MatchSettings
from ...gis.matching.vertices import VertexLayer, merge_layers, read_vertices
from ...gis.messages.language import tr
from ...gis.moving.move_settings import MoveSettings
from ...gis.moving.mover import Mover
from ..state.panel_state import Pair, PanelState, Point
from .pair_files import source_of
from .search_failures import failure_text
from .selections import source_to_move
from .source_coordinates import layer_system
from .target_coordinates import as_points, reproject_points, system_of

# Two points count as the same if they are closer than this share of the site's extent.
_SAME_POINT = 1e-7
# With an initial fit, the area that is searched is this many times as wide as the moved layers.
_SURROUNDINGS = 3.0
# Without one, a target layer with more features than this is first searched where the map shows it.
_LARGE_LAYER = 2000


@dataclass(frozen=True)
class SearchOptions:
    """Where and how to search.

    Attributes
    ----------
    target : QgsVectorLayer
        The layer in which to look for the targets.
    selected_only : bool
        Whether only its selected features count.
    initial : MoveSettings or None
        The fit to start from, or None to search without one.
    tolerance : float
        The largest residual of a pair, in target units. If it is 0, it is estimated.
    """

    target: QgsVectorLayer
    selected_only: bool
    initial: MoveSettings | None
    tolerance: float


@dataclass(frozen=True)
class _FilteredSource(VectorSource):
    """A layer of which only the features of `request` are read."""

    request: QgsFeatureRequest

    def iterate(
        self, request: QgsFeatureRequest | None = None, pool: FeaturePool | None = None
    ) -> Any:
        return super().iterate(self.request, pool)


class PairSearch:
    """Matches the layers to move with a target layer, by their shapes or their vertices.

    Create it on the GUI thread. `run` may be called on a worker thread.

    Parameters
    ----------
    layers : Sequence[QgsVectorLayer]
        The vector layers to move.
    options : SearchOptions
        The target layer and the options.
    state : PanelState
        Gives the model, the mirroring, the layers' CRSs, and whether only selected features move.
    system : System or None
        The CRS in which the targets are matched and returned.
    view : QgsRectangle
        What the main map shows, in the CRS of the target layer.
    transform_context : QgsCoordinateTransformContext
        The project's choice of datum transformations.
    """

    def __init__(
        self,
        layers: Sequence[QgsVectorLayer],
        options: SearchOptions,
        state: PanelState,
        system: System | None,
        view: QgsRectangle,
        transform_context: QgsCoordinateTransformContext,
    ) -> None:
        self.system, self.initial = system, options.initial
        self.source_system, choices = system_of(state.source_crs), state.choices
        self.sources = [
            (source_to_move(layer, state.selected_only), layer_system(state, layer))
            for layer in layers
        ]
        self.target, self.target_name = source_of(options.target), options.target.name()
        is_large = not 0 <= options.target.featureCount() <= _LARGE_LAYER
        self.view = view if is_large and not view.contains(options.target.extent()) else None
        self.selected = options.target.selectedFeatureIds() if options.selected_only else None
        self.settings = MatchSettings(
            next((model for model in MATCH_MODELS if model == choices.model), "similarity"),
            Dimension.PLANE,
            options.tolerance,
            choices.fixed_scale if choices.model == "rigid" else 1.0,
            choices.mirror,
            options.initial.record if options.initial else None,
            transform_context,
            Space(choices.space),
        )

    def run(self, log: Log) -> tuple[Array, Array]:
        """Read the vertices, and find the pairs.

        Parameters
        ----------
        log : Log
            Takes the messages and the progress, and can cancel the search.

        Returns
        -------
        tuple of two (n, 2) arrays
            The sources in the coordinates of the source view, and the targets in `system`.

        Raises
        ------
        QgsProcessingException
            If the layers do not match.
        """
        source = merge_layers([self._read_source(log, *each) for each in self.sources])
        if self.selected is not None:
            return self._search(log, source, QgsFeatureRequest().setFilterFids(self.selected))
        if self.initial is not None or self.view is None:
            return self._search(log, source, self._surroundings(source.points))
        with suppress(QgsProcessingException):
            return self._search(log, source, QgsFeatureRequest(self.view))
        log.checkpoint()
        try:
            return self._search(log, source, QgsFeatureRequest())
        except QgsProcessingException as error:
            advice = tr("Nothing matched in the map's present view either. Zoom to the site.")
            raise QgsProcessingException(f"{error} {advice}") from None

    def _read_source(self, log: Log, source: VectorSource, system: System | None) -> VertexLayer:
        """Read a layer to move, in the coordinates of the source view."""
        # The panel judges the layers' CRSs itself, so the reader's warnings are dropped.
        return self._reprojected(
            read_vertices(Log(log.feedback), source), system, self.source_system
        )

    def _reprojected(
        self, layer: VertexLayer, start: System | None, end: System | None
    ) -> VertexLayer:
        shifts = self.settings.shifts
        return layer.in_plan(lambda plan: reproject_points(plan, start, end, shifts), end)

    def _search(
        self, log: Log, source: VertexLayer, request: QgsFeatureRequest
    ) -> tuple[Array, Array]:
        """Match the source with those features of the target layer that a request selects."""
        target = read_vertices(log, _FilteredSource(**vars(self.target), request=request))
        if not len(target.points) and self.initial is not None and self.selected is None:
            message = tr(
                "It has no features where your pairs put the layers. Check the pairs, or choose "
                "another layer with the arrow beside the button."
            )
            raise QgsProcessingException(message)
        target = self._reprojected(target, target.system, self.system)
        try:
            sources, targets = find_pairs(log, source, target, self.settings).points
        except MatchRefusedError as error:
            raise QgsProcessingException(failure_text(error, self.initial is not None)) from None
        log.checkpoint()
        return sources[:, :2], targets[:, :2]

    def _surroundings(self, sources: Array) -> QgsFeatureRequest:
        """Choose the target's features near the initial fit, or all if there is none.

        With an initial fit, a map of a whole country is thus read only around the site.
        """
        request = QgsFeatureRequest()
        if self.initial is None or not len(sources):
            return request
        initial = replace(self.initial, record=self.initial.record.with_distribution(None))
        mover = Mover(quiet_log(), initial, "", QgsCoordinateReferenceSystem(), QgsRectangle())
        with suppress(QgsProcessingException):
            moved, transform_context = mover(np.nan_to_num(sources))[:, :2], self.settings.shifts
            moved = reproject_points(
                moved, mover.output, System.of(self.target.crs) or self.system, transform_context
            )
            centre, radius = moved.mean(axis=0), _SURROUNDINGS * np.ptp(moved, axis=0).max() / 2
            request.setFilterRect(QgsRectangle(*(centre - radius), *(centre + radius)))
        return request


def not_yet_paired(
    sources: Array, targets: Array, pairs: Sequence[Pair]
) -> list[tuple[Point, Point]]:
    """Drop the found pairs that share a point with an existing pair, even an excluded one.

    Parameters
    ----------
    sources, targets : (n, 2) array
        The pairs that the search has found.
    pairs : Sequence[Pair]
        The existing pairs.

    Returns
    -------
    list of (Point, Point)
        The source and the target of each new pair.
    """
    new = np.ones(len(sources), bool)
    for found, known in (
        (sources, [p.source for p in pairs]),
        (targets, [p.target for p in pairs]),
    ):
        same = _SAME_POINT * np.ptp(found, axis=0).max()
        for point in known:
            new &= np.abs(found - point).max(axis=1) > same
    return list(zip(as_points(sources[new]), as_points(targets[new])))
