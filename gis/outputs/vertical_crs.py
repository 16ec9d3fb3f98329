"""Keeps the vertical CRS on a vector output, and says so where the format or QGIS cannot."""

from __future__ import annotations

from functools import partial

from qgis.core import QgsCoordinateReferenceSystem

from ..compat import DROPS_VERTICAL
from ..crs.systems import System, qgis_crs
from ..crs.vertical import height_name, with_vertical_crs
from ..crs.vertical_in_files import EDITABLE_SUFFIXES, assign_crs
from ..messages.language import tr
from .destination import Destination
from .sinks import Sink
from .staged_edits import edit_staged
from .staging import Outputs


def crs_for(destination: Destination, system: System | None) -> QgsCoordinateReferenceSystem:
    """Choose the CRS with which QGIS writes an output.

    Parameters
    ----------
    destination : Destination
        Where the user wants the output.
    system : System or None
        The CRS of the features.

    Returns
    -------
    QgsCoordinateReferenceSystem
        That CRS, or its horizontal part if the output would otherwise have no CRS at all.
    """
    if system is not None and _lacks_needed_code(destination, system):
        system = with_vertical_crs(system, None)
    return qgis_crs(system)


def restore_vertical_crs(
    outputs: Outputs, destination: Destination, sink: Sink, system: System | None
) -> None:
    """Have the vertical CRS written into an output from which QGIS drops it.

    Parameters
    ----------
    outputs : Outputs
        Makes the change before it publishes the output.
    destination : Destination
        Where the user wants the output.
    sink : Sink
        The output.
    system : System or None
        The CRS of the features.
    """
    if system is None or system.facts.vertical_crs is None or destination.appends:
        return
    if not (DROPS_VERTICAL or _lacks_needed_code(destination, system)):
        return
    if sink.staged is not None and sink.staged.suffix.lower() in EDITABLE_SUFFIXES:
        assign = partial(assign_crs, system, destination.table or None)
        outputs.before_publishing.append(partial(edit_staged, sink.staged, sink.label, assign))
    elif sink.staged is not None or destination.provider != "memory" or not system.authid:
        sink.log.info(
            tr(
                "The heights are “{heights}”, which this output's CRS cannot state. A GeoPackage "
                "usually can.",
                heights=height_name(system),
            )
        )


def _lacks_needed_code(destination: Destination, system: System) -> bool:
    """Return whether a compound CRS has no code, and the output names a CRS by nothing else."""
    needs_code = destination.suffix == ".geojson" or destination.provider == "postgres"
    return needs_code and system.facts.vertical_crs is not None and not system.authid
