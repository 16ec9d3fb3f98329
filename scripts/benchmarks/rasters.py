"""Benchmarks the resampling of a synthetic scan against gdalwarp."""

from __future__ import annotations

import functools
import subprocess
from pathlib import Path
from typing import Any

import numpy as np
from helmert_toolbox import core
from layers import run
from measuring import best_times, peak_megabytes, report, report_ratio
from osgeo import gdal

CUBIC, NO_OVERVIEWS = 2, 2
# These are the plugin's own defaults for a GeoTIFF.
COMPRESSION = ["-co", "COMPRESS=DEFLATE", "-co", "TILED=YES"]
ALL_CORES = ["-multi", "-wo", "NUM_THREADS=ALL_CPUS", "-co", "NUM_THREADS=ALL_CPUS"]
# Each case has a model, a distribution, and gdalwarp's nearest equivalent.
CASES = {
    "projective": ("projective", None, ["-order", "2"]),
    "polynomial": ("similarity", "quadratic", ["-order", "2"]),
    "thin-plate spline": ("similarity", "thin_plate", ["-tps"]),
}


def scan(path: Path, width: int, height: int) -> Path:
    """Write an RGB image of tinted paper with lines and grain, in strips as a scanner does."""
    rng, columns = np.random.default_rng(0), np.arange(width)
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), width, height, 3)
    for first in range(0, height, 500):
        rows = np.arange(first, min(first + 500, height))[:, None]
        lines = ((rows + columns // 3) % 97 < 3) | ((columns - rows // 5) % 131 < 2)
        paper = np.array([235, 225, 200])[:, None, None] - 150 * lines
        pixels = (paper + rng.integers(-4, 5, (len(rows), width))).astype(np.uint8)
        dataset.WriteRaster(0, first, width, len(rows), pixels.tobytes())
        dataset.FlushCache()
    return path


def control_points(width: int, height: int) -> tuple[np.ndarray, np.ndarray]:
    """Return 30 points of a scan that is rotated by 10°, slightly oblique and slightly bent."""
    rng = np.random.default_rng(1)
    shares = np.stack(np.meshgrid(np.linspace(0.05, 0.95, 6), np.linspace(0.05, 0.95, 5)), -1)
    shares = shares.reshape(-1, 2) + rng.uniform(-0.03, 0.03, (30, 2))
    source = shares * (width, -height)
    bent = source / (1 + 0.06 * shares[:, 1:]) + width * 0.001 * np.sin(5 * shares[:, ::-1])
    rotation = core.Rotation.from_euler(0, 0, np.radians(10)).matrix[:2, :2]
    return source, 0.1 * bent @ rotation.T + (500_000, 5_400_000)


def job(folder: Path, image: Path, case: str) -> dict[str, Any]:
    """Fit a transformation for a case, and return the parameters of `applyraster`."""
    dataset, (model, distribution, _) = gdal.Open(str(image)), CASES[case]
    source, target = control_points(dataset.RasterXSize, dataset.RasterYSize)
    record = core.fit(source, target, model).to_record().with_distribution(distribution)
    file = folder / f"{image.stem} {case}.json"
    file.write_text(core.record_text(record), encoding="utf-8")
    given = {"INPUT": image, "TRANSFORMATION": file, "OUTPUT": Path("out.tif")}
    return given | {"RESAMPLING": CUBIC, "OVERVIEWS": NO_OVERVIEWS}


def gdalwarp(*arguments: object) -> None:
    subprocess.run(["gdalwarp", "-q", "-overwrite", *map(str, arguments)], check=True)


def warping(folder: Path) -> None:
    """Time `applyraster` against gdalwarp, which gets the same control points and output grid."""
    image, with_points = scan(folder / "scan.tif", 5000, 4000), folder / "scan.vrt"
    pairs = np.hstack(control_points(5000, 4000)).tolist()
    points = [gdal.GCP(east, north, 0, x, -y) for x, y, east, north in pairs]
    gdal.Translate(str(with_points), str(image), format="VRT", GCPs=points)
    for case, (_, _, method) in CASES.items():
        given = job(folder, image, case)
        run("helmert:applyraster", folder, {**given, "OUTPUT": folder / "ours.tif"})
        result = gdal.Info(str(folder / "ours.tif"), format="json")
        corners = result["cornerCoordinates"]
        grid = ["-te", *corners["lowerLeft"], *corners["upperRight"], "-ts", *result["size"]]
        options = [*method, *grid, "-r", "cubic", "-dstalpha", *COMPRESSION]
        files = [with_points, folder / "theirs.tif"]
        ours, one_core, all_cores = best_times(
            functools.partial(run, "helmert:applyraster", folder, given),
            functools.partial(gdalwarp, *options, *files),
            functools.partial(gdalwarp, *options, *ALL_CORES, *files),
            rounds=4,
        )
        report_ratio(f"applyraster / gdalwarp, {case}", ours, one_core, 0.6)
        report_ratio("  / gdalwarp on all cores", ours, all_cores, 1.0)


def large_scan(folder: Path) -> None:
    """Check that memory stays bounded, and that time grows in proportion to the pixels."""
    small, large = (
        job(folder, scan(folder / f"{side}.tif", side, side), "polynomial")
        for side in (5000, 20_000)
    )
    peak = peak_megabytes(run, "helmert:applyraster", folder, {**large, "OVERVIEWS": 0})
    report("applyraster with overviews, 20,000 × 20,000 pixels, MB", peak, 500)
    runs = [functools.partial(run, "helmert:applyraster", folder, size) for size in (large, small)]
    report_ratio("applyraster, 16 times the pixels", *best_times(*runs, rounds=1), 22)
