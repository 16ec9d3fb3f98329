"""Moves all layers of a file.

A DXF file that stays one is handed to `drawings`. A GeoPackage takes the fast path, which copies
the file and rewrites its geometries' bytes. Any other file takes the general path, layer by layer
into a GeoPackage, which is then converted if the output has another format.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
from osgeo import gdal, ogr
from qgis.core import (
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from ...compat import WkbType, epoch_of_reference, stores_epochs
from ...crs.epochs import stated_epoch, with_epoch
from ...crs.systems import System, qgis_crs
from ...fields import unused_name
from ...gdal_calls import check_result
from ...inputs.sqlite_files import path_with_readable_log
from ...inputs.vector_source import VectorSource
from ...log import Log, PartLog
from ...messages.language import tr
from ...messages.terms import format_list
from ...outputs.destination import Destination
from ...outputs.feature_counts import require_count
from ...outputs.file_formats import check_crs
from ...outputs.loaded_layers import layers_in
from ...outputs.staging import Outputs
from ...styles.drawing_style import store_drawing_style
from ..drawings.drawing import move_drawing
from ..epochs import report_unstored_epoch, unstored_epoch_text
from ..geopackages.copies import copy_file
from ..geopackages.fallback import try_rewriting
from ..geopackages.projects import redirect_projects
from ..geopackages.sql import run_spatially, table_names, writing
from ..geopackages.table_rewriter import TableRewriter, register_srs, update_view_extent
from ..move_settings import MoveSettings
from ..mover import Mover
from ..vectors.features import report_coordinate_fields
from ..vectors.geodatabases import GEODATABASE_DRIVERS
from ..vectors.gpx import is_gpx_to_gpx, write_gpx_file
from ..vectors.layer import move_layer, mover_for
from ..vectors.ogr2ogr import copy_by_gdal
from .contents import FileContents, FileLayer, contents_of, listing_all_tables

_MULTI_LAYER_SUFFIXES = (".gpkg", ".sqlite", ".gdb", ".gml", ".kml")
# A GeoPackage's table name must not be empty, or start with these prefixes or with punctuation.
_RESERVED_NAME = re.compile(r"gpkg|sqlite_|rtree_|$|[!-/:-@\[-^`{-~]", re.I)


class MovedCounts(NamedTuple):
    """How much of a file was moved. Plain tables are not counted.

    Attributes
    ----------
    layers : int
        The number of layers. A drawing counts as one.
    features : int
        The number of features, or of the entities in a drawing's model space.
    """

    layers: int
    features: int


def move_dataset(
    log: Log, outputs: Outputs, path: str, settings: MoveSettings, destination: Destination
) -> MovedCounts:
    """Move all layers of a file into a new file, and copy its plain tables.

    Parameters
    ----------
    log : Log
        Receives the messages.
    outputs : Outputs
        Stages the run's outputs until it has succeeded.
    path : str
        The input file.
    settings : MoveSettings
        The transformation, and how to apply it.
    destination : Destination
        Where the user wants the output.

    Returns
    -------
    MovedCounts
        The numbers of layers and features moved.

    Raises
    ------
    QgsProcessingException
        If the file has no layer with geometries, or the output's format cannot hold its layers.
    """
    _warn_of_unsaved_edits(log, outputs, path)
    if Path(path).suffix.lower() == Path(destination.path or "").suffix.lower() == ".dxf":
        staged = outputs.stage(destination)
        count = move_drawing(log, path, settings, staged, destination)
        outputs.results[destination.name] = destination.text
        log.info(tr("Entities moved: {count}", count=count))
        return MovedCounts(1, count)
    original = Path(path)
    if (complete := path_with_readable_log(original)) != original:
        path = str(complete)
    contents = contents_of(path)
    for file in (path, *contents.files):
        outputs.protect(file)
    layers = [member for member in contents.members if member.spatial]
    if not layers:
        raise QgsProcessingException(
            tr("{path} holds no layer with geometries. Choose another file.", path=path)
        )
    if settings.record.changes_only_heights and not (settings.output_crs or settings.ignore_crs):
        sources = [_open_layer(log, outputs, path, contents, member) for member in layers]
        settings = _keeping_horizontal_crs(settings, sources)
    # Only a conversion by GDAL gives a geodatabase the domains and keys of the old one.
    keeps_keys = contents.driver in GEODATABASE_DRIVERS and destination.suffix == ".gdb"
    alone = len(contents.members) == 1 and not contents.has_rasters
    if alone and destination.suffix != ".gpkg" and not keeps_keys:
        # A GeoPackage in between would add nothing, and hide the source from the format's rules.
        source = _open_layer(log, outputs, path, contents, layers[0])
        count = move_layer(log, outputs, source, settings, False, destination)
        log.info(tr("Layers moved: {layers}, with {count} features", layers=1, count=count))
        return MovedCounts(1, count)
    staged = outputs.stage(destination)
    gpx = is_gpx_to_gpx(contents.driver, destination)
    driver = "GPX" if gpx else _output_driver(staged.suffix, len(contents.members))
    if driver != "GPKG":
        check_crs(log, staged.suffix, WkbType.Unknown, qgis_crs(settings.output))
    package = staged if driver == "GPKG" else outputs.scratch() / "moved.gpkg"
    run = _PackageWriter(
        PartLog(log), outputs, path, contents, settings, package, destination.label
    )
    count = run.fill(destination)
    if contents.driver == driver == "GPKG":
        new = destination.path or staged
        redirect_projects(log, package, original, new, qgis_crs(settings.output))
    if contents.driver == "DXF" and driver == "GPKG":
        store_drawing_style(package, destination.label)
    if package != staged and driver != "FlatGeobuf":
        _warn_of_lost_epochs(log, package)
    if gpx:
        write_gpx_file(path, package, staged, destination.label)
    elif package != staged:
        _convert(log, package, staged, driver, destination.label, keeps_keys)
    outputs.results[destination.name] = destination.text
    log.info(tr("Layers moved: {layers}, with {count} features", layers=len(layers), count=count))
    return MovedCounts(len(layers), count)


def _warn_of_unsaved_edits(log: Log, outputs: Outputs, path: str) -> None:
    """Warn if layers of the file are loaded in QGIS and have unsaved edits."""
    loaded = layers_in(outputs.context, [Path(path)])
    edited = [
        each.name() for each in loaded if isinstance(each, QgsVectorLayer) and each.isModified()
    ]
    if edited:
        log.warn(
            tr(
                "The file is moved as it was last saved, without the unsaved edits in: {layers}. "
                "Save them, and run again.",
                layers=format_list(sorted(edited)),
            )
        )


@dataclass(frozen=True)
class _PackageWriter:
    """Writes the moved layers of the file at `path` to the GeoPackage `package`."""

    log: PartLog
    outputs: Outputs
    path: str
    contents: FileContents
    settings: MoveSettings
    package: Path
    shown_as: str

    def _with_progress(self, members: Sequence[FileLayer]) -> Iterator[FileLayer]:
        """Yield the layers, and give each a part of the progress bar in proportion to its size."""
        sizes = np.array([max(member.count, 1) for member in members], dtype=float)
        for member, end, size in zip(members, sizes.cumsum() / sizes.sum(), sizes / sizes.sum()):
            self.log.progress_start, self.log.progress_width = end - size, size
            self.log.progress(0)
            yield member

    def _warn_of_left_out(self, names: Sequence[str]) -> None:
        """Warn of the rasters and tiles that are not moved."""
        if names:
            self.log.warn(
                tr(
                    "These are not vector layers, and were left out: {names}. Move a raster with "
                    "“Apply transformation to raster”.",
                    names=format_list(names),
                )
            )

    def fill(self, destination: Destination) -> int:
        """Try the fast path, then the general path. Return the number of features moved."""
        count = None
        if self.contents.driver == "GPKG":
            count = try_rewriting(
                self.outputs,
                destination,
                lambda trial: replace(self, package=trial).by_fast_path(),
                lambda: self.package,
                self._warn_of_general_path,
            )
        return self.by_general_path() if count is None else count

    def _warn_of_general_path(self, cause: str) -> None:
        """Warn that the fast path has failed, and of what the general path loses."""
        self.log.warn(
            tr(
                "The file cannot be copied as a whole: {cause}. It is moved layer by layer, so "
                "views become tables, and relations and triggers are lost.",
                cause=cause,
            )
        )

    def by_fast_path(self) -> int:
        """Copy the GeoPackage and rewrite its geometries. Return the number of features."""
        self._warn_of_left_out(copy_file(self.log, Path(self.path), self.package, self.shown_as))
        with writing(self.package, self.shown_as) as database:
            registered = {
                name for (name,) in database.execute("SELECT table_name FROM gpkg_geometry_columns")
            }
        members = [member for member in self.contents.members if member.name in registered]
        movers, count = self._movers_and_srs_ids(members), 0
        with writing(self.package, self.shown_as) as database:
            database.execute("BEGIN")
            gaps = False
            for member, (mover, srs_id) in zip(self._with_progress(members), movers):
                share = partial(_report_progress, self.log, max(member.count, 1))
                rewriter = TableRewriter(database, member.name, mover, srs_id, share)
                count += rewriter.move()
                gaps |= rewriter.left_gaps
                if rewriter.saw_arcs:
                    mover.warn_of_approximate_arcs()
            for view in registered - table_names(database):
                update_view_extent(database, view)
            if gaps:
                database.commit()
                run_spatially(database, "VACUUM")
        return count

    def _movers_and_srs_ids(self, members: Sequence[FileLayer]) -> list[tuple[Mover, int]]:
        """Create each layer's mover, and register each CRS and epoch of the results once."""
        movers, srs_ids = [], dict["tuple[str, float | None]", int]()
        for member in members:
            source = _open_layer(self.log, self.outputs, self.path, self.contents, member)
            mover = mover_for(self.log, source, self.settings)
            report_coordinate_fields(self.log, source, None)
            if not stores_epochs():
                report_unstored_epoch(self.log, source.crs, mover.output)
            key = mover.output.wkt if mover.output else "", stated_epoch(qgis_crs(mover.output))
            if key not in srs_ids:
                srs_ids[key] = register_srs(self.package, mover.output, self.shown_as)
            movers.append((mover, srs_ids[key]))
        return movers

    def by_general_path(self) -> int:
        """Move each layer and copy each plain table. Return the number of features."""
        if self.contents.has_rasters:
            self._warn_of_left_out([tr("its rasters")])
        count, taken = 0, set[str]()
        for member in self._with_progress(self.contents.members):
            name = _table_name(member.name, taken)
            if name != member.name:
                self.log.info(tr("“{layer}” is written as “{name}”.", layer=member.name, name=name))
            taken.add(name.lower())
            if not member.spatial:
                self._copy_table(member, name)
                continue
            source = _open_layer(self.log, self.outputs, self.path, self.contents, member)
            if not member.count and source.features.wkbType() == WkbType.NoGeometry:
                # QGIS takes a layer's type from its features, if the file does not say.
                self._copy_table(member, name, "-nlt", "NONE")
                continue
            table = Destination("OUTPUT", member.name, str(self.package), self.package, name)
            with self.outputs.intermediate() as inner:
                count += move_layer(self.log, inner, source, self.settings, False, table)
        return count

    def _copy_table(self, member: FileLayer, new: str, *more: str) -> None:
        """Copy a table under the name `new`, with `more` options for ogr2ogr."""
        options = ["-f", "GPKG", "-nln", new, *more]
        if self.package.exists():
            options.append("-update")
        if member.fields.get("fid", ogr.OFTInteger) not in (ogr.OFTInteger, ogr.OFTInteger64):
            # GML 2, which GDAL 3.3 writes, has a text field called fid, which cannot be the key.
            options += ["-lco", f"FID={unused_name('fid', set(member.fields))}"]
        with listing_all_tables():
            copy_by_gdal(self.path, self.package, options, self.shown_as, [member.name])


def _keeping_horizontal_crs(settings: MoveSettings, sources: list[VectorSource]) -> MoveSettings:
    """Make the layers' own CRS that of the output, for a change of heights alone."""
    systems = [System.of(source.features.sourceCrs()) for source in sources]
    known = [system for system in systems if system is not None]
    if not known:
        return settings
    if not all(known[0].same(system) for system in known):
        message = tr(
            "The file's layers have different CRSs, which a change of heights alone cannot keep "
            "here. Move the layers one by one, or choose one CRS for all ({control.output_crs})."
        )
        raise QgsProcessingException(message)
    return replace(settings, output_crs=settings.output_for(with_epoch(known[0], None)))


def _open_layer(
    log: Log, outputs: Outputs, path: str, contents: FileContents, member: FileLayer
) -> VectorSource:
    """Open one layer of the file in QGIS."""
    # The name may not identify the layer: a KML file's folders can share one, and a vertical bar
    # would end it in the URI.
    namesakes = sum(other.name.lower() == member.name.lower() for other in contents.members)
    by_name = namesakes == 1 and "|" not in member.name
    which = f"layername={member.name}" if by_name else f"layerid={member.index}"
    layer = QgsVectorLayer(f"{path}|{which}", member.name, "ogr")
    if not layer.isValid():
        message = tr(
            "“{layer}” cannot be opened. Repair it, or remove it from the file.",
            layer=member.name,
        )
        raise QgsProcessingException(message)
    return VectorSource.of(QgsProcessingFeatureSource(layer, outputs.context), layer, True, log)


def _table_name(name: str, taken: set[str]) -> str:
    """Return an unused table name that a GeoPackage accepts, and by which QGIS can open it."""
    name = name.replace("|", "_").strip()
    name = f"layer_{name}" if _RESERVED_NAME.match(name) else name
    return unused_name(name, taken) if name.lower() in taken else name


def _report_progress(log: Log, total: int, done: int) -> None:
    log.progress(done / total)


def _output_driver(suffix: str, count: int) -> str:
    """Return the GDAL driver for a suffix, if its format can hold `count` layers."""
    name = QgsVectorFileWriter.driverForExtension(suffix)
    if not name or (count > 1 and suffix not in _MULTI_LAYER_SUFFIXES):
        message = tr(
            "The format “{suffix}” cannot hold all of this file's layers. Write to a GeoPackage.",
            suffix=suffix,
        )
        raise QgsProcessingException(message)
    return "SQLite" if suffix == ".sqlite" else name


def _warn_of_lost_epochs(log: Log, package: Path) -> None:
    """Warn of the coordinate epochs in the moved GeoPackage, which its conversion will lose."""
    dataset = check_result(gdal.OpenEx(str(package), gdal.OF_VECTOR))
    layers = map(dataset.GetLayer, range(dataset.GetLayerCount()))
    epochs = {epoch_of_reference(layer.GetSpatialRef()) for layer in layers}
    for epoch in sorted(filter(None, epochs)):
        log.warn(unstored_epoch_text(epoch))


def _convert(
    log: Log, package: Path, staged: Path, driver: str, shown_as: str, keeps_keys: bool
) -> None:
    """Convert the moved GeoPackage to the output's format, and check that no feature is lost."""
    layers = contents_of(str(package)).members
    options = ["-f", driver]
    if driver == "SQLite":
        options += ["-dsco", "SPATIALITE=YES"]
    if keeps_keys:
        options.append("-preserve_fid")
    copy_by_gdal(package, staged, options, shown_as)
    written = contents_of(str(staged)).members
    require_count(shown_as, *(sum(layer.count for layer in each) for each in (written, layers)))
    log.warn(
        tr(
            "The format “{suffix}” may not keep curves, field types, constraints and styles as "
            "they are. A GeoPackage does.",
            suffix=staged.suffix,
        )
    )
