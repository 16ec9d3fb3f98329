"""Writes and reads the list of steps in a transformation file of version 3."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import asdict
from typing import Any

from ..base.errors import FileFormatError, InputError
from ..messages.reasons import Reason
from ..transformations.crs import Crs
from ..transformations.distribution import DEFAULT_LENGTH, METHODS
from ..transformations.longitudes import LongitudeStep
from ..transformations.pipeline import Pipeline, all_steps, same_crs
from ..transformations.projective import Projective
from ..transformations.steps import (
    ConversionStep,
    Converter,
    GeoidGrid,
    GeoidStep,
    HorizontalStep,
    MatrixStep,
    ProjectiveStep,
    ResidualField,
    ResidualStep,
    Step,
    only_scales_z,
)
from .file_values import (
    array_entries,
    crs_entry,
    point_entries,
    read_covariance,
    read_crs,
    read_matrix,
    read_numbers,
    read_points,
)


def step_entry(step: Step) -> dict[str, Any]:
    """Write a step as a JSON object.

    Parameters
    ----------
    step : Step
        The step.

    Returns
    -------
    dict
        Its "type" and its data.
    """
    if isinstance(step, MatrixStep):
        names = ("matrix", "translation", "centre", "covariance")
        return {"type": "matrix", **array_entries(step.transformation, *names)}
    if isinstance(step, ProjectiveStep):
        keys = ("centre", "image", "jacobian", "perspective", "covariance")
        return {"type": "projective", **array_entries(step.transformation, *keys)}
    if isinstance(step, ResidualStep):
        return {
            "type": "residuals",
            "method": step.field.method,
            "correlation_length": step.field.correlation_length,
            "geocentric": step.field.geocentric,
            "inverted": step.inverted,
            "control_points": point_entries(step.field.points),
            "weights": None if step.field.weights is None else step.field.weights.tolist(),
            "variances": step.field.variances,
        }
    if isinstance(step, ConversionStep):
        return {
            "type": "conversion",
            "source_crs": crs_entry(step.source),
            "target_crs": crs_entry(step.target),
        }
    if isinstance(step, GeoidStep):
        return {
            "type": "geoid",
            "grid": step.grid.name,
            "sha256": step.grid.sha256,
            "crs": crs_entry(step.crs),
            "unit": step.unit,
            "inverted": step.inverted,
        }
    if isinstance(step, HorizontalStep):
        inner = [step_entry(each) for each in step.steps]
        return {"type": "horizontal", "at_height_zero": step.at_height_zero, "steps": inner}
    if isinstance(step, LongitudeStep):
        return {"type": "longitudes", **asdict(step)}
    raise TypeError(f"{type(step).__name__} cannot be written to a transformation file.")


def read_steps(given: Any) -> tuple[Step, ...]:
    """Read a list of steps. A damaged or unknown step is an error, and is never skipped.

    Parameters
    ----------
    given : object
        The JSON value of the key "steps".

    Returns
    -------
    tuple of Step
        The steps, in the order in which they act.
    """
    if not isinstance(given, list) or not given:
        raise FileFormatError(Reason.BAD_KEY, key="steps")
    return tuple(_read_step(content, number) for number, content in enumerate(given, 1))


def check_crs_order(
    steps: Sequence[Step],
    source: Crs | None,
    target: Crs | None,
    converter: Converter | None = None,
) -> None:
    """Check that each conversion starts in the CRS that the steps before it lead to.

    Parameters
    ----------
    steps : sequence of Step
        The steps of a file in layer coordinates.
    source, target : Crs or None
        The CRSs in which the file says that they start and end.
    converter : Converter or None
        What compares two CRSs. Without it, the check is that geocentric coordinates are entered and
        left by conversions, and that two conversions in a row name the same CRS between them.

    Raises
    ------
    FileFormatError
        If the CRSs contradict each other.
    """

    def differ(first: Crs | None, second: Crs | None) -> bool:
        if first is None or second is None or converter is None:
            return False
        return not same_crs(first, second, converter)

    # After a matrix or a projective step, the CRS is unknown until a conversion names it.
    crs, geocentric, previous = source, False, None
    for number, outer in enumerate(steps, 1):
        for step in all_steps([outer]):
            if isinstance(step, ConversionStep):
                wrong = geocentric != (step.source is None) or differ(crs, step.source)
                if isinstance(previous, ConversionStep) and step is outer:
                    wrong |= not same_crs(previous.target, step.source, converter)
                crs, geocentric = step.target, step.target is None
            elif isinstance(step, GeoidStep):
                wrong, crs = geocentric or differ(crs, step.crs), None
            else:
                wrong, crs = geocentric and Pipeline((step,)).dimension == 2, None
            if wrong:
                raise FileFormatError(Reason.STEPS_DO_NOT_MEET, number=number)
        if geocentric and isinstance(outer, HorizontalStep):
            raise FileFormatError(Reason.STEPS_DO_NOT_MEET, number=number)
        previous = outer
    if geocentric or differ(crs, target):
        raise FileFormatError(Reason.STEPS_DO_NOT_MEET, number=len(steps))


def _read_step(content: Any, number: int) -> Step:
    kind = content.get("type") if isinstance(content, dict) else None
    if not isinstance(kind, str):
        raise FileFormatError(Reason.BAD_STEP, number=number, key="type")
    if kind not in _READERS:
        raise FileFormatError(Reason.UNKNOWN_STEP, number=number, name=kind[:80])
    try:
        return _READERS[kind](content)
    except FileFormatError as error:
        if error.reason == Reason.SINGULAR_MATRIX:
            key = "jacobian" if kind == "projective" else "matrix"
            raise FileFormatError(Reason.BAD_STEP, number=number, key=key) from None
        if error.reason == Reason.UNKNOWN_STEP:
            name = error.details["name"]
            raise FileFormatError(Reason.UNKNOWN_STEP, number=number, name=name) from None
        if error.reason not in (Reason.BAD_KEY, Reason.BAD_NUMBERS, Reason.BAD_STEP):
            raise
        raise FileFormatError(Reason.BAD_STEP, number=number, key=error.details["key"]) from None


def _read_projective(content: dict[str, Any]) -> ProjectiveStep:
    jacobian = read_numbers(content.get("jacobian"), "jacobian", 2, 2)
    perspective, centre, image = (
        read_numbers(content.get(key), key, 2) for key in ("perspective", "centre", "image")
    )
    covariance = read_covariance(content, 8)
    try:
        return ProjectiveStep(Projective(jacobian, perspective, centre, image, covariance))
    except InputError:
        raise FileFormatError(Reason.SINGULAR_MATRIX) from None


def _read_residuals(content: dict[str, Any]) -> ResidualStep:
    if content.get("method") not in METHODS:
        raise FileFormatError(Reason.BAD_KEY, key="method")
    given_length = content.get("correlation_length", DEFAULT_LENGTH)
    length = float(read_numbers(given_length, "correlation_length"))
    if length <= 0:
        raise FileFormatError(Reason.BAD_KEY, key="correlation_length")
    geocentric, given = _read_switch(content, "geocentric"), content.get("control_points")
    points = read_points(given, 3 if geocentric else _dimension_of_points(given))
    if points is None or not len(points.used.ids):
        raise FileFormatError(Reason.BAD_KEY, key="control_points")
    weights, variances = (
        None if content.get(key) is None else read_numbers(content[key], key, count)
        for key, count in (("weights", len(points.ids)), ("variances", 2))
    )
    if weights is not None and (weights <= 0).any():
        raise FileFormatError(Reason.BAD_KEY, key="weights")
    if variances is not None and (variances < 0).any():
        raise FileFormatError(Reason.BAD_KEY, key="variances")
    pair = None if variances is None else (float(variances[0]), float(variances[1]))
    field = ResidualField(content["method"], points, geocentric, length, weights, pair)
    return ResidualStep(field, _read_switch(content, "inverted"))


def _dimension_of_points(given: Any) -> int:
    """Return 2 if the first control point has two coordinates, and otherwise 3."""
    first = given[0] if isinstance(given, list) and given else None
    source = first.get("source") if isinstance(first, dict) else None
    return 2 if isinstance(source, list) and len(source) == 2 else 3


def _read_conversion(content: dict[str, Any]) -> ConversionStep:
    # Null means geocentric coordinates, so a key that is missing must not pass for null.
    for key in ("source_crs", "target_crs"):
        if key not in content:
            raise FileFormatError(Reason.BAD_KEY, key=key)
    source, target = read_crs(content, "source_crs"), read_crs(content, "target_crs")
    if source is None and target is None:
        raise FileFormatError(Reason.BAD_KEY, key="source_crs")
    return ConversionStep(source, target)


def _read_geoid(content: dict[str, Any]) -> GeoidStep:
    name, checksum = content.get("grid"), content.get("sha256")
    # A path could lead to any folder or server, and a comma separates two grids for PROJ.
    if not isinstance(name, str) or not re.fullmatch(r"[^/\\,\x00-\x1f]+", name):
        raise FileFormatError(Reason.BAD_KEY, key="grid")
    if not isinstance(checksum, str) or not re.fullmatch("[0-9a-f]{64}", checksum):
        raise FileFormatError(Reason.BAD_KEY, key="sha256")
    crs, unit = read_crs(content, "crs"), float(read_numbers(content.get("unit"), "unit"))
    if crs is None or unit <= 0:
        raise FileFormatError(Reason.BAD_KEY, key="crs" if crs is None else "unit")
    return GeoidStep(GeoidGrid(name, checksum), crs, unit, _read_switch(content, "inverted"))


def _read_horizontal(content: dict[str, Any]) -> HorizontalStep:
    steps = read_steps(content.get("steps"))
    # The conversions at the ends give x, y and z their meaning, and no other may lie between them.
    # A change of the heights' unit may lie outside them.
    inner = [step for step in steps if not only_scales_z(step)][1:-1]
    if any(isinstance(step, (ConversionStep, HorizontalStep)) for step in inner):
        raise FileFormatError(Reason.BAD_KEY, key="steps")
    return HorizontalStep(steps, _read_switch(content, "at_height_zero"))


def _read_longitudes(content: dict[str, Any]) -> LongitudeStep:
    keys = ("source_centre", "target_centre", "full_turn")
    step = LongitudeStep(*(float(read_numbers(content.get(key), key)) for key in keys))
    if step.full_turn <= 0:
        raise FileFormatError(Reason.BAD_KEY, key="full_turn")
    return step


def _read_switch(content: dict[str, Any], key: str) -> bool:
    value = content.get(key)
    if not isinstance(value, bool):
        raise FileFormatError(Reason.BAD_KEY, key=key)
    return value


_READERS: dict[str, Callable[[dict[str, Any]], Step]] = {
    "matrix": lambda content: MatrixStep(read_matrix(content)),
    "projective": _read_projective,
    "longitudes": _read_longitudes,
    "residuals": _read_residuals,
    "conversion": _read_conversion,
    "geoid": _read_geoid,
    "horizontal": _read_horizontal,
}
