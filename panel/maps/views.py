"""All that the open panel has on the two maps."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np
from qgis.core import QgsMapLayer, QgsPointXY, QgsProcessingException, QgsRectangle
from qgis.gui import QgsMapCanvas
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject

from ...core.base.arrays import Array
from ...gis.crs.systems import System
from ...gis.fitting.solution import Solution
from ...gis.messages.language import tr
from ..jobs.coordinates import converted, target_system
from ..state.values import End, State
from .markers import Markers, Marks
from .pick_tool import PickTool
from .preview import Preview
from .raw_layers import RawLayers, with_moved_copies
from .snapping import Snapper
from .source_canvas import SourceCanvas

# Zooming to one pair shows at most this share of the site.
_CLOSE_UP = 0.15


class Views(QObject):
    """The dictionaries are by `End`. `remove` takes everything off both maps."""

    def __init__(self, source: SourceCanvas, main: QgsMapCanvas, parent: QObject) -> None:
        super().__init__(parent)
        self.source, self.main = source, main
        self.canvases = {End.SOURCE: source, End.TARGET: main}
        self.layers = RawLayers(self)
        self.preview = Preview(main, self.layers, self)
        self.markers = {end: Markers(canvas) for end, canvas in self.canvases.items()}
        self.snappers = {
            End.SOURCE: Snapper(source, tuple),
            End.TARGET: Snapper(main, lambda: with_moved_copies(self.layers.originals)),
        }
        self.tools = {e: PickTool(self.canvases[e], self.markers[e], self.snappers[e]) for e in End}
        self.tools[End.SOURCE].picking.connect(self.layers.catch_up)
        self.layers.letting_go.connect(self._let_go)
        self.layers.changed.connect(self._show_copies)
        self._former_tool = main.mapTool()
        source.setCanvasColor(main.canvasColor())
        source.setMapTool(self.tools[End.SOURCE])
        self.pick()

    @property
    def shown(self) -> System | None:
        """The main map's CRS."""
        return System.of(self.main.mapSettings().destinationCrs())

    @property
    def picking(self) -> bool:
        return self.main.mapTool() is self.tools[End.TARGET]

    def pick(self) -> None:
        if not self.picking:
            self._former_tool = self.main.mapTool()
            self.main.setMapTool(self.tools[End.TARGET])

    def stop_picking(self) -> None:
        if self.picking:
            self.main.unsetMapTool(self.tools[End.TARGET])
            if self._former_tool is not None and not sip.isdeleted(self._former_tool):
                self.main.setMapTool(self._former_tool)

    def remove(self) -> None:
        self.stop_picking()
        self.source.unsetMapTool(self.tools[End.SOURCE])
        self.preview.remove()
        self.layers.show([])
        for end in End:
            self.snappers[end].forget()
            self.markers[end].remove()
            self.tools[end].blockSignals(True)
            self.tools[end].deleteLater()
        self.deleteLater()

    def _let_go(self) -> None:
        self.snappers[End.SOURCE].forget()
        self.source.stopRendering()
        self.source.setLayers([])

    def _show_copies(self) -> None:
        self.source.setLayers(self.layers.copies)
        self.source.refresh()

    def show_layers(self, layers: Sequence[QgsMapLayer]) -> None:
        """Zooms to them if any is new."""
        known = {layer.id() for layer in self.layers.originals}
        self.layers.show(layers)
        if any(layer.id() not in known for layer in layers):
            self.zoom_to_layers()

    def zoom_to_layers(self) -> None:
        self.source.zoom_to(self.layers.extent())

    def on_map(self, points: Array, system: System | None) -> Array:
        """(n, 2) in the main map's CRS; NaN if that has no place for them."""
        with suppress(QgsProcessingException):
            return converted(points, system, self.shown, self.main.mapSettings().transformContext())
        return np.full(points.shape, np.nan)

    def show_pairs(self, state: State, states: Sequence[str], solution: Solution | None) -> None:
        sources, targets = (np.reshape([p.end(e) for p in state.pairs], (-1, 2)) for e in End)
        marks = Marks(sources, [pair.id for pair in state.pairs], states)
        self.markers[End.SOURCE].set(marks=marks)
        marks = replace(marks, points=self.on_map(targets, target_system(state, self.shown)))
        if solution is not None and solution.result.redundancy:
            system, factor = solution.problem.conversions[1].system, solution.arrow_factor
            starts, tips = (self.on_map(ends, system) for ends in solution.arrows(factor)[:2])
            legend = f"{tr('Residual arrows')} ×{factor:.12g}"
            marks = replace(marks, starts=starts, tips=tips, legend=legend)
        self.markers[End.TARGET].set(marks=marks)
        for tool in self.tools.values():
            tool.let_go()

    def reaches_targets(self, layer: QgsMapLayer) -> bool:
        """Whether the main map draws it among the pairs' targets."""
        points = self.markers[End.TARGET].marks.points
        drawn = self.main.mapSettings().layerExtentToOutputExtent(layer, layer.extent())
        return bool(drawn.intersects(QgsRectangle(*points.min(axis=0), *points.max(axis=0))))

    def select(self, rows: Collection[int]) -> None:
        for markers in self.markers.values():
            markers.set(selected=set(rows))

    def zoom_to_pairs(self, rows: Sequence[int], ends: Iterable[End] = End) -> None:
        for end in ends:
            canvas, points = self.canvases[end], self.markers[end].marks.points
            if not rows or not np.isfinite(points).all():
                continue
            chosen = points[list(rows)]
            centre = (chosen.min(axis=0) + chosen.max(axis=0)) / 2
            # The diagonal fits however the map is rotated.
            site, own = (float(np.hypot(*np.ptp(each, axis=0))) for each in (points, chosen))
            if reach := 0.6 * max(own, _CLOSE_UP * site):
                canvas.setExtent(QgsRectangle(*(centre - reach), *(centre + reach)))
            else:
                canvas.setCenter(QgsPointXY(*centre))
            canvas.refresh()
