"""The report as one self-contained page."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ...algorithms.framework.command import command_line
from ...algorithms.framework.job import Job
from ..fitting.solution import Solution
from ..wording.figures import crs_text, kind_text
from ..wording.language import tr
from ..wording.terms import listed
from . import sections
from .headline import headline
from .markup import Html, join, note, table, tag
from .plot import figures

_SYMBOLS = {"metre": "m", "foot": "ft", "US survey foot": "ftUS", "degree": "°", "grad": "gon"}


def _length_unit(solution: Solution) -> str:
    """With a space before it; empty if the target has no CRS."""
    crs = solution.record.target_crs
    name = "metre" if solution.problem.geocentric else crs and crs.unit
    return f" {_SYMBOLS.get(name, name)}" if name else ""


def report_html(job: Job, solution: Solution, factor: float) -> str:
    result, record, pairing = solution.result, solution.record, solution.problem.pairing
    unit = _length_unit(solution)
    worst_first = np.lexsort((-result.residual_lengths, -np.nan_to_num(result.tests)))
    method = job.algorithm.parameterDefinition("ROBUST").options()[job.choice("ROBUST")]
    unmatched = [
        (layer.name, listed(pairing.single_labels(side), sections.MAX_ROWS))
        for side, layer in enumerate(pairing.layers)
        if len(pairing.singles[side])
    ]
    systems = [
        (tr("Source points"), pairing.layers[0].name),
        (tr("Source CRS"), crs_text(record.source_crs)),
        (tr("Target points"), pairing.layers[1].name),
        (tr("Target CRS"), crs_text(record.target_crs)),
    ]
    line, faithful = command_line(job)
    caveat = tr(
        "This run used a selection, unsaved edits or a temporary layer. Save those points first."
    )
    parts = {
        tr("Points and residuals"): join(*figures(solution, worst_first, factor, unit)),
        tr("Formula"): sections.formula(solution),
        tr("Parameters"): sections.parameters(solution, job.angle_unit()),
        tr("Tests"): sections.tests(solution, unit, method),
        tr("Residuals") + (f" ({unit.strip()})" if unit else ""): sections.residuals(
            solution, worst_first
        ),
        tr("Corrections"): sections.corrections(solution, worst_first)
        if result.variance_known
        else None,
        tr("Points without a partner"): table([], unmatched) if unmatched else None,
        tr("Correlations of the parameters"): sections.correlations(solution),
        tr("Arithmetic checks"): sections.checks(solution),
        tr("Coordinate systems"): table([], systems),
        tr("PROJ string"): tag("pre", solution.proj),
        tr("Repeat this run"): join(tag("pre", line), "" if faithful else note(caveat)),
    }
    title = tr("Transformation report")
    subject = f"{pairing.layers[0].name} → {pairing.layers[1].name} · {kind_text(record)}"
    head = tag(
        "head",
        Html('<meta charset="utf-8"><meta name="viewport" content="width=device-width">'),
        tag("title", title),
        tag("style", Html(Path(__file__).with_name("style.css").read_text(encoding="utf-8"))),
    )
    body = [tag("h1", title), tag("p", subject), headline(job, solution, unit)]
    body += [join(tag("h2", heading), content) for heading, content in parts.items() if content]
    return "<!DOCTYPE html>\n" + tag("html", head, tag("body", *body)) + "\n"
