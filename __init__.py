"""Helmert Toolbox, a QGIS plugin that estimates and applies coordinate transformations.

It has four layers, each of which imports only from those before it: `core` (the numerical work),
`gis` (layers, files and CRSs), `algorithms` (Processing) and `panel` (the interactive window). QGIS
is imported only inside `classFactory`, so that `core` can be used without it.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from qgis.gui import QgisInterface

    from .plugin import HelmertPlugin


def classFactory(iface: QgisInterface | None) -> HelmertPlugin:
    """Create the plugin. QGIS calls this function when it loads the package.

    Parameters
    ----------
    iface : QgisInterface or None
        The QGIS window's interface, or None under `qgis_process`.

    Returns
    -------
    HelmertPlugin
        The plugin, which has not registered anything yet.
    """
    from .plugin import HelmertPlugin

    return HelmertPlugin(iface)
