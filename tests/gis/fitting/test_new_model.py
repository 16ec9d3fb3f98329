"""A new model needs one class and its translated name. This one exists only in these tests."""

import numpy as np
import pytest
from harness import points, run
from helmert_toolbox import core
from helmert_toolbox.core.models.base_model import Model, Scaling
from helmert_toolbox.core.models.catalogue import MODELS
from helmert_toolbox.core.models.rotation import reflection
from helmert_toolbox.gis.messages.terms import MODEL_NAMES
from numpy.testing import assert_allclose


class Zoom(Model):
    """One scale and a shift."""

    name = "zoom"
    formula = "m·I"
    has_rotation = False
    scaling = Scaling.UNIFORM

    def starts(self, moments):
        axes = reflection(self.size, self.mirror)
        scale = (axes * moments.yx).sum(axis=(-2, -1)) / np.trace(moments.xx, axis1=-2, axis2=-1)
        return scale[..., None, None, None] * axes

    def derivatives(self, matrices):
        return matrices[..., None, :, :]

    def step(self, matrices, change):
        return (1 + change[..., None]) * matrices


@pytest.fixture
def zoom(monkeypatch):
    monkeypatch.setitem(MODELS, "zoom", Zoom)
    monkeypatch.setitem(MODEL_NAMES, "zoom", "Zoom without rotation")


def pairs(size):
    random = np.random.default_rng(7)
    source = random.uniform(0, 100, (12, size))
    return source, 2.5 * source + [1000, 2000, 30][:size] + random.normal(0, 0.01, source.shape)


def by_linear_regression(source, target):
    """The shifts and the scale, and their standard deviations."""
    design = np.column_stack([np.tile(np.eye(source.shape[1]), (len(source), 1)), source.ravel()])
    values, squares, *_ = np.linalg.lstsq(design, target.ravel(), rcond=None)
    variance = squares[0] / (source.size - len(values))
    return values, np.sqrt(variance * np.diag(np.linalg.inv(design.T @ design)))


def test_every_model_has_a_name_for_users():
    assert set(MODEL_NAMES) == set(MODELS)


@pytest.mark.parametrize("size", [2, 3])
def test_it_is_fitted_with_named_parameters(zoom, size):
    source, target = pairs(size)
    values, sigmas = by_linear_regression(source, target)
    for result in (core.fit(source, target, "zoom"), core.estimate(source, target, 0, 1, "zoom")):
        assert list(result.parameters) == [*["tx", "ty", "tz"][:size], "scale"]
        assert_allclose([item.value for item in result.parameters.values()], values, rtol=1e-10)
    fitted = core.fit(source, target, "zoom").parameters
    assert_allclose([item.sigma for item in fitted.values()], sigmas, rtol=1e-5)


@pytest.mark.parametrize("robust", ["snooping", "consensus"])
def test_it_gets_robust_methods_and_separate_heights(zoom, robust):
    source, target = pairs(3)
    target[4, 0] += 5
    result = core.fit(source, target, "zoom", robust=robust, heights="plane", height_scale=2.5)
    assert np.flatnonzero(~result.used).tolist() == [4]


def test_it_is_compared_only_if_it_asks_and_only_with_models_that_contain_it(zoom, monkeypatch):
    assert core.compare(*pairs(3)).best == "similarity"
    monkeypatch.setattr(Zoom, "compared", True)
    assert core.compare(*pairs(3)).best == "zoom"
    assert MODELS["similarity"].contains(Zoom)
    assert not MODELS["rigid"].is_nested_with(Zoom)


def test_a_dimension_that_it_lacks_is_refused(zoom, monkeypatch):
    monkeypatch.setattr(Zoom, "dimensions", (2,))
    with pytest.raises(core.InputError):
        core.fit(*pairs(3), "zoom")
    assert core.fit(*pairs(3), "zoom", heights="offset").model == "zoom"


def test_it_reaches_the_file_and_the_report(zoom, tmp_path):
    source, target = pairs(2)
    file, report = tmp_path / "zoom.json", tmp_path / "zoom.html"
    layers = {"SOURCE": points(source), "TARGET": points(target)}
    run("fit", **layers, MODEL=len(MODELS) - 1, OUTPUT=str(file), REPORT=str(report))
    record = core.read_record(str(file))
    scale = by_linear_regression(source, target)[0][-1]
    assert record.model == record.inverse().model == "zoom"
    assert record.parameters()["scale"].value == pytest.approx(scale, rel=1e-10)
    text = report.read_text(encoding="utf-8")
    assert "Zoom without rotation" in text
    assert "A = m·I" in text
