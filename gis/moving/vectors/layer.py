"""Moves a vector layer, into a new one or in place."""

from __future__ import annotations

from qgis.core import QgsProcessingException, QgsWkbTypes

from ....core import InputError, Reason
from ... import compat
from ...crs.systems import System, qgis_crs
from ...fields import fields_of, joined
from ...inputs.sources import Source
from ...log import Log
from ...outputs.destination import Destination
from ...outputs.staging import Outputs
from ...wording.language import tr
from ..mover import Mover
from ..settings import MoveSettings
from . import whole_file
from .faithful_sink import FaithfulSink
from .faithful_source import FaithfulSource
from .features import FeatureMover, name_unmoved_fields


def move_layer(
    log: Log,
    outputs: Outputs,
    source: Source,
    settings: MoveSettings,
    add_sigma: bool,
    destination: Destination,
) -> int:
    """Returns the number of features."""
    mover = mover_for(log, source, settings)
    if not add_sigma and whole_file.applies(source, destination):
        count = whole_file.copy_moved(log, outputs, source, mover, destination)
    else:
        count = _move_features(log, outputs, source, mover, add_sigma, destination)
    name_unmoved_fields(log, source, destination)
    return count


def mover_for(log: Log, source: Source, settings: MoveSettings) -> Mover:
    features = source.features
    if features.wkbType() == compat.WkbType.NoGeometry:
        message = tr(
            "“{layer}” has no geometry. Make points of it first, with “Import coordinate list”.",
            layer=source.name,
        )
        raise QgsProcessingException(message)
    mover = Mover(log, settings, source.name, source.crs, features.sourceExtent(), features)
    if QgsWkbTypes.isCurvedType(features.wkbType()):
        mover.warn_of_arcs()
    return mover


def _move_features(
    log: Log,
    outputs: Outputs,
    source: Source,
    mover: Mover,
    add_sigma: bool,
    destination: Destination,
) -> int:
    fields = source.features.fields()
    if add_sigma:
        if mover.transformation.covariance is None:
            raise InputError(Reason.NO_COVARIANCE)
        added = fields_of(
            {f"sig_{axis}": float for axis in "xyz"[: mover.transformation.dimension]}
        )
        fields = joined(fields, added)
        names = ", ".join(fields.names()[-len(added) :])
        log.info(tr("The standard deviations are in: {fields}", fields=names))
    reader = FaithfulSource(source)
    sink = FaithfulSink(log, outputs, destination, reader, fields, qgis_crs(mover.output))
    editor, total = FeatureMover(mover, add_sigma), source.features.featureCount()
    sink.add(editor.move(reader.iterate()), total)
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


def in_place_mover(
    log: Log, source: Source, settings: MoveSettings, add_sigma: bool
) -> FeatureMover:
    if add_sigma:
        message = tr(
            "Editing in place cannot add fields. Switch off ADD_SIGMA, or write a new layer."
        )
        raise QgsProcessingException(message)
    mover, own = mover_for(log, source, settings), System.of(source.features.sourceCrs())
    if mover.output is not None and (own is None or not own.same(mover.output)):
        log.warn(
            tr(
                "Editing in place does not change the layer's CRS. The moved coordinates are in "
                "{crs}: assign that to the layer.",
                crs=mover.output.name,
            )
        )
    name_unmoved_fields(log, source, None)
    feedback, message = log.feedback, tr("Cancelled with only some features moved. Undo the edit.")
    feedback.canceled.connect(lambda: feedback.reportError(message, True))
    return FeatureMover(mover, False)
