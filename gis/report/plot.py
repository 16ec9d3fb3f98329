"""Draws the report's plots of the points and their residual arrows, as inline SVG.

The markers and colours are those of the residual layer. Lengths on the page are in SVG pixels.
"""

from __future__ import annotations

import math

import numpy as np

from ...core.base.arrays import Array
from ..fitting.arrows import Arrows, choose_exaggeration, residual_arrows, round_down
from ..fitting.solution import Solution
from ..messages.language import tr
from ..styles.fit_styles import POINT_STYLES, point_state
from .markup import Html, tag

# The width of each plot, and the heights of the plots of the plan and of the height residuals.
_WIDTH = 680.0
_PLAN_PLOT_HEIGHT = 430
_HEIGHT_PLOT_HEIGHT = 340
# The room that is kept free around the points for their labels.
_MARGIN = 42.0
# The height of the strip at the bottom, which holds the scale bars and the legend.
_FOOTER = 62.0
# A scale bar has the largest round length that fits into this width.
_MAX_BAR_WIDTH = 150
# More markers than about this many would cover each other and make the file large.
_MAX_POINTS = 400
# Only this many of the worst points are labelled, so that the labels stay legible.
_MAX_LABELS = 40
# A longer ID is cut off after this many characters, so that it does not cover its neighbours.
_MAX_LABEL_LENGTH = 20
# The SVG path of each marker relative to its centre, by the name of QGIS's marker shape.
_SHAPES = {
    "circle": "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
    "triangle": "m0-7l6.5 11h-13z",
    "square": "m-4-4h8v8h-8z",
    "diamond": "m0-5l5 5-5 5-5-5z",
    "cross2": "m-4.5-4.5l9 9m0-9l-9 9",
}
# The SVG dash pattern for each of QGIS's line styles.
_DASHES = {"solid": None, "dash": "6 3", "dot": "2 3"}


def residual_plots(solution: Solution, worst_first: Array, factor: float, unit: str) -> list[Html]:
    """Plot the residuals in plan and those in height, as far as the fit uses them.

    Parameters
    ----------
    solution : Solution
        The fit.
    worst_first : (n,) int array
        The indices of the pairs, from the worst to the best. Of a large set, the worst points
        and a regular sample of the others are drawn.
    factor : float
        The exaggeration in plan. That of the heights is chosen here, unless they are fitted alone.
    unit : str
        The text to append to each length, such as " m".

    Returns
    -------
    list of Html
        One or two figures with their captions.
    """
    result, frames = solution.result, solution.result.options.frames
    positions = result.target - result.target.mean(axis=0)
    if frames is not None:
        # Show a geocentric fit in the horizon system of its first point.
        positions = positions @ frames[0].T
    worst = worst_first[: _MAX_POINTS // 2]
    others = np.setdiff1d(worst_first, worst)
    stride = max(math.ceil(len(others) / len(worst)), 1)
    shown = np.concatenate([worst, others[::stride]])
    if not result.used[shown].any():
        shown = np.concatenate([shown, np.flatnonzero(result.used)[:_MAX_LABELS]])
    states = [point_state(result.roles[row], result.outliers[row]) for row in shown]
    labels = [solution.problem.labels[row] for row in shown[:_MAX_LABELS]]
    residuals, positions = np.nan_to_num(solution.residuals[shown]), positions[shown, :2]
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
    arrows = residual_arrows(positions - residuals[:, :2], positions, used, factor)
    # A target far from the site would shrink the plot to a dot, so its marker is drawn at the
    # transformed source point instead.
    far_off = (arrows.factors < min(factor, 1)) & ~np.isclose(arrows.tips, positions).all(axis=1)
    positions = np.where(far_off[:, None], arrows.tails, positions)
    plots, size = [], _PLAN_PLOT_HEIGHT
    if not result.options.fits_only_heights:
        plots.append(_figure(positions, arrows, factor, states, labels, unit, caption, size))
        size = _HEIGHT_PLOT_HEIGHT
    if solution.problem.uses_heights:
        rises = np.column_stack([np.zeros(len(shown)), residuals[:, 2]])
        if plots:
            checks = solution.passed_checks[shown]
            factor = choose_exaggeration(positions - rises, positions, used, checks)
        tails, tips, factors = residual_arrows(positions - rises, positions, used, factor)
        arrows = Arrows(positions, positions + tips - tails, factors)
        caption = tr(
            "Residuals in height, exaggerated {factor} times. An arrow points up where the target "
            "is higher.",
            factor=f"{factor:.12g}",
        )
        plots.append(_figure(positions, arrows, factor, states, labels, unit, caption, size))
    return plots


def _figure(
    positions: Array,
    arrows: Arrows,
    factor: float,
    states: list[str],
    labels: list[str],
    unit: str,
    caption: str,
    height: int,
) -> Html:
    """Draw (m, 2) points with their arrows, the first points' labels, scale bars and a legend."""
    starts, tips, factors = arrows
    everything = np.concatenate([positions, starts, tips])
    low, high = everything.min(axis=0), everything.max(axis=0)
    room = np.array([_WIDTH - 3 * _MARGIN, height - _FOOTER - _MARGIN - 14])
    scale = 1 / (float(((high - low) / room).max()) or 1.0)

    def on_page(points: Array) -> Array:
        return (points - (low + high) / 2) * [scale, -scale] + [_WIDTH / 2, (height - _FOOTER) / 2]

    dots, tails, heads = on_page(positions), on_page(starts), on_page(tips)
    # The worst come first in the arrays, and last on the page, so that they lie on top.
    parts = [_arrow(*arrow) for arrow in zip(tails[::-1], heads[::-1], states[::-1])]
    parts += [_marker(x, y, state) for (x, y), state in zip(dots[::-1].tolist(), states[::-1])]
    for (x, y), (across, up), label, own_factor in zip(
        dots.tolist(), tips - starts, labels, factors
    ):
        text = label[:_MAX_LABEL_LENGTH] + (f" (×{own_factor:.12g})" if own_factor < factor else "")
        left = across > 0
        position = {"x": x + (-8.0 if left else 8.0), "y": y + (14.0 if up > 0 else -7.0)}
        parts.append(tag("text", text, text_anchor="end" if left else None, **position))
    line = height - _FOOTER + 18.0
    parts.append(_scale_bar(20.0, line, scale, unit, tr("Map")))
    parts.append(_scale_bar(_WIDTH / 2, line, scale * factor, unit, tr("Residual")))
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
    """Draw the marker of a point in this state at a position on the page."""
    look = POINT_STYLES[state]
    fill = look.colour if look.filled else "#fff"
    path = f"M{x:.1f} {y:.1f}{_SHAPES[look.shape]}"
    return tag("path", d=path, fill=fill, stroke=look.colour, stroke_width=1 if look.filled else 2)


def _arrow(tail: Array, head: Array, state: str) -> Html:
    """Draw an arrow between two positions on the page, unless it is shorter than a pixel."""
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


def _scale_bar(x: float, y: float, scale: float, unit: str, name: str) -> Html:
    """Draw a labelled bar of a round length, at `scale` pixels per unit."""
    length = round_down(_MAX_BAR_WIDTH / scale)
    bar = tag(
        "path", d=f"M{x:.1f} {y - 5:.1f}v5h{length * scale:.1f}v-5", fill="none", stroke="#1c2733"
    )
    return tag(
        "g", bar, tag("text", f"{name}: {length:.12g}{unit}", x=x + length * scale + 7, y=y + 1)
    )
