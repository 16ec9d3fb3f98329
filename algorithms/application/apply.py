"""helmert:apply"""

from __future__ import annotations

import os
from dataclasses import replace
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFields,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsVectorLayer,
)

from ...gis import compat
from ...gis.inputs.point_layers import as_vector_source
from ...gis.inputs.vector_source import VectorSource
from ...gis.messages.controls import naming_controls
from ...gis.messages.error_messages import errors_as_messages
from ...gis.messages.language import mark, tr
from ...gis.moving.datasets.contents import warn_of_other_layers
from ...gis.moving.move_settings import MoveSettings
from ...gis.moving.vectors.layer import in_place_mover, move_layer
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.job import Job
from . import move_parameters as parameters
from .move_parameters import move_settings


def _settings(job: Job) -> MoveSettings:
    return replace(move_settings(job), measures=parameters.measure_fields(job))


class Apply(Algorithm):
    NAME = "apply"
    TITLE = mark("Apply transformation")
    GROUP = "apply"
    PAGE = "how-to/applying.md"
    TAGS = mark("apply,move,vector,CAD,cadastre,residual distribution,rubber sheeting")
    HELP = (
        mark(
            "Moves a vector layer by a transformation file, forwards or backwards. Every feature "
            "and attribute is kept, with Z, M and curves; invalid geometries are moved without "
            "repair."
        ),
        mark(
            "In a distorted old network, distribute the residuals so that the control points land "
            "on their targets. Multiquadric is a good first choice; that parameter's help compares "
            "the methods."
        ),
        mark(
            "Example: choose a drawing in the site grid and the file from “Fit Helmert”, and run."
        ),
    )
    POINT_INPUTS = ("INPUT",)
    in_place = False

    def declare(self) -> list[Any]:
        sigma_help = tr(
            "Adds sig_x, sig_y and, in 3D, sig_z: what the parameters' uncertainty does to each "
            "feature at its worst vertex."
        )
        return [
            declare.layer(
                "INPUT", tr("Input layer"), tr("Any vector layer, or a coordinate list.")
            ),
            declare.transformation(),
            parameters.inverse(),
            *declare.advanced(
                *parameters.distribution(),
                declare.flag("ADD_SIGMA", tr("Add standard deviations"), sigma_help),
                parameters.z_values(),
                *parameters.crs_rules(),
                *parameters.measures(),
            ),
            declare.sink(
                "OUTPUT",
                tr("Transformed"),
                compat.GEOMETRY_SOURCE,
                tr("The moved layer, in the CRS where the transformation ends."),
            ),
        ]

    def execute(self, job: Job) -> dict[str, Any]:
        given, settings = job.points("INPUT"), _settings(job)
        source = as_vector_source(job.log, given, side=int(settings.inverse))
        if isinstance(given, VectorSource) and os.path.exists(path := job.text("INPUT")):
            warn_of_other_layers(job.log, path, given.table)
        add_sigma = job.flag("ADD_SIGMA")
        count = move_layer(job.log, job.outputs, source, settings, add_sigma, job.sink())
        job.log.info(tr("Features moved: {count}", count=count))
        return {}

    # What follows is what QGIS's "edit features in place" calls.

    def flags(self) -> Any:
        return super().flags() | compat.IN_PLACE

    def initAlgorithm(self, configuration: dict[str, Any] | None = None) -> None:
        self.in_place = bool((configuration or {}).get("IN_PLACE"))
        super().initAlgorithm(configuration)

    def supportInPlaceEdit(self, layer: QgsMapLayer) -> bool:
        return isinstance(layer, QgsVectorLayer) and layer.isSpatial()

    def prepareAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> bool:
        if self.in_place:
            with naming_controls(self.control_name), errors_as_messages():
                job = Job(self, dict(parameters), context, feedback)
                source, settings = job.source("INPUT"), _settings(job)
                self._editor = in_place_mover(job.log, source, settings, job.flag("ADD_SIGMA"))
        return True

    def processFeature(
        self, feature: QgsFeature, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> list[QgsFeature]:
        with naming_controls(self.control_name), errors_as_messages():
            return list(self._editor.move([feature]))

    def sourceFlags(self) -> Any:
        return compat.UNCHECKED

    def outputFields(self, fields: QgsFields) -> QgsFields:
        return fields

    def outputWkbType(self, wkb_type: Any) -> Any:
        return wkb_type

    def outputCrs(self, crs: QgsCoordinateReferenceSystem) -> QgsCoordinateReferenceSystem:
        return crs
