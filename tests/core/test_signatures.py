"""The signatures of `fit`, `estimate` and `compare`, and the mapping of named parameters."""

import dataclasses
import inspect
from collections.abc import Mapping

import numpy as np
import pytest
from helmert_toolbox import core
from reference import case

SOURCE, TARGET, _ = case("similarity", 2, np.random.default_rng(0), noise=0.01)


@pytest.mark.parametrize("function", [core.fit, core.estimate, core.compare])
def test_the_keywords_are_the_fields_of_options(function):
    parameters = inspect.signature(function).parameters.values()
    keywords = {p.name: p.default for p in parameters if p.kind == p.KEYWORD_ONLY}
    if function is core.fit:
        # Only `fit` distributes residuals, so these two are not among the shared options.
        assert (keywords.pop("distribution"), keywords.pop("correlation_length")) == (None, 1000)
    assert keywords == {field.name: field.default for field in dataclasses.fields(core.Options)}
    assert all(p.kind != p.VAR_KEYWORD and "Any" not in p.annotation for p in parameters)


def test_the_options_of_a_result_repeat_the_fit():
    first = core.fit(SOURCE, TARGET, "rigid", fixed_scale=1.5, check=[2], alpha=0.01)
    second = core.fit(SOURCE, TARGET, "rigid", **vars(first.options))
    assert (first.options.fixed_scale, first.options.check, first.options.alpha) == (1.5, [2], 0.01)
    assert second.transformation == first.transformation


@pytest.mark.parametrize("function", [core.fit, core.compare])
@pytest.mark.parametrize("solver", ["quick", "gauss_markov"])
def test_an_unknown_solver_is_refused(function, solver):
    with pytest.raises(core.InputError) as raised:
        function(SOURCE, TARGET, solver=solver)
    assert raised.value.reason == core.Reason.UNKNOWN_CHOICE
    assert raised.value.details["name"] == "solver"


def test_the_parameters_are_a_mapping():
    parameters = core.fit(SOURCE, TARGET).parameters
    names = ["tx", "ty", "rotation", "scale"]
    assert isinstance(parameters, Mapping)
    assert list(parameters) == list(parameters.keys()) == list(dict(parameters)) == names
    assert len(parameters) == 4
    assert "scale" in parameters
    assert "shear_xy" not in parameters
    assert parameters.get("shear_xy") is None
    assert parameters.get("scale").value == parameters.scale
    assert list(parameters.items()) == list(zip(names, parameters.values()))


def test_the_released_tuple_of_parameters_still_works():
    parameters = core.fit(SOURCE, TARGET).parameters
    assert isinstance(parameters.items, tuple)
    assert [item.name for item in parameters.items] == ["tx", "ty", "rotation", "scale"]
    assert parameters.items[-1] is parameters["scale"]
    assert parameters in {parameters}
