"""`fit` and `estimate`: from two arrays of points to a result."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

import numpy as np

from .adjustment.gauss_helmert import Adjustment, adjust, start_moments
from .adjustment.gauss_markov import gauss_markov
from .adjustment.options import ESTIMATE_SOLVERS, FIT_SOLVERS, Options
from .adjustment.preparation import make_observations, mask_of, with_covariances, with_weights
from .adjustment.solvers import paper_solver
from .base.arrays import Array, rows
from .base.errors import ConvergenceError, GeometryError, HelmertError, Notice, require_choice
from .diagnosis.alternative_models import fit_opposite_handedness, mirror_cause
from .messages.reasons import Reason
from .models.base_model import Model
from .models.catalogue import MODELS
from .observations.pairs import Observations
from .quality.point_tests import PointTests
from .quality.result import Result
from .quality.robust import BlunderSearch
from .quality.variances import scale_height_sigmas, variance_components

_DERAILED = (
    Reason.NO_CONVERGENCE,
    Reason.COLLAPSED,
    Reason.ONLY_MIRRORED,
    Reason.NOT_MIRRORED,
    Reason.EXACT_IN_BOTH_SYSTEMS,
)
# How much worse than the direct solution another solver may end.
_EXCESS, _NOISE_MARGIN = 1e-6, 1e4
_BALANCING_ROUNDS, _BALANCED, _MAX_FACTOR = 100, 1e-7, 1e5


def fit(
    source: Any, target: Any, model: str = "similarity", weights: Any = None, **options: Any
) -> Result:
    """Least squares in the target, for (n, 2) or (n, 3) points and (n,) relative weights.

    `model` is a key of MODELS; the keywords are the fields of Options.
    """
    chosen = Options(**options)
    require_choice("solver", chosen.solver, (None, *FIT_SOLVERS))
    points, missing = make_observations(source, target, chosen)
    return solve_model(model, with_weights(points, weights), chosen, missing)


def estimate(
    source: Any,
    target: Any,
    source_covariance: Any = None,
    target_covariance: Any = None,
    model: str = "similarity",
    **options: Any,
) -> Result:
    """Least squares with errors in both systems.

    A covariance is a variance, an (n, d, d) stack or an (n·d, n·d) matrix; 0 or None is exact.
    """
    chosen = Options(**options)
    require_choice("solver", chosen.solver, (None, *ESTIMATE_SOLVERS))
    points, missing = make_observations(source, target, chosen)
    points = with_covariances(points, source_covariance, target_covariance)
    return (_balanced if points.heights_apart else solve_model)(model, points, chosen, missing)


def _balanced(name: str, points: Observations, options: Options, missing: Array | None) -> Result:
    """Scales the heights' precisions until they show the same variance factor as the plan's."""
    factor = 1.0
    for _ in range(_BALANCING_ROUNDS):
        source, target = (
            scale_height_sigmas(covariance, factor, points.up)
            for covariance in (points.source_covariance, points.target_covariance)
        )
        scaled = replace(points, source_covariance=source, target_covariance=target)
        result = replace(solve_model(name, scaled, options, missing), height_factor=factor)
        plan, heights = variance_components((result.robust_tests or result).adjustment)
        ratio = math.sqrt(heights.variance / plan.variance) if plan.variance else math.inf
        factor *= ratio
        if not (plan.estimable and heights.estimable and 1 / _MAX_FACTOR < factor < _MAX_FACTOR):
            result = solve_model(name, replace(points, variances="one_factor"), options, missing)
            notices = [*result.solver_notices, Notice(Reason.ONE_VARIANCE_ONLY)]
            return replace(result, solver_notices=notices)
        if abs(ratio - 1) < _BALANCED:
            break
    return result


def solve_model(name: str, points: Observations, options: Options, missing: Array | None) -> Result:
    model = options.model(name, points.size)
    try:
        adjustment, tests = adjust_robustly(model, points, options)
    except HelmertError as error:
        if options.robust == "none" and error.reason in _DERAILED:
            gross = _screening(model, points, options).gross_blunders()
            if gross.any():
                raise GeometryError(Reason.GROSS_BLUNDERS, points=rows(gross)) from None
        if not isinstance(error, GeometryError):
            raise
        raise _explained(error, model, points, options) from None
    notices = []
    if options.solver in ("iterative", "linearised", "gauss_markov"):
        solved = _by_solver(adjustment, options)
        if solved is None:
            notices.append(Notice(Reason.SOLVER_DOES_NOT_APPLY))
        else:
            adjustment = solved
    return Result(adjustment, options, missing, tests, notices)


def _screening(model: Model, points: Observations, options: Options) -> BlunderSearch:
    tested = ~mask_of(options.exclude, points.count)
    return BlunderSearch(model, points, tested, options.alpha, options.checkpoint)


def adjust_robustly(
    model: Model, points: Observations, options: Options
) -> tuple[Adjustment, PointTests | None]:
    if options.robust == "none":
        return adjust(model, points, None, options.checkpoint), None
    screening = _screening(model, points, options)
    if options.robust == "huber":
        return screening.huber()
    if options.robust == "consensus":
        tests = screening.consensus()
    else:
        tests = screening.snoop(PointTests.of(screening.start(), screening.tested, options.alpha))
        if (unmasked := screening.unmasked(tests)) is not None:
            tests = screening.snoop(unmasked)
    return tests.adjustment, tests


def _by_solver(direct: Adjustment, options: Options) -> Adjustment | None:
    """The chosen solver's own solution, which must be the same minimum as the direct one."""
    model, points = direct.model, direct.points
    solver = paper_solver(model, str(options.solver)) if points.directions is None else None
    solved = None
    if options.solver == "gauss_markov":
        solved = gauss_markov(direct, options.checkpoint)
    elif solver is not None:
        moments = start_moments(points)
        centres = moments.source_centre, moments.target_centre
        solved = Adjustment(model, points, solver(moments), *centres, moments)
    elif options.solver == "linearised":
        solved = adjust(model, points, None, options.checkpoint, shortcut=False)
    if solved is not None:
        noise = points.rounding(direct.matrix) ** 2 * direct.weights.traces().sum()
        if not solved.square_sum <= direct.square_sum * (1 + _EXCESS) + _NOISE_MARGIN * noise:
            raise ConvergenceError(Reason.NO_CONVERGENCE)
    return solved


def _explained(
    error: GeometryError, model: Model, points: Observations, options: Options
) -> GeometryError:
    """The error with what would work instead."""
    if error.reason == Reason.ONLY_MIRRORED:
        return GeometryError(Reason.NEEDS_MIRROR, cause=mirror_cause(error.details["matrix"]))
    if error.reason == Reason.NOT_MIRRORED or points.used_count == 0:
        return error
    if error.reason == Reason.COLLAPSED and not model.mirror:
        mirrored = fit_opposite_handedness(model, points)
        if mirrored is not None:
            return GeometryError(Reason.NEEDS_MIRROR, cause=mirror_cause(mirrored.matrix))
    rough = Observations(
        points.pairs,
        points.origin,
        directions=points.directions,
        used=points.used,
        frames=points.frames,
        assumed_heights=points.assumed_heights,
    )
    tries = [(options, rough)]
    if points.size == 3:
        plan = [0, 1, 3, 4]
        flat = Observations(points.pairs[plan], points.origin[plan], used=points.used)
        tries += [
            (replace(options, heights="offset"), rough),
            (replace(options, heights=None), flat),
        ]
    for variant, observed in tries if options.frames is None else tries[:1]:
        usable = [name for name in MODELS if _works(variant.model(name, observed.size), observed)]
        if set(usable) - {"translation"} or (usable and variant is tries[-1][0]):
            instead = {"models": usable, "size": observed.size, "heights": variant.heights}
            return GeometryError(error.reason, **error.details, instead=instead)
    return error


def _works(model: Model, points: Observations) -> bool:
    try:
        with np.errstate(all="ignore"):
            adjust(model, points)
    except HelmertError:
        return False
    return True
