"""The exports of a transformation that are a single text, such as a PROJ pipeline or SQL.

Each format has a function that refuses a transformation which the format cannot hold, logs how to
use the result, and returns the text. `core.formats.exports` does the formatting itself.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsProcessingException

from ...core import Record
from ...core.formats import exports
from ..crs.derived import site_crs
from ..crs.export_notes import (
    coordinate_notes,
    is_cartesian,
    keeps_heights,
    ogr2ogr_hints,
    systems_of,
    towgs84_height_notes,
    usage_notes,
)
from ..crs.pipelines import proj_text
from ..crs.reprojection import gap_in_wgs84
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

    A record

    A authority_axes

    Attributes
    ----------
    name : str
        The name to give an exported CRS.
    shifts : QgsCoordinateTransformContext
        The project's choice of datum transformations, with which an exported CRS is checked.
    """

    record: Record
    name: str
    authority_axes: bool
    shifts: QgsCoordinateTransformContext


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
    axes = settings.authority_axes
    text = proj_text(record, axes)
    _log_lines(log, usage_notes(record, axes) + ogr2ogr_hints(record, axes))
    return text


def _export_crs(log: Log, settings: ExportSettings) -> str:
    """Export the source system as a CRS that is derived from the projected target CRS."""
    record = settings.record
    _require_matrix(record)
    target, transformation = systems_of(record)[1], exports.plan_of(record.affine)
    text = None
    if transformation is not None and target is not None and target.facts.kind == "projected":
        centre = np.zeros(2) if transformation.centre is None else transformation.centre
        probe, name = transformation.apply(centre), settings.name
        text = site_crs(target.wkt, name, transformation.inverse(), probe)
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
    return exports.sql_expression(record.affine, target)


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
    _log_lines(log, meaning + towgs84_height_notes(record))
    return exports.towgs84(values)


# The export functions, in the order of the format option. The triangulation follows them there.
FORMATS = (
    _export_pipeline,
    _export_crs,
    _export_sql,
    _export_matrix,
    _export_ifc,
    _export_towgs84,
    _export_ifc4,
)
