"""The algorithm "Combine or invert transformations" (helmert:combine)."""

from __future__ import annotations

from typing import Any

from ...core import Record
from ...gis.exchange.chain import chain_records
from ...gis.exchange.record_output import save_record
from ...gis.messages.language import mark, tr
from ..estimation.fit_parameters import proj_output
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.job import Job


class Combine(Algorithm):
    """Chains two transformation files into one, and can invert either."""

    NAME = "combine"
    TITLE = mark("Combine or invert transformations")
    GROUP = "apply"
    PAGE = "how-to/chains.md"
    TAGS = mark("combine,chain,concatenate,invert,inverse")
    HELP = (
        mark(
            "Makes one transformation of any two that follow each other, or inverts one. The "
            "second must start on the datum where the first ends. Their precisions are carried "
            "along, as independent of each other."
        ),
        mark("Example: drawing to site grid, then site grid to map, gives drawing to map."),
    )

    def declare(self) -> list[Any]:
        """List the parameters and the outputs."""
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
        """Invert and chain the transformations, and write the result."""

        def read_transformation(name: str) -> Record:
            record = job.record(name)
            return record.inverse() if job.flag(f"INVERT_{name}") else record

        record = read_transformation("FIRST")
        if job.text("SECOND"):
            record = chain_records(job.log, record, read_transformation("SECOND"))
        return {"PROJ": save_record(job.log, job.outputs, record, job.transformation_output())}
