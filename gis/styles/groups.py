"""Keeps each fit's layers together in the layer tree, and shows only the newest fit."""

from __future__ import annotations

import uuid

import qgis.utils
from qgis.core import QgsLayerTreeGroup, QgsMapLayer, QgsProject, QgsSettings, QgsWkbTypes

from ..wording.language import tr

# Properties of a group, which are saved with the project.
_RUN, _NUMBER = "helmert/run", "helmert/number"
_RESULTS_GROUP = "Processing/Configuration/RESULTS_GROUP_NAME"


class RunGroup:
    """The group is made when the run's first layer arrives."""

    def __init__(self, subject: str) -> None:
        self.subject, self.run = subject, uuid.uuid4().hex

    def take(self, project: QgsProject, layer: QgsMapLayer) -> None:
        root = project.layerTreeRoot()
        node = root.findLayer(layer.id())
        if node is None:
            return
        runs = _run_groups(root)
        group = next((each for each in runs if each.customProperty(_RUN) == self.run), None)
        if group is None:
            group = self._new_group(root, runs)
        above = sum(_rank(each.layer()) < _rank(layer) for each in group.findLayers())
        _clear_selection()
        # In this order, since a layer without a node leaves the project.
        group.insertChildNode(above, node.clone())
        old_home = node.parent()
        old_home.removeChildNode(node)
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
        results = QgsSettings().value(_RESULTS_GROUP, "", str)
        home = root.findGroup(results) if results else None
        name = tr("Fit {number}: {subject}", number=number, subject=self.subject)
        group = (root if home is None else home).insertGroup(0, name)
        group.setCustomProperty(_RUN, self.run)
        group.setCustomProperty(_NUMBER, number)
        return group


def _run_groups(parent: QgsLayerTreeGroup) -> list[QgsLayerTreeGroup]:
    """Those within others come first."""
    found = []
    for group in parent.findGroups():
        found += _run_groups(group) + [group] * bool(group.customProperty(_RUN))
    return found


def _clear_selection() -> None:
    """QGIS adds new layers beside the selected one, where the next fit would hide them."""
    if hasattr(qgis.utils.iface, "layerTreeView"):
        qgis.utils.iface.layerTreeView().setCurrentLayer(None)


def _rank(layer: QgsMapLayer) -> int:
    """Points lie above lines."""
    return int(QgsWkbTypes.wkbDimensions(layer.wkbType()))
