"""The algorithm `helmert:applyraster`, which georeferences a scan or moves a raster."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
)

from ...gis.messages.language import mark, tr
from ...gis.messages.terms import RESAMPLING_NAMES
from ...gis.moving.rasters.overviews import AUTOMATIC_ABOVE, Overviews
from ...gis.moving.rasters.raster import RasterSettings, move_raster
from ...gis.moving.rasters.resampling import RESAMPLING
from ...gis.outputs.destination import Destination
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.job import Job
from . import move_parameters as parameters
from .move_parameters import move_settings


class ApplyRaster(Algorithm):
    """“Apply transformation to raster”. The work is done in `gis.moving.rasters`."""

    NAME = "applyraster"
    TITLE = mark("Apply transformation to raster")
    GROUP = "apply"
    PAGE = "how-to/rasters.md"
    TAGS = mark("apply,raster,scan,plan,height model,DEM,warp")
    HELP = (
        mark(
            "Moves a raster by a transformation file. Only its georeferencing changes, and every "
            "pixel is kept. North up, distributed residuals and a change of CRS or datum resample "
            "it instead."
        ),
        mark(
            "Example: digitise points on a scanned plan as QGIS shows it (x = column, y = −row), "
            "fit them to their map coordinates, and apply the result to the scan."
        ),
    )

    def declare(self) -> list[Any]:
        """Return the parameters and the output."""
        methods = [tr(name) for name in RESAMPLING_NAMES]
        resampling_help = tr(
            "Nearest neighbour keeps classes; bilinear suits heights, cubic images."
        )
        return [
            declare.with_help(
                QgsProcessingParameterRasterLayer("INPUT", tr("Input raster")),
                tr("A raster file, georeferenced or not."),
            ),
            declare.transformation(),
            parameters.inverse(),
            declare.flag(
                "HEIGHTS",
                tr("The band holds heights"),
                tr(
                    "Transform a height model's values too. A tilt that shifts its pixels is "
                    "refused."
                ),
            ),
            *declare.advanced(
                declare.flag(
                    "NORTH_UP",
                    tr("North up"),
                    tr(
                        "Resample to a grid along the axes, for software that cannot show a "
                        "rotated raster."
                    ),
                ),
                declare.choice("RESAMPLING", tr("Resampling"), methods, resampling_help),
                *parameters.distribution(),
                *parameters.crs_rules(),
                declare.flag(
                    "IGNORE_GEOREFERENCING",
                    tr("Ignore the georeferencing"),
                    tr("Take the raster as bare pixels: x = column, y = −row."),
                ),
                declare.flag(
                    "WORLD_FILE",
                    tr("Write a world file"),
                    tr("Also write the position to a file such as .tfw, which CAD programs read."),
                ),
                declare.choice(
                    "OVERVIEWS",
                    tr("Overviews"),
                    [tr("Automatic"), tr("Always"), tr("Never")],
                    tr(
                        "Overviews are reduced copies that let QGIS draw a large raster quickly. "
                        "Automatic adds them if the longer side exceeds {pixels} pixels.",
                        pixels=AUTOMATIC_ABOVE,
                    ),
                ),
                declare.text(
                    "OPTIONS",
                    tr("Creation options"),
                    tr(
                        "GDAL's options for the output's format, such as "
                        "COMPRESS=JPEG|JPEG_QUALITY=85. "
                        "With them, the pixels are encoded anew."
                    ),
                ),
            ),
            declare.with_help(
                QgsProcessingParameterRasterDestination("OUTPUT", tr("Transformed")),
                tr("The moved raster. A GeoTIFF keeps everything."),
            ),
        ]

    def execute(self, job: Job) -> dict[str, Any]:
        """Move the raster into the output file."""
        layer = self.parameterAsRasterLayer(job.parameters, "INPUT", job.context)
        settings = RasterSettings(
            move=move_settings(job, with_z=False),
            heights=job.flag("HEIGHTS"),
            north_up=job.flag("NORTH_UP"),
            resampling=RESAMPLING[job.choice("RESAMPLING")],
            ignore_georeferencing=job.flag("IGNORE_GEOREFERENCING"),
            world_file=job.flag("WORLD_FILE"),
            options=job.entry("OPTIONS"),
            overviews=Overviews(job.choice("OVERVIEWS")),
        )
        destination = job.sink()
        if destination.path is None:
            text = self.parameterAsOutputLayer(job.parameters, "OUTPUT", job.context)
            destination = Destination("OUTPUT", destination.title, text, Path(text).absolute())
        move_raster(job.log, job.outputs, layer, settings, destination)
        return {}
