"""Names and styles an output if QGIS loads it. A headless run loads nothing."""

from __future__ import annotations

from collections.abc import Callable

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt import sip

from ..compat import model_names_group
from ..outputs.places.destination import Destination
from ..outputs.staging import Outputs
from .aliases import add_aliases
from .groups import RunGroup

Style = Callable[[QgsVectorLayer], None]
# QGIS does not keep the Python half of a post-processor alive.
_waiting: list[QgsProcessingLayerPostProcessorInterface] = []


class _Styler(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, style: Style | None, group: RunGroup | None, project: QgsProject) -> None:
        super().__init__()
        self.style, self.group, self.project = style, group, project

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        if isinstance(layer, QgsVectorLayer) and layer.isValid():
            add_aliases(layer)
            if self.style is not None and layer.isSpatial():
                self.style(layer)
            layer.triggerRepaint()
            if self.group is not None and not model_names_group(context):
                self.group.take(self.project, layer)


def style_on_loading(
    outputs: Outputs,
    destination: Destination,
    title: str,
    style: Style | None = None,
    ending: str = "",
    group: RunGroup | None = None,
) -> None:
    """A name that a model gives the output stands; `ending` is added to it."""

    def attach() -> None:
        identifier = outputs.results[destination.name]
        if not outputs.context.willLoadLayerOnCompletion(identifier):
            return
        own = destination.definition and destination.definition.destinationName
        details = outputs.context.layerToLoadOnCompletionDetails(identifier)
        details.name, details.forceName = own + ending if own else title, True
        styler = _Styler(style, group, details.project)
        _waiting[:] = [other for other in _waiting if not sip.isdeleted(other)] + [styler]
        details.setPostProcessor(styler)

    outputs.after_publishing.append(attach)
