"""The exports of a transformation that are a single text, such as a PROJ pipeline or SQL.

Each format has a function that refuses a transformation which the format cannot hold, logs how to
use the result, and returns the text. `core.formats.exports` does the formatting itself.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsProcessingException

from ...core import Record, Transformation
from ...core.formats import exports
from ...core.transformations.pipeline import Pipeline, all_steps
from ...core.transformations.steps import ProjectiveStep
from ..crs.derived import site_crs
from ..crs.export_ends import Ends
from ..crs.export_notes import (
    coordinate_notes,
    epoch_notes,
    epoch_remark,
    is_cartesian,
    keeps_heights,
    plane_notes,
    systems_of,
    towgs84_height_notes,
    usage_notes,
)
from ..crs.geoid_grids import without_grids
from ..crs.pipelines import record_steps
from ..crs.proj import run_pipeline
from ..crs.reprojection import gap_in_wgs84
from ..crs.site_unit import METRE, LengthUnit, stated_unit, unit_by_scale
from ..crs.systems import System
from ..log import Log
from ..messages.language import tr
from . import ifc

# A difference of up to this many metres needs no warning.
_NEGLIGIBLE = 0.001
# An export that would be wrong by more than this many metres is refused.
_INTOLERABLE = 1.0
# The semi-axes of the WGS 84 ellipsoid, in metres.
_WGS84 = (6378137.0, 6356752.314245)

# An error bound is multiplied by this, so that it still holds after rounding to three digits.
_ROUNDING_MARGIN = 1.01


@dataclass(frozen=True)
class ExportSettings:
    """What to export as text.

    Attributes
    ----------
    record : Record
        The transformation with its CRSs and control points.
    name : str
        The name to give an exported CRS.
    ends : Ends
        The coordinates that the export is to take and give.
    shifts : QgsCoordinateTransformContext
        The project's choice of datum transformations, with which an exported CRS is checked.
    """

    record: Record
    name: str
    ends: Ends
    shifts: QgsCoordinateTransformContext


def export_text(log: Log, settings: ExportSettings, format_index: int) -> str:
    """Export a transformation in one of the text formats.

    Parameters
    ----------
    log : Log
        Receives the notes and warnings for the user.
    settings : ExportSettings
        What to export.
    format_index : int
        The index of the format's option.

    Returns
    -------
    str
        The exported text.

    Raises
    ------
    ExportError, QgsProcessingException
        If the format cannot hold the transformation.
    """
    _require_proj_steps(settings.record)
    export = _FORMATS[format_index]
    if export is _export_pipeline:
        return export(log, settings)
    if settings.record.geoids:
        message = tr(
            "This format cannot hold the geoid {grid}. Export the PROJ pipeline, or fit without "
            "a geoid.",
            grid=settings.record.geoids[0].grid.name,
        )
        raise QgsProcessingException(message)
    if not isinstance(settings.record.transformation, Transformation):
        message = tr(
            "This format holds one matrix, and cannot hold a chain with conversions between CRSs. "
            "Export the PROJ pipeline."
        )
        raise QgsProcessingException(message)
    if settings.ends.converts:
        message = tr(
            "This format cannot include a conversion from or to another CRS. Export the PROJ "
            "pipeline, or leave {control.from_crs} and {control.to_crs} empty."
        )
        raise QgsProcessingException(message)
    text = export(log, settings)
    if export in (_export_sql, _export_matrix):
        _log_lines(log, plane_notes(settings.record))
    return text


def _require_proj_steps(record: Record) -> None:
    """Refuse a projective step and distributed residuals, which no text format can hold."""
    if any(isinstance(step, ProjectiveStep) for step in all_steps(record.steps)):
        message = tr(
            "This format cannot hold a projective transformation. Export the triangulation "
            "({control.triangulation_format}), which can."
        )
    elif any(field.geocentric for field in record.residual_fields):
        message = tr(
            "The transformation file stores a distribution of geocentric residuals, which no "
            "export can hold, not even the triangulation. Use “Apply transformation”, or leave "
            "the residuals out ({control.no_distribution})."
        )
    elif record.residual_fields:
        message = tr(
            "This format cannot hold the distribution of residuals that the transformation file "
            "stores. Export the triangulation ({control.triangulation_format}), which can, or "
            "leave the residuals out ({control.no_distribution})."
        )
    else:
        return
    raise QgsProcessingException(message)


def _is_cartesian(record: Record) -> bool:
    """Check whether both CRSs are geocentric ones."""
    return all(map(is_cartesian, systems_of(record)))


def _require_matrix(record: Record) -> None:
    """Refuse a transformation that is not linear in the coordinates of its own CRSs."""
    if record.geocentric and not _is_cartesian(record):
        message = tr(
            "This format cannot hold a geocentric transformation, which is not linear in map "
            "coordinates. Export the PROJ pipeline or +towgs84."
        )
        raise QgsProcessingException(message)


def _log_lines(log: Log, lines: list[str]) -> None:
    for line in lines:
        log.info(line)


def _export_pipeline(log: Log, settings: ExportSettings) -> str:
    record = settings.record
    text = settings.ends.text(record_steps(record, settings.ends.converts), record)
    if settings.ends.converts or isinstance(record.transformation, Pipeline):
        # This raises an error if PROJ refuses the order of the steps.
        run_pipeline(without_grids(text), np.zeros((1, 3)))
    settings.ends.log_usage(log, record)
    return text


def _site_unit(log: Log, record: Record, plan: Transformation) -> LengthUnit:
    """Find the unit for the axes of an exported CRS, and say so if it is not the source CRS's."""
    source, target = systems_of(record)
    if (unit := stated_unit(source)) is not None:
        return unit
    scale = math.sqrt(abs(np.linalg.det(plan.matrix)))
    if (unit := unit_by_scale(scale, target)) is None:
        log.info(
            tr(
                "The scale suits no usual unit of length, so the CRS says “metre”. Positions are "
                "right, but lengths and areas measured in this CRS are in source units."
            )
        )
    elif unit != METRE:
        log.info(tr("To judge by the scale, the unit of the CRS is: {unit}.", unit=unit.name))
    return unit or METRE


def _export_crs(log: Log, settings: ExportSettings) -> str:
    """Export the source system as a CRS that is derived from the projected target CRS."""
    record = settings.record
    _require_matrix(record)
    target, transformation = systems_of(record)[1], exports.plan_of(record.affine)
    text = None
    if transformation is not None and target is not None and target.facts.kind == "projected":
        centre = np.zeros(2) if transformation.centre is None else transformation.centre
        probe, name = transformation.apply(centre), settings.name
        unit = _site_unit(log, record, transformation)
        text = site_crs(
            target.wkt, name, unit, transformation.inverse(), probe, epoch_remark(record)
        )
        site = None if text is None else System.from_text(text)
        if (gap := gap_in_wgs84((target, site), (probe, centre), settings.shifts)) > _NEGLIGIBLE:
            log.warn(
                tr(
                    "Use this CRS only in a project in {crs}. In a project on another datum, QGIS "
                    "chooses a different datum shift for it, which moves the data by {gap} m.",
                    crs=target.name,
                    gap=f"{gap:.3g}",
                )
            )
    if text is None:
        message = tr(
            "A WKT2 CRS can only hold a plan without tilt, onto a projected CRS. Use target "
            "points in a projected CRS and fit in 2D, with or without a separate height model, or "
            "export the PROJ pipeline."
        )
        raise QgsProcessingException(message)
    if keeps_heights(record):
        _log_lines(log, usage_notes(record))
    else:
        heights = tr(
            "Heights are not in this CRS: it holds the plan alone, and leaves Z as it is. For "
            "heights, apply the transformation or export the PROJ pipeline."
        )
        _log_lines(log, [*coordinate_notes(record), heights])
    log.info(tr("Assign the exported CRS to the source data as it stands."))
    return text


def _srid(system: System | None) -> int:
    """Return PostGIS's SRID of a CRS, or 0 if it has none."""
    if system is None or system.authid is None:
        return 0
    authority, _, code = system.authid.partition(":")
    return int(code) if authority in ("EPSG", "ESRI") and code.isdecimal() else 0


def _export_sql(log: Log, settings: ExportSettings) -> str:
    record = settings.record
    _require_matrix(record)
    source, target = map(_srid, systems_of(record))
    _log_lines(log, usage_notes(record))
    if source:
        log.info(
            tr(
                "For a column in another CRS, write {call} in place of geom.",
                call=f"ST_Transform(geom, {source})",
            )
        )
    text, remark = exports.sql_expression(record.affine, target), epoch_remark(record)
    return f"{text} /* {remark} */" if remark else text


def _export_matrix(log: Log, settings: ExportSettings) -> str:
    record = settings.record
    _require_matrix(record)
    _log_lines(log, usage_notes(record))
    log.info(tr("The matrix multiplies the column (x, y, z, 1)."))
    return exports.matrix_text(record.affine)


def _export_ifc(log: Log, settings: ExportSettings) -> str:
    _require_matrix(settings.record)
    return ifc.scaled_conversion(log, settings.record)


def _export_ifc4(log: Log, settings: ExportSettings) -> str:
    _require_matrix(settings.record)
    return ifc.plain_conversion(log, settings.record)


def _export_towgs84(log: Log, settings: ExportSettings) -> str:
    """Export a datum shift to WGS 84 as seven parameters, if their small-angle form is adequate."""
    record = settings.record
    if not (record.geocentric or _is_cartesian(record)):
        message = tr(
            "+towgs84 has a meaning only for a geocentric transformation, and this one is in layer "
            "coordinates. Export the PROJ pipeline or the WKT2 CRS."
        )
        raise QgsProcessingException(message)
    target = systems_of(record)[1]
    if target is not None and not np.allclose(target.facts.ellipsoid or 0, _WGS84, 0, _NEGLIGIBLE):
        message = tr(
            "+towgs84 leads to WGS 84, but this transformation ends in {crs}. Invert it with "
            "“Combine or invert transformations”, or export the PROJ pipeline.",
            crs=target.name,
        )
        raise QgsProcessingException(message)
    values, error = exports.seven_parameters(record.affine.in_3d())
    if not error <= _INTOLERABLE:
        message = tr(
            "+towgs84 holds only small angles and one scale, and would misplace points by up to "
            "{error} m. Export the PROJ pipeline.",
            error=f"{error:.3g}",
        )
        raise QgsProcessingException(message)
    report = log.warn if error > _NEGLIGIBLE else log.info
    report(
        tr(
            "+towgs84 is the small-angle form. Its error anywhere on the Earth's surface is at "
            "most {error} m.",
            error=f"{error * _ROUNDING_MARGIN:.3g}",
        )
    )
    if target is not None and "World Geodetic System 1984" not in (target.facts.datum or ""):
        log.warn(
            tr("+towgs84 takes the target datum, {datum}, for WGS 84.", datum=target.facts.datum)
        )
    source = systems_of(record)[0]
    meaning = [
        tr(
            "Takes: coordinates on the datum of {crs}, in the axes and units of the PROJ string "
            "that you add it to.",
            crs=tr("no CRS") if source is None else source.name,
        ),
        tr("Gives: WGS 84. The values are metres, arc seconds (position vector) and ppm."),
        tr("Heights are kept between 2D CRSs, and transformed as ellipsoidal between 3D ones."),
    ]
    _log_lines(log, meaning + epoch_notes(record) + towgs84_height_notes(record))
    return exports.towgs84(values)


# The export functions, in the order of the format option. The triangulation follows them there.
_FORMATS = (
    _export_pipeline,
    _export_crs,
    _export_sql,
    _export_matrix,
    _export_ifc,
    _export_towgs84,
    _export_ifc4,
)
