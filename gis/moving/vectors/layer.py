"""Moves a vector layer into a new layer, or prepares to move it in place.

A whole GeoPackage layer that goes to a GeoPackage takes the fast path, in `fast_path`. Everything
else takes the general path, from a `FaithfulSource` to a `FaithfulSink`. A `FeatureMover` moves
the features in between, unless the sink can move its finished table as the fast path does.
"""

from __future__ import annotations

import math
import re
from functools import partial

from qgis.core import QgsProcessingException, QgsRectangle, QgsWkbTypes

from ... import compat
from ...crs.epochs import stated_epoch
from ...crs.systems import System
from ...crs.vertical_in_files import layer_system
from ...inputs.vector_source import VectorSource
from ...log import Log
from ...messages.language import tr
from ...outputs.destination import Destination
from ...outputs.file_formats import check_crs
from ...outputs.staging import Outputs
from ...outputs.vertical_crs import crs_for, restore_vertical_crs
from ...styles.drawing_style import store_drawing_style, style_drawing
from ...styles.input_style import style_copied_from
from ...styles.loading import style_on_loading
from ..epochs import holds_epoch, report_unstored_epoch
from ..move_settings import MoveSettings
from ..mover import Mover
from . import fast_path
from .dwg import DWG_DRIVER, warn_of_skipped_entities
from .faithful_sink import FaithfulSink
from .faithful_source import FaithfulSource
from .features import FeatureMover, report_coordinate_fields
from .geodatabases import GEODATABASE_DRIVERS, size_fields, with_new_sizes
from .gpx import is_gpx_to_gpx, write_gpx_layer
from .measures import MeasureUpdater, warn_of_unlisted_rotation_fields
from .ogr2ogr import convert_drawing, needs_gdal
from .precision import FeaturePrecision


def move_layer(
    log: Log,
    outputs: Outputs,
    source: VectorSource,
    settings: MoveSettings,
    add_sigma: bool,
    destination: Destination,
) -> int:
    """Move a vector layer into a new layer, which is given the input's style when loaded.

    Parameters
    ----------
    log : Log
        Receives the messages.
    outputs : Outputs
        Stages the run's outputs until it has succeeded.
    source : VectorSource
        The input layer.
    settings : MoveSettings
        The transformation, and how to apply it.
    add_sigma : bool
        Whether to add fields with the standard deviations and the accuracy of the moved positions.
    destination : Destination
        Where the user wants the output.

    Returns
    -------
    int
        The number of features moved.
    """
    reader = FaithfulSource(source, log)
    mover = mover_for(log, source, settings, reader.extent)
    warn_of_unlisted_rotation_fields(mover, source, settings.measures)
    style = style_copied_from(source.layer)
    count = None
    only_geometries = not (add_sigma or settings.measures.names)
    if only_geometries and fast_path.can_take_fast_path(source, destination):
        count = fast_path.move_by_fast_path(log, outputs, source, mover, destination)
    if count is None:
        if reader.driver == DWG_DRIVER:
            warn_of_skipped_entities(log, str(source.path))
        text = None
        if reader.driver == "DXF":
            style, first = style_drawing, len(source.features.fields())
            text = (first, first + 1)
        measures = MeasureUpdater(mover, source, reader.fields, settings.measures, text=text)
        count = _move_by_general_path(outputs, reader, measures, add_sigma, destination)
    if not holds_epoch(destination):
        report_unstored_epoch(log, source.crs, mover.output)
    style_on_loading(outputs, destination, source.name, style)
    report_coordinate_fields(log, source, destination)
    return count


def mover_for(
    log: Log, source: VectorSource, settings: MoveSettings, extent: QgsRectangle | None = None
) -> Mover:
    """Create the `Mover` for a vector layer.

    Parameters
    ----------
    log : Log
        Receives the messages.
    source : VectorSource
        The input layer.
    settings : MoveSettings
        The transformation, and how to apply it.
    extent : QgsRectangle or None
        The layer's extent, or None to ask QGIS for it.

    Returns
    -------
    Mover
        The mover, which has logged its warnings about the layer.

    Raises
    ------
    QgsProcessingException
        If the layer has no geometry.
    """
    features = source.features
    if features.wkbType() == compat.WkbType.NoGeometry:
        message = tr(
            "“{layer}” has no geometry. Make points of it first, with “Import coordinate list”.",
            layer=source.name,
        )
        raise QgsProcessingException(message)
    crs = layer_system(source.crs, source.path, source.table)
    extent = features.sourceExtent() if extent is None else extent
    if _is_infinite(extent):
        _refuse_infinite_features(source)
    mover = Mover(log, settings, source.name, crs, extent, features, source.path)
    if QgsWkbTypes.isCurvedType(features.wkbType()):
        mover.warn_of_approximate_arcs()
    return mover


def _is_infinite(box: QgsRectangle) -> bool:
    """Return whether a rectangle has an infinite side."""
    return any(map(math.isinf, (box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum())))


def _refuse_infinite_features(source: VectorSource) -> None:
    """Raise an error for the first feature with an infinite coordinate, if there is one."""
    for feature in source.iterate():
        if not feature.geometry().isEmpty() and _is_infinite(feature.geometry().boundingBox()):
            message = tr(
                "Feature {feature} of “{layer}” has an infinite coordinate. Repair or delete it.",
                feature=f"#{feature.id()}",
                layer=source.name,
            )
            raise QgsProcessingException(message)


def _move_by_general_path(
    outputs: Outputs,
    reader: FaithfulSource,
    measures: MeasureUpdater,
    add_sigma: bool,
    destination: Destination,
) -> int:
    """Read, move and write the features, and return their number."""
    source, mover, fields, log = reader.source, measures.mover, measures.fields, measures.mover.log
    geometry_types, crs = reader.geometry_types(), crs_for(destination, mover.output)
    drawing = reader.driver == "DXF"
    if geometry_types.arcs:
        mover.warn_of_approximate_arcs()
    gpx = is_gpx_to_gpx(reader.driver, destination)
    if gpx or (drawing and needs_gdal(geometry_types.kinds, destination)):
        # QGIS cannot write this output, so it is converted from a temporary GeoPackage.
        check_crs(log, destination.suffix, compat.WkbType.Unknown, crs)
        staged = outputs.stage(destination)
        package = outputs.scratch() / "moved.gpkg"
        table = Destination("OUTPUT", destination.title, str(package), package, "entities")
        with outputs.intermediate() as inner:
            count = _move_by_general_path(inner, reader, measures, add_sigma, table)
        if gpx:
            write_gpx_layer(log, package, source.table or "waypoints", staged, destination.label)
        else:
            convert_drawing(log, package, staged, count, destination.label)
        # QGIS would open a GPX file at its waypoints.
        which = f"|layername={source.table}" if gpx and source.table else ""
        outputs.results[destination.name] = (
            f"{destination.path}{which}" if which else destination.text
        )
        outputs.load_on_completion(destination)
        return count
    precision = FeaturePrecision(mover) if add_sigma else None
    if precision is not None:
        fields = precision.append_fields(fields)
    sizes = size_fields(fields) if reader.driver in GEODATABASE_DRIVERS else []
    # Attributes that depend on the geometry must be computed as each feature passes.
    table_mover = None if add_sigma or measures.names or sizes else mover
    sink = FaithfulSink(log, outputs, destination, reader, geometry_types, fields, crs, table_mover)
    restore_vertical_crs(outputs, destination, sink, mover.output)
    if drawing and sink.restores_definition and sink.staged is not None and not destination.table:
        outputs.before_publishing.append(partial(store_drawing_style, sink.staged, sink.label))
    features = reader.iterate()
    if sink.mover is None:
        features = FeatureMover(mover, precision, measures).move(features)
    if sizes:
        log.info(tr("These fields are measured again: {fields}.", fields=", ".join(sizes)))
        features = with_new_sizes(features, fields)
    sink.add(features, source.features.featureCount())
    sink.close()
    if reader.skipped:
        log.warn(
            tr(
                "QGIS cannot read some entities of “{layer}”, so the output lacks them ({cause}). "
                "From DXF to DXF, “Apply transformation to a whole file” keeps them.",
                layer=source.name,
                cause=re.sub(r"^\S+\.cpp, \d+: ", "", reader.skipped[0]),
            )
        )
    return sink.count


def in_place_mover(
    log: Log, source: VectorSource, settings: MoveSettings, add_sigma: bool
) -> FeatureMover:
    """Prepare to move the features of a layer that QGIS edits in place.

    Parameters
    ----------
    log : Log
        Receives the messages.
    source : VectorSource
        The input layer.
    settings : MoveSettings
        The transformation, and how to apply it.
    add_sigma : bool
        Whether the user has asked for standard deviations.

    Returns
    -------
    FeatureMover
        The object that moves each feature.

    Raises
    ------
    QgsProcessingException
        If `add_sigma` is set, because editing in place cannot add fields, or if a vertex cannot be
        moved.
    """
    if add_sigma:
        message = tr(
            "Editing in place cannot add fields. Switch off {control.add_sigma}, or write a new "
            "layer."
        )
        raise QgsProcessingException(message)
    mover, own = mover_for(log, source, settings), System.of(source.features.sourceCrs())
    if mover.affine is None or mover.heights.changes_surface:
        # QGIS changes one feature after another, so a later error would leave the layer half moved.
        mover.check_features()
    if mover.output is not None and (own is None or not own.same(mover.output)):
        log.warn(
            tr(
                "Editing in place does not change the layer's CRS. The moved coordinates are in "
                "{crs}: assign that to the layer.",
                crs=mover.output.name,
            )
        )
    if mover.output is not None and stated_epoch(mover.output.crs) != stated_epoch(source.crs):
        report_unstored_epoch(log, source.crs, mover.output)
    report_coordinate_fields(log, source, None)
    feedback, message = log.feedback, tr("Cancelled with only some features moved. Undo the edit.")
    feedback.canceled.connect(lambda: feedback.reportError(message, True))
    warn_of_unlisted_rotation_fields(mover, source, settings.measures)
    return FeatureMover(
        mover,
        None,
        MeasureUpdater(mover, source, source.features.fields(), settings.measures, in_place=True),
    )
