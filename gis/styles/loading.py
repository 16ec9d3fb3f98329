"""Names and styles an output if QGIS loads it. A headless run loads nothing."""

from __future__ import annotations

from collections.abc import Callable

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsVectorLayer,
)
from qgis.PyQt import sip

from ..outputs.places.destination import Destination
from ..outputs.staging import Outputs
from .aliases import add_aliases

Style = Callable[[QgsVectorLayer], None]
# QGIS does not keep the Python half of a post-processor alive.
_waiting: list[QgsProcessingLayerPostProcessorInterface] = []


class _Styler(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, style: Style | None) -> None:
        super().__init__()
        self.style = style

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        if isinstance(layer, QgsVectorLayer) and layer.isValid():
            add_aliases(layer)
            if self.style is not None and layer.isSpatial():
                self.style(layer)
            layer.triggerRepaint()


def style_on_loading(
    outputs: Outputs,
    destination: Destination,
    title: str,
    style: Style | None = None,
    ending: str = "",
) -> None:
    """A name that a model gives the output stands; `ending` is added to it."""

    def attach() -> None:
        identifier = outputs.results[destination.name]
        if not outputs.context.willLoadLayerOnCompletion(identifier):
            return
        own = destination.definition and destination.definition.destinationName
        details = outputs.context.layerToLoadOnCompletionDetails(identifier)
        details.name, details.forceName = own + ending if own else title, True
        styler = _Styler(style)
        _waiting[:] = [other for other in _waiting if not sip.isdeleted(other)] + [styler]
        details.setPostProcessor(styler)

    outputs.after_publishing.append(attach)
