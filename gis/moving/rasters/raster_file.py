"""Encodes a raster in the output's format, and writes its world file."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
from osgeo import gdal
from qgis.core import QgsProcessingException, QgsRasterFileWriter

from ...compat import spatial_reference
from ...crs.epochs import stated_epoch
from ...crs.systems import System
from ...crs.vertical_in_files import wkt_with_codes
from ...gdal_calls import GdalError, check_result, gdal_option
from ...inputs.entered_text import EnteredText
from ...log import Log
from ...messages.language import tr
from .corners import has_alpha, has_palette, virtual_copy, with_alpha_as_mask
from .grid import PixelGrid

# The creation options of a GeoTIFF, unless the user overrides them.
_TIFF = {"COMPRESS": "DEFLATE", "BIGTIFF": "IF_SAFER", "TILED": "YES", "NUM_THREADS": "ALL_CPUS"}
_LOSSY_FORMATS = ("JPEG", "WEBP", "JP2OpenJPEG", "GPKG")
_LOSSY_CODECS = ("JPEG", "WEBP", "JXL")


class TiledFile(NamedTuple):
    """The path of a tiled GeoTIFF that is to be created, and its creation options."""

    path: Path
    options: list[str]


@dataclass(frozen=True)
class RasterFile:
    """The output file of a raster, with its format.

    Attributes
    ----------
    path : Path
        The staged file.
    driver : str
        The name of its GDAL driver.
    options : dict[str, str]
        The user's creation options, by their names in upper case.
    label : str
        The name of the control in which they were entered, for messages.
    """

    path: Path
    driver: str
    options: dict[str, str]
    label: str

    @classmethod
    def of(cls, path: Path, entry: EnteredText) -> RasterFile:
        """Choose the format by a file's extension, and parse the creation options.

        Parameters
        ----------
        path : Path
            The staged file.
        entry : EnteredText
            The user's options, as NAME=VALUE separated by vertical bars.

        Returns
        -------
        RasterFile
            The description of the output.

        Raises
        ------
        QgsProcessingException
            If the format cannot be written, or an option is malformed.
        """
        driver = QgsRasterFileWriter.driverForExtension(path.suffix)
        if driver in ("", "VRT"):
            message = tr(
                "The format “{suffix}” cannot hold this raster. Choose .tif.", suffix=path.suffix
            )
            raise QgsProcessingException(message)
        items = [item.partition("=") for item in entry.text.split("|") if item.strip()]
        for name, equals, value in items:
            if not (name.strip() and value.strip()):
                raise _bad_option(entry.label, f"“{name}{equals}{value}”")
        options = {name.strip().upper(): value.strip() for name, _, value in items}
        return cls(path, driver, options, entry.label)

    @property
    def codec(self) -> str:
        """The compression that the user has chosen, or else the driver's name, in upper case."""
        return self.options.get("COMPRESS", self.driver).upper()

    @property
    def lossy(self) -> bool:
        """Whether encoding may change the pixels' values."""
        return self.driver in _LOSSY_FORMATS or self.codec in _LOSSY_CODECS

    def as_tiled_file(self, dataset: gdal.Dataset, system: System | None) -> TiledFile | None:
        """Describe the output for writing it tile by tile, which saves a copy of the raster.

        Parameters
        ----------
        dataset : gdal.Dataset
            The raster whose bands it will have.
        system : System or None
            The raster's CRS.

        Returns
        -------
        TiledFile or None
            None if it must be made by `encode`: in another format, with the user's own options, or
            with a number of bits that is no whole number of bytes.
        """
        has_odd_bits = dataset.GetRasterBand(1).GetMetadataItem("NBITS", "IMAGE_STRUCTURE")
        if self.driver != "GTiff" or self.options or has_odd_bits:
            return None
        return TiledFile(self.path, self._creation_options(system))

    def _creation_options(self, system: System | None) -> list[str]:
        """Combine the default options with the user's. A CRS without a code needs GeoTIFF 1.1."""
        options = dict(_TIFF) if self.driver == "GTiff" else {}
        if options and system is not None and system.authid is None:
            options["GEOTIFF_VERSION"] = "1.1"
        return [f"{name}={value}" for name, value in (options | self.options).items()]

    def encode(
        self, log: Log, dataset: gdal.Dataset, system: System | None, report: Callable[..., bool]
    ) -> None:
        """Write a raster to this file.

        Parameters
        ----------
        log : Log
            Receives the messages.
        dataset : gdal.Dataset
            The raster.
        system : System or None
            The raster's CRS.
        report : callable
            GDAL's progress callback.

        Raises
        ------
        QgsProcessingException
            If GDAL does not accept one of the user's options.
        """
        if self.driver in _LOSSY_FORMATS:
            log.warn(
                tr(
                    "The format “{suffix}” may change pixel values. A .tif keeps them.",
                    suffix=self.path.suffix,
                )
            )
        if self.codec == "JPEG" and has_palette(dataset):
            dataset = virtual_copy(dataset, "-expand", "rgba", "-a_nodata", "none")
        if self.codec == "JPEG" and has_alpha(dataset):
            dataset = with_alpha_as_mask(dataset)
        creation = self._creation_options(system)
        problems: list[str] = []

        def collect(level: int, _number: int, message: str) -> None:
            # GDAL only warns of an option that it does not know, and goes on without it.
            if level >= gdal.CE_Failure:
                problems.append(message)
            elif self.options and "creation option" in message:
                unknown.append(message)

        unknown: list[str] = []
        gdal.PushErrorHandler(collect)
        try:
            with gdal_option("GDAL_TIFF_INTERNAL_MASK", "YES"):
                driver = gdal.GetDriverByName(self.driver)
                check_result(
                    driver.CreateCopy(str(self.path), dataset, 1, creation, report)
                ).FlushCache()
        finally:
            gdal.PopErrorHandler()
        if unknown:
            raise _bad_option(self.label, unknown[0].rstrip("."))
        if problems:
            raise GdalError(problems[0])


def _bad_option(label: str, problem: str) -> QgsProcessingException:
    message = tr(
        "{parameter} cannot be used: {problem}. Give options of the output's format, such as "
        "COMPRESS=JPEG|JPEG_QUALITY=85.",
        parameter=label,
        problem=problem,
    )
    return QgsProcessingException(message)


def assign_crs(dataset: gdal.Dataset, system: System | None) -> None:
    """Give a raster a CRS together with its coordinate epoch.

    Parameters
    ----------
    dataset : gdal.Dataset
        The raster.
    system : System or None
        The CRS, or None to remove the one that it has.
    """
    if system is None:
        dataset.SetProjection("")
    else:
        dataset.SetSpatialRef(spatial_reference(wkt_with_codes(system), stated_epoch(system.crs)))


def world_file_of(path: Path) -> Path:
    """Return the path of a raster's world file.

    Parameters
    ----------
    path : Path
        The raster, such as scan.tif.

    Returns
    -------
    Path
        The world file, such as scan.tfw.
    """
    ending = path.suffix[:2] + path.suffix[-1] + "w"
    return path.with_suffix(ending.upper() if path.suffix.isupper() else ending)


def write_world_file(path: Path, grid: PixelGrid) -> None:
    """Write a raster's world file, which gives the centre of the first pixel, not its corner.

    Parameters
    ----------
    path : Path
        The raster.
    grid : PixelGrid
        Its grid.
    """
    numbers = [*grid.placement[:, 1], *grid.placement[:, 2], *(grid.placement @ (1, 0.5, 0.5))]
    lines = [np.format_float_positional(number, trim="0") + "\n" for number in numbers]
    world_file_of(path).write_bytes("".join(lines).encode())
