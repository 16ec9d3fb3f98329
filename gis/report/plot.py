"""The points and their residuals as inline SVG."""

from __future__ import annotations

import numpy as np

from ...core.base.arrays import Array
from ..fitting.arrows import Arrows, choose_exaggeration, residual_arrows, round_down
from ..fitting.solution import Solution
from ..messages.language import tr
from ..styles.fit_styles import POINT_STYLES, point_state
from .markup import Html, tag

_WIDTH, _MARGIN, _FOOTER = 680.0, 42.0, 62.0
_MAX_POINTS, _MAX_LABELS = 400, 40
_SHAPES = {
    "circle": "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
    "triangle": "m0-7l6.5 11h-13z",
    "square": "m-4-4h8v8h-8z",
    "diamond": "m0-5l5 5-5 5-5-5z",
    "cross2": "m-4.5-4.5l9 9m0-9l-9 9",
}
_DASHES = {"solid": None, "dash": "6 3", "dot": "2 3"}


def figures(solution: Solution, worst_first: Array, factor: float, unit: str) -> list[Html]:
    """The plan, and in 3D the heights."""
    result, frames = solution.result, solution.result.options.frames
    places = result.target - result.target.mean(axis=0)
    if frames is not None:
        places = places @ frames[0].T
    worst = worst_first[: _MAX_POINTS // 2]
    others = np.setdiff1d(worst_first, worst)
    shown = np.concatenate([worst, others[:: -(-len(others) // len(worst)) or 1]])
    if not result.used[shown].any():
        shown = np.concatenate([shown, np.flatnonzero(result.used)[:_MAX_LABELS]])
    states = [point_state(result.roles[row], result.outliers[row]) for row in shown]
    labels = [solution.problem.labels[row] for row in shown[:_MAX_LABELS]]
    residuals, places = np.nan_to_num(solution.residuals[shown]), places[shown, :2]
    residuals[solution.problem.controls[shown] == "height", :2] = 0
    used = result.used[shown]

    caption = tr(
        "Residuals in plan, exaggerated {factor} times. Each arrow points from the transformed "
        "source point towards its target.",
        factor=f"{factor:.12g}",
    )
    if len(shown) < len(worst_first):
        caption += " " + tr(
            "Shown are the worst points and a sample, {count} in all.", count=len(shown)
        )
    arrows = residual_arrows(places - residuals[:, :2], places, used, factor)
    # A target far from the site would shrink the plot to a dot.
    astray = (arrows.factors < min(factor, 1)) & ~np.isclose(arrows.tips, places).all(axis=1)
    places = np.where(astray[:, None], arrows.tails, places)
    drawn = [_figure(places, arrows, factor, states, labels, unit, caption, 430)]
    if solution.problem.uses_heights:
        rises = np.column_stack([0 * residuals[:, 2], residuals[:, 2]])
        factor = choose_exaggeration(places - rises, places, used, solution.passed_checks[shown])
        tails, tips, factors = residual_arrows(places - rises, places, used, factor)
        arrows = Arrows(places, places + tips - tails, factors)
        caption = tr(
            "Residuals in height, exaggerated {factor} times. An arrow points up where the target "
            "is higher.",
            factor=f"{factor:.12g}",
        )
        drawn.append(_figure(places, arrows, factor, states, labels, unit, caption, 340))
    return drawn


def _figure(
    places: Array,
    arrows: Arrows,
    factor: float,
    states: list[str],
    labels: list[str],
    unit: str,
    caption: str,
    height: int,
) -> Html:
    starts, tips, factors = arrows
    everything = np.concatenate([places, starts, tips])
    low, high = everything.min(axis=0), everything.max(axis=0)
    room = np.array([_WIDTH - 3 * _MARGIN, height - _FOOTER - _MARGIN - 14])
    scale = 1 / (float(((high - low) / room).max()) or 1.0)

    def on_page(points: Array) -> Array:
        return (points - (low + high) / 2) * [scale, -scale] + [_WIDTH / 2, (height - _FOOTER) / 2]

    dots, tails, heads = on_page(places), on_page(starts), on_page(tips)
    # The worst come first in the arrays, and last on the page, so that they lie on top.
    parts = [_arrow(*arrow) for arrow in zip(tails[::-1], heads[::-1], states[::-1])]
    parts += [_marker(x, y, state) for (x, y), state in zip(dots[::-1].tolist(), states[::-1])]
    for (x, y), (across, up), label, own in zip(dots.tolist(), tips - starts, labels, factors):
        text = label[:20] + (f" (×{own:.12g})" if own < factor else "")
        left = across > 0
        position = {"x": x + (-8.0 if left else 8.0), "y": y + (14.0 if up > 0 else -7.0)}
        parts.append(tag("text", text, text_anchor="end" if left else None, **position))
    line = height - _FOOTER + 18.0
    parts.append(_bar(20.0, line, scale, unit, tr("Map")))
    parts.append(_bar(_WIDTH / 2, line, scale * factor, unit, tr("Residual")))
    x = 26.0
    for state in (state for state in POINT_STYLES if state in states):
        name = tr(POINT_STYLES[state].label)
        parts += [_marker(x, line + 26, state), tag("text", name, x=x + 11, y=line + 30)]
        x += 32 + 6.0 * len(name)
    drawing = tag(
        "svg", *parts, viewBox=f"0 0 {_WIDTH:.0f} {height}", role="img", aria_label=caption
    )
    return tag("figure", drawing, tag("figcaption", caption))


def _marker(x: float, y: float, state: str) -> Html:
    look = POINT_STYLES[state]
    fill = look.colour if look.filled else "#fff"
    path = f"M{x:.1f} {y:.1f}{_SHAPES[look.shape]}"
    return tag("path", d=path, fill=fill, stroke=look.colour, stroke_width=1 if look.filled else 2)


def _arrow(tail: Array, head: Array, state: str) -> Html:
    length, look = float(np.linalg.norm(head - tail)), POINT_STYLES[state]
    if length < 1:
        return Html()
    along = (head - tail) / length * min(9.0, length * 0.6)
    across = np.array([-along[1], along[0]]) * 0.4

    def path(*corners: Array) -> str:
        return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in corners)

    dashes = _DASHES[look.line]
    shaft = tag(
        "path",
        d=path(tail, head - along),
        stroke=look.colour,
        stroke_width=1.6,
        stroke_dasharray=dashes,
    )
    return tag(
        "g",
        shaft,
        tag("path", d=path(head, head - along + across, head - along - across), fill=look.colour),
    )


def _bar(x: float, y: float, scale: float, unit: str, name: str) -> Html:
    length = round_down(150 / scale)
    bar = tag(
        "path", d=f"M{x:.1f} {y - 5:.1f}v5h{length * scale:.1f}v-5", fill="none", stroke="#1c2733"
    )
    return tag(
        "g", bar, tag("text", f"{name}: {length:.12g}{unit}", x=x + length * scale + 7, y=y + 1)
    )
