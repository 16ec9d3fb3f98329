"""Keeps a run's layers together in the layer tree."""

from __future__ import annotations

import uuid
from pathlib import Path

import qgis.utils
from qgis.core import (
    QgsLayerTreeGroup,
    QgsLayerTreeLayer,
    QgsMapLayer,
    QgsProject,
    QgsSettings,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ..messages.language import tr

# Properties of a group, which are saved with the project.
_RUN, _NUMBER, _FILE = "helmert/run", "helmert/number", "helmert/file"


class RunGroup:
    """A fit's. It is made when the run's first layer arrives, and hides the older fits."""

    def __init__(self, subject: str) -> None:
        self.subject, self.run = subject, uuid.uuid4().hex

    def add_layer(self, project: QgsProject, layer: QgsMapLayer) -> None:
        root = project.layerTreeRoot()
        node = root.findLayer(layer.id())
        if node is None:
            return
        runs = _groups_with(_RUN, root)
        group = next((each for each in runs if each.customProperty(_RUN) == self.run), None)
        if group is None:
            group = self._new_group(root, runs)
        above = sum(_rank(each.layer()) < _rank(layer) for each in group.findLayers())
        old_home = node.parent()
        _move(node, group, above)
        # Of a file that is written again, Processing hands over the layer that is loaded already.
        if old_home.customProperty(_RUN) and not old_home.children():
            old_home.parent().removeChildNode(old_home)

    def _new_group(
        self, root: QgsLayerTreeGroup, older: list[QgsLayerTreeGroup]
    ) -> QgsLayerTreeGroup:
        for group in older:
            group.setItemVisibilityChecked(False)
            group.setExpanded(False)
        number = 1 + max((int(group.customProperty(_NUMBER)) for group in older), default=0)
        name = tr("Fit {number}: {subject}", number=number, subject=self.subject)
        group = _group_on_top(root, name)
        group.setCustomProperty(_RUN, self.run)
        group.setCustomProperty(_NUMBER, number)
        return group


class FileGroup:
    """Of a file's layers. A file that is written again keeps its group."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def add_layer(self, project: QgsProject, layer: QgsMapLayer) -> None:
        root = project.layerTreeRoot()
        node = root.findLayer(layer.id())
        if node is None or node.parent().customProperty(_FILE) == str(self.path):
            return
        files = _groups_with(_FILE, root)
        group = next((each for each in files if each.customProperty(_FILE) == str(self.path)), None)
        if group is None:
            group = _group_on_top(root, self.path.name)
            group.setCustomProperty(_FILE, str(self.path))
        others = filter(None, (each.layer() for each in group.findLayers()))
        _move(node, group, sum(_place(other) < _place(layer) for other in others))


def _group_on_top(root: QgsLayerTreeGroup, name: str) -> QgsLayerTreeGroup:
    """Within the group that Processing's options name for results, if the project has it."""
    settings = QgsSettings()
    settings.beginGroup("Processing/Configuration")
    results = settings.value("RESULTS_GROUP_NAME", "", str)
    home = root.findGroup(results) if results else None
    return (root if home is None else home).insertGroup(0, name)


def _move(node: QgsLayerTreeLayer, group: QgsLayerTreeGroup, row: int) -> None:
    _clear_selection()
    # In this order, since a layer without a node leaves the project.
    group.insertChildNode(min(row, len(group.children())), node.clone())
    node.parent().removeChildNode(node)


def _groups_with(key: str, parent: QgsLayerTreeGroup) -> list[QgsLayerTreeGroup]:
    """Those within others come first."""
    found = []
    for group in parent.findGroups():
        found += _groups_with(key, group) + [group] * bool(group.customProperty(key))
    return found


def _clear_selection() -> None:
    """QGIS adds new layers beside the selected one, where the next fit would hide them."""
    if hasattr(qgis.utils.iface, "layerTreeView"):
        qgis.utils.iface.layerTreeView().setCurrentLayer(None)


def _place(layer: QgsMapLayer) -> tuple[bool, int, str]:
    """Plain tables and rasters come last."""
    drawn = isinstance(layer, QgsVectorLayer) and layer.isSpatial()
    return not drawn, _rank(layer) if drawn else 0, layer.name().lower()


def _rank(layer: QgsMapLayer) -> int:
    """Points lie above lines."""
    return int(QgsWkbTypes.wkbDimensions(layer.wkbType()))
