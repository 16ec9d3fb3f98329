"""helmert:export"""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsProcessingException, QgsProcessingOutputString

from ...core import Record
from ...core.formats import exports
from ...gis.crs.derived import site_crs
from ...gis.crs.pipelines import proj_text
from ...gis.crs.reprojection import gap_in_wgs84
from ...gis.crs.systems import System
from ...gis.exchange.records import load_record
from ...gis.wording.language import mark, tr
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.job import Job

_WGS84 = (6378137.0, 6356752.314245)


class Export(Algorithm):
    NAME = "export"
    TITLE = mark("Export transformation")
    GROUP = "apply"
    TAGS = mark("export,PROJ,WKT,CRS,PostGIS,SQL,matrix,PDAL,CloudCompare,IFC,BIM,towgs84")
    HELP = (
        mark(
            "Writes a transformation as other software reads it: a pipeline for PROJ and GDAL, a "
            "CRS for QGIS, an expression for PostGIS, a matrix for PDAL and CloudCompare, a map "
            "conversion for IFC, or +towgs84. A format that cannot hold it is refused."
        ),
        mark(
            "Example: export the WKT2 CRS and add it under Settings, Custom Projections. Layers "
            "with that CRS then show in place on the map, without a copy."
        ),
    )

    def declare(self) -> list[Any]:
        formats = [
            tr("PROJ pipeline"),
            tr("WKT2 CRS of the source system"),
            tr("SQL expression (PostGIS)"),
            tr("4×4 matrix"),
            tr("IFC map conversion"),
            "+towgs84",
        ]
        axes_help = tr(
            "For the PROJ pipeline: latitude or northing first where the CRS says so, as ogr2ogr "
            "-ct expects. Otherwise x comes first, as in QGIS."
        )
        kinds = tr("Text files") + " (*.txt);;" + tr("All files") + " (*.*)"
        return [
            declare.transformation(),
            declare.choice(
                "FORMAT", tr("Format"), formats, tr("The PROJ pipeline holds every transformation.")
            ),
            *declare.advanced(declare.flag("AUTHORITY_AXES", tr("Official axis order"), axes_help)),
            declare.file_output(
                "OUTPUT", tr("Exported file"), kinds, tr("The same text as in the log.")
            ),
            QgsProcessingOutputString("TEXT", tr("Exported text")),
        ]

    def execute(self, job: Job) -> dict[str, Any]:
        text = _FORMATS[job.choice("FORMAT")](job, load_record(job))
        job.info(text)
        job.outputs.write_text("OUTPUT", text + "\n")
        return {"TEXT": text}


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


def _pipeline(job: Job, record: Record) -> str:
    text = proj_text(record, job.flag("AUTHORITY_AXES"))
    if text != proj_text(record, True):
        job.warn(
            tr(
                "This pipeline takes x or longitude first, but a CRS lists its axes the other way "
                "round. For ogr2ogr -ct with that CRS, switch on AUTHORITY_AXES."
            )
        )
    return text


def _crs(job: Job, record: Record) -> str:
    _require_matrix(record)
    target, transformation = _ends(record)[1], record.transformation
    text = None
    if transformation.dimension == 2 and target is not None and target.facts.kind == "projected":
        centre = np.zeros(2) if transformation.centre is None else transformation.centre
        probe, name = transformation.apply(centre), Path(job.text("TRANSFORMATION")).stem
        text = site_crs(target.wkt, name, transformation.inverse(), probe)
        site = None if text is None else System.from_text(text)
        if (gap := gap_in_wgs84(job, (target, site), (probe, centre))) > 0.001:
            job.warn(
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


def _sql(job: Job, record: Record) -> str:
    _require_matrix(record)
    target = _ends(record)[1]
    authority, _, code = ((target and target.authid) or "").partition(":")
    known = authority in ("EPSG", "ESRI") and code.isdecimal()
    return exports.sql_expression(record.transformation, int(code) if known else 0)


def _matrix(job: Job, record: Record) -> str:
    _require_matrix(record)
    return exports.matrix_text(record.transformation)


def _ifc(job: Job, record: Record) -> str:
    _require_matrix(record)
    text = exports.ifc_conversion(record.transformation)
    if "FactorZ" in text:
        job.warn(
            tr(
                "The axes have different scales, heights included, so use IFC 4.3's "
                "IfcMapConversionScaled. A plain IfcMapConversion ignores the three factors."
            )
        )
    return text


def _towgs84(job: Job, record: Record) -> str:
    if not (record.geocentric or _is_cartesian(record)):
        message = tr(
            "+towgs84 has a meaning only for a geocentric transformation, and this one is in layer "
            "coordinates. Export the PROJ pipeline or the WKT2 CRS."
        )
        raise QgsProcessingException(message)
    target = _ends(record)[1]
    if target is not None and not np.allclose(target.facts.ellipsoid or 0, _WGS84, 0, 0.001):
        message = tr(
            "+towgs84 leads to WGS 84, but this transformation ends in {crs}. Invert it with "
            "“Combine or invert transformations”, or export the PROJ pipeline.",
            crs=target.name,
        )
        raise QgsProcessingException(message)
    values, error = exports.seven_parameters(record.transformation.in_3d())
    if not error <= 1:
        message = tr(
            "+towgs84 holds only small angles and one scale, and would misplace points by up to "
            "{error} m. Export the PROJ pipeline.",
            error=f"{error:.3g}",
        )
        raise QgsProcessingException(message)
    (job.warn if error > 0.001 else job.info)(
        tr(
            "+towgs84 is the small-angle form. Its error anywhere on the Earth's surface is at "
            "most {error} m.",
            error=f"{error * 1.01:.3g}",
        )
    )
    if target is not None and "World Geodetic System 1984" not in (target.facts.datum or ""):
        job.warn(
            tr("+towgs84 takes the target datum, {datum}, for WGS 84.", datum=target.facts.datum)
        )
    return exports.towgs84(values)


_FORMATS: tuple[Callable[[Job, Record], str], ...] = (
    _pipeline,
    _crs,
    _sql,
    _matrix,
    _ifc,
    _towgs84,
)
