"""The report as one self-contained page."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...core import Verdict
from ..crs.export_notes import usage_notes
from ..fitting.solution import Solution
from ..messages.angle_units import AngleUnit
from ..messages.language import tr
from ..messages.match_summary import match_summary_lines
from ..messages.parameter_text import crs_text, format_fixed, kind_text
from ..messages.terms import ROBUST_NAMES, VERDICT_NAMES, format_list
from . import sections
from .conclusion import Conclusion
from .markup import Html, join, note, table, tag
from .plot import figures

_SYMBOLS = {"metre": "m", "foot": "ft", "US survey foot": "ftUS", "degree": "°", "grad": "gon"}


class CommandLine(NamedTuple):
    """The `qgis_process` line that repeats a run, and whether it reads the very same points."""

    line: str
    faithful: bool


def _length_unit(solution: Solution) -> str:
    """With a space before it; empty if the target has no CRS."""
    crs = solution.record.target_crs
    name = "metre" if solution.problem.geocentric else crs and crs.unit
    return f" {_SYMBOLS.get(name, name)}" if name else ""


def report_html(
    solution: Solution,
    factor: float,
    angle_unit: AngleUnit,
    conclusion: Conclusion,
    command: CommandLine | None,
) -> str:
    result, record, pairing = solution.result, solution.record, solution.problem.pairing
    unit = _length_unit(solution)
    worst_first = np.lexsort((-result.residual_lengths, -np.nan_to_num(result.tests)))
    method = tr(ROBUST_NAMES[result.options.robust])
    unmatched = [
        (layer.name, format_list(pairing.unpaired_labels(side), sections.MAX_ROWS))
        for side, layer in enumerate(pairing.layers)
        if len(pairing.unpaired[side])
    ]
    systems = [
        (tr("Source points"), pairing.layers[0].name),
        (tr("Source CRS"), crs_text(record.source_crs)),
        (tr("Target points"), pairing.layers[1].name),
        (tr("Target CRS"), crs_text(record.target_crs)),
    ]
    caveat = tr(
        "This run used a selection, unsaved edits or a temporary layer. Save those points first."
    )
    found = (
        match_summary_lines(pairing.match, not result.options.tolerance) if pairing.match else []
    )
    parts = {
        tr("Matching"): join(*(tag("p", line) for line in found)),
        tr("Points and residuals"): join(*figures(solution, worst_first, factor, unit)),
        tr("Formula"): sections.formula(solution),
        tr("Parameters"): sections.parameters(solution, angle_unit),
        tr("Tests"): sections.tests(solution, unit, method),
        tr("Residuals") + (f" ({unit.strip()})" if unit else ""): sections.residuals(
            solution, worst_first
        ),
        tr("Corrections"): sections.corrections(solution, worst_first)
        if result.has_covariance
        else None,
        tr("Points without a partner"): table([], unmatched) if unmatched else None,
        tr("Correlations of the parameters"): sections.correlations(solution),
        tr("Arithmetic checks"): sections.checks(solution),
        tr("Coordinate systems"): table([], systems),
        tr("PROJ string"): join(tag("pre", solution.proj), *map(note, usage_notes(record))),
        tr("Repeat this run"): command
        and join(tag("pre", command.line), "" if command.faithful else note(caveat)),
    }
    title = tr("Transformation report")
    subject = f"{pairing.layers[0].name} → {pairing.layers[1].name} · {kind_text(record)}"
    head = tag(
        "head",
        Html('<meta charset="utf-8"><meta name="viewport" content="width=device-width">'),
        tag("title", title),
        tag("style", Html(Path(__file__).with_name("style.css").read_text(encoding="utf-8"))),
    )
    body = [tag("h1", title), tag("p", subject), headline(solution, unit, conclusion)]
    body += [join(tag("h2", heading), content) for heading, content in parts.items() if content]
    return "<!DOCTYPE html>\n" + tag("html", head, tag("body", *body)) + "\n"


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
        return format_fixed(value, solution.decimals) + unit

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
