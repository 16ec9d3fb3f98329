"""A transformation as other software reads it."""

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


def _is_cartesian(record: Record) -> bool:
    """Whether both CRSs are geocentric ones."""
    return all(map(is_cartesian, systems_of(record)))


def _require_matrix(record: Record) -> None:
    if record.geocentric and not _is_cartesian(record):
        message = tr(
            "This format cannot hold a geocentric transformation, which is not linear in map "
            "coordinates. Export the PROJ pipeline or +towgs84."
        )
        raise QgsProcessingException(message)


def _tell(log: Log, lines: list[str]) -> None:
    for line in lines:
        log.info(line)


def _pipeline(log: Log, settings: ExportSettings) -> str:
    record = settings.record
    axes = settings.authority_axes
    text = proj_text(record, axes)
    _tell(log, usage_notes(record, axes) + ogr2ogr_hints(record, axes))
    return text


def _crs(log: Log, settings: ExportSettings) -> str:
    record = settings.record
    _require_matrix(record)
    target, transformation = systems_of(record)[1], exports.plan_of(record.transformation)
    text = None
    if transformation is not None and target is not None and target.facts.kind == "projected":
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
            "A WKT2 CRS can only hold a plan without tilt, onto a projected CRS. Fit in 2D or with "
            "heights apart, to target points that have one, or export the PROJ pipeline."
        )
        raise QgsProcessingException(message)
    if keeps_heights(record):
        _tell(log, usage_notes(record))
    else:
        heights = tr(
            "Heights are not in this CRS: it holds the plan alone, and leaves Z as it is. For "
            "heights, apply the transformation or export the PROJ pipeline."
        )
        _tell(log, [*coordinate_notes(record), heights])
    log.info(tr("Assign the exported CRS to the source data as it stands."))
    return text


def _srid(end: System | None) -> int:
    authority, _, code = ((end and end.authid) or "").partition(":")
    return int(code) if authority in ("EPSG", "ESRI") and code.isdecimal() else 0


def _sql(log: Log, settings: ExportSettings) -> str:
    record = settings.record
    _require_matrix(record)
    source, target = map(_srid, systems_of(record))
    _tell(log, usage_notes(record))
    if source:
        log.info(
            tr(
                "For a column in another CRS, write {call} in place of geom.",
                call=f"ST_Transform(geom, {source})",
            )
        )
    return exports.sql_expression(record.transformation, target)


def _matrix(log: Log, settings: ExportSettings) -> str:
    record = settings.record
    _require_matrix(record)
    _tell(log, usage_notes(record))
    log.info(tr("The matrix multiplies the column (x, y, z, 1)."))
    return exports.matrix_text(record.transformation)


def _ifc(log: Log, settings: ExportSettings) -> str:
    _require_matrix(settings.record)
    return ifc.scaled_conversion(log, settings.record)


def _ifc4(log: Log, settings: ExportSettings) -> str:
    _require_matrix(settings.record)
    return ifc.plain_conversion(log, settings.record)


def _towgs84(log: Log, settings: ExportSettings) -> str:
    record = settings.record
    if not (record.geocentric or _is_cartesian(record)):
        message = tr(
            "+towgs84 has a meaning only for a geocentric transformation, and this one is in layer "
            "coordinates. Export the PROJ pipeline or the WKT2 CRS."
        )
        raise QgsProcessingException(message)
    target = systems_of(record)[1]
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
    _tell(log, meaning + towgs84_height_notes(record))
    return exports.towgs84(values)


FORMATS = (_pipeline, _crs, _sql, _matrix, _ifc, _towgs84, _ifc4)
