"""The report's sections on the adjustment: its formula, parameters, tests and residuals.

Each function returns the content of one section. `page` adds the headings.
"""

from __future__ import annotations

import numpy as np

from ...core import Projective
from ...core.base.arrays import Array
from ...core.models.catalogue import MODELS
from ...core.quality.arithmetic import arithmetic_checks
from ...core.quality.cross_validation import LeaveOneOut
from ...core.quality.point_tests import POWER
from ...core.transformations.steps import MatrixStep
from ..fitting.solution import Solution
from ..messages import parameter_text as wording
from ..messages.angle_units import AngleUnit
from ..messages.language import mark, tr
from ..messages.parameter_text import format_fixed
from ..messages.terms import ROBUST_NAMES, parameter_name
from ..styles.fit_styles import POINT_STYLES, point_state
from .distribution_notes import rmse_label
from .markup import Html, join, note, table, tag

# The report lists at most this many points, to stay printable. The layers hold all of them.
MAX_ROWS = 200
# A test statistic above this is written with an exponent, to keep its column narrow.
_LARGE_TEST_STATISTIC = 1e5
# The description of each check that `arithmetic_checks` makes, by its name.
_CHECKS = {
    "residual sum": mark("The weighted residuals sum to zero (Lehmann)"),
    "torque": mark("The residuals exert no torque, Σ (A·x) × y = 0 (Köchle)"),
    "orthogonality": mark("The rotation is orthogonal, RᵀR = I (Köchle, Lehmann)"),
    "inverse": mark("The inverse returns the source points"),
    "redundancy sum": mark("The redundancy numbers sum to the redundancy"),
}


def formula_section(solution: Solution) -> Html:
    """Write out the transformation as equations, with the conventions that they follow.

    Parameters
    ----------
    solution : Solution
        The fit.

    Returns
    -------
    Html
        One equation for each target axis, and a note.
    """
    result, transformation = solution.result, solution.result.transformation
    if isinstance(transformation, Projective):
        return _projective_formula(transformation)
    if result.options.fits_only_heights:
        return _height_formula(solution)
    lines = [f"{tr('target')} = t + A · {tr('source')},   A = {MODELS[result.model].formula}"]
    if transformation.mirrored:
        lines[0] += "·F"
    lines.append("")
    for axis, row, shift in zip("XYZ", transformation.matrix, transformation.translation):
        terms = "".join(
            f" {'-' if v < 0 else '+'} {abs(v):.15g}·{name}" for v, name in zip(row, "xyz") if v
        )
        lines.append(f"{axis} = {format_fixed(shift, solution.decimals + 2)}{terms}")
    if solution.problem.geocentric:
        axes = tr(
            "The formula acts on geocentric coordinates; residuals are east, north and up in "
            "metres."
        )
    else:
        axes = tr("x is east, y north and z up.")
    if solution.record.geoids:
        axes += " " + tr("The formula relates levelled heights, so it does not include the geoid.")
    texts = [
        axes,
        tr("R is the rotation, m or M the scales, S the shear and F the reflection of y."),
        tr("Angles turn the point counter-clockwise; in 3D the order is Rz·Ry·Rx."),
        tr("A residual is the target minus the transformed source."),
    ]
    return join(tag("pre", "\n".join(lines)), note(" ".join(texts)))


def _height_formula(solution: Solution) -> Html:
    """Write the equation of a fit of heights alone, in the source's coordinates."""
    steps = solution.record.steps
    fitted = next(step.transformation for step in steps if isinstance(step, MatrixStep))
    *slopes, scale = fitted.matrix[2]
    offset = solution.result.parameters["height_offset"].value
    equation = "Z = z" if scale == 1 else f"Z = {scale:.15g}·z"
    equation += f" {'-' if offset < 0 else '+'} {format_fixed(abs(offset), solution.decimals + 2)}"
    lines, texts = [], [tr("x and y stay as they are.")]
    if solution.result.options.heights == "plane_only" and fitted.centre is not None:
        for axis, slope, centre in zip("xy", slopes, fitted.centre):
            equation += f" {'-' if slope < 0 else '+'} {abs(slope):.12g}·({axis} - {axis}₀)"
            lines.append(f"{axis}₀ = {centre:.15g}")
        texts.append(
            tr(
                "The offset holds at x₀, y₀, the centroid of the control points. The formula takes "
                "the source's own coordinates, while the table gives the slopes towards east and "
                "north as gradients: 1 ppm is 1 mm per km."
            )
        )
    texts.append(tr("A residual is the target minus the transformed source."))
    return join(tag("pre", "\n".join([equation, *lines])), note(" ".join(texts)))


def _projective_formula(transformation: Projective) -> Html:
    """Write the equations of a projective transformation, about its centre."""

    def terms(row: Array) -> str:
        return f"{row[0]:.15g}·u {'-' if row[1] < 0 else '+'} {abs(row[1]):.15g}·v"

    x, y = transformation.centre
    lines = [
        f"u = x - x₀,   x₀ = {x:.15g}",
        f"v = y - y₀,   y₀ = {y:.15g}",
        f"w = {terms(transformation.perspective)} + 1",
        "",
        *(
            f"{axis} = {image:.15g} + ({terms(row)}) / w"
            for axis, image, row in zip("XY", transformation.image, transformation.jacobian)
        ),
    ]
    texts = [
        tr(
            "x₀ and y₀ are the centre of the control points in the source, where the parameters "
            "give the rotation, the scales and the shear. The horizon is the line w = 0, and only"
            " points with w > 0 can be transformed."
        ),
        tr("A residual is the target minus the transformed source."),
    ]
    return join(tag("pre", "\n".join(lines)), note(" ".join(texts)))


def parameter_section(solution: Solution, unit: AngleUnit) -> Html:
    """Tabulate the parameters with their standard deviations and confidence intervals.

    Parameters
    ----------
    solution : Solution
        The fit.
    unit : AngleUnit
        The unit in which angles are shown.

    Returns
    -------
    Html
        The table and its notes. A 3D rotation is also shown in other conventions.
    """
    result, decimals = solution.result, solution.decimals
    parameters = result.parameters
    head = [tr("Parameter"), tr("Value"), tr("Standard deviation")]
    factors = [1.0]
    # If precisions were given, a second column scales the standard deviations by σ₀.
    if result.variance_known and result.sigma0 is not None:
        head.append("× σ₀")
        factors.append(result.sigma0)
    answers = {True: tr("yes"), False: tr("no"), None: ""}
    rows = [
        [
            parameter_name(item.name, item.kind),
            wording.value_text(item, unit, decimals),
            *(wording.sigma_text(item, unit, decimals, factor) for factor in factors),
            wording.interval_text(item, unit, decimals),
            answers[item.significant],
        ]
        for item in parameters.items
    ]
    parts = [table([*head, tr("95% interval"), tr("Significant")], rows)]
    if any(item.interval is not None for item in parameters.items):
        parts.append(note(_precision_note(solution)))
    if parameters.centroid_sigmas is not None:
        text = tr(
            "The translation refers to the origin of the source system. At the centroid of the "
            "control points, where it is more meaningful, its standard deviations are {sigmas}. A "
            "parameter is significant if it differs from 0, or a scale from 1, by more than "
            "chance explains.",
            sigmas=wording.format_vector(parameters.centroid_sigmas, decimals),
        )
        parts.append(note(text))
    if any(item.name == "rotation_x" for item in parameters.items):
        parts.append(table([], wording.rotation_views(parameters, unit)))
    return join(*parts)


def _precision_note(solution: Solution) -> str:
    """Explain where the parameters' standard deviations come from."""
    result = solution.result
    if result.variance_known:
        return tr("The standard deviations and the intervals follow from the given precisions.")
    text = tr(
        "The standard deviations are estimated from the residuals, so the intervals follow "
        "Student's t distribution. The fewer spare points there are, the wider they are."
    )
    if result.adjustment.points.heights_apart and not result.has_covariance:
        text += " " + tr(
            "If the heights are more or less precise than the plan, the standard deviations and "
            "the tests allow for that. σ₀ refers to all coordinates together."
        )
    return text


def correlation_section(solution: Solution) -> Html | None:
    """Tabulate the correlations between the estimated parameters.

    Parameters
    ----------
    solution : Solution
        The fit.

    Returns
    -------
    Html or None
        The matrix's lower triangle, or None if fewer than two parameters have a precision.
    """
    parameters = solution.result.parameters
    estimated = [i for i, item in enumerate(parameters.items) if item.sigma]
    if parameters.correlations is None or len(estimated) < 2:
        return None
    rows = [
        [
            f"{position + 1}  {parameter_name(parameters.items[i].name, parameters.items[i].kind)}",
            *(format_fixed(parameters.correlations[i, j], 2) if j <= i else "" for j in estimated),
        ]
        for position, i in enumerate(estimated)
    ]
    return table(["", *(str(position + 1) for position in range(len(estimated)))], rows)


def statistics_section(solution: Solution, unit: str) -> Html:
    """Tabulate the statistics of the whole fit, and the settings of its tests.

    Parameters
    ----------
    solution : Solution
        The fit.
    unit : str
        The text to append to each length, such as " m".

    Returns
    -------
    Html
        A table of names and values.
    """
    result = solution.result

    def length(value: float | None) -> str:
        return "–" if value is None else format_fixed(value, solution.decimals) + unit

    rows = [
        (tr("Points used"), f"{result.point_count} / {len(result.used)}"),
        (tr("Redundancy"), str(result.redundancy)),
        (rmse_label(result), length(result.rmse)),
        (tr("RMSE of the check points"), length(result.check_rmse)),
        (tr("Largest residual"), length(result.max_residual)),
        (
            tr("Standard deviation of unit weight σ₀"),
            "–" if result.sigma0 is None else f"{result.sigma0:.4g}",
        ),
    ]
    if result.options.fits_only_heights:
        rows.insert(3, (tr("Leave-one-out RMSE"), length(LeaveOneOut(result).rmse)))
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
        (tr("Blunders (robust method)"), tr(ROBUST_NAMES[result.options.robust])),
    ]
    return table([], rows)


def _shown_axes(solution: Solution) -> slice:
    """Return the axes that the fit has residuals for."""
    return slice(2 if solution.result.options.fits_only_heights else 0, solution.problem.size)


def _rows_to_show(worst_first: Array) -> tuple[Array, Html]:
    """Return all pairs in their own order, or only the worst ones with a note that says so."""
    if len(worst_first) <= MAX_ROWS:
        return np.sort(worst_first), Html()
    text = tr(
        "Shown are the worst {shown} of {count} points. The residual layer has them all.",
        shown=MAX_ROWS,
        count=len(worst_first),
    )
    return worst_first[:MAX_ROWS], note(text)


def residual_section(solution: Solution, worst_first: Array) -> Html:
    """Tabulate each point's residual, redundancy number and test.

    Parameters
    ----------
    solution : Solution
        The fit.
    worst_first : (n,) int array
        The indices of the pairs, from the worst to the best. A long table shows only the first.

    Returns
    -------
    Html
        The table, with the outliers highlighted, and its legend.
    """
    result, decimals = solution.result, solution.decimals
    shown, truncation_note = _rows_to_show(worst_first)
    columns = _shown_axes(solution)
    axes = "xyz"[columns]
    head = ["ID", tr("Role"), *(f"v{axis}" for axis in axes), "|v|", "r", tr("Test"), "MDB"]
    rows = [
        [
            solution.problem.labels[row],
            tr(POINT_STYLES[point_state(result.roles[row], result.outliers[row])].label),
            *(format_fixed(value, decimals) for value in solution.residuals[row, columns]),
            format_fixed(result.residual_lengths[row], decimals),
            format_fixed(result.redundancy_numbers[row].sum(), 2),
            _format_test_statistic(result.tests[row]),
            format_fixed(result.mdb[row], decimals),
        ]
        for row in shown
    ]
    legend = tr(
        "v is the residual. r is the point's share of the redundancy; if it is near 0, the other "
        "points hardly check this one. A point fails if its test value is above 1. MDB is the "
        "smallest blunder that the test finds with a probability of {power}%.",
        power=round(100 * POWER),
    )
    if result.leave_one_out:
        legend = tr(
            "v is a control point's leave-one-out error, and any other point's residual. A point "
            "fails if its test value is above 1, which means that it disagrees with its "
            "neighbours. MDB is the smallest blunder that the test finds with a probability of "
            "{power}%.",
            power=round(100 * POWER),
        )
    return join(truncation_note, table(head, rows, result.outliers[shown].tolist()), note(legend))


def _format_test_statistic(value: float) -> str:
    """Format a point's test statistic, which is huge for a gross blunder."""
    return f"{value:.1e}" if value > _LARGE_TEST_STATISTIC else format_fixed(value, 2)


def correction_section(solution: Solution, worst_first: Array) -> Html | None:
    """Tabulate the corrections to the source and to the target coordinates.

    Parameters
    ----------
    solution, worst_first
        As for `residual_section`.

    Returns
    -------
    Html or None
        The table, or None if no precisions were given.
    """
    if not solution.result.has_covariance:
        return None
    shown, truncation_note = _rows_to_show(worst_first)
    columns = _shown_axes(solution)
    axes = "xyz"[columns]
    head = ["ID", *(f"{system} {axis}" for system in (tr("Source"), tr("Target")) for axis in axes)]
    values = np.hstack([corrections[:, columns] for corrections in solution.corrections])
    rows = [
        [solution.problem.labels[r], *(format_fixed(v, solution.decimals) for v in values[r])]
        for r in shown
    ]
    return join(truncation_note, table(head, rows), note(tr("Adjusted = observed + correction.")))


def arithmetic_section(solution: Solution) -> Html:
    """Tabulate the checks of the adjustment's own arithmetic.

    Parameters
    ----------
    solution : Solution
        The fit.

    Returns
    -------
    Html
        The table, with any failed check highlighted.
    """
    checks = arithmetic_checks(solution.result)
    rows = [
        [
            tr(_CHECKS[check.name]),
            f"{check.value:.1e}",
            tr("passed") if check.passed else tr("failed"),
        ]
        for check in checks
    ]
    return table(
        [tr("Check"), tr("Deviation"), tr("Result")], rows, [not check.passed for check in checks]
    )
