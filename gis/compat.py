"""Everything that differs between the supported versions of QGIS (3.22 to 4) and of GDAL.

The other modules use the names defined here, and never test a version themselves. Most of the
constants are members of enumerations that QGIS has moved into its class `Qgis`.
"""

from __future__ import annotations

import ctypes
import re
import sys
from contextlib import AbstractContextManager, nullcontext
from functools import cache
from typing import Any

import qgis.core
from osgeo import _gdal, gdal, ogr, osr
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsFeatureSource,
    QgsField,
    QgsFields,
    QgsMapLayerProxyModel,
    QgsPalLayerSettings,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterNumber,
    QgsSqliteUtils,
    QgsSymbolLayer,
    QgsUnitTypes,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QMetaType, QVariant

VERSION = Qgis.QGIS_VERSION_INT

if VERSION >= 33600:
    POINT_SOURCE = Qgis.ProcessingSourceType.VectorPoint
    LINE_SOURCE = Qgis.ProcessingSourceType.VectorLine
    GEOMETRY_SOURCE = Qgis.ProcessingSourceType.VectorAnyGeometry
    TABLE_SOURCE = Qgis.ProcessingSourceType.Vector
    ADVANCED = Qgis.ProcessingParameterFlag.Advanced
    OPTIONAL = Qgis.ProcessingParameterFlag.Optional
    IN_PLACE = Qgis.ProcessingAlgorithmFlag.SupportsInPlaceEdits
    DOUBLE = Qgis.ProcessingNumberParameterType.Double
    UNCHECKED = Qgis.ProcessingFeatureSourceFlag.SkipGeometryValidityChecks
    NO_GEOMETRY = Qgis.FeatureRequestFlag.NoGeometry
    _WKT2 = Qgis.CrsWktVariant.Preferred
    WkbType, GeometryType = Qgis.WkbType, Qgis.GeometryType
    POINTS, MAP_UNITS = GeometryType.Point, Qgis.RenderUnit.MapUnits
    GROUND_METRES = Qgis.RenderUnit.MetersInMapUnits
    WIDTH, HEIGHT = QgsSymbolLayer.Property.Width, QgsSymbolLayer.Property.Height
    ANGLE, SIZE = QgsSymbolLayer.Property.Angle, QgsSymbolLayer.Property.Size
    COLOURS = (QgsSymbolLayer.Property.FillColor, QgsSymbolLayer.Property.StrokeColor)
    SPATIAL_INDEX = Qgis.SpatialIndexPresence.Present
    NO_SPATIAL_INDEX = Qgis.SpatialIndexPresence.NotPresent
else:
    POINT_SOURCE = QgsProcessing.SourceType.TypeVectorPoint
    LINE_SOURCE = QgsProcessing.SourceType.TypeVectorLine
    GEOMETRY_SOURCE = QgsProcessing.SourceType.TypeVectorAnyGeometry
    TABLE_SOURCE = QgsProcessing.SourceType.TypeVector
    ADVANCED = QgsProcessingParameterDefinition.Flag.FlagAdvanced
    OPTIONAL = QgsProcessingParameterDefinition.Flag.FlagOptional
    IN_PLACE = QgsProcessingAlgorithm.Flag.FlagSupportsInPlaceEdits
    DOUBLE = QgsProcessingParameterNumber.Type.Double
    UNCHECKED = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
    NO_GEOMETRY = QgsFeatureRequest.Flag.NoGeometry
    _WKT2 = QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED
    WkbType, GeometryType = QgsWkbTypes.Type, QgsWkbTypes.GeometryType
    POINTS, MAP_UNITS = GeometryType.PointGeometry, QgsUnitTypes.RenderUnit.RenderMapUnits
    GROUND_METRES = QgsUnitTypes.RenderUnit.RenderMetersInMapUnits
    WIDTH = QgsSymbolLayer.Property.PropertyWidth
    HEIGHT = QgsSymbolLayer.Property.PropertyHeight
    ANGLE, SIZE = QgsSymbolLayer.Property.PropertyAngle, QgsSymbolLayer.Property.PropertySize
    COLOURS = (
        QgsSymbolLayer.Property.PropertyFillColor,
        QgsSymbolLayer.Property.PropertyStrokeColor,
    )
    SPATIAL_INDEX = QgsFeatureSource.SpatialIndexPresence.SpatialIndexPresent
    NO_SPATIAL_INDEX = QgsFeatureSource.SpatialIndexPresence.SpatialIndexNotPresent

_PLACEMENT = Qgis.LabelPlacement if VERSION >= 32600 else QgsPalLayerSettings.Placement
LABEL_ON_POINT, LABEL_LEVEL = _PLACEMENT.OverPoint, _PLACEMENT.Horizontal
if VERSION >= 33000:
    LABEL_ANY_WAY_UP = Qgis.UpsideDownLabelHandling.AlwaysAllowUpsideDown
else:
    LABEL_ANY_WAY_UP = QgsPalLayerSettings.UpsideDownLabels.ShowAll

if VERSION >= 33400:
    VECTOR_LAYERS = Qgis.LayerFilter.VectorLayer
    SPATIAL_LAYERS = Qgis.LayerFilter.HasGeometry
else:
    VECTOR_LAYERS = QgsMapLayerProxyModel.Filter.VectorLayer
    SPATIAL_LAYERS = QgsMapLayerProxyModel.Filter.HasGeometry

if VERSION >= 33800:
    _TYPES = {
        str: QMetaType.Type.QString,
        int: QMetaType.Type.Int,
        float: QMetaType.Type.Double,
        bool: QMetaType.Type.Bool,
    }
    _TIME, _MAP = QMetaType.Type.QDateTime, QMetaType.Type.QVariantMap
    _LISTS = (QMetaType.Type.QVariantList, QMetaType.Type.QStringList)
else:
    _TIME, _MAP, _LISTS = QVariant.DateTime, QVariant.Map, (QVariant.List, QVariant.StringList)
    _TYPES = {str: QVariant.String, int: QVariant.Int, float: QVariant.Double, bool: QVariant.Bool}
# When it reads or writes a file, QGIS 3.22 drops a time's zone and milliseconds. QGIS 3.40 does
# not.
LOSES_TIMES = VERSION < 34000
# QGIS 3.22 cannot write a JSON value or a list into a GeoPackage.
WRITES_JSON = VERSION >= 34000
# Given no CRS, GDAL before 3.9 writes GeoPackage's undefined geographic system, whose x and y it
# later swaps. Newer ones write a Cartesian system that QGIS rightly reads as none.
NO_CRS_IS_GEOGRAPHIC = int(gdal.VersionInfo()) < 3090000
# QGIS 3.22 keeps only the code and the horizontal part of a compound CRS.
DROPS_VERTICAL = VERSION < 33800
# The class that stands for a value which the provider fills in when the feature is saved. Where
# QGIS lacks it, the empty tuple makes `isinstance` false.
UNSET: Any = getattr(qgis.core, "QgsUnsetAttributeValue", ())
# The tables that SQLite and SpatiaLite keep for themselves.
_SQLITE_SYSTEM_TABLES = re.compile(
    r"sqlite_\w+|spatialindex|elementarygeometries|spatialite_history|sql_statements_log"
    r"|spatial_ref_sys(_all|_aux)?|geom_cols_ref_sys"
    r"|((views|virts)_)?geometry_columns(_auth|_field_infos|_statistics|_time)?"
    r"|vector_layers(_auth|_field_infos|_statistics)?|((views|virts)_)?layer_statistics",
    re.IGNORECASE,
)


def ogr_exceptions_off() -> AbstractContextManager[Any]:
    """Switch off OGR's Python exceptions for a block, where this GDAL allows that.

    GDAL reads on past a bad entity, but then raises if its exceptions are on, as in QGIS 3.40.

    Returns
    -------
    AbstractContextManager[Any]
        The context manager for the block.
    """
    return ogr.ExceptionMgr(False) if hasattr(ogr, "ExceptionMgr") else nullcontext()


def swap_thread_option(name: str, value: str | None) -> str | None:
    """Set a GDAL configuration option for the calling thread alone.

    Parameters
    ----------
    name : str
        The option, such as "DXF_INLINE_BLOCKS".
    value : str or None
        None removes the thread's own value, so that the user's setting applies again.

    Returns
    -------
    str or None
        The value that this thread had before.
    """
    if hasattr(gdal, "GetThreadLocalConfigOption") and hasattr(gdal, "SetThreadLocalConfigOption"):
        before = gdal.GetThreadLocalConfigOption(name, None)
        gdal.SetThreadLocalConfigOption(name, value)
        return before
    # GDAL 3.3 has these functions in C only. Its gdal.SetConfigOption is no substitute: that would
    # also change how QGIS's other threads read and write their files meanwhile.
    library = _gdal_library()
    before = library.CPLGetThreadLocalConfigOption(name.encode(), None)
    library.CPLSetThreadLocalConfigOption(name.encode(), None if value is None else value.encode())
    return None if before is None else before.decode()


@cache
def _gdal_library() -> ctypes.CDLL:
    """Return the C library that GDAL's Python bindings have loaded."""
    # Linux and macOS also search the libraries that a module links to; Windows needs the name.
    major, minor = gdal.VersionInfo("RELEASE_NAME").split(".")[:2]
    on_windows = sys.platform == "win32"
    library = ctypes.CDLL(f"gdal{major}{minor:0>2}.dll" if on_windows else _gdal.__file__)
    getter, setter = library.CPLGetThreadLocalConfigOption, library.CPLSetThreadLocalConfigOption
    getter.argtypes = setter.argtypes = (ctypes.c_char_p, ctypes.c_char_p)
    getter.restype, setter.restype = ctypes.c_char_p, None
    return library


def is_system_table(dataset: gdal.Dataset, index: int) -> bool:
    """Test whether a layer is the format's own bookkeeping, and not the user's data.

    Parameters
    ----------
    dataset : gdal.Dataset
        The open file.
    index : int
        The layer's index in it.

    Returns
    -------
    bool
        Whether it is a system table.
    """
    if hasattr(dataset, "IsLayerPrivate"):
        return bool(dataset.IsLayerPrivate(index))
    # Of GDAL 3.3's drivers, only SQLite is asked to list such tables.
    name = dataset.GetLayer(index).GetName()
    return dataset.GetDriver().ShortName == "SQLite" and bool(_SQLITE_SYSTEM_TABLES.fullmatch(name))


def rename_table(dataset: gdal.Dataset, layer: ogr.Layer, name: str) -> None:
    """Rename a GeoPackage's layer, together with its spatial index and its metadata.

    Parameters
    ----------
    dataset : gdal.Dataset
        The GeoPackage, open for updating.
    layer : ogr.Layer
        One of its layers.
    name : str
        The new name.
    """
    if hasattr(layer, "Rename"):
        layer.Rename(name)
        return
    # Before GDAL 3.5, the driver does the same work when it sees this statement.
    old, new = map(QgsSqliteUtils.quotedIdentifier, (layer.GetName(), name))
    dataset.ExecuteSQL(f"ALTER TABLE {old} RENAME TO {new}")


def memory_vectors() -> gdal.Dataset:
    """Create an empty vector dataset in memory. GDAL 3.11 has merged its driver into MEM.

    Returns
    -------
    gdal.Dataset
        The dataset, in which layers can be created.
    """
    driver = gdal.GetDriverByName("MEM")
    if not driver.GetMetadataItem(gdal.DCAP_VECTOR):
        driver = gdal.GetDriverByName("Memory")
    return driver.Create("", 0, 0, 0, gdal.GDT_Unknown)


def stores_epochs() -> bool:
    """Test whether GDAL reads and writes coordinate epochs, as it does from version 3.4.

    Returns
    -------
    bool
        Whether it does.
    """
    return hasattr(osr.SpatialReference, "SetCoordinateEpoch")


def epoch_of_reference(reference: osr.SpatialReference | None) -> float | None:
    """Read the coordinate epoch of a CRS that GDAL has found in a file.

    Parameters
    ----------
    reference : osr.SpatialReference or None
        The CRS.

    Returns
    -------
    float or None
        A decimal year, or None if there is none or this GDAL cannot read it.
    """
    if reference is None or not stores_epochs():
        return None
    return reference.GetCoordinateEpoch() or None


def spatial_reference(wkt: str, epoch: float | None = None) -> osr.SpatialReference:
    """Make a CRS for GDAL, with x first, and with a coordinate epoch if this GDAL has them.

    Parameters
    ----------
    wkt : str
        The CRS as WKT.
    epoch : float or None
        A decimal year.

    Returns
    -------
    osr.SpatialReference
        The CRS.
    """
    reference = osr.SpatialReference(wkt)
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    if epoch and stores_epochs():
        reference.SetCoordinateEpoch(epoch)
    return reference


def _fields_of_type(fields: QgsFields, *kinds: Any) -> list[int]:
    return [index for index, field in enumerate(fields) if field.type() in kinds]


def time_fields(fields: QgsFields) -> list[int]:
    """Find the fields that hold a date with a time.

    Parameters
    ----------
    fields : QgsFields
        A layer's fields.

    Returns
    -------
    list[int]
        Their indices.
    """
    return _fields_of_type(fields, _TIME)


def nested_fields(fields: QgsFields, lists: bool = True) -> list[int]:
    """Find the fields that hold JSON objects or lists.

    Parameters
    ----------
    fields : QgsFields
        A layer's fields.
    lists : bool
        Whether to include those that hold lists.

    Returns
    -------
    list[int]
        Their indices.
    """
    return _fields_of_type(fields, _MAP, *_LISTS) if lists else _fields_of_type(fields, _MAP)


def make_field(name: str, kind: type) -> QgsField:
    """Make a field for values of a Python type.

    Parameters
    ----------
    name : str
        The field's name.
    kind : type
        One of str, int, float and bool.

    Returns
    -------
    QgsField
        The field.
    """
    return QgsField(name, _TYPES[kind])


def plain_value(value: Any) -> Any:
    """Convert an attribute's or a parameter's value from Qt to Python.

    Parameters
    ----------
    value : Any
        The value as PyQGIS returned it.

    Returns
    -------
    Any
        The Python value, or None if it is NULL or unset.
    """
    if isinstance(value, QVariant):
        return None if value.isNull() else value.value()
    return None if isinstance(value, UNSET) else value


def model_names_group(context: QgsProcessingContext) -> bool:
    """Test whether a model has named a group for the layers it loads, as it can from QGIS 3.32.

    Parameters
    ----------
    context : QgsProcessingContext
        The run's context.

    Returns
    -------
    bool
        Whether any layer that is to be loaded has a group.
    """
    loaded = context.layersToLoadOnCompletion().values()
    return VERSION >= 33200 and any(details.groupName for details in loaded)


def wkt_of(crs: QgsCoordinateReferenceSystem) -> str:
    """Write a CRS as WKT2.

    Parameters
    ----------
    crs : QgsCoordinateReferenceSystem
        The CRS.

    Returns
    -------
    str
        Its definition, which is empty for an invalid CRS.
    """
    return crs.toWkt(_WKT2)


def restore_crs_definition(crs: QgsCoordinateReferenceSystem) -> QgsCoordinateReferenceSystem:
    """Look a CRS up again if it has lost its definition.

    Under QGIS 3.22, that can happen when the thread that first created the CRS ends.

    Parameters
    ----------
    crs : QgsCoordinateReferenceSystem
        The CRS.

    Returns
    -------
    QgsCoordinateReferenceSystem
        The same CRS, with its definition.
    """
    if not crs.isValid() or wkt_of(crs):
        return crs
    QgsCoordinateReferenceSystem.invalidateCache()
    return QgsCoordinateReferenceSystem(crs.authid() or f"PROJ:{crs.toProj()}")


def writes_empty_flatgeobuf(kind: Any) -> bool:
    """Return whether GDAL can write a missing or empty geometry to a FlatGeobuf file.

    Before 3.6.4 it drops the feature. Up to 3.10.0 it crashes on an empty polygon.

    Parameters
    ----------
    kind : WKB type
        The layer's geometry type.

    Returns
    -------
    bool
        True if the feature arrives.
    """
    is_polygon = QgsWkbTypes.geometryType(kind) == QgsWkbTypes.geometryType(WkbType.Polygon)
    return int(gdal.VersionInfo()) >= (3_100_100 if is_polygon else 3_060_400)
