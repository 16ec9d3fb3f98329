"""Copies a raster's compressed pixels as they are, and gives the copy new georeferencing.

This is faster than encoding them again, and a JPEG loses no quality.
"""

from __future__ import annotations

import os
import shutil
from pathlib import Path

from osgeo import gdal
from qgis.PyQt.QtXml import QDomDocument

from ...crs.systems import System
from ...gdal_calls import check_result, ignored_gdal_errors
from ...log import Log
from .corners import bands_of
from .grid import PixelGrid
from .raster_file import assign_crs

# The file is copied in pieces of this size, between which the run can be cancelled.
_CHUNK_BYTES = 2**24
# The elements and metadata domains in which a side file, .aux.xml, holds the old georeferencing.
_GEOREFERENCING_TAGS = ("SRS", "GeoTransform", "GCPList")
_GEOREFERENCING_DOMAINS = ("xml:ESRI", "GEOLOCATION")


def can_copy(dataset: gdal.Dataset, driver: str) -> bool:
    """Return whether a raster's compressed pixels can be kept in the output's format.

    Parameters
    ----------
    dataset : gdal.Dataset
        The raster.
    driver : str
        The output's GDAL driver.

    Returns
    -------
    bool
        True for a TIFF, JPEG or PNG file that keeps its format, and from JPEG to TIFF. False if the
        file has further pages or a sensor model, which would keep the old position.
    """
    own = dataset.GetDriver().ShortName
    same_format = own == driver and own in ("GTiff", "JPEG", "PNG")
    compatible = same_format or (own == "JPEG" and driver == "GTiff")
    plain = not (dataset.GetSubDatasets() or dataset.GetMetadata("RPC"))
    return compatible and plain and os.path.isfile(dataset.GetDescription())


def copy_pixels(log: Log, dataset: gdal.Dataset, driver: str, path: Path) -> bool:
    """Copy a raster for which `can_copy` holds, with its overviews, mask and side file.

    Parameters
    ----------
    log : Log
        Shows the progress.
    dataset : gdal.Dataset
        The raster.
    driver : str
        The output's GDAL driver.
    path : Path
        The staged file to write.

    Returns
    -------
    bool
        False if the pixels could not be kept after all, and have to be encoded.
    """
    if dataset.GetDriver().ShortName != driver:
        return _jpeg_as_tiff(dataset, path)
    source = dataset.GetDescription()
    with open(source, "rb") as old, open(path, "wb") as new:
        while chunk := old.read(_CHUNK_BYTES):
            new.write(chunk)
            log.progress(0.9 * old.tell() / os.path.getsize(source))
            log.checkpoint()
    for ending in (".ovr", ".msk"):
        if os.path.isfile(source + ending):
            shutil.copyfile(source + ending, f"{path}{ending}")
    if os.path.isfile(source + ".aux.xml"):
        _copy_side_file(Path(source + ".aux.xml"), Path(f"{path}.aux.xml"))
    return True


def _jpeg_as_tiff(dataset: gdal.Dataset, path: Path) -> bool:
    """Wrap a JPEG in a TIFF, and return whether it has the same pixels.

    GDAL carries the JPEG's coefficients over. In a single strip they decode to the same values.
    """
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


def _copy_side_file(old: Path, new: Path) -> None:
    """Copy an .aux.xml file without its georeferencing."""
    document = QDomDocument()
    document.setContent(old.read_bytes())
    root = document.documentElement()
    children = root.childNodes()
    for element in [children.at(index).toElement() for index in range(children.count())]:
        if (
            element.tagName() in _GEOREFERENCING_TAGS
            or element.attribute("domain") in _GEOREFERENCING_DOMAINS
        ):
            root.removeChild(element)
    if root.hasChildNodes():
        new.write_bytes(bytes(document.toByteArray()))


def georeference_copy(
    path: Path, driver: str, grid: PixelGrid, system: System | None, nodata: list[float | None]
) -> None:
    """Write the new georeferencing into a TIFF's tags, or into another format's side file.

    Parameters
    ----------
    path : Path
        The copy.
    driver : str
        Its GDAL driver.
    grid : PixelGrid
        The new position of its pixels.
    system : System or None
        The new CRS, if it is known.
    nodata : list[float or None]
        The no-data value of each band, or None to leave it.
    """
    flags, options = gdal.OF_RASTER, []
    if driver == "GTiff":
        flags, options = flags | gdal.OF_UPDATE, ["@IGNORE_COG_LAYOUT_BREAK=YES"]
    dataset = check_result(gdal.OpenEx(str(path), flags, open_options=options))
    if dataset.GetGCPCount():
        dataset.SetGCPs([], "")
    dataset.SetGeoTransform(grid.geotransform)
    assign_crs(dataset, system)
    for band, value in zip(bands_of(dataset), nodata):
        if value is not None:
            band.SetNoDataValue(value)
    dataset.FlushCache()
    del dataset, band
    if driver == "PNG":
        _write_nodata_to_side_file(Path(f"{path}.aux.xml"), nodata)


def _write_nodata_to_side_file(path: Path, nodata: list[float | None]) -> None:
    """Add a PNG's no-data values to its side file, where GDAL reads but does not write them."""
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
