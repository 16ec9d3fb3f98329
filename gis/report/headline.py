"""What the report says first: how good the fit is, and what to do next."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...core import Severity, Verdict, verdict
from ..fitting.solution import Solution
from ..wording.explaining import worded
from ..wording.figures import fixed
from ..wording.language import mark, tr
from .markup import Html, tag

_HEADLINES = {
    Verdict.AGREE: ("good", mark("The points agree, and none is suspect")),
    Verdict.REMARKS: ("fair", mark("The points in use agree, but read the remarks")),
    Verdict.DO_NOT_USE: ("poor", mark("Do not use this fit before you have checked it")),
    Verdict.UNPROVEN: ("poor", mark("This fit is unproven")),
}


def headline(solution: Solution, unit: str, warnings: Sequence[str]) -> Html:
    result, labels = solution.result, solution.problem.labels
    grade, title = _HEADLINES[verdict(result, solution.notices)]

    def length(value: float) -> str:
        return fixed(value, solution.decimals) + unit

    sentences = []
    if result.redundancy:
        worst = int(np.argmax(np.where(result.used, result.residual_lengths, -1)))
        sentences.append(
            tr(
                "The {count} control points miss their targets by {rmse} on average (RMSE), and by "
                "{largest} at most, at {point}.",
                count=result.point_count,
                rmse=length(result.rmse),
                largest=length(result.max_residual),
                point=labels[worst],
            )
        )
    if result.check_rmse is not None:
        sentences.append(
            tr("The independent check points miss by {rmse}.", rmse=length(result.check_rmse))
        )
    if grade != "poor":
        sentences.append(
            tr(
                "If that is accurate enough for your work, move your layers with “Apply "
                "transformation”."
            )
        )
    ordered = sorted(solution.notices, key=lambda notice: notice.reason.severity < Severity.SERIOUS)
    remarks = dict.fromkeys([*(worded(notice, labels) for notice in ordered), *warnings])
    items = tag("ul", *(tag("li", text) for text in remarks)) if remarks else ""
    return tag(
        "section",
        tag("h2", tr(title)),
        tag("p", " ".join(sentences)),
        items,
        class_=f"verdict {grade}",
    )
