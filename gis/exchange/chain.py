"""One transformation from two that follow each other."""

from __future__ import annotations

from dataclasses import replace

from qgis.core import QgsProcessingException

from ...core import Record
from ..crs.systems import System
from ..log import Log
from ..messages.language import tr


def chain_records(log: Log, first: Record, second: Record) -> Record:
    chain = first.then(second)
    _require_meeting(log, first, second)
    if (first.transformation.covariance is None) != (second.transformation.covariance is None):
        log.warn(tr("One transformation has no covariance, and counts as exact in the result's."))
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


def _require_meeting(log: Log, first: Record, second: Record) -> None:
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
