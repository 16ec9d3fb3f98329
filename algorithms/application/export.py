"""The algorithm "Export transformation" (helmert:export).

It declares and reads the parameters. `gis.exchange.text_exports` and `gis.exchange.tinshift_export`
make the exports.
"""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingOutputString

from ...core.transformations.distribution import METHODS
from ...gis.exchange.text_exports import FORMATS, ExportSettings
from ...gis.exchange.tinshift_export import TriangulationSettings, export_triangulation
from ...gis.messages.language import mark, tr
from ...gis.outputs.destination import TEMPORARY, Destination
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.job import Job
from . import move_parameters

# The index of the one format that writes a file of its own besides the text.
_TRIANGULATION = 7


class Export(Algorithm):
    """Writes a transformation in a format that other software reads."""

    NAME = "export"
    TITLE = mark("Export transformation")
    GROUP = "apply"
    PAGE = "how-to/exports.md"
    TAGS = mark("export,PROJ,WKT,CRS,PostGIS,SQL,matrix,PDAL,CloudCompare,IFC,BIM,towgs84")
    HELP = (
        mark(
            "Writes a transformation as other software reads it: a pipeline for PROJ and GDAL, a "
            "CRS for QGIS, an expression for PostGIS, a matrix for PDAL and CloudCompare, a map "
            "conversion for IFC, or +towgs84. A format that cannot hold it is refused."
        ),
        mark(
            "Only the triangulation for PROJ's tinshift holds distributed residuals too. With it, "
            "GDAL, PostGIS and PDAL move data that is too large for QGIS."
        ),
        mark(
            "Example: export the WKT2 CRS and add it under Settings, Custom Projections. Layers "
            "with that CRS then show in place on the map, without a copy."
        ),
    )

    def declare(self) -> list[Any]:
        """List the parameters and the outputs."""
        formats = [
            tr("PROJ pipeline"),
            tr("WKT2 CRS of the source system"),
            tr("SQL expression (PostGIS)"),
            tr("4×4 matrix"),
            tr("IFC map conversion"),
            "+towgs84",
            tr("IFC4 map conversion (one scale)"),
            tr("Triangulation with residuals (PROJ tinshift)"),
        ]
        axes_help = tr(
            "For the PROJ pipeline: latitude or northing first where the CRS says so, as ogr2ogr "
            "-ct expects. Otherwise x comes first, as in QGIS."
        )
        tolerance_help = tr(
            "For the triangulation: how far, in target units, it may differ from “Apply "
            "transformation”. Half the tolerance takes about twice the size."
        )
        kinds = tr("Text files") + " (*.txt);;JSON (*.json);;" + tr("All files") + " (*.*)"
        method, length = move_parameters.distribution()
        return [
            declare.transformation(),
            declare.choice(
                "FORMAT", tr("Format"), formats, tr("The PROJ pipeline holds every transformation.")
            ),
            method,
            *declare.advanced(
                declare.flag("AUTHORITY_AXES", tr("Official axis order"), axes_help),
                length,
                declare.number("TOLERANCE", tr("Tolerance"), 0.001, tolerance_help),
            ),
            declare.file_output(
                "OUTPUT",
                tr("Exported file"),
                kinds,
                tr(
                    "Holds the exported text, or the triangulation. The log says which "
                    "coordinates the export takes and gives."
                ),
            ),
            QgsProcessingOutputString("TEXT", tr("Exported text")),
        ]

    def execute(self, job: Job) -> dict[str, Any]:
        """Export the transformation, and return the text as an output too."""
        text = (
            _export_triangulation(job)
            if job.choice("FORMAT") == _TRIANGULATION
            else _export_text(job)
        )
        job.log.info(text)
        return {"TEXT": text}


def _export_text(job: Job) -> str:
    """Export in one of the text formats, and write the text to the output file."""
    settings = ExportSettings(
        record=job.record(),
        name=Path(job.text("TRANSFORMATION")).stem,
        authority_axes=job.flag("AUTHORITY_AXES"),
        shifts=job.context.transformContext(),
    )
    text = FORMATS[job.choice("FORMAT")](job.log, settings)
    if job.choice("DISTRIBUTE"):
        job.log.warn(
            tr(
                "This format leaves the residuals out. Only the triangulation "
                "({control.export_format}) holds them."
            )
        )
    job.outputs.write_text(job.file_output(), text + "\n")
    return text


def _export_triangulation(job: Job) -> str:
    """Write the triangulation, and return the PROJ string that names its file."""
    settings = TriangulationSettings(
        record=job.record(),
        authority_axes=job.flag("AUTHORITY_AXES"),
        distribution=(None, *METHODS, None)[job.choice("DISTRIBUTE")],
        correlation_length=job.number("CORRELATION_LENGTH"),
        tolerance=job.number("TOLERANCE"),
    )
    destination = job.file_output()
    if job.text("OUTPUT") == TEMPORARY:
        path = Path(destination.text).with_suffix(".json")
        destination = Destination(destination.name, destination.title, str(path), path)
        job.log.info(tr("The file is temporary: the PROJ string works only until QGIS closes."))
    return export_triangulation(job.log, settings, job.outputs, destination)
