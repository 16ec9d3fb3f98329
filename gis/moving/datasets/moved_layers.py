"""Makes Processing load the layers of a moved file into a group in the project."""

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

_STYLE_TABLE = "layer_styles"


def load_moved_layers(
    context: QgsProcessingContext, destination: Destination, crs: System | None, drawing: bool
) -> None:
    """Register the layers of a published file for loading when the algorithm finishes.

    Parameters
    ----------
    context : QgsProcessingContext
        The context of the run. Nothing is loaded if it has no project.
    destination : Destination
        The moved file.
    crs : System or None
        The result's CRS, which is assigned to layers whose file cannot store it.
    drawing : bool
        Whether the input was a DXF file, so that the layers are styled as a drawing.
    """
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
    """Return the layers' names by their URIs. A layer of mixed types is split by type."""
    provider = QgsProviderRegistry.instance().providerMetadata("ogr")
    found = provider.querySublayers(str(path), Qgis.SublayerQueryFlag.ResolveGeometryType)
    counts = Counter(each.name() for each in found)
    names = {}
    for each in found:
        name = each.name()
        if name == _STYLE_TABLE:
            continue
        if counts[name] > 1:
            name += f" ({QgsWkbTypes.displayString(each.wkbType())})"
        names[each.uri()] = name
    return names
