"""Gives a moved raster its input's name and style when QGIS loads it."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsDataProvider,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsRasterLayer,
)
from qgis.PyQt import sip
from qgis.PyQt.QtXml import QDomDocument

from ...outputs.destination import Destination
from ...outputs.staging import Outputs
from ...styles.loading import style_on_loading
from .alpha_view import is_view, view_of

# QGIS does not keep the Python object of a post-processor alive, so this list does.
_waiting: list[QgsProcessingLayerPostProcessorInterface] = []


class _SameStyle(QgsProcessingLayerPostProcessorInterface):
    """Copies the input's symbology to the loaded output, and shows its view if it has one."""

    def __init__(self, original: QgsRasterLayer) -> None:
        super().__init__()
        self.original_id = original.id()

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        if is_view(view := view_of(Path(layer.source()))):
            layer.setDataSource(str(view), layer.name(), "gdal", QgsDataProvider.ProviderOptions())
            layer.renderer().setAlphaBand(layer.bandCount())
        original = context.getMapLayer(self.original_id)
        if original is None or not isinstance(layer, QgsRasterLayer) or layer.renderer() is None:
            return
        # The style does not fit if a palette has become colour bands. The output keeps its own
        # alpha band.
        if _has_palette(original) == _has_palette(layer):
            alpha, style = layer.renderer().alphaBand(), QDomDocument()
            original.exportNamedStyle(style, categories=QgsMapLayer.StyleCategory.Symbology)
            layer.importNamedStyle(style, QgsMapLayer.StyleCategory.Symbology)
            layer.renderer().setAlphaBand(alpha)
            layer.triggerRepaint()


def _has_palette(layer: QgsRasterLayer) -> bool:
    return bool(layer.dataProvider().colorTable(1))


def load_with_input_style(
    outputs: Outputs, destination: Destination, original: QgsRasterLayer, same_values: bool
) -> None:
    """Have the output loaded under the input's name, and with its style if that still fits.

    Parameters
    ----------
    outputs : Outputs
        Stages the run's outputs until it has succeeded.
    destination : Destination
        Where the user wants the output.
    original : QgsRasterLayer
        The input layer.
    same_values : bool
        Whether the pixels' values are unchanged. Otherwise the style is not copied.
    """
    outputs.load_on_completion(destination)
    style_on_loading(outputs, destination, original.name())

    def attach() -> None:
        identifier = outputs.results[destination.name]
        if same_values and outputs.context.willLoadLayerOnCompletion(identifier):
            styler = _SameStyle(original)
            _waiting[:] = [other for other in _waiting if not sip.isdeleted(other)] + [styler]
            outputs.context.layerToLoadOnCompletionDetails(identifier).setPostProcessor(styler)

    outputs.after_publishing.append(attach)
