"""Keeps the layers of one fit, or of one file, together in a group of the layer tree.

Processing loads a run's layers one by one. Each is moved into its group as it arrives.
"""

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

# These custom properties of a group are saved with the project, so it is recognised later too.
# The unique ID of the fit whose layers the group holds.
_RUN = "helmert/run"
# The number in the name of a fit's group.
_NUMBER = "helmert/number"
# The path of the file whose layers the group holds.
_FILE = "helmert/file"


class RunGroup:
    """The group of one fit's layers.

    It is created when the first layer arrives. The groups of older fits are then hidden.

    Parameters
    ----------
    subject : str
        The text that follows the fit's number in the group's name.
    """

    def __init__(self, subject: str) -> None:
        self.subject, self.run = subject, uuid.uuid4().hex

    def add_layer(self, project: QgsProject, layer: QgsMapLayer) -> None:
        """Move a loaded layer into the group, with points above lines.

        Parameters
        ----------
        project : QgsProject
            The project that has loaded it.
        layer : QgsMapLayer
            The layer. Nothing happens if it is not in the layer tree.
        """
        root = project.layerTreeRoot()
        node = root.findLayer(layer.id())
        if node is None:
            return
        runs = _groups_with(_RUN, root)
        group = next((each for each in runs if each.customProperty(_RUN) == self.run), None)
        if group is None:
            group = self._new_group(root, runs)
        above = sum(
            _geometry_dimension(each.layer()) < _geometry_dimension(layer)
            for each in group.findLayers()
        )
        old_parent = node.parent()
        _move_node(node, group, above)
        # If a file is written again, Processing passes the layer that is already loaded. That
        # may leave the group of the earlier fit empty.
        if old_parent.customProperty(_RUN) and not old_parent.children():
            old_parent.parent().removeChildNode(old_parent)

    def _new_group(
        self, root: QgsLayerTreeGroup, older: list[QgsLayerTreeGroup]
    ) -> QgsLayerTreeGroup:
        """Hide the older fits' groups, and create this one with the next number."""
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
    """The group of one file's layers. A file that is written again keeps its group.

    Parameters
    ----------
    path : Path
        The file, after which the group is named.
    """

    def __init__(self, path: Path) -> None:
        self.path = path

    def add_layer(self, project: QgsProject, layer: QgsMapLayer) -> None:
        """Move a loaded layer into the group, sorted by geometry type and name.

        Parameters
        ----------
        project : QgsProject
            The project that has loaded it.
        layer : QgsMapLayer
            The layer. Nothing happens if it is not in the layer tree.
        """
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
        _move_node(node, group, sum(_sort_key(other) < _sort_key(layer) for other in others))


def _group_on_top(root: QgsLayerTreeGroup, name: str) -> QgsLayerTreeGroup:
    """Create a group at the top of Processing's group for results, or else of the whole tree."""
    settings = QgsSettings()
    settings.beginGroup("Processing/Configuration")
    results = settings.value("RESULTS_GROUP_NAME", "", str)
    parent = root.findGroup(results) if results else None
    return (root if parent is None else parent).insertGroup(0, name)


def _move_node(node: QgsLayerTreeLayer, group: QgsLayerTreeGroup, row: int) -> None:
    """Move a layer's node to a row of a group."""
    _clear_selection()
    # Insert before removing, because QGIS removes a layer without a node from the project.
    group.insertChildNode(min(row, len(group.children())), node.clone())
    node.parent().removeChildNode(node)


def _groups_with(key: str, parent: QgsLayerTreeGroup) -> list[QgsLayerTreeGroup]:
    """Return all groups that have this custom property, inner ones before their parents."""
    found = []
    for group in parent.findGroups():
        found += _groups_with(key, group)
        if group.customProperty(key):
            found.append(group)
    return found


def _clear_selection() -> None:
    """Deselect the layer, since QGIS would add new ones to its group, which the next fit hides."""
    if hasattr(qgis.utils.iface, "layerTreeView"):
        qgis.utils.iface.layerTreeView().setCurrentLayer(None)


def _sort_key(layer: QgsMapLayer) -> tuple[bool, int, str]:
    """Sort points above lines above polygons, then tables and rasters, each by name."""
    drawn = isinstance(layer, QgsVectorLayer) and layer.isSpatial()
    return not drawn, _geometry_dimension(layer) if drawn else 0, layer.name().lower()


def _geometry_dimension(layer: QgsMapLayer) -> int:
    """Return 0 for a layer of points, 1 for lines and 2 for polygons."""
    return int(QgsWkbTypes.wkbDimensions(layer.wkbType()))
