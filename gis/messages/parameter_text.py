"""A transformation's parameters as a person reads them, for the log and the report."""

from __future__ import annotations

import math
from collections.abc import Iterable

from ...core import Record
from ...core.models.parameter import Parameter
from ...core.transformations.named_parameters import Parameters
from ...core.transformations.record import Crs
from .angle_units import AngleUnit
from .language import tr
from .terms import model_name, parameter_name

# Up to these, an angle is also shown in fine units, and a factor in ppm.
_SMALL_ANGLE, _SMALL_FACTOR = 2e-3, 0.02


def format_fixed(value: float, decimals: int) -> str:
    return f"{round(value, decimals) + 0.0:.{decimals}f}" if math.isfinite(value) else "–"


def format_vector(values: Iterable[float], decimals: int = 9) -> str:
    return "(" + ", ".join(format_fixed(value, decimals) for value in values) + ")"


def value_text(item: Parameter, unit: AngleUnit, decimals: int) -> str:
    if item.kind == "translation":
        return format_fixed(item.value, decimals)
    if item.kind == "angle":
        small = f" ({unit.format_fine(item.value)})" if abs(item.value) < _SMALL_ANGLE else ""
        return unit.format(item.value) + small
    ppm = f"{round((item.value - item.neutral) * 1e6, 3) + 0.0:+.3f} ppm"
    plain = f"{item.value:#.10g}" if item.kind == "scale" else format_fixed(item.value, 9)
    return f"{plain} ({ppm})" if abs(item.value - item.neutral) < _SMALL_FACTOR else plain


def sigma_text(item: Parameter, unit: AngleUnit, decimals: int, factor: float = 1.0) -> str:
    return "–" if item.sigma is None else _spread_text(item, item.sigma * factor, unit, decimals)


def interval_text(item: Parameter, unit: AngleUnit, decimals: int) -> str:
    if item.interval is None:
        return "–"
    return f"± {_spread_text(item, item.interval, unit, decimals)}"


def _spread_text(item: Parameter, spread: float, unit: AngleUnit, decimals: int) -> str:
    if item.kind == "translation":
        return format_fixed(spread, decimals)
    if item.kind == "angle":
        return unit.format_fine(spread)
    return f"{spread / (item.value if item.kind == 'scale' else 1) * 1e6:.3f} ppm"


def crs_text(crs: Crs | None) -> str:
    if crs is None:
        return tr("no CRS")
    facts = ", ".join(filter(None, [crs.authid, crs.unit, crs.datum]))
    return f"{crs.name} ({facts})" if crs.name and facts else crs.name or facts or "WKT"


def kind_text(record: Record) -> str:
    model, heights = record.kind
    words = [model_name(model, record.transformation.dimension, heights)]
    words += [tr("mirrored")] * record.transformation.mirrored
    return ", ".join(words + [tr("geocentric")] * record.geocentric)


def rotation_views(parameters: Parameters, unit: AngleUnit) -> list[tuple[str, str]]:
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
    lines = [
        f"{tr('Model')}: {kind_text(record)}",
        f"{tr('Source CRS')}: {crs_text(record.source_crs)}",
        f"{tr('Target CRS')}: {crs_text(record.target_crs)}",
        tr("Angles turn the point counter-clockwise; in 3D the order is Rz·Ry·Rx."),
    ]
    for item in parameters.items:
        line = f"  {parameter_name(item.name, item.kind)} = {value_text(item, unit, decimals)}"
        if item.sigma is not None:
            line += f" ± {sigma_text(item, unit, decimals)}"
        lines.append(line + f", {tr('not significant')}" * (item.significant is False))
    if any(item.name == "rotation_x" for item in parameters.items):
        lines += [f"  {label}: {text}" for label, text in rotation_views(parameters, unit)]
    return lines
