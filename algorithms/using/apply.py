"""helmert:apply"""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFields,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...core import InputError, Reason
from ...gis import compat
from ...gis.crs.systems import System, qgis_crs
from ...gis.inputs.sources import Source, open_source
from ...gis.moving.mover import Mover
from ...gis.moving.vectors import whole_file
from ...gis.moving.vectors.faithful_sink import FaithfulSink
from ...gis.moving.vectors.faithful_source import FaithfulSource
from ...gis.moving.vectors.features import FeatureMover
from ...gis.outputs.sinks import fields_of, joined
from ...gis.wording.explaining import explained
from ...gis.wording.language import mark, tr
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.job import Job
from . import move_parameters as parameters


class Apply(Algorithm):
    NAME = "apply"
    TITLE = mark("Apply transformation")
    GROUP = "apply"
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
    in_place = False

    def declare(self) -> list[Any]:
        sigma_help = tr(
            "Adds sig_x, sig_y and, in 3D, sig_z: what the parameters' uncertainty does to each "
            "feature at its worst vertex."
        )
        return [
            declare.layer("INPUT", tr("Input layer"), tr("Any vector layer.")),
            declare.transformation(),
            parameters.inverse(),
            *declare.advanced(
                *parameters.distribution(),
                declare.flag("ADD_SIGMA", tr("Add standard deviations"), sigma_help),
                *parameters.crs_rules(),
            ),
            declare.sink(
                "OUTPUT",
                tr("Transformed"),
                compat.GEOMETRY_SOURCE,
                tr("The moved layer, in the CRS where the transformation ends."),
            ),
        ]

    def execute(self, job: Job) -> dict[str, Any]:
        source = open_source(job, "INPUT")
        mover, add_sigma = _mover(job, source), job.flag("ADD_SIGMA")
        destination = job.outputs.destination("OUTPUT")
        count = None
        if (
            destination is not None
            and not add_sigma
            and whole_file.applies(source, mover, destination)
        ):
            count = whole_file.copy_moved(job, source, mover, destination)
        if count is None:
            count = _move_features(job, source, mover, add_sigma)
        job.info(tr("Features moved: {count}", count=count))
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
            with explained():
                self._editor = _in_place_mover(Job(self, dict(parameters), context, feedback))
        return True

    def processFeature(
        self, feature: QgsFeature, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> list[QgsFeature]:
        with explained():
            return list(self._editor.move([feature]))

    def sourceFlags(self) -> Any:
        return compat.UNCHECKED

    def outputFields(self, fields: QgsFields) -> QgsFields:
        return fields

    def outputWkbType(self, wkb_type: Any) -> Any:
        return wkb_type

    def outputCrs(self, crs: QgsCoordinateReferenceSystem) -> QgsCoordinateReferenceSystem:
        return crs


def _mover(job: Job, source: Source) -> Mover:
    features = source.features
    if features.wkbType() == compat.WkbType.NoGeometry:
        message = tr(
            "“{layer}” has no geometry. Make points of it first, with “Import coordinate list”.",
            layer=source.name,
        )
        raise QgsProcessingException(message)
    mover = Mover(job, source.name, source.crs, features.sourceExtent())
    known = features.wkbType() != compat.WkbType.Unknown
    if known and not QgsWkbTypes.hasZ(features.wkbType()):
        _warn_if_3d(job, mover)
    longest, shortest = np.linalg.svd(mover.transformation.matrix[:2, :2], compute_uv=False)
    distorts = mover.distribution is not None or longest > shortest * (1 + 1e-6)
    if distorts and QgsWkbTypes.isCurvedType(features.wkbType()):
        job.warn(
            tr(
                "This transformation does not keep circles. Arcs stay arcs through their moved "
                "points, and are approximate between them; segmentise them first if that matters."
            )
        )
    return mover


def _warn_if_3d(job: Job, mover: Mover) -> None:
    if mover.transformation.dimension == 3:
        job.warn(
            tr(
                "The transformation is 3D, but “{layer}” has 2D features. They are taken at height "
                "0 and stay 2D; if the systems are tilted, give them their heights first.",
                layer=mover.name,
            )
        )


def _move_features(job: Job, source: Source, mover: Mover, add_sigma: bool) -> int:
    fields = source.features.fields()
    if add_sigma:
        if mover.transformation.covariance is None:
            raise InputError(Reason.NO_COVARIANCE)
        added = fields_of(
            {f"sig_{axis}": float for axis in "xyz"[: mover.transformation.dimension]}
        )
        fields = joined(fields, added)
        names = ", ".join(fields.names()[-len(added) :])
        job.info(tr("The standard deviations are in: {fields}", fields=names))
    reader = FaithfulSource(source)
    sink = FaithfulSink(job, reader, fields, qgis_crs(mover.output))
    editor, total = FeatureMover(mover, add_sigma), source.features.featureCount()
    sink.add(editor.move(reader.iterate()), total)
    if editor.saw_2d:
        _warn_if_3d(job, mover)
    if source.whole and source.path is not None and sink.count < total:
        message = tr(
            "Only {found} of the {count} features of “{layer}” could be read. Repair or restore "
            "the file.",
            found=sink.count,
            count=total,
            layer=source.name,
        )
        raise QgsProcessingException(message)
    return sink.count


def _in_place_mover(job: Job) -> FeatureMover:
    if job.flag("ADD_SIGMA"):
        message = tr(
            "Editing in place cannot add fields. Switch off ADD_SIGMA, or write a new layer."
        )
        raise QgsProcessingException(message)
    source = open_source(job, "INPUT")
    mover, own = _mover(job, source), System.of(source.features.sourceCrs())
    if mover.output is not None and (own is None or not own.same(mover.output)):
        job.warn(
            tr(
                "Editing in place does not change the layer's CRS. The moved coordinates are in "
                "{crs}: assign that to the layer.",
                crs=mover.output.name,
            )
        )
    feedback, message = job.feedback, tr("Cancelled with only some features moved. Undo the edit.")
    feedback.canceled.connect(lambda: feedback.reportError(message, True))
    return FeatureMover(mover, False)
