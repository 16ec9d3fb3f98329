"""Writes a transformation's parameters as text, for the log and the report."""

from __future__ import annotations

import math
from collections.abc import Iterable

from ...core import Record
from ...core.models.parameter import Parameter
from ...core.transformations.crs import Crs
from ...core.transformations.named_parameters import Parameters
from ...core.transformations.steps import GeoidStep
from .angle_units import AngleUnit
from .language import tr
from .terms import DISTRIBUTION_NAMES, model_name, parameter_name

# An angle below this many radians is also shown in the finer unit, such as arc seconds.
_SMALL_ANGLE = 2e-3
# A scale or a shear this close to its neutral value is also shown in ppm.
_SMALL_FACTOR = 0.02


def format_fixed(value: float, decimals: int) -> str:
    """Write a number with a fixed number of decimals, and never as a negative zero.

    Parameters
    ----------
    value : float
        The number.
    decimals : int
        The number of decimals.

    Returns
    -------
    str
        The text, or a dash if the number is not finite.
    """
    return f"{round(value, decimals) + 0.0:.{decimals}f}" if math.isfinite(value) else "–"


def format_vector(values: Iterable[float], decimals: int = 9) -> str:
    """Write numbers in brackets, separated by commas.

    Parameters
    ----------
    values : iterable of float
        The numbers.
    decimals : int
        The number of decimals of each.

    Returns
    -------
    str
        The text.
    """
    return "(" + ", ".join(format_fixed(value, decimals) for value in values) + ")"


def value_text(item: Parameter, unit: AngleUnit, decimals: int) -> str:
    """Write the value of a parameter.

    A small angle is also given in the finer unit, and a scale or a shear near its neutral value in
    ppm.

    Parameters
    ----------
    item : Parameter
        The parameter.
    unit : AngleUnit
        The unit for an angle.
    decimals : int
        The number of decimals for a length.

    Returns
    -------
    str
        The text.
    """
    if item.is_length:
        return format_fixed(item.value, decimals)
    if item.kind == "perspective":
        return f"{item.value:.9e}"
    if item.kind == "angle":
        small = f" ({unit.format_fine(item.value)})" if abs(item.value) < _SMALL_ANGLE else ""
        return unit.format(item.value) + small
    ppm = f"{round((item.value - item.neutral) * 1e6, 3) + 0.0:+.3f} ppm"
    plain = f"{item.value:#.10g}" if item.kind == "scale" else format_fixed(item.value, 9)
    return f"{plain} ({ppm})" if abs(item.value - item.neutral) < _SMALL_FACTOR else plain


def sigma_text(item: Parameter, unit: AngleUnit, decimals: int, factor: float = 1.0) -> str:
    """Write the standard deviation of a parameter.

    Parameters
    ----------
    item, unit, decimals
        As in `value_text`.
    factor : float
        A factor on the standard deviation, such as σ₀.

    Returns
    -------
    str
        The text, or a dash if the parameter has no standard deviation.
    """
    return "–" if item.sigma is None else _spread_text(item, item.sigma * factor, unit, decimals)


def interval_text(item: Parameter, unit: AngleUnit, decimals: int) -> str:
    """Write the half-width of a parameter's confidence interval.

    Parameters
    ----------
    item, unit, decimals
        As in `value_text`.

    Returns
    -------
    str
        The text, which starts with "±", or a dash if the parameter has no interval.
    """
    if item.interval is None:
        return "–"
    return f"± {_spread_text(item, item.interval, unit, decimals)}"


def _spread_text(item: Parameter, spread: float, unit: AngleUnit, decimals: int) -> str:
    """Write an uncertainty as a length, as an angle in the finer unit, or in ppm."""
    if item.is_length:
        return format_fixed(spread, decimals)
    if item.kind == "perspective":
        return f"{spread:.2e}"
    if item.kind == "angle":
        return unit.format_fine(spread)
    return f"{spread / (item.value if item.kind == 'scale' else 1) * 1e6:.3f} ppm"


def crs_text(crs: Crs | None) -> str:
    """Describe a CRS by its name, its code, its unit and its datum, as far as they are known.

    Parameters
    ----------
    crs : Crs or None
        The CRS of a transformation file.

    Returns
    -------
    str
        The text.
    """
    if crs is None:
        return tr("no CRS")
    facts = ", ".join(filter(None, [crs.authid, crs.unit, crs.datum]))
    return f"{crs.name} ({facts})" if crs.name and facts else crs.name or facts or "WKT"


def geoid_text(step: GeoidStep) -> str:
    """Name a geoid, and say in which direction it is used.

    Parameters
    ----------
    step : GeoidStep
        A step of a transformation.

    Returns
    -------
    str
        A text such as "egm96_15.gtx, from ellipsoidal to levelled heights".
    """
    if step.inverted:
        return tr("{grid}, from levelled to ellipsoidal heights", grid=step.grid.name)
    return tr("{grid}, from ellipsoidal to levelled heights", grid=step.grid.name)


def kind_text(record: Record) -> str:
    """Name a transformation's model, dimension and distribution, and its other traits.

    Parameters
    ----------
    record : Record
        The transformation.

    Returns
    -------
    str
        A text such as "Affine, 2D, mirrored".
    """
    model, heights = record.kind
    words = [model_name(model, record.transformation.dimension, heights)]
    words += dict.fromkeys(tr(DISTRIBUTION_NAMES[field.method]) for field in record.residual_fields)
    if record.transformation.mirrored:
        words.append(tr("mirrored"))
    if record.geocentric:
        words.append(tr("geocentric"))
    return ", ".join(words)


def rotation_views(parameters: Parameters, unit: AngleUnit) -> list[tuple[str, str]]:
    """Write a 3D rotation in each of its common representations, other than Euler angles.

    Parameters
    ----------
    parameters : Parameters
        The parameters of a 3D transformation.
    unit : AngleUnit
        The unit for angles.

    Returns
    -------
    list of (str, str)
        The translated label and the text of each representation.
    """
    rotation = parameters.rotation
    axis, angle = rotation.axis_angle
    return [
        (tr("Rotation matrix"), "\n".join(format_vector(row) for row in rotation.matrix)),
        (tr("Axis and angle"), f"{format_vector(axis)}, {unit.format(angle)}"),
        (tr("Quaternion (w, x, y, z)"), format_vector(rotation.quaternion)),
        (tr("Cayley vector"), "–" if rotation.cayley is None else format_vector(rotation.cayley)),
        (
            tr("Small angles (axis × angle)"),
            ", ".join(map(unit.format_fine, rotation.small_angles)),
        ),
    ]


def summary_lines(
    record: Record, parameters: Parameters, unit: AngleUnit, decimals: int = 4
) -> list[str]:
    """Describe a transformation for the log: its model, its CRSs and its parameters.

    Parameters
    ----------
    record : Record
        The transformation.
    parameters : Parameters
        Its parameters, with their precision if that is known.
    unit : AngleUnit
        The unit for angles.
    decimals : int
        The number of decimals for lengths.

    Returns
    -------
    list of str
        The translated lines.
    """
    lines = [
        f"{tr('Model')}: {kind_text(record)}",
        f"{tr('Source CRS')}: {crs_text(record.source_crs)}",
        f"{tr('Target CRS')}: {crs_text(record.target_crs)}",
        *(f"{tr('Geoid')}: {geoid_text(step)}" for step in record.geoids),
    ]
    if not record.changes_only_heights:
        lines.append(tr("Angles turn the point counter-clockwise; in 3D the order is Rz·Ry·Rx."))
    for item in parameters.items:
        line = f"  {parameter_name(item.name, item.kind)} = {value_text(item, unit, decimals)}"
        if item.sigma is not None:
            line += f" ± {sigma_text(item, unit, decimals)}"
        if item.significant is False:
            line += f", {tr('not significant')}"
        lines.append(line)
    if any(item.name == "rotation_x" for item in parameters.items):
        lines += [f"  {label}: {text}" for label, text in rotation_views(parameters, unit)]
    return lines
