"""Chooses among the published solvers of Köchle and Späth, which users can ask for by name."""

from __future__ import annotations

from collections.abc import Callable

from ..base.arrays import Array
from ..models.base_model import Model
from ..models.catalogue import AxisScales, Rigid
from ..models.moments import Moments
from ..models.rotation import reflection
from ..models.separate_heights import WithHeights
from .koechle import cayley_iteration, linearised_iteration
from .spaeth import angle_search, block_descent


def paper_solver(model: Model, solver: str) -> Callable[[Moments], Array] | None:
    """Find the published solver for a model, for points that have one weight each.

    Parameters
    ----------
    model : Model
        The model to fit.
    solver : str
        "iterative" or "linearised". Any other name finds nothing.

    Returns
    -------
    callable or None
        A function from the points' moments to the (d, d) matrix, or None if the papers have no such
        solver for this model.
    """
    if isinstance(model, WithHeights):
        plan_solver = paper_solver(model.plan, solver)
        if plan_solver is None:
            return None
        return lambda moments: model.with_height_row(plan_solver(moments.plan())[None], moments)[0]
    if isinstance(model, AxisScales) and (model.size, solver) == (2, "iterative"):
        return lambda moments: angle_search(model, moments)
    rotation_of = {
        (2, "iterative"): block_descent,
        (3, "iterative"): cayley_iteration,
        (3, "linearised"): linearised_iteration,
    }.get((model.size, solver))
    if rotation_of is None or not isinstance(model, Rigid):
        return None
    mirror = reflection(model.size, model.mirror)
    return lambda moments: model.with_rotation(rotation_of(moments.yx @ mirror) @ mirror, moments)
