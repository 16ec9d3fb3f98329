"""Names and styles an output if QGIS loads it. A headless run loads nothing."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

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
from ..messages.language import mark, tr
from ..outputs.destination import Destination
from ..outputs.staging import Outputs
from .groups import RunGroup

Style = Callable[[QgsVectorLayer], None]
# QGIS does not keep the Python half of a post-processor alive.
_waiting: list[QgsProcessingLayerPostProcessorInterface] = []


class _Finisher(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, finish: Callable[[QgsVectorLayer, QgsProcessingContext], None]) -> None:
        super().__init__()
        self.finish = finish

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        if isinstance(layer, QgsVectorLayer) and layer.isValid():
            self.finish(layer, context)
            layer.triggerRepaint()


def when_loaded(
    details: QgsProcessingContext.LayerDetails,
    finish: Callable[[QgsVectorLayer, QgsProcessingContext], None],
) -> None:
    finisher = _Finisher(finish)
    _waiting[:] = [other for other in _waiting if not sip.isdeleted(other)] + [finisher]
    details.setPostProcessor(finisher)


def style_on_loading(
    outputs: Outputs,
    destination: Destination,
    title: str,
    style: Style | None = None,
    ending: str = "",
    group: RunGroup | None = None,
) -> None:
    """A name that a model gives the output stands; `ending` is added to it."""

    def finish(project: QgsProject, layer: QgsVectorLayer, context: QgsProcessingContext) -> None:
        add_aliases(layer)
        if style is not None and layer.isSpatial():
            style(layer)
        if group is not None and not model_names_group(context):
            group.add_layer(project, layer)

    def attach() -> None:
        identifier = outputs.results[destination.name]
        if not outputs.context.willLoadLayerOnCompletion(identifier):
            return
        own = destination.definition and destination.definition.destinationName
        details = outputs.context.layerToLoadOnCompletionDetails(identifier)
        details.name, details.forceName = own + ending if own else title, True
        when_loaded(details, partial(finish, details.project))

    outputs.after_publishing.append(attach)


_WHOLE = {
    "role": mark("Role"),
    "res_len": mark("Length of residual"),
    "test": mark("Test (above 1 fails)"),
    "outlier": mark("Outlier"),
    "mdb": mark("Smallest detectable blunder"),
    "factor": mark("Arrow exaggeration"),
    "ell_major": mark("Error ellipse: major semi-axis"),
    "ell_minor": mark("Error ellipse: minor semi-axis"),
    "ell_dir": mark("Error ellipse: bearing in degrees"),
    "origin": mark("Found in layer"),
    "params": mark("Parameters"),
    "sigma0": mark("Standard deviation of unit weight σ₀"),
    "loo_rmse": mark("Leave-one-out error"),
    "model_no": mark("Number of the model in the dialog"),
}
_BY_AXIS = {
    "res_": mark("Residual"),
    "red_": mark("Redundancy number"),
    "vs_": mark("Source correction"),
    "vt_": mark("Target correction"),
    "sig_": mark("Standard deviation"),
    "s": mark("Standard deviation"),
    "foot_": mark("Foot point"),
    "c": mark("Covariance"),
}


def alias_of(name: str) -> str | None:
    if name in _WHOLE:
        return tr(_WHOLE[name])
    for prefix, text in _BY_AXIS.items():
        axes = name.removeprefix(prefix)
        if axes != name and axes in (("xy", "xz", "yz") if prefix == "c" else ("x", "y", "z")):
            return f"{tr(text)} {axes}"
    return None


def add_aliases(layer: QgsVectorLayer) -> None:
    for index, name in enumerate(layer.fields().names()):
        if alias := alias_of(name):
            layer.setFieldAlias(index, alias)
