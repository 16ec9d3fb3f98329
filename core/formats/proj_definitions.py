"""Checks PROJ text before PROJ sees it, since PROJ ignores what it does not know."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..base.errors import InputError
from ..base.reasons import Reason
from .exports import number

Step = dict[str, str]
_NUMBER = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,2})?", re.ASCII)
_SEVEN = ("x", "y", "z", "rx", "ry", "rz", "s")
_NUMBERS = {
    "helmert": {*_SEVEN, "theta"},
    "molobadekas": {*_SEVEN, "px", "py", "pz"},
    "affine": {"xoff", "yoff", "zoff", *(f"s{i}{j}" for i in "123" for j in "123")},
}
_SPATIAL = {"z", "rx", "ry", "rz", "px", "zoff", "s13", "s23", "s31", "s32", "s33"}
_RATES = {"dx", "dy", "dz", "drx", "dry", "drz", "ds", "dtheta", "t_epoch", "t_obs"}
# What an EPSG operation does to reach geocentric coordinates and to come back.
_CONVERSIONS = {"axisswap", "unitconvert", "push", "pop", "cart", "longlat", "noop"}
CONVENTIONS = ("position_vector", "coordinate_frame")


def seven_parameter_step(values: Sequence[float], convention: str, exact: bool) -> Step:
    """From three shifts in metres, three angles in arc seconds and a scale in ppm."""
    step = {"proj": "helmert", **dict(zip(_SEVEN, map(number, values))), "convention": convention}
    return {**step, "exact": ""} if exact else step


def parse_definition(text: str) -> list[Step]:
    """The steps of a `helmert`, `molobadekas` or `affine` string, a pipeline or a towgs84 list."""
    steps = _split(text)
    listed = steps[0].get("towgs84") if len(steps) == 1 else None
    if listed is None or steps[0].get("proj") in _NUMBERS:
        return [_checked(step) for step in steps]
    values = listed.split(",")
    if len(values) not in (3, 7) or not all(map(_NUMBER.fullmatch, values)):
        raise InputError(Reason.BAD_TOWGS84, text=listed)
    if len(steps[0]) > 1:
        raise InputError(Reason.UNKNOWN_OPTION, option=next(k for k in steps[0] if k != "towgs84"))
    return [seven_parameter_step([float(value) for value in values], CONVENTIONS[0], False)]


def geocentric_steps(pipeline: str) -> list[Step]:
    """The Helmert step of an EPSG operation's pipeline; none if the datums coincide."""
    steps = [step for step in _split(pipeline) if step.get("proj") not in _CONVERSIONS]
    if len(steps) > 1 or any(step.get("proj") == "affine" for step in steps):
        raise InputError(Reason.NOT_A_HELMERT, name=steps[-1].get("proj", ""))
    return [_checked(step) for step in steps]


def is_spatial(steps: list[Step]) -> bool:
    # Without theta, helmert's scale acts on z too.
    return any(_SPATIAL & set(step) or ("s" in step and "theta" not in step) for step in steps)


def pipeline_of(steps: list[Step]) -> str:
    texts = (" ".join(f"+{k}={v}" if v else f"+{k}" for k, v in step.items()) for step in steps)
    return " +step ".join(["+proj=pipeline", *texts])


def _split(text: str) -> list[Step]:
    text = ",".join(part.strip() for part in text.replace("\N{MINUS SIGN}", "-").split(","))
    text = "=".join(part.strip() for part in text.split("="))
    steps: list[Step] = [{}]
    for word in text.strip("\"'").split():
        key, _, value = word.removeprefix("+").partition("=")
        if key == "step":
            steps.append({})
        elif key in steps[-1]:
            raise InputError(Reason.REPEATED_OPTION, option=key)
        else:
            steps[-1][key] = value
    return steps[1:] if len(steps) > 1 and steps[0] == {"proj": "pipeline"} else steps


def _checked(step: Step) -> Step:
    name = step.get("proj", "")
    if name not in _NUMBERS:
        raise InputError(Reason.NOT_A_HELMERT, name=name or next(iter(step), ""))
    flags = {"proj", "inv"} | (set() if name == "affine" else {"exact", "convention"})
    for key, value in step.items():
        if key in _RATES:
            raise InputError(Reason.TIME_DEPENDENT)
        if key not in _NUMBERS[name] | flags or ("theta" in step and key in _SPATIAL):
            raise InputError(Reason.UNKNOWN_OPTION, option=key)
        if key not in flags and not _NUMBER.fullmatch(value):
            raise InputError(Reason.OPTION_NOT_A_NUMBER, option=key, text=value)
    needs_convention = name == "molobadekas" or {"rx", "ry", "rz", "convention"} & set(step)
    if needs_convention and step.get("convention") not in CONVENTIONS:
        raise InputError(Reason.NO_CONVENTION)
    return step
