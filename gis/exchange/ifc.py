"""Exporting a transformation as an IFC map conversion, with notes on units and heights.

IFC4's IfcMapConversion has one scale for all three axes. IFC 4.3 adds IfcMapConversionScaled with a
factor for each axis, which can express a 2D similarity that leaves heights unchanged.
"""

from __future__ import annotations

import numpy as np
from qgis.core import QgsProcessingException

from ...core import Record
from ...core.base.arrays import Array
from ...core.formats import exports
from ..crs.export_notes import coordinate_notes, systems_of, usage_notes
from ..crs.site_unit import SAME_UNIT, unit_by_scale
from ..log import Log
from ..messages.language import tr

# An error in height above this many metres matters on a building site, and gets a warning.
_NOTICEABLE = 0.01


def scaled_conversion(log: Log, record: Record) -> str:
    """Export a map conversion, with IFC 4.3's factors if the axes differ in scale.

    Parameters
    ----------
    log : Log
        Receives the notes and warnings for the user.
    record : Record
        The transformation with its CRSs and control points.

    Returns
    -------
    str
        The attributes as JSON.

    Raises
    ------
    ExportError
        If the transformation tilts, shears or mirrors.
    """
    text = exports.ifc_conversion(record.affine)
    for line in [*usage_notes(record), *_unit_notes(record)]:
        log.info(line)
    if "FactorZ" in text:
        log.info(
            tr(
                "The axes have different scales, heights included, so this is IFC 4.3's "
                "IfcMapConversionScaled. For IFC4, export the IFC4 map conversion "
                "({control.ifc4_format})."
            )
        )
    plan, height = _plan_and_height_scales(record)
    if abs(height / plan - 1) > SAME_UNIT:
        log.warn(
            tr(
                "The plan is scaled by {plan} and heights by {height}, but an IFC model has one "
                "length unit for all axes. Fit with a separate height model and set "
                "{control.height_scale}, or export a 2D fit as {control.ifc4_format}.",
                plan=f"{plan:.9g}",
                height=f"{height:.9g}",
            )
        )
    return text


def plain_conversion(log: Log, record: Record) -> str:
    """Export an IFC4 map conversion, whose one scale acts on heights too.

    The heights are exact at the mean height of the control points, or at 0 if those have none. The
    log gives the error elsewhere.

    Parameters
    ----------
    log : Log
        Receives the notes and warnings for the user.
    record : Record
        The transformation with its CRSs and control points.

    Returns
    -------
    str
        The attributes as JSON.

    Raises
    ------
    ExportError, QgsProcessingException
        If the transformation tilts, shears or mirrors, or its scales differ too much.
    """
    transformation, (plan, height) = record.affine, _plan_and_height_scales(record)
    # This refuses a tilt, a shear and a mirror.
    exact = exports.ifc_conversion(transformation)
    heights = _control_heights(record)
    mean_height = float(heights.mean()) if len(heights) else 0.0
    text = exports.ifc_conversion(exports.with_one_scale(transformation, mean_height))
    other_unit = transformation.dimension == 3 and abs(height / plan - 1) > SAME_UNIT
    if "FactorZ" in text or other_unit:
        message = tr(
            "An IFC4 map conversion has one scale, but x, y and z have {scales}. Export the IFC "
            "map conversion ({control.ifc_scaled_format}) for IFC 4.3, or the PROJ pipeline.",
            scales=", ".join(f"{scale:.9g}" for scale in _axis_scales(record)),
        )
        raise QgsProcessingException(message)
    if "FactorZ" not in exact:
        return scaled_conversion(log, record)
    for line in [*coordinate_notes(record), *_unit_notes(record)]:
        log.info(line)
    log.info(
        tr(
            "Heights are transformed: IFC4's one scale multiplies them by {plan}, where the "
            "transformation has {height}. They agree at Z = {level}, and differ by {drift} for "
            "every 100 above it.",
            plan=f"{plan:.9g}",
            height=f"{height:.9g}",
            level=f"{mean_height:.3f}",
            drift=f"{100 * (plan - height):+.3g}",
        )
    )
    if len(heights):
        error = float(np.abs(heights - mean_height).max()) * abs(plan - height)
        target = systems_of(record)[1]
        metres = error * (1.0 if target is None else target.facts.unit_size)
        report = log.warn if metres > _NOTICEABLE else log.info
        report(
            tr(
                "At the control points, the one scale changes heights by up to {error}. "
                "{control.ifc_scaled_format}, for IFC 4.3, is exact.",
                error=f"{error:.3g}",
            )
        )
    return text


def _axis_scales(record: Record) -> Array:
    return np.linalg.norm(record.affine.in_3d().matrix, axis=0)


def _plan_and_height_scales(record: Record) -> tuple[float, float]:
    """Return the scales of x and of z."""
    scales = _axis_scales(record)
    return float(scales[0]), float(scales[2])


def _control_heights(record: Record) -> Array:
    """Return the source heights of the control points that determined the heights."""
    if record.points is None or record.transformation.dimension == 2:
        return np.empty(0)
    used = record.points.used
    return used.source[used.controls != "plan", 2]


def _unit_notes(record: Record) -> list[str]:
    """Explain which units the IFC model must have. Without a source CRS, the scale suggests one."""
    source, target = systems_of(record)
    unit = None if source is None else source.facts.unit
    if source is None and (likely := unit_by_scale(_plan_and_height_scales(record)[0], target)):
        unit = tr("{unit}, to judge by the scale", unit=likely.name)
    return [
        tr(
            "The IFC model's length unit must be that of the source coordinates ({source}), and "
            "its MapUnit that of the target ({target}). For a model in another unit, multiply "
            "Scale: by 0.001 if the model is in millimetres and the source in metres.",
            source=unit or tr("no CRS"),
            target=tr("no CRS") if target is None else target.facts.unit,
        )
    ]
