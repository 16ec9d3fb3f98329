"""Chaining two transformations, with the checks of their CRSs that `Record.then` cannot make."""

from __future__ import annotations

from dataclasses import replace

from qgis.core import QgsProcessingException

from ...core import Record
from ..crs.systems import System
from ..log import Log
from ..messages.language import tr


def chain_records(log: Log, first: Record, second: Record) -> Record:
    """Combine two transformations into one, and warn of what is lost.

    Parameters
    ----------
    log : Log
        Receives the notes and warnings for the user.
    first, second : Record
        The transformations, in the order in which they are applied.

    Returns
    -------
    Record
        The chain. That of two similarities of the same dimension is a similarity.

    Raises
    ------
    InputError
        If only one of them is geocentric.
    QgsProcessingException
        If the second does not start in the CRS in which the first ends.
    """
    chain = first.then(second)
    _require_common_crs(log, first, second)
    if first.transformation.has_covariance != second.transformation.has_covariance:
        log.warn(
            tr(
                "One transformation has no covariance, so the precision of the result treats it "
                "as exact."
            )
        )
    if (first.z_values == "transform") != (second.z_values == "transform"):
        log.warn(
            tr(
                "One transformation says nothing about heights, so the result keeps Z. For the "
                "other's change of height, apply them one after the other."
            )
        )
    if first.kind == second.kind == ("similarity", None):
        same_size = first.transformation.dimension == second.transformation.dimension
        chain = replace(chain, model="similarity" if same_size else None)
    return chain


def _require_common_crs(log: Log, first: Record, second: Record) -> None:
    """Check that the first transformation ends in the CRS in which the second starts."""
    end, start = System.from_record(first.target_crs), System.from_record(second.source_crs)
    if end is None or start is None:
        if (known := end or start) is not None:
            log.warn(
                tr(
                    "Only one of the two names the CRS where they meet, {crs}, so that could not "
                    "be checked. Check their order and direction.",
                    crs=known.name,
                )
            )
        return
    # Geocentric coordinates depend on the datum alone.
    same_datum = first.geocentric and end.datum == start.datum != "unknown"
    if not (end.same(start) or (same_datum and end.facts.ellipsoid == start.facts.ellipsoid)):
        message = tr(
            "The CRSs do not meet: the first transformation ends in {end}, and the second starts "
            "from {start}. Check their order, or invert one.",
            end=end.name,
            start=start.name,
        )
        raise QgsProcessingException(message)
