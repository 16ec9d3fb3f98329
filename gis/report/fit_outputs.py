"""Everything that `fit`, `estimate` and `match` write and say about a solution."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ...core import record_text
from ...core.transformations.record import FitNote
from ..crs.export_notes import proj_lines
from ..fitting.problem import require_plausible_scale
from ..fitting.solution import Solution
from ..log import Log
from ..messages.angle_units import AngleUnit
from ..messages.language import tr
from ..messages.parameter_text import format_fixed, kind_text, summary_lines
from ..outputs.destination import Destination
from ..outputs.staging import Outputs
from ..styles.fit_styles import label_by_id
from ..styles.groups import RunGroup
from .adjusted_layer import write_adjusted
from .conclusion import Conclusion
from .matched_layers import write_matched
from .page import CommandLine, report_html
from .residual_layers import write_arrows, write_residuals


@dataclass(frozen=True)
class FitOutputs:
    """None is an output that is not wanted. An `arrow_factor` of 0 chooses one."""

    transformation: Destination
    residuals: Destination | None
    arrows: Destination | None
    adjusted: Destination | None
    report: Destination | None
    angle_unit: AngleUnit
    arrow_factor: float
    command: CommandLine | None
    # Of `match`: the source's points, then the target's.
    matched: tuple[Destination | None, ...] = ()


def write_fit_outputs(
    log: Log, outputs: Outputs, solution: Solution, wanted: FitOutputs
) -> Conclusion:
    result, factor = solution.result, wanted.arrow_factor or solution.arrow_factor
    group = RunGroup(_subject(solution))
    if wanted.adjusted:
        write_adjusted(log, outputs, solution, wanted.adjusted, bool(wanted.residuals), group)
    require_plausible_scale(solution.problem, result)
    log.progress(0.5)
    _log(log, solution, wanted.angle_unit)
    if wanted.residuals:
        write_residuals(log, outputs, solution, wanted.residuals, group)
    log.progress(0.7)
    if wanted.arrows:
        write_arrows(log, outputs, solution, wanted.arrows, factor, group)
    # At the targets, the residuals bear the IDs already.
    styles = (label_by_id, None if wanted.residuals else label_by_id)
    for layer, destination, style in zip(solution.problem.pairing.layers, wanted.matched, styles):
        if destination:
            write_matched(log, outputs, layer, destination, group, style)
    log.progress(0.9)
    # Only now, since the layers may have added warnings.
    conclusion = Conclusion.from_solution(
        solution, log, wanted.report.path if wanted.report else None
    )
    source, target = conclusion.layers
    note = FitNote(source, target, result.point_count, result.rmse, int(conclusion.verdict))
    record = replace(solution.record, fits=(note,))
    outputs.write_text(wanted.transformation, record_text(record, result.parameters))
    if wanted.report:
        page = report_html(solution, factor, wanted.angle_unit, conclusion, wanted.command)
        outputs.write_text(wanted.report, page)
    return conclusion


def _subject(solution: Solution) -> str:
    """What tells one run from the next comes first, since the layer panel is narrow."""
    layers = " → ".join(layer.name for layer in solution.problem.pairing.layers)
    rmse = format_fixed(solution.result.rmse, solution.decimals)
    return f"{tr('RMSE')} {rmse} · {kind_text(solution.record)} · {layers}"


def _log(log: Log, solution: Solution, angle_unit: AngleUnit) -> None:
    result, decimals = solution.result, solution.decimals
    for line in summary_lines(solution.record, result.parameters, angle_unit, decimals):
        log.info(line)
    for line in proj_lines(solution.record, solution.proj):
        log.info(line)
    log.info(
        tr(
            "RMSE {rmse}, largest residual {largest}, σ₀ {sigma0}, points used {count}, redundancy "
            "{redundancy}",
            rmse=format_fixed(result.rmse, decimals),
            largest=format_fixed(result.max_residual, decimals),
            sigma0="–" if result.sigma0 is None else f"{result.sigma0:.4g}",
            count=result.point_count,
            redundancy=result.redundancy,
        )
    )
    if result.check_rmse is not None:
        log.info(f"{tr('RMSE of the check points')}: {format_fixed(result.check_rmse, decimals)}")
    if result.global_test:
        log.info(tr("The global test passed: the residuals agree with the given precisions."))
    log.report_notices(solution.notices, solution.problem.labels)
