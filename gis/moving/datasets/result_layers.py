"""Has Processing load a moved file's layers, in a group."""

from __future__ import annotations

from collections import Counter
from functools import partial
from pathlib import Path

from qgis.core import (
    Qgis,
    QgsProcessingContext,
    QgsProviderRegistry,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...crs.systems import System, qgis_crs
from ...outputs.destination import Destination
from ...styles.drawing_style import ANGLE, label_texts, style_drawing
from ...styles.groups import FileGroup
from ...styles.loading import when_loaded

_STYLES = "layer_styles"


def load_moved_layers(
    context: QgsProcessingContext, destination: Destination, crs: System | None, drawing: bool
) -> None:
    """Once it is in place. `drawing`: it was made from a DXF file."""
    path, project = destination.path or Path(), context.project()
    if project is None:
        return
    group = FileGroup(path)

    def finish(name: str, layer: QgsVectorLayer, _: QgsProcessingContext) -> None:
        layer.setName(name)
        _, styled = layer.loadDefaultStyle()
        # A DXF file cannot name its CRS.
        if crs is not None and layer.isSpatial() and not layer.dataProvider().crs().isValid():
            layer.setCrs(qgis_crs(crs))
        if path.suffix.lower() == ".dxf":
            label_texts(layer)
        elif drawing and not styled and ANGLE in layer.fields().names():
            style_drawing(layer)
        group.add_layer(project, layer)

    for address, name in _layers_of(path).items():
        details = QgsProcessingContext.LayerDetails(name, project, destination.name)
        when_loaded(details, partial(finish, name))
        context.addLayerToLoadOnCompletion(address, details)


def _layers_of(path: Path) -> dict[str, str]:
    """Their names by their addresses. QGIS shows a layer of mixed types as one for each type."""
    provider = QgsProviderRegistry.instance().providerMetadata("ogr")
    found = provider.querySublayers(str(path), Qgis.SublayerQueryFlag.ResolveGeometryType)
    counts = Counter(each.name() for each in found)
    return {
        each.uri(): each.name()
        + f" ({QgsWkbTypes.displayString(each.wkbType())})" * (counts[each.name()] > 1)
        for each in found
        if each.name() != _STYLES
    }
