"""What the report says first: how good the fit is, and what to do next."""

from __future__ import annotations

import numpy as np

from ..adjusting.solution import Solution
from ..framework.job import Job
from ..framework.language import tr
from ..wording import worded
from ..wording.parameters import fixed
from .markup import Html, tag

_SERIOUS = {
    "affine mirrors",
    "better mirrored",
    "better not mirrored",
    "upside down",
    "fixed scale misses units",
    "large residuals",
    "global test failed",
    "suspect points",
    "check points failed",
}


def verdict(job: Job, solution: Solution, unit: str) -> Html:
    result, labels = solution.result, solution.problem.labels
    reasons = {notice.reason for notice in solution.notices}
    if result.redundancy == 0:
        grade, headline = "poor", tr("This fit is unproven")
    elif reasons & _SERIOUS:
        grade, headline = "poor", tr("Do not use this fit before you have checked it")
    elif reasons - {"solver does not apply"}:
        grade, headline = "fair", tr("The points in use agree, but read the remarks")
    else:
        grade, headline = "good", tr("The points agree, and none is suspect")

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
    ordered = sorted(solution.notices, key=lambda notice: notice.reason not in _SERIOUS)
    remarks = dict.fromkeys([*(worded(notice, labels) for notice in ordered), *job.warnings])
    items = tag("ul", *(tag("li", text) for text in remarks)) if remarks else ""
    return tag(
        "section",
        tag("h2", headline),
        tag("p", " ".join(sentences)),
        items,
        class_=f"verdict {grade}",
    )
