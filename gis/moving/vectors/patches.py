"""Writes into a finished GeoPackage, through GDAL, the values that QGIS's writer would lose.

QGIS writes a missing geometry as an empty one, and older versions drop milliseconds and time zones.
It also strips Z and M in a layer of mixed types, and cannot write a triangle, a TIN or a collection
with Z.
"""

from __future__ import annotations

import json
import tempfile
from collections.abc import Callable
from pathlib import Path

from osgeo import gdal, ogr
from qgis.core import QgsFeature, QgsFields
from qgis.PyQt.QtCore import QDateTime, Qt

from ...compat import LOSES_TIMES, time_fields
from ...gdal_calls import check_result, check_status
from ...outputs.staged_edits import edit_staged
from ..ogr_geometry import wkb_of


class Patches:
    """Collects such values in a temporary file while QGIS writes, and adds them afterwards.

    Parameters
    ----------
    fields : QgsFields
        The fields of the features.
    all_geometries : bool
        Whether to withhold every geometry from QGIS, and write it through GDAL instead.
    surface_type : callable
        Returns GDAL's type for a multipolygon that was a TIN or a polyhedral surface, and otherwise
        0.
    """

    def __init__(
        self, fields: QgsFields, all_geometries: bool, surface_type: Callable[[QgsFeature], int]
    ) -> None:
        self.surface_type = surface_type
        self.all_geometries = all_geometries
        self.times = {i: fields[i].name() for i in time_fields(fields)} if LOSES_TIMES else {}
        self.file = tempfile.SpooledTemporaryFile(2**20, "w+")  # noqa: SIM115

    def record(self, features: list[QgsFeature], first_key: int, key_field: int) -> None:
        """Record the values that QGIS would lose, before the features go to its writer.

        Parameters
        ----------
        features : list[QgsFeature]
            The features to write. A geometry that is written later is removed from its feature.
        first_key : int
            The primary key that the first of them will get. The others follow in order.
        key_field : int
            The index of the field that holds the primary key instead, or −1.
        """
        if not (self.times or self.all_geometries) and all(map(QgsFeature.hasGeometry, features)):
            return
        for key, feature in enumerate(features, first_key):
            wkb, times = None, self._times(feature) if self.times else None
            if self.all_geometries or not feature.hasGeometry():
                wkb = self._wkb(feature).hex()
                feature.clearGeometry()
            if times or wkb is not None:
                patch = [feature[key_field] if key_field >= 0 else key, wkb, times or {}]
                self.file.write(json.dumps(patch) + "\n")

    def _wkb(self, feature: QgsFeature) -> bytes:
        """Return a feature's WKB, as a TIN or a polyhedral surface if it was one."""
        wkb = feature.geometry().asWkb().data()
        if kind := self.surface_type(feature):
            return wkb_of(_as_surface(ogr.CreateGeometryFromWkb(wkb), kind))
        return bytes(wkb)

    def _times(self, feature: QgsFeature) -> dict[str, str]:
        """Return the times that have milliseconds or a zone, as ISO text by field name."""
        return {
            name: time.toString(Qt.DateFormat.ISODateWithMs)
            for index, name in self.times.items()
            if isinstance(time := feature[index], QDateTime)
            and (time.time().msec() > 0 or time.timeSpec() != Qt.TimeSpec.LocalTime)
        }

    def apply(self, path: Path, shown_as: object) -> None:
        """Write the recorded values.

        Parameters
        ----------
        path : Path
            The staged GeoPackage, which QGIS has closed.
        shown_as : object
            The output's name in error messages.
        """
        if self.file.tell():
            edit_staged(path, shown_as, self._write)

    def _write(self, dataset: gdal.Dataset) -> None:
        self.file.seek(0)
        layer = dataset.GetLayer(0)
        layer.StartTransaction()
        for key, wkb, times in map(json.loads, self.file):
            feature = check_result(layer.GetFeature(key))
            if wkb is not None:
                feature.SetGeometry(ogr.CreateGeometryFromWkb(bytes.fromhex(wkb)) if wkb else None)
            for name, text in times.items():
                feature.SetField(name, text)
            check_status(layer.SetFeature(feature))
        check_status(layer.CommitTransaction())


def _as_surface(polygons: ogr.Geometry, kind: int) -> ogr.Geometry:
    """Convert polygons to the type `kind`. Older GDALs need that without Z, but keep the Z."""
    surface = ogr.ForceTo(polygons, kind)
    if surface.GetGeometryType() == kind:
        return surface
    return ogr.ForceTo(polygons, ogr.GT_Flatten(kind))
