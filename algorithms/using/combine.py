"""helmert:combine"""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from qgis.core import QgsProcessingException

from ...core import Record
from ...gis.crs.systems import System
from ...gis.exchange.records import load_record, save_record
from ...gis.wording.language import mark, tr
from ..finding.fit_parameters import proj_output
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.job import Job


class Combine(Algorithm):
    NAME = "combine"
    TITLE = mark("Combine or invert transformations")
    GROUP = "apply"
    TAGS = mark("combine,chain,concatenate,invert,inverse")
    HELP = (
        mark(
            "Makes one transformation of two that follow each other, or inverts one. The second "
            "must start in the CRS where the first ends. Their precisions are carried along, as "
            "independent of each other."
        ),
        mark("Example: drawing to site grid, then site grid to map, gives drawing to map."),
    )

    def declare(self) -> list[Any]:
        help_ = tr("Use this transformation backwards, from its target to its source.")
        return [
            declare.transformation("FIRST", tr("First transformation")),
            declare.flag("INVERT_FIRST", tr("Invert the first"), help_),
            declare.transformation("SECOND", tr("Second transformation"), optional=True),
            declare.flag("INVERT_SECOND", tr("Invert the second"), help_),
            declare.transformation_output(),
            proj_output(),
        ]

    def execute(self, job: Job) -> dict[str, Any]:
        def loaded(name: str) -> Record:
            record = load_record(job, name)
            return record.inverse() if job.flag(f"INVERT_{name}") else record

        first = loaded("FIRST")
        if not job.text("SECOND"):
            return save_record(job, first)
        second = loaded("SECOND")
        _require_meeting(job, first, second)
        if (first.transformation.covariance is None) != (second.transformation.covariance is None):
            job.warn(
                tr("One transformation has no covariance, and counts as exact in the result's.")
            )
        chain = first.then(second)
        if first.kind == second.kind == ("similarity", None):
            same_size = first.transformation.dimension == second.transformation.dimension
            chain = replace(chain, model="similarity" if same_size else None)
        return save_record(job, chain)


def _require_meeting(job: Job, first: Record, second: Record) -> None:
    if first.space != second.space:
        message = tr(
            "One transformation is geocentric and the other is in layer coordinates, so no single "
            "matrix holds both. Apply them one after the other."
        )
        raise QgsProcessingException(message)
    end, start = System.from_record(first.target_crs), System.from_record(second.source_crs)
    if end is None or start is None:
        if (known := end or start) is not None:
            job.warn(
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
