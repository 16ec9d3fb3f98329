"""A run's last word on its fit, which the log, the report and the file all repeat."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from ...core import Severity, Verdict, verdict
from ..fitting.solution import Solution
from ..log import Log
from ..messages.error_messages import message_for
from ..messages.terms import verdict_text


@dataclass(frozen=True)
class Conclusion:
    """`layers` are the source's and the target's names. The gravest of the `remarks` is first."""

    verdict: Verdict
    layers: tuple[str, ...]
    remarks: tuple[str, ...]
    report: Path | None

    @classmethod
    def from_solution(cls, solution: Solution, log: Log, report: Path | None) -> Conclusion:
        """Every warning so far counts."""
        notices = sorted(solution.notices, key=lambda notice: -notice.reason.severity)
        weighty = [
            message_for(notice, solution.problem.labels)
            for notice in notices
            if notice.reason.severity > Severity.ASIDE
        ]
        return cls(
            verdict(solution.result, solution.notices, log.warned),
            tuple(layer.name for layer in solution.problem.pairing.layers),
            tuple(dict.fromkeys([*weighty, *log.warnings])),
            report,
        )

    def log_verdict(self, log: Log) -> None:
        (log.info if self.verdict == Verdict.AGREE else log.warn)(verdict_text(self.verdict))
