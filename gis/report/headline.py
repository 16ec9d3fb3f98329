"""What the report says first: how good the fit is, and what to do next."""

from __future__ import annotations

import numpy as np

from ...core import Verdict
from ..fitting.solution import Solution
from ..messages.figures import fixed
from ..messages.language import tr
from ..messages.terms import VERDICT_NAMES
from .conclusion import Conclusion
from .markup import Html, tag

_GRADES = {
    Verdict.AGREE: "good",
    Verdict.REMARKS: "fair",
    Verdict.DO_NOT_USE: "poor",
    Verdict.UNPROVEN: "poor",
}


def headline(solution: Solution, unit: str, conclusion: Conclusion) -> Html:
    result, labels = solution.result, solution.problem.labels
    grade, remarks = _GRADES[conclusion.verdict], conclusion.remarks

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
    items = tag("ul", *(tag("li", text) for text in remarks)) if remarks else ""
    return tag(
        "section",
        tag("h2", tr(VERDICT_NAMES[conclusion.verdict])),
        tag("p", " ".join(sentences)),
        items,
        class_=f"verdict {grade}",
    )
