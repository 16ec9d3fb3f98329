"""helmert:export"""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingOutputString

from ...gis.exchange.exporting import FORMATS, ExportSettings
from ...gis.wording.language import mark, tr
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.job import Job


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
            tr("IFC4 map conversion (one scale)"),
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
                "OUTPUT",
                tr("Exported file"),
                kinds,
                tr("The text alone. The log says what it takes and gives."),
            ),
            QgsProcessingOutputString("TEXT", tr("Exported text")),
        ]

    def execute(self, job: Job) -> dict[str, Any]:
        settings = ExportSettings(
            job.record(),
            Path(job.text("TRANSFORMATION")).stem,
            job.flag("AUTHORITY_AXES"),
            job.context.transformContext(),
        )
        text = FORMATS[job.choice("FORMAT")](job.log, settings)
        job.log.info(text)
        job.outputs.write_text(job.file_output(), text + "\n")
        return {"TEXT": text}
