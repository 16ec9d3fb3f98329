"""Gives an output layer its name, field aliases, style and group when QGIS loads it.

Processing loads the outputs after the algorithm has finished, and then calls a post-processor
for each. A run without a window loads nothing, so none of this happens there.
"""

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

# A style is a function that sets a layer's symbols and labels.
Style = Callable[[QgsVectorLayer], None]
# QGIS does not keep the Python object of a post-processor alive, so this list does.
_post_processors: list[QgsProcessingLayerPostProcessorInterface] = []


class _PostProcessor(QgsProcessingLayerPostProcessorInterface):
    """Calls a function with a vector layer once Processing has loaded it."""

    def __init__(self, finish: Callable[[QgsVectorLayer, QgsProcessingContext], None]) -> None:
        super().__init__()
        self.finish = finish

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        """Call the function if the layer is valid, and redraw the layer."""
        if isinstance(layer, QgsVectorLayer) and layer.isValid():
            self.finish(layer, context)
            layer.triggerRepaint()


def when_loaded(
    details: QgsProcessingContext.LayerDetails,
    finish: Callable[[QgsVectorLayer, QgsProcessingContext], None],
) -> None:
    """Have a function called once Processing has loaded a vector layer.

    Parameters
    ----------
    details : QgsProcessingContext.LayerDetails
        The entry of the layer that is to be loaded.
    finish : callable
        Receives the layer and the Processing context.
    """
    post_processor = _PostProcessor(finish)
    _post_processors[:] = [other for other in _post_processors if not sip.isdeleted(other)] + [
        post_processor
    ]
    details.setPostProcessor(post_processor)


def style_on_loading(
    outputs: Outputs,
    destination: Destination,
    title: str,
    style: Style | None = None,
    ending: str = "",
    group: RunGroup | None = None,
) -> None:
    """Arrange for an output to be named, styled and grouped if QGIS loads it.

    Parameters
    ----------
    outputs : Outputs
        The run's outputs. Nothing happens unless they are published.
    destination : Destination
        The output.
    title : str
        The layer's name, unless a Processing model gives it one.
    style : Style or None
        Sets the symbols and labels, if the layer has geometry.
    ending : str
        Is appended to a name that a model gives, for example to state an exaggeration.
    group : RunGroup or None
        The group that the layer joins, unless a model names its own.
    """

    def finish(project: QgsProject, layer: QgsVectorLayer, context: QgsProcessingContext) -> None:
        _add_aliases(layer)
        if style is not None and layer.isSpatial():
            style(layer)
        if group is not None and not model_names_group(context):
            group.add_layer(project, layer)

    def attach() -> None:
        identifier = outputs.results[destination.name]
        if not outputs.context.willLoadLayerOnCompletion(identifier):
            return
        chosen_name = destination.definition and destination.definition.destinationName
        details = outputs.context.layerToLoadOnCompletionDetails(identifier)
        details.name = chosen_name + ending if chosen_name else title
        details.forceName = True
        when_loaded(details, partial(finish, details.project))

    outputs.after_publishing.append(attach)


# The aliases that explain the outputs' short field names.
_ALIASES = {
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
# The same for the fields whose name is a prefix and an axis, such as res_x or cxy.
_AXIS_ALIASES = {
    "res_": mark("Residual"),
    "red_": mark("Redundancy number"),
    "vs_": mark("Source correction"),
    "vt_": mark("Target correction"),
    "sig_": mark("Standard deviation"),
    "s": mark("Standard deviation"),
    "foot_": mark("Foot point"),
    "c": mark("Covariance"),
}


def _field_alias(name: str) -> str | None:
    """Return the translated alias of an output field, or None if it has none."""
    if name in _ALIASES:
        return tr(_ALIASES[name])
    for prefix, text in _AXIS_ALIASES.items():
        axes = name.removeprefix(prefix)
        if axes != name and axes in (("xy", "xz", "yz") if prefix == "c" else ("x", "y", "z")):
            return f"{tr(text)} {axes}"
    return None


def _add_aliases(layer: QgsVectorLayer) -> None:
    """Give an alias to each field that has one."""
    for index, name in enumerate(layer.fields().names()):
        if alias := _field_alias(name):
            layer.setFieldAlias(index, alias)
