"""The pairs through the same steps as `fit`."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsProcessingException

from ...core import Options
from ...gis.crs.systems import Space, System, plausible_system
from ...gis.fields import fields_of
from ...gis.fitting import workflow
from ...gis.fitting.fit_settings import Dimension, FitSettings, LayerSettings
from ...gis.fitting.solution import Solution
from ...gis.inputs.attribute_table import AttributeTable
from ...gis.inputs.entered_text import EnteredText
from ...gis.inputs.point_layers import PointLayer
from ...gis.log import Log
from ...gis.messages.controls import naming_controls
from ...gis.messages.error_messages import errors_as_messages
from ...gis.messages.language import tr
from ...gis.messages.terms import SYSTEMS
from ...gis.moving.move_settings import MoveSettings
from ...gis.report.conclusion import Conclusion
from ..state.values import End, State
from .control_names import panel_control_name
from .coordinates import quiet_log, system_of, target_system, with_no_height

# What places the preview while the pairs do not determine the chosen model.
_STAND_INS = ("similarity", "translation")


@dataclass(frozen=True, eq=False)
class Refit:
    """`solution` and `conclusion` are the chosen model's, with a row for each pair.

    `move` may be a simpler model's, for the preview. `failure` says why it is not what was chosen.
    """

    solution: Solution | None = None
    conclusion: Conclusion | None = None
    move: MoveSettings | None = None
    failure: str = ""

    @property
    def applies(self) -> bool:
        return not (self.solution is None or self.move is None or self.failure)

    @property
    def rough(self) -> MoveSettings | None:
        """What a search can start from. A shift that only stands in knows no turn and no scale."""
        stands_in = self.solution is None and self.move and self.move.record.model == "translation"
        return None if stands_in else self.move


@naming_controls(panel_control_name)
def refit(state: State, shown: System | None, shifts: QgsCoordinateTransformContext) -> Refit:
    """On a map in `shown`. The residuals are not yet distributed."""
    if not state.pairs:
        return Refit()
    try:
        log = quiet_log()
        solution = solve(log, state, shown, shifts)
        with errors_as_messages(solution.problem.labels):
            conclusion = Conclusion.from_solution(solution, log, None)
            return Refit(solution, conclusion, _move(state, solution, shifts))
    except QgsProcessingException as error:
        failure = str(error)
    for model in _STAND_INS:
        simpler = replace(state, choices=replace(state.choices, model=model, robust="none"))
        with suppress(QgsProcessingException), errors_as_messages():
            solution = solve(quiet_log(), simpler, shown, shifts)
            return Refit(move=_move(state, solution, shifts), failure=failure)
    return Refit(failure=failure)


def distributed(fit: Refit, method: str) -> Refit:
    """With thousands of pairs, this takes seconds."""
    if fit.solution is None or fit.move is None or not method:
        return fit
    move = replace(fit.move, distribution=method)
    try:
        with errors_as_messages(fit.solution.problem.labels):
            return replace(fit, move=move) if move.distributed else fit
    except QgsProcessingException as error:
        return replace(fit, failure=str(error))


def solve(
    log: Log, state: State, shown: System | None, shifts: QgsCoordinateTransformContext
) -> Solution:
    choices, systems = state.choices, (None, target_system(state, shown))
    scale = choices.fixed_scale if choices.model == "rigid" else 1.0
    with errors_as_messages():
        options = Options(choices.mirror, scale, robust=choices.robust, tolerance=choices.tolerance)
        settings = FitSettings(
            tuple(
                LayerSettings(_layer(log, state, *side), EnteredText("id"), "")
                for side in zip(End, systems)
            ),
            by_order=True,
            dimension=Dimension.PLANE,
            space=Space(choices.space),
            target_crs=system_of(choices.target_crs),
            shifts=shifts,
            check=EnteredText.from_items(pair.id for pair in state.pairs if pair.role == "check"),
            exclude=EnteredText.from_items(
                pair.id for pair in state.pairs if pair.role == "excluded"
            ),
            plan_only=EnteredText(),
            height_only=EnteredText(),
            options=options,
        )
        return workflow.fit(log, settings, choices.model, "")


def _layer(log: Log, state: State, end: End, system: System | None) -> PointLayer:
    name, count = tr(SYSTEMS[end.value]), len(state.pairs)
    table = AttributeTable(
        name, fields_of({"id": str}), [[p.id] for p in state.pairs], range(1, count + 1)
    )
    plan = np.array([pair.end(end) for pair in state.pairs])
    system = system and plausible_system(log, name, system.crs, plan)
    return PointLayer(table, with_no_height(plan, np.nan), np.ones(count, bool), system)


def _move(state: State, solution: Solution, shifts: QgsCoordinateTransformContext) -> MoveSettings:
    length = state.choices.correlation_length
    return MoveSettings(solution.record, False, None, length, True, None, shifts)
