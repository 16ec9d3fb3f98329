"""The algorithm `helmert:applydataset`, which moves all layers of a file, or a whole drawing."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingOutputNumber

from ...gis.messages.language import mark, tr
from ...gis.moving.datasets.dataset import move_dataset
from ...gis.moving.datasets.moved_layers import load_moved_layers
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.job import Job
from . import move_parameters as parameters


class ApplyDataset(Algorithm):
    """“Apply transformation to a whole file”. The work is done in `gis.moving.datasets`."""

    NAME = "applydataset"
    TITLE = mark("Apply transformation to a whole file")
    GROUP = "apply"
    PAGE = "how-to/datasets.md"
    TAGS = mark("apply,move,dataset,all layers,GeoPackage,DXF,CAD,geodatabase")
    HELP = (
        mark(
            "Moves all layers of a file. From GeoPackage to GeoPackage, everything else stays as "
            "it is: tables, keys, constraints, relations, views, metadata and styles. What cannot "
            "be moved, such as tiles, is named and left out."
        ),
        mark(
            "From DXF to DXF, the drawing keeps its texts, blocks, dimensions, hatches and layers. "
            "That needs the Python package ezdxf. If it is missing, QGIS offers to install it."
        ),
        mark("Example: choose the project's GeoPackage and the file from “Fit Helmert”, and run."),
    )

    def declare(self) -> list[Any]:
        """Return the parameters and the outputs."""
        kinds = "GeoPackage (*.gpkg);;DXF (*.dxf);;" + tr("All files") + " (*)"
        load = declare.flag(
            "LOAD_LAYERS",
            tr("Load the moved layers"),
            tr(
                "Adds them to the project in a group, with their stored styles. It is on in the "
                "dialog, and has no effect in a model or without a QGIS window."
            ),
        )
        load.setGuiDefaultValueOverride(True)
        return [
            declare.file(
                "INPUT", tr("Input file"), tr("A GeoPackage, or any other file of vector layers.")
            ),
            declare.transformation(),
            parameters.inverse(),
            load,
            *declare.advanced(
                *parameters.distribution(), parameters.z_values(), *parameters.crs_rules()
            ),
            declare.file_output(
                "OUTPUT",
                tr("Transformed file"),
                kinds,
                tr("The moved layers, under their own names."),
            ),
            QgsProcessingOutputNumber("LAYER_COUNT", tr("Layers moved")),
            QgsProcessingOutputNumber("FEATURE_COUNT", tr("Features moved")),
        ]

    def execute(self, job: Job) -> dict[str, Any]:
        """Move the file, and have its layers loaded if the user wants that."""
        path, settings = job.input_file("INPUT"), parameters.move_settings(job)
        destination, load = job.file_output(), job.flag("LOAD_LAYERS")
        moved = move_dataset(job.log, job.outputs, path, settings, destination)
        # Processing gives this variable to the steps of a model.
        if load and not job.context.expressionContext().hasVariable("model_path"):
            drawing = Path(path).suffix.lower() == ".dxf"
            job.outputs.after_publishing.append(
                partial(load_moved_layers, job.context, destination, settings.output, drawing)
            )
        return {"LAYER_COUNT": moved.layers, "FEATURE_COUNT": moved.features}
