"""Benchmarks the algorithms on synthetic GeoPackages, against QGIS's own algorithms."""

from __future__ import annotations

import functools
import struct
import tempfile
from pathlib import Path
from typing import Any
from unittest import mock

import helmert_toolbox
import numpy as np
from measuring import best_times, peak_megabytes, report, report_ratio
from numerics import pairs
from osgeo import gdal, ogr, osr
from qgis.analysis import QgsNativeAlgorithms
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback

ogr.UseExceptions()

# These runs are short, and a shared machine can be slow for several of them in a row.
_APPLY_ROUNDS = 11


@functools.cache
def started_qgis() -> tuple[Any, ...]:
    application, native = QgsApplication([], False), QgsNativeAlgorithms()
    application.initQgis()
    QgsApplication.processingRegistry().addProvider(native)
    plugin = helmert_toolbox.classFactory(None)
    plugin.initProcessing()
    return application, native, plugin


def run(name: str, folder: Path, parameters: dict[str, Any]) -> None:
    """Run an algorithm. A parameter that is a relative Path is written to a temporary folder."""
    started_qgis()
    with tempfile.TemporaryDirectory(dir=folder) as fresh:
        given = {k: str(fresh / v) if isinstance(v, Path) else v for k, v in parameters.items()}
        algorithm = QgsApplication.processingRegistry().createAlgorithmById(name)
        algorithm.run(given, QgsProcessingContext(), QgsProcessingFeedback(), {}, False)


def geopackage(path: Path, centres: np.ndarray, vertices: int = 1) -> Path:
    """Write points at the centres, or polygons around them, each with three attributes."""
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(25832)
    dataset = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    layer = dataset.CreateLayer("things", crs, ogr.wkbPoint if vertices == 1 else ogr.wkbPolygon)
    for name, kind in (("id", ogr.OFTString), ("class", ogr.OFTInteger), ("value", ogr.OFTReal)):
        layer.CreateField(ogr.FieldDefn(name, kind))
    turn = np.append(np.linspace(0, 2 * np.pi, vertices)[:-1], 0)
    ring = np.column_stack([np.cos(turn), np.sin(turn)]) if vertices > 1 else np.zeros((1, 2))
    head = struct.pack("<bI", 1, 1) if vertices == 1 else struct.pack("<bIII", 1, 3, 1, vertices)
    layer.StartTransaction()
    for row, centre in enumerate(centres):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkb(head + (centre + ring).tobytes()))
        for index, value in enumerate((f"P{row}", row % 7, row / 3)):
            feature.SetField(index, value)
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    return path


def _control(folder: Path, count: int) -> dict[str, Any]:
    source, target, _ = pairs(count, 2)
    return {
        "SOURCE": geopackage(folder / f"source{count}.gpkg", source),
        "TARGET": geopackage(folder / f"target{count}.gpkg", target),
    }


def _moving(folder: Path, count: int, vertices: int) -> dict[str, Any]:
    file = folder / "fit.json"
    if not file.exists():
        run("helmert:fit", folder, {**_control(folder, 1000), "OUTPUT": file})
    layer = geopackage(folder / f"{count}x{vertices}.gpkg", pairs(count, 2)[0] + 0.5, vertices)
    return {"INPUT": layer, "TRANSFORMATION": file, "OUTPUT": Path("out.gpkg")}


def by_features(folder: Path, parameters: dict[str, Any]) -> None:
    """Run `apply` on its general path, with the fast path for GeoPackages switched off."""
    with mock.patch(
        "helmert_toolbox.gis.moving.vectors.fast_path.can_take_fast_path", return_value=False
    ):
        run("helmert:apply", folder, parameters)


def scaling(folder: Path) -> None:
    """Check that the time of `fit` and `estimate` grows linearly with the number of points."""
    outputs = {"OUTPUT": Path("t.json"), "REPORT": Path("r.html"), "RESIDUALS": Path("r.gpkg")}
    sizes = [{**_control(folder, count), **outputs} for count in (100_000, 10_000)]
    for name, more in (("fit", {}), ("estimate", {"SOURCE_SIGMA": 0.02, "TARGET_SIGMA": 0.02})):
        runs = [functools.partial(run, f"helmert:{name}", folder, size | more) for size in sizes]
        report_ratio(f"{name}, 100,000 / 10,000 points", *best_times(*runs, rounds=2), 13)


def apply(folder: Path) -> None:
    """Time `apply` and `applydataset` against QGIS's affine transform."""
    for name, count, vertices, fast_limit in (
        ("points", 200_000, 1, 0.4),
        ("polygons", 50_000, 50, 0.5),
    ):
        given = _moving(folder, count, vertices)
        affine = {**given, "DELTA_X": 1000, "DELTA_Y": 1000, "ROTATION_Z": 36.87}
        native, copy, fast, general, whole = best_times(
            functools.partial(run, "native:affinetransform", folder, affine),
            functools.partial(run, "native:savefeatures", folder, given),
            functools.partial(run, "helmert:apply", folder, given),
            functools.partial(by_features, folder, given),
            functools.partial(run, "helmert:applydataset", folder, given),
            rounds=_APPLY_ROUNDS,
        )
        report_ratio(f"apply / native:affinetransform, {count:,} {name}", fast, native, fast_limit)
        report_ratio("  applydataset", whole, native, 0.5)
        report_ratio("  its general path", general, native, 1.2)
        report_ratio("  a plain copy (native:savefeatures)", copy, native, None)
        for suffix, limit in ((".shp", 1.2), (".geojson", 1.3)):
            # GeoJSON is slow to read, so it gets fewer features.
            size = count if suffix == ".shp" else count // 5
            other = folder / f"{name}{suffix}"
            gdal.VectorTranslate(str(other), str(given["INPUT"]), limit=size)
            ours, theirs = best_times(
                functools.partial(run, "helmert:apply", folder, {**given, "INPUT": other}),
                functools.partial(
                    run, "native:affinetransform", folder, {**affine, "INPUT": other}
                ),
                rounds=_APPLY_ROUNDS,
            )
            report_ratio(f"  from {suffix}, {size:,} {name}", ours, theirs, limit)


def memory(folder: Path) -> None:
    """Check that the memory of `apply` hardly grows with the number of features."""
    small, large = (_moving(folder, count, 50) for count in (20_000, 200_000))
    for name, work in (
        ("apply", functools.partial(run, "helmert:apply")),
        ("  its general path", by_features),
    ):
        low, high = (peak_megabytes(work, folder, given) for given in (small, large))
        detail = f"{high:.0f} MB / {low:.0f} MB"
        report(f"{name}, memory at 200,000 / 20,000 polygons", high / low, 1.25, detail)
    for method in range(1, 5):
        peak = peak_megabytes(run, "helmert:apply", folder, {**small, "DISTRIBUTE": method})
        report(f"DISTRIBUTE={method}, 1,000,000 vertices, 1,000 control points, MB", peak, 500)
