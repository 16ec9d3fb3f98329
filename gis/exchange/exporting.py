"""A transformation as other software reads it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsProcessingException

from ...core import Record
from ...core.formats import exports
from ..crs.derived import site_crs
from ..crs.pipelines import proj_text
from ..crs.reprojection import gap_in_wgs84
from ..crs.systems import System
from ..log import Log
from ..wording.language import tr

# In metres: a difference that nobody sees, and one that no export may have.
_UNSEEN, _INTOLERABLE = 0.001, 1.0
_WGS84 = (6378137.0, 6356752.314245)


@dataclass(frozen=True)
class ExportSettings:
    """`name` is what an exported CRS is called."""

    record: Record
    name: str
    authority_axes: bool
    shifts: QgsCoordinateTransformContext


def _ends(record: Record) -> list[System | None]:
    return [System.from_record(entry) for entry in (record.source_crs, record.target_crs)]


def _is_cartesian(record: Record) -> bool:
    """Whether both CRSs are geocentric ones."""
    return all(end is not None and end.facts.kind == "geocentric" for end in _ends(record))


def _require_matrix(record: Record) -> None:
    if record.geocentric and not _is_cartesian(record):
        message = tr(
            "This format cannot hold a geocentric transformation, which is not linear in map "
            "coordinates. Export the PROJ pipeline or +towgs84."
        )
        raise QgsProcessingException(message)


def _pipeline(log: Log, settings: ExportSettings) -> str:
    record = settings.record
    text = proj_text(record, settings.authority_axes)
    if text != proj_text(record, True):
        log.warn(
            tr(
                "This pipeline takes x or longitude first, but a CRS lists its axes the other way "
                "round. For ogr2ogr -ct with that CRS, switch on AUTHORITY_AXES."
            )
        )
    return text


def _crs(log: Log, settings: ExportSettings) -> str:
    record = settings.record
    _require_matrix(record)
    target, transformation = _ends(record)[1], record.transformation
    text = None
    if transformation.dimension == 2 and target is not None and target.facts.kind == "projected":
        centre = np.zeros(2) if transformation.centre is None else transformation.centre
        probe, name = transformation.apply(centre), settings.name
        text = site_crs(target.wkt, name, transformation.inverse(), probe)
        site = None if text is None else System.from_text(text)
        if (gap := gap_in_wgs84((target, site), (probe, centre), settings.shifts)) > _UNSEEN:
            log.warn(
                tr(
                    "Use this CRS only in a project in {crs}. Towards other datums QGIS takes "
                    "another shift for it, {gap} m apart.",
                    crs=target.name,
                    gap=f"{gap:.3g}",
                )
            )
    if text is None:
        message = tr(
            "A WKT2 CRS can only hold a 2D transformation onto a projected CRS. Fit in 2D to "
            "target points that have one, or export the PROJ pipeline."
        )
        raise QgsProcessingException(message)
    return text


def _sql(log: Log, settings: ExportSettings) -> str:
    record = settings.record
    _require_matrix(record)
    target = _ends(record)[1]
    authority, _, code = ((target and target.authid) or "").partition(":")
    known = authority in ("EPSG", "ESRI") and code.isdecimal()
    return exports.sql_expression(record.transformation, int(code) if known else 0)


def _matrix(log: Log, settings: ExportSettings) -> str:
    record = settings.record
    _require_matrix(record)
    return exports.matrix_text(record.transformation)


def _ifc(log: Log, settings: ExportSettings) -> str:
    record = settings.record
    _require_matrix(record)
    text = exports.ifc_conversion(record.transformation)
    if "FactorZ" in text:
        log.warn(
            tr(
                "The axes have different scales, heights included, so use IFC 4.3's "
                "IfcMapConversionScaled. A plain IfcMapConversion ignores the three factors."
            )
        )
    return text


def _towgs84(log: Log, settings: ExportSettings) -> str:
    record = settings.record
    if not (record.geocentric or _is_cartesian(record)):
        message = tr(
            "+towgs84 has a meaning only for a geocentric transformation, and this one is in layer "
            "coordinates. Export the PROJ pipeline or the WKT2 CRS."
        )
        raise QgsProcessingException(message)
    target = _ends(record)[1]
    if target is not None and not np.allclose(target.facts.ellipsoid or 0, _WGS84, 0, _UNSEEN):
        message = tr(
            "+towgs84 leads to WGS 84, but this transformation ends in {crs}. Invert it with "
            "“Combine or invert transformations”, or export the PROJ pipeline.",
            crs=target.name,
        )
        raise QgsProcessingException(message)
    values, error = exports.seven_parameters(record.transformation.in_3d())
    if not error <= _INTOLERABLE:
        message = tr(
            "+towgs84 holds only small angles and one scale, and would misplace points by up to "
            "{error} m. Export the PROJ pipeline.",
            error=f"{error:.3g}",
        )
        raise QgsProcessingException(message)
    (log.warn if error > _UNSEEN else log.info)(
        tr(
            "+towgs84 is the small-angle form. Its error anywhere on the Earth's surface is at "
            "most {error} m.",
            error=f"{error * 1.01:.3g}",
        )
    )
    if target is not None and "World Geodetic System 1984" not in (target.facts.datum or ""):
        log.warn(
            tr("+towgs84 takes the target datum, {datum}, for WGS 84.", datum=target.facts.datum)
        )
    return exports.towgs84(values)


FORMATS = (_pipeline, _crs, _sql, _matrix, _ifc, _towgs84)
