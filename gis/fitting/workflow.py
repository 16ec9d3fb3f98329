"""From settings to a solution."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ... import core
from ...core import Comparison, DistributionComparison
from ..log import Log
from ..messages.error_messages import errors_as_messages
from ..messages.language import tr
from .distortion import warn_of_distortion
from .fit_settings import EstimateSettings, FitSettings
from .precisions import read_free_bearings, read_precisions
from .problem import Problem, prepare
from .solution import Solution


def fit(log: Log, settings: FitSettings, model: str, weight_field: str) -> Solution:
    return fit_problem(log, prepare(log, settings), model, weight_field)


def fit_problem(log: Log, problem: Problem, model: str, weight_field: str = "") -> Solution:
    log.progress(0.3)
    _warn_of_unused_scale(log, problem, model)
    source, target = problem.points
    with errors_as_messages(problem.labels):
        weights = problem.weights(weight_field)
        result = core.fit(source, target, model, weights, **vars(problem.options))
    warn_of_distortion(log, problem, model, result.used)
    return Solution(problem, result)


def estimate(log: Log, settings: EstimateSettings, model: str) -> Solution:
    problem = prepare(log, settings.fit)
    observed = tuple(
        read_precisions(log, problem, side, precisions, settings.with_singles)
        for side, precisions in enumerate(settings.precisions)
    )
    log.progress(0.3)
    _warn_of_unused_scale(log, problem, model)
    bearings = read_free_bearings(problem, settings.bearing_field, settings.angle_unit)
    options = replace(problem.options, free_bearings=bearings)
    source, target = problem.points
    first, second = (own.of_pairs(len(problem.labels)) for own in observed)
    with errors_as_messages(problem.labels):
        result = core.estimate(source, target, first, second, model, **vars(options))
    held = result.used if bearings is None else result.used & np.isnan(bearings)
    warn_of_distortion(log, problem, model, held)
    return Solution(problem, result, observed)


def compare(log: Log, settings: FitSettings, weight_field: str) -> tuple[Problem, Comparison]:
    problem = prepare(log, settings)
    source, target = problem.points
    with errors_as_messages(problem.labels):
        weights = problem.weights(weight_field)
        comparison = core.compare(source, target, weights, **vars(problem.options))
    # A distorted plane would make a richer model win for the wrong reason.
    warn_of_distortion(log, problem, "similarity", problem.in_control)
    return problem, comparison


def compare_distributions(
    log: Log, problem: Problem, comparison: Comparison, length: float
) -> DistributionComparison:
    log.progress(0.5)
    with errors_as_messages(problem.labels):
        return core.compare_distributions(comparison.best_result, length, problem.labels)


def _warn_of_unused_scale(log: Log, problem: Problem, model: str) -> None:
    if model != "rigid" and problem.options.fixed_scale != 1:
        log.warn(
            tr(
                "The known scale ({control.fixed_scale}) is ignored, since the model is not the "
                "rigid one."
            )
        )
