"""Gives a raster a new place without encoding its pixels again."""

from __future__ import annotations

import os
import shutil
from pathlib import Path

from osgeo import gdal
from qgis.PyQt.QtXml import QDomDocument

from ...gdal_calls import check_result, ignored_gdal_errors
from ...log import Log
from .corners import bands_of
from .grid import PixelGrid

_CHUNK = 2**24
# What a side file .aux.xml says of the old place.
_PLACE_TAGS, _PLACE_DOMAINS = ("SRS", "GeoTransform", "GCPList"), ("xml:ESRI", "GEOLOCATION")


def can_copy(dataset: gdal.Dataset, driver: str) -> bool:
    """Other pages and a sensor model would stay in the old place."""
    own = dataset.GetDriver().ShortName
    fitting = (own == driver and own in ("GTiff", "JPEG", "PNG")) or (own, driver) == (
        "JPEG",
        "GTiff",
    )
    plain = not (dataset.GetSubDatasets() or dataset.GetMetadata("RPC"))
    return fitting and plain and os.path.isfile(dataset.GetDescription())


def copy_pixels(log: Log, dataset: gdal.Dataset, driver: str, path: Path) -> bool:
    """False if they could not be kept after all."""
    if dataset.GetDriver().ShortName != driver:
        return _jpeg_as_tiff(dataset, path)
    source = dataset.GetDescription()
    with open(source, "rb") as old, open(path, "wb") as new:
        while chunk := old.read(_CHUNK):
            new.write(chunk)
            log.progress(0.9 * old.tell() / os.path.getsize(source))
            log.checkpoint()
    for ending in (".ovr", ".msk"):
        if os.path.isfile(source + ending):
            shutil.copyfile(source + ending, f"{path}{ending}")
    if os.path.isfile(source + ".aux.xml"):
        _copy_description(Path(source + ".aux.xml"), Path(f"{path}.aux.xml"))
    return True


def _jpeg_as_tiff(dataset: gdal.Dataset, path: Path) -> bool:
    """GDAL carries the JPEG's coefficients over. In one strip they decode to the same pixels."""
    options = ["COMPRESS=JPEG", f"BLOCKYSIZE={dataset.RasterYSize}"]
    same = False
    with ignored_gdal_errors() as failures:
        check_result(gdal.GetDriverByName("GTiff").CreateCopy(str(path), dataset, 1, options))
        same = _checksums(check_result(gdal.Open(str(path)))) == _checksums(dataset)
    if same and not failures:
        return True
    for file in path.parent.iterdir():
        file.unlink()
    return False


def _checksums(dataset: gdal.Dataset) -> list[int]:
    return [band.Checksum() for band in bands_of(dataset)]


def _copy_description(old: Path, new: Path) -> None:
    document = QDomDocument()
    document.setContent(old.read_bytes())
    root = document.documentElement()
    children = root.childNodes()
    for element in [children.at(index).toElement() for index in range(children.count())]:
        if element.tagName() in _PLACE_TAGS or element.attribute("domain") in _PLACE_DOMAINS:
            root.removeChild(element)
    if root.hasChildNodes():
        new.write_bytes(bytes(document.toByteArray()))


def georeference_copy(
    path: Path, driver: str, grid: PixelGrid, wkt: str, nodata: list[float | None]
) -> None:
    """A TIFF takes it into its tags, and the other formats into a side file."""
    flags, options = gdal.OF_RASTER, []
    if driver == "GTiff":
        flags, options = flags | gdal.OF_UPDATE, ["@IGNORE_COG_LAYOUT_BREAK=YES"]
    dataset = check_result(gdal.OpenEx(str(path), flags, open_options=options))
    if dataset.GetGCPCount():
        dataset.SetGCPs([], "")
    dataset.SetGeoTransform(grid.geotransform)
    dataset.SetProjection(wkt)
    for band, value in zip(bands_of(dataset), nodata):
        if value is not None:
            band.SetNoDataValue(value)
    dataset.FlushCache()
    del dataset, band
    if driver == "PNG":
        _describe_nodata(Path(f"{path}.aux.xml"), nodata)


def _describe_nodata(path: Path, nodata: list[float | None]) -> None:
    """GDAL reads a PNG's no-data value from the side file, but does not write it there."""
    document = QDomDocument()
    document.setContent(path.read_bytes())
    found = document.elementsByTagName("PAMRasterBand")
    elements = [found.at(index).toElement() for index in range(found.count())]
    bands = {element.attribute("band"): element for element in elements}
    for number, value in enumerate(nodata, 1):
        if value is not None:
            band = bands.get(str(number), document.createElement("PAMRasterBand"))
            band.setAttribute("band", str(number))
            entry = document.createElement("NoDataValue")
            entry.appendChild(document.createTextNode(repr(value)))
            band.insertBefore(entry, band.firstChild())
            document.documentElement().appendChild(band)
    path.write_bytes(bytes(document.toByteArray()))
