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

from ...algorithms.framework.job import Job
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
    job: Job, name: str, title: str, style: Style | None = None, ending: str = ""
) -> None:
    """A name that a model gives the output stands; `ending` is added to it."""

    def attach() -> None:
        identifier, destination = job.outputs.results[name], job.outputs.destination(name)
        if not job.context.willLoadLayerOnCompletion(identifier):
            return
        own = destination and destination.definition and destination.definition.destinationName
        details = job.context.layerToLoadOnCompletionDetails(identifier)
        details.name, details.forceName = own + ending if own else title, True
        styler = _Styler(style)
        _waiting[:] = [other for other in _waiting if not sip.isdeleted(other)] + [styler]
        details.setPostProcessor(styler)

    job.outputs.after_publishing.append(attach)
