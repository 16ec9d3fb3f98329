"""The verdict and the last message, in words and colour."""

from __future__ import annotations

import html
from collections.abc import Sequence
from typing import NamedTuple

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QLabel

from ...core import Verdict
from ...gis.fitting.solution import Solution
from ...gis.messages.language import tr
from ...gis.messages.parameter_text import format_fixed
from ...gis.messages.terms import VERDICT_NAMES
from ..jobs.refit import Refit


class Tone(NamedTuple):
    edge: str
    paper: str


# Near the report's. Ink and paper are both fixed, so that they read in any theme.
INK = "#1c2733"
PLAIN, GOOD = Tone("#6b7680", "#eef1f4"), Tone("#14805e", "#dcf3e8")
FAIR, POOR = Tone("#b47b00", "#fdf3d3"), Tone("#c8401a", "#fbded5")
_TONES = {Verdict.AGREE: GOOD, Verdict.REMARKS: FAIR}
# With so many, any model is determined.
_ENOUGH_PAIRS = 3


class Card(QLabel):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setObjectName(name)
        self.setTextFormat(Qt.TextFormat.RichText)
        self.setWordWrap(True)
        self.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.tone: Tone | None = None

    def say(self, tone: Tone, headline: str, lines: Sequence[str] = ()) -> None:
        """All texts are plain."""
        first, *rest = (
            html.escape(text, quote=False).replace("\n", "<br>") for text in (headline, *lines)
        )
        self.setText("<br>".join([f"<b>{first}</b>"] * bool(first) + rest))
        if tone != self.tone:
            self.tone = tone
            self.setStyleSheet(
                f"QLabel {{ color: {INK}; background: {tone.paper}; padding: 3px; border: none; "
                f"border-left: 5px solid {tone.edge}; }}"
            )


def show_verdict(card: Card, fit: Refit, control_count: int, remarks: Sequence[str]) -> None:
    """`remarks` are the panel's own."""
    if fit.solution is None or fit.conclusion is None:
        failure = fit.failure or tr("Three pairs or more, spread widely, prove a fit.")
        tone = PLAIN if control_count < _ENOUGH_PAIRS else POOR
        card.say(tone, tr("No fit yet"), [failure, *remarks])
        return
    verdict = fit.conclusion.verdict
    lines = [_figures(fit.solution), fit.failure, *fit.conclusion.remarks, *remarks]
    tone = POOR if fit.failure else _TONES.get(verdict, POOR)
    card.say(tone, tr(VERDICT_NAMES[verdict]), list(filter(None, lines)))


def _figures(solution: Solution) -> str:
    result, decimals = solution.result, solution.decimals
    text = tr(
        "Points used: {count}, RMSE {rmse}.",
        count=result.point_count,
        rmse=format_fixed(result.rmse, decimals),
    )
    if result.check_rmse is not None:
        text += f" {tr('RMSE of the check points')}: {format_fixed(result.check_rmse, decimals)}."
    return text
