"""Checks a layer's coordinate epoch against the transformation's, and gives the result its own.

A Helmert transformation changes the reference frame and not the date. So a result in a dynamic CRS
has the epoch of the layer, or else the one for which the transformation holds.
"""

from __future__ import annotations

from qgis.core import QgsCoordinateReferenceSystem

from ...core import Record
from ...core.formats.exports import number
from ...core.transformations.epochs import epochs_agree
from ..compat import stores_epochs
from ..crs.epochs import stated_epoch, with_epoch
from ..crs.export_notes import epoch_notes
from ..crs.systems import System
from ..log import Log
from ..messages.language import tr
from ..outputs.destination import Destination

# The vector formats in which GDAL stores a coordinate epoch.
_FORMATS_WITH_EPOCH = (".gpkg", ".fgb")


def systems_with_epochs(
    log: Log,
    name: str,
    crs: QgsCoordinateReferenceSystem,
    record: Record,
    systems: tuple[System | None, System | None, System | None],
) -> tuple[System | None, System | None, System | None]:
    """Give each dynamic CRS on a layer's way the epoch that its coordinates have there.

    QGIS evaluates a time-dependent reprojection before or after the transformation at that epoch.

    Parameters
    ----------
    log : Log
        Receives the notes, and a warning if two epochs disagree.
    name : str
        The layer's name, for messages.
    crs : QgsCoordinateReferenceSystem
        The layer's CRS.
    record : Record
        The transformation, in the direction in which it is applied.
    systems : tuple of three System or None
        The CRSs in which the transformation starts and ends, and that of the result.

    Returns
    -------
    start, end, output : System or None
        The same CRSs with their epochs.
    """
    start, end, output = systems
    for line in epoch_notes(record):
        log.info(line)
    stated = stated_epoch(crs)
    own = stated if stated and crs.isDynamic() else None
    takes, gives = record.epochs or (None, None)
    if own and takes and not epochs_agree(own, takes):
        log.warn(
            tr(
                "“{layer}” has the coordinate epoch {own}, but the transformation holds for the "
                "epoch {epoch}. The result may be off by several centimetres for each year between "
                "them. Define or fit the transformation for the epoch {own}, or correct the "
                "layer's epoch.",
                layer=name,
                own=number(own),
                epoch=number(takes),
            )
        )
    # In a static CRS the coordinates have no date, so the layer's epoch does not pass through one.
    keeps_date = record.epoch_change is None and not (gives and _is_static(start))
    at_end = own if own and keeps_date else gives
    result = None if output is None else _dated_output(log, output, end, at_end, crs)
    return _if_dynamic(start, own or takes), _if_dynamic(end, at_end), result


def _is_static(system: System | None) -> bool:
    return system is not None and system.has_datum and not system.crs.isDynamic()


def _if_dynamic(system: System | None, epoch: float | None) -> System | None:
    """Give a CRS the epoch if it is dynamic."""
    return with_epoch(system, epoch) if system and system.crs.isDynamic() else system


def _dated_output(
    log: Log,
    output: System,
    end: System | None,
    epoch: float | None,
    crs: QgsCoordinateReferenceSystem,
) -> System:
    """Give the result's CRS its epoch. `epoch` is that at `end`, and `crs` is the layer's."""
    chosen = stated_epoch(output.crs)
    if not output.crs.isDynamic():
        # An epoch on a static datum, as is usual for NAD83(CSRS), stays while the datum does.
        own, stated = System.of(crs), stated_epoch(crs)
        if chosen or (stated and own is not None and own.same_datum(output)):
            return with_epoch(output, chosen or stated)
        if (epoch or stated) and output.has_datum:
            log.info(
                tr("{crs} is a static CRS, so the result has no coordinate epoch.", crs=output.name)
            )
        return output
    if chosen and (epoch is None or _is_static(end)):
        epoch = chosen
    if chosen and epoch and not epochs_agree(chosen, epoch):
        log.warn(
            tr(
                "The output CRS ({control.output_crs}) has the epoch {chosen}, but the result has "
                "the epoch {epoch}, and is not moved to another date. Choose the CRS without an "
                "epoch.",
                chosen=number(chosen),
                epoch=number(epoch),
            )
        )
    if epoch:
        log.info(tr("The result has the coordinate epoch {epoch}.", epoch=number(epoch)))
    return with_epoch(output, epoch)


def holds_epoch(destination: Destination) -> bool:
    """Check whether a vector output stores the coordinate epoch of its CRS.

    Parameters
    ----------
    destination : Destination
        Where the user wants the output.

    Returns
    -------
    bool
        True for a temporary layer, and for a new layer in a format that has room for it.
    """
    if destination.provider == "memory":
        return True
    is_new_file = not (destination.appends or destination.provider == "spatialite")
    return is_new_file and destination.suffix in _FORMATS_WITH_EPOCH and stores_epochs()


def report_unstored_epoch(
    log: Log, crs: QgsCoordinateReferenceSystem, output: System | None
) -> None:
    """Say that the result's epoch, if it has one, is not written to the output.

    Parameters
    ----------
    log : Log
        Receives a warning if the input had an epoch, which is thus lost, and otherwise a note.
    crs : QgsCoordinateReferenceSystem
        The input's CRS.
    output : System or None
        The CRS of the result.
    """
    if output is not None and (epoch := stated_epoch(output.crs)):
        report = log.warn if stated_epoch(crs) else log.info
        report(unstored_epoch_text(epoch))


def unstored_epoch_text(epoch: float) -> str:
    """Word the message that an epoch is not written to the output.

    Parameters
    ----------
    epoch : float
        A decimal year.

    Returns
    -------
    str
        The translated message, with the remedy.
    """
    return tr(
        "The coordinate epoch {epoch} is not stored in the output. Keep a note of it, or write a "
        "new GeoPackage, FlatGeobuf or GeoTIFF file with GDAL 3.4 or later.",
        epoch=number(epoch),
    )
