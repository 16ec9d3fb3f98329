"""Copies of the layers to move, which draw and snap in their raw coordinates."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataProvider,
    QgsFeatureRequest,
    QgsMapLayer,
    QgsProcessingUtils,
    QgsProject,
    QgsRasterLayer,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...gis.gdal_calls import check_result, ignored_gdal_errors
from ...gis.inputs.rasters import is_georeferenced_by_gcps, open_raster
from ...gis.styles.input_style import style_copied_from
from ..jobs.applying import MOVED_FROM
from ..jobs.exchange import source_of
from .connections import Connections

# Milliseconds for which a burst of edits is gathered.
_SETTLING = 150


def raw_crs() -> QgsCoordinateReferenceSystem:
    """The copies and their view share it, so nothing is reprojected. Scales need a metric one."""
    return QgsCoordinateReferenceSystem("EPSG:3857")


def can_move(layer: QgsMapLayer | None) -> bool:
    if isinstance(layer, QgsVectorLayer):
        return bool(layer.isValid() and layer.isSpatial())
    return isinstance(layer, QgsRasterLayer) and layer.isValid() and layer.providerType() == "gdal"


def movable_layers(ids: Iterable[str] | None = None) -> list[QgsMapLayer]:
    """The project's, or those of them with these IDs; the topmost first."""
    project = QgsProject.instance()
    found = {node.layerId(): None for node in project.layerTreeRoot().findLayers()}
    found |= dict.fromkeys(project.mapLayers())
    wanted = set(found if ids is None else ids)
    return list(filter(can_move, (project.mapLayer(key) for key in found if key in wanted)))


def with_moved_copies(layers: Sequence[QgsMapLayer]) -> list[QgsMapLayer]:
    """None of these is a target: a pair with its own earlier result would only confirm that."""
    keys, others = {layer.id() for layer in layers}, QgsProject.instance().mapLayers().values()
    return [*layers, *(other for other in others if other.customProperty(MOVED_FROM, "") in keys)]


class RawLayers(QObject):
    """They follow their originals' styles and edits, and never join the project.

    After `letting_go`, nobody may use the copies until `changed`.
    """

    letting_go = pyqtSignal()
    changed = pyqtSignal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.originals: list[QgsMapLayer] = []
        self._copies: dict[str, QgsMapLayer] = {}
        self._stale: set[str] = set()
        self._connections = Connections()
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self.catch_up)

    @property
    def copies(self) -> list[QgsMapLayer]:
        return list(self._copies.values())

    def extent(self) -> QgsRectangle | None:
        """None if they are all empty."""
        boxes = [copy.extent() for copy in self.copies if _has_content(copy)]
        boxes = [box for box in boxes if box.isFinite() and box.xMinimum() <= box.xMaximum()]
        # QGIS 3.22 gives a layer without geometries the origin.
        boxes = [box for box in boxes if not box.isNull()] or boxes
        if not boxes:
            return None
        lows = min(box.xMinimum() for box in boxes), min(box.yMinimum() for box in boxes)
        highs = max(box.xMaximum() for box in boxes), max(box.yMaximum() for box in boxes)
        return QgsRectangle(*lows, *highs)

    def show(self, originals: Sequence[QgsMapLayer]) -> None:
        if [layer.id() for layer in originals] == list(self._copies) and not self._stale:
            return
        self.letting_go.emit()
        self._connections.cut()
        old, stale, self._stale = self._copies, self._stale, set()
        self.originals, self._copies = list(originals), {}
        for layer in originals:
            kept = None if layer.id() in stale else old.pop(layer.id(), None)
            self._copies[layer.id()] = _raw_copy(layer) if kept is None else kept
            self._watch(layer)
        for copy in old.values():
            # At once, so that its file is closed.
            sip.delete(copy)
        self.changed.emit()

    def catch_up(self) -> None:
        if self._stale:
            self.show(self.originals)

    def _watch(self, layer: QgsMapLayer) -> None:
        signals = [layer.styleChanged, layer.rendererChanged, layer.opacityChanged]
        signals += [layer.dataChanged, layer.dataSourceChanged]
        if isinstance(layer, QgsVectorLayer):
            signals += [layer.layerModified, layer.afterRollBack, layer.afterCommitChanges]
            signals += [layer.subsetStringChanged]
        self._connections.add(partial(self._outdate, layer.id()), *signals)

    def _outdate(self, key: str, *_: object) -> None:
        self._stale.add(key)
        self._timer.start(_SETTLING)


def _has_content(layer: QgsMapLayer) -> bool:
    return layer.isValid() and not (isinstance(layer, QgsVectorLayer) and layer.featureCount() == 0)


def _raw_copy(layer: QgsMapLayer) -> QgsMapLayer:
    is_vector = isinstance(layer, QgsVectorLayer)
    copy = _with_edits(layer) if is_vector and layer.isModified() else layer.clone()
    if is_vector:
        copy.removeSelection()
    elif is_georeferenced_by_gcps(layer.source()):
        _as_bare_pixels(copy)
    copy.setCrs(raw_crs())
    # A scale means nothing in pixels or millimetres.
    copy.setScaleBasedVisibility(False)
    return copy


def _with_edits(layer: QgsVectorLayer) -> QgsVectorLayer:
    """A clone would lack them."""
    copy = layer.materialize(QgsFeatureRequest())
    if copy.featureCount() != layer.featureCount():
        # The memory layer has refused a placeholder such as Autogenerate.
        copy.dataProvider().truncate()
        source = source_of(layer)
        for feature in source.iterate():
            copy.dataProvider().addFeature(feature)
        copy.updateExtents()
    style_copied_from(layer)(copy)
    return copy


def _as_bare_pixels(copy: QgsRasterLayer) -> None:
    """QGIS would show it warped, but the pairs are to replace its control points."""
    path = QgsProcessingUtils.generateTempFilename("pixels.vrt")
    with ignored_gdal_errors() as failures:
        original = open_raster(copy.source())
        bare = check_result(gdal.GetDriverByName("VRT").CreateCopy(path, original))
        bare.SetGCPs([], "")
        bare.SetMetadata({}, "RPC")
        del bare
    if not failures:
        copy.setDataSource(path, copy.name(), "gdal", QgsDataProvider.ProviderOptions())
    # To the warped image, QGIS may have added a band for its corners.
    if copy.renderer() is not None and copy.renderer().alphaBand() > copy.bandCount():
        copy.renderer().setAlphaBand(-1)
