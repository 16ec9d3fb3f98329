"""Checks PROJ text before PROJ sees it, since PROJ ignores what it does not know."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ..base.errors import InputError
from ..messages.reasons import Reason
from .exports import number

Step = dict[str, str]
_NUMBER = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,2})?", re.ASCII)
_SEVEN = ("x", "y", "z", "rx", "ry", "rz", "s")
_RATES = {f"d{key}" for key in (*_SEVEN, "theta")}
_NUMBERS = {
    "helmert": {*_SEVEN, "theta", *_RATES, "t_epoch"},
    "molobadekas": {*_SEVEN, "px", "py", "pz"},
    "affine": {"xoff", "yoff", "zoff", *(f"s{i}{j}" for i in "123" for j in "123")},
}
_TILTING = {"z", "rx", "ry", "dz", "drx", "dry"}
_ANGLES = {"rx", "ry", "rz", "drx", "dry", "drz"}
_SPATIAL = {*_TILTING, *_ANGLES, "px", "zoff", "s13", "s23", "s31", "s32", "s33"}
_ELLIPSOID = {"ellps", "a", "b", "rf", "f", "es", "e", "R"}
# The steps that only write a position in another way, with the options that leave it at that.
_NOTATIONS = {
    "axisswap": {"order"},
    "unitconvert": {"xy_in", "xy_out", "z_in", "z_out"},
    "push": {"v_3"},
    "pop": {"v_3"},
    "noop": set(),
}
_GEOGRAPHIC = {"cart": _ELLIPSOID, "longlat": {*_ELLIPSOID, "pm"}}
_ANGULAR_UNITS = {"deg", "rad", "grad"}
# With these, a projection shifts the datum or the heights too.
_HIDDEN_SHIFTS = {"towgs84", "nadgrids", "geoidgrids", "datum", "init", "geoc", "vunits"}
CONVENTIONS = ("position_vector", "coordinate_frame")


@dataclass(frozen=True)
class DatumShift:
    """A pipeline in three parts: `steps` act on geocentric coordinates.

    `before` leads to those and `after` away from them; each is empty at a geocentric end.
    """

    before: list[Step]
    steps: list[Step]
    after: list[Step]

    @property
    def keeps_z(self) -> bool:
        return any(step["proj"] == "push" for step in self.before)


def seven_parameter_step(values: Sequence[float], convention: str, exact: bool) -> Step:
    """From three shifts in metres, three angles in arc seconds and a scale in ppm."""
    step = {"proj": "helmert", **dict(zip(_SEVEN, map(number, values))), "convention": convention}
    return {**step, "exact": ""} if exact else step


def parse_definition(text: str) -> list[Step]:
    """The steps of a PROJ string or a towgs84 list.

    Which of them one matrix can hold is for `datum_shift` or `require_linear` to say.
    """
    steps = _split(text)
    listed = steps[0].get("towgs84") if len(steps) == 1 else None
    if listed is None or steps[0].get("proj") in _NUMBERS:
        names = [step.get("proj") for step in steps]
        stack = [name for name in names if name in ("push", "pop")]
        if stack != ["push", "pop"] * (len(stack) // 2):
            raise InputError(Reason.UNPAIRED_PUSH)
        return [_checked(step) for step in steps]
    values = listed.split(",")
    if len(values) not in (3, 7) or not all(map(_NUMBER.fullmatch, values)):
        raise InputError(Reason.BAD_TOWGS84, text=listed)
    if len(steps[0]) > 1:
        raise InputError(Reason.UNKNOWN_OPTION, option=next(k for k in steps[0] if k != "towgs84"))
    return [seven_parameter_step([float(value) for value in values], CONVENTIONS[0], False)]


def is_geographic(steps: list[Step]) -> bool:
    """Whether it is a pipeline that passes through longitude and latitude."""
    return len(steps) > 1 and any(step["proj"] in _GEOGRAPHIC for step in steps)


def datum_shift(steps: list[Step]) -> DatumShift:
    """Whether the `projections` at its ends are truly such is left to the caller."""
    carts = [(row, "inv" in step) for row, step in enumerate(steps) if step["proj"] == "cart"]
    if not carts and not any(step["proj"] in _NUMBERS for step in steps):
        _require(steps, {*_NOTATIONS, "longlat"})
        return DatumShift(steps, [], [])
    start = carts[0][0] + 1 if carts and not carts[0][1] else 0
    end = carts[-1][0] if carts and carts[-1][1] else len(steps)
    middle: list[Step] = []
    for step in steps[start:end]:
        if step["proj"] == "cart" and middle[-1:] == [{**step, "inv": ""}]:
            middle.pop()
        elif step["proj"] != "noop":
            middle.append(step)
    _require(middle, set(_NUMBERS))
    for side, inverse in ((steps[:start], True), (steps[end:], False)):
        for count, step in enumerate(projections(side)):
            if count or ("inv" in step) != inverse or step["proj"] in _NUMBERS:
                raise InputError(Reason.NOT_A_HELMERT, name=step["proj"])
    return DatumShift(steps[:start], middle, steps[end:])


def projections(steps: list[Step]) -> list[Step]:
    """The steps at a datum shift's end that can only be map projections."""
    return [step for step in steps if step["proj"] not in {*_NOTATIONS, *_GEOGRAPHIC}]


def require_linear(steps: list[Step]) -> None:
    _require(steps, {*_NUMBERS, *_NOTATIONS})
    if any(_ANGULAR_UNITS & set(step.values()) for step in steps):
        raise InputError(Reason.NOT_A_HELMERT, name="unitconvert")


def is_helmert(steps: list[Step]) -> bool:
    """Whether they may be meant for geocentric coordinates."""
    return all(s["proj"] in ("helmert", "molobadekas", "noop") and "theta" not in s for s in steps)


def is_spatial(steps: list[Step]) -> bool:
    # Without theta, helmert's scale acts on z too.
    return any(
        {*_SPATIAL, "z_in", "z_out"} & set(step)
        or ({"s", "ds"} & set(step) and "theta" not in step)
        or step.get("order", "").count(",") > 1
        for step in steps
    )


def is_level(steps: list[Step]) -> bool:
    """Whether they move something, but neither along z nor about x or y."""
    return _any_of(steps, {"x", "y", "rz", "s"}) and not _any_of(steps, _TILTING)


def only_shifts(steps: list[Step]) -> bool:
    return not _any_of(steps, {*_ANGLES, "s", "ds"})


def has_small_angles(steps: list[Step]) -> bool:
    return any(_ANGLES & set(step) for step in steps if "exact" not in step)


def changes_with_time(steps: list[Step]) -> bool:
    return _any_of(steps, _RATES)


def pipeline_of(steps: list[Step]) -> str:
    texts = (" ".join(f"+{k}={v}" if v else f"+{k}" for k, v in step.items()) for step in steps)
    return " +step ".join(["+proj=pipeline", *texts])


def _any_of(steps: list[Step], keys: set[str]) -> bool:
    """Whether one of these numbers is given and is not 0."""
    return any(float(step[key]) for step in steps for key in keys & set(step))


def _require(steps: list[Step], names: set[str]) -> None:
    for step in steps:
        if step["proj"] not in names:
            raise InputError(Reason.NOT_A_HELMERT, name=step["proj"])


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
    if len(steps) == 1 or steps[0].get("proj") != "pipeline":
        return steps
    shared = {key: value for key, value in steps[0].items() if key != "proj"}
    _require_options(shared, _ELLIPSOID)
    flat = {*_NUMBERS, *_NOTATIONS}
    return [step if step.get("proj") in flat else {**shared, **step} for step in steps[1:]]


def _require_options(step: Step, known: set[str]) -> None:
    for key in step:
        if key not in known:
            raise InputError(Reason.UNKNOWN_OPTION, option=key)


def _checked(step: Step) -> Step:
    name = step.get("proj", "")
    if not name:
        raise InputError(Reason.NOT_A_HELMERT, name=next(iter(step), ""))
    if name not in _NUMBERS:
        options = {**_NOTATIONS, **_GEOGRAPHIC}.get(name)
        if options is not None:
            _require_options(step, {"proj", "inv", "no_defs", *options})
        elif _HIDDEN_SHIFTS & set(step):
            raise InputError(
                Reason.NOT_A_HELMERT, name=f"{name} +{min(_HIDDEN_SHIFTS & set(step))}"
            )
        return step
    flags = {"proj", "inv"} | (set() if name == "affine" else {"exact", "convention"})
    _require_options(step, _NUMBERS[name] - (_SPATIAL if "theta" in step else {"dtheta"}) | flags)
    for key, value in step.items():
        if key not in flags and not _NUMBER.fullmatch(value):
            raise InputError(Reason.OPTION_NOT_A_NUMBER, option=key, text=value)
    if changes_with_time([step]) and "t_epoch" not in step:
        raise InputError(Reason.NO_REFERENCE_EPOCH)
    needs_convention = name == "molobadekas" or {*_ANGLES, "convention"} & set(step)
    if needs_convention and step.get("convention") not in CONVENTIONS:
        raise InputError(Reason.NO_CONVENTION)
    return step
