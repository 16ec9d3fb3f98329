"""The report's tables."""

from __future__ import annotations

import numpy as np

from ...core.base.arrays import Array
from ...core.models.catalogue import MODELS
from ...core.quality.arithmetic import arithmetic_checks
from ...core.quality.point_tests import POWER
from ..fitting.solution import Solution
from ..messages import parameter_text as wording
from ..messages.angle_units import AngleUnit
from ..messages.language import mark, tr
from ..messages.parameter_text import format_fixed
from ..messages.terms import parameter_name
from ..styles.fit_styles import POINT_STYLES, point_state
from .markup import Html, join, note, table, tag

MAX_ROWS = 200
_CHECKS = {
    "residual sum": mark("The weighted residuals sum to zero (Lehmann)"),
    "torque": mark("The residuals exert no torque, Σ (A·x) × y = 0 (Köchle)"),
    "orthogonality": mark("The rotation is orthogonal, RᵀR = I (Köchle, Lehmann)"),
    "inverse": mark("The inverse returns the source points"),
    "redundancy sum": mark("The redundancy numbers sum to the redundancy"),
}


def formula(solution: Solution) -> Html:
    result, transformation = solution.result, solution.result.transformation
    lines = [f"{tr('target')} = t + A · {tr('source')},   A = {MODELS[result.model].formula}"]
    lines[0] += "·F" * transformation.mirrored + "\n"
    for axis, row, shift in zip("XYZ", transformation.matrix, transformation.translation):
        terms = "".join(
            f" {'-' if v < 0 else '+'} {abs(v):.15g}·{name}" for v, name in zip(row, "xyz") if v
        )
        lines.append(f"{axis} = {format_fixed(shift, solution.decimals + 2)}{terms}")
    texts = [
        tr("x is east, y north and z up.")
        if not solution.problem.geocentric
        else tr(
            "The formula acts on geocentric coordinates; residuals are east, north and up in "
            "metres."
        ),
        tr("R is the rotation, m or M the scales, S the shear and F the reflection of y."),
        tr("Angles turn the point counter-clockwise; in 3D the order is Rz·Ry·Rx."),
        tr("A residual is the target less the transformed source."),
    ]
    return join(tag("pre", "\n".join(lines)), note(" ".join(texts)))


def parameters(solution: Solution, unit: AngleUnit) -> Html:
    result, decimals = solution.result, solution.decimals
    found = result.parameters
    factors = [1.0] + [result.sigma0] * (result.variance_known and result.sigma0 is not None)
    head = [tr("Parameter"), tr("Value"), tr("Standard deviation"), "× σ₀"][: 2 + len(factors)]
    answers = {True: tr("yes"), False: tr("no"), None: ""}
    rows = [
        [
            parameter_name(item.name, item.kind),
            wording.value_text(item, unit, decimals),
            *(wording.sigma_text(item, unit, decimals, factor or 0.0) for factor in factors),
            wording.interval_text(item, unit, decimals),
            answers[item.significant],
        ]
        for item in found.items
    ]
    parts = [table([*head, tr("95% interval"), tr("Significant")], rows)]
    if any(item.interval is not None for item in found.items):
        parts.append(note(_origin_of_sigmas(solution)))
    if found.centroid_sigmas is not None:
        text = tr(
            "The translation holds at the source's origin. At the control points' centroid, where "
            "it means more, its standard deviations are {sigmas}. A significant parameter differs "
            "from 0, or a scale from 1, by more than chance explains.",
            sigmas=wording.format_vector(found.centroid_sigmas, decimals),
        )
        parts.append(note(text))
    if any(item.name == "rotation_x" for item in found.items):
        parts.append(table([], wording.rotation_views(found, unit)))
    return join(*parts)


def _origin_of_sigmas(solution: Solution) -> str:
    result = solution.result
    if result.variance_known:
        return tr("The standard deviations and the intervals follow from the given precisions.")
    text = tr(
        "The standard deviations are estimated from the residuals, so the intervals are by "
        "Student's t: the fewer spare points, the wider."
    )
    if result.adjustment.points.heights_apart and not result.has_covariance:
        text += " " + tr(
            "Where the heights' noise differs from the plan's, the standard deviations and the "
            "tests allow for that; σ₀ is of all coordinates together."
        )
    return text


def correlations(solution: Solution) -> Html | None:
    found = solution.result.parameters
    free = [i for i, item in enumerate(found.items) if item.sigma]
    if found.correlations is None or len(free) < 2:
        return None
    rows = [
        [
            f"{place + 1}  {parameter_name(found.items[i].name, found.items[i].kind)}",
            *(format_fixed(found.correlations[i, j], 2) if j <= i else "" for j in free),
        ]
        for place, i in enumerate(free)
    ]
    return table(["", *(str(place + 1) for place in range(len(free)))], rows)


def tests(solution: Solution, unit: str, method: str) -> Html:
    result = solution.result

    def length(value: float | None) -> str:
        return "–" if value is None else format_fixed(value, solution.decimals) + unit

    rows = [
        (tr("Points used"), f"{result.point_count} / {len(result.used)}"),
        (tr("Redundancy"), str(result.redundancy)),
        (tr("RMSE"), length(result.rmse)),
        (tr("RMSE of the check points"), length(result.check_rmse)),
        (tr("Largest residual"), length(result.max_residual)),
        (
            tr("Standard deviation of unit weight σ₀"),
            "–" if result.sigma0 is None else f"{result.sigma0:.4g}",
        ),
    ]
    if result.options.tolerance:
        rows.append((tr("Tolerance"), length(result.options.tolerance)))
    if result.global_bound is not None:
        outcome = tr("passed") if result.global_test else tr("failed")
        relation = "≤" if result.global_test else ">"
        rows.append(
            (
                tr("Global test"),
                f"{outcome}: vᵀPv = {result.square_sum:.5g} {relation} {result.global_bound:.5g}",
            )
        )
    rows += [
        (tr("Outliers"), str(int(result.outliers.sum()))),
        (tr("False alarm rate"), f"{result.options.alpha:g}"),
        (tr("Blunders (robust method)"), method),
    ]
    return table([], rows)


def _listed_rows(worst_first: Array) -> tuple[Array, Html]:
    if len(worst_first) <= MAX_ROWS:
        return np.sort(worst_first), Html()
    text = tr(
        "Shown are the worst {shown} of {count} points. The residual layer has them all.",
        shown=MAX_ROWS,
        count=len(worst_first),
    )
    return worst_first[:MAX_ROWS], note(text)


def residuals(solution: Solution, worst_first: Array) -> Html:
    result, decimals = solution.result, solution.decimals
    shown, cut = _listed_rows(worst_first)
    axes = "xyz"[: solution.problem.size]
    head = ["ID", tr("Role"), *(f"v{axis}" for axis in axes), "|v|", "r", tr("Test"), "MDB"]
    rows = [
        [
            solution.problem.labels[row],
            tr(POINT_STYLES[point_state(result.roles[row], result.outliers[row])].label),
            *(format_fixed(value, decimals) for value in solution.residuals[row]),
            format_fixed(result.residual_lengths[row], decimals),
            format_fixed(result.redundancy_numbers[row].sum(), 2),
            f"{result.tests[row]:.1e}"
            if result.tests[row] > 1e5
            else format_fixed(result.tests[row], 2),
            format_fixed(result.mdb[row], decimals),
        ]
        for row in shown
    ]
    legend = tr(
        "v is the residual. r is the point's share of the redundancy: near 0, the others hardly "
        "check it. A test above 1 fails. MDB is the smallest blunder that the test finds with a "
        "probability of {power}%.",
        power=round(100 * POWER),
    )
    return join(cut, table(head, rows, result.outliers[shown].tolist()), note(legend))


def corrections(solution: Solution, worst_first: Array) -> Html:
    shown, cut = _listed_rows(worst_first)
    axes = "xyz"[: solution.problem.size]
    head = ["ID", *(f"{system} {axis}" for system in (tr("Source"), tr("Target")) for axis in axes)]
    values = np.hstack(solution.corrections)
    rows = [
        [solution.problem.labels[r], *(format_fixed(v, solution.decimals) for v in values[r])]
        for r in shown
    ]
    return join(cut, table(head, rows), note(tr("Adjusted = observed + correction.")))


def checks(solution: Solution) -> Html:
    found = arithmetic_checks(solution.result)
    rows = [
        [
            tr(_CHECKS[check.name]),
            f"{check.value:.1e}",
            tr("passed") if check.passed else tr("failed"),
        ]
        for check in found
    ]
    return table(
        [tr("Check"), tr("Deviation"), tr("Result")], rows, [not check.passed for check in found]
    )
