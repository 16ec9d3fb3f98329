"""Exporting a transformation with its distributed residuals for PROJ's `tinshift`.

The result is a JSON file and a PROJ string that names it. `core.formats.tinshift` computes the
triangulation; this module checks the settings, writes the file and explains it in the log.
"""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from qgis.core import QgsProcessingException

from ...core import Record
from ...core.formats.exports import number, proj_step
from ...core.formats.tinshift import MAX_BYTES, Triangulation, triangulate, varies_with_height
from ...core.transformations.distribution import Distribution
from ..crs.export_notes import in_axis_order, ogr2ogr_hints, usage_notes
from ..crs.proj import run_pipeline
from ..log import Log
from ..messages.language import tr
from ..outputs.destination import Destination
from ..outputs.staging import Outputs


@dataclass(frozen=True)
class TriangulationSettings:
    """What to export as a triangulation.

    A record

    A authority_axes

    Attributes
    ----------
    distribution : str or None
        The method of `Distribution`, or None to leave the residuals out.
    correlation_length : float
        The correlation length of the correlated mean, in target units.
    tolerance : float
        How far the triangulation may differ from the distribution, in target units.
    """

    record: Record
    authority_axes: bool
    distribution: str | None
    correlation_length: float
    tolerance: float


def export_triangulation(
    log: Log, settings: TriangulationSettings, outputs: Outputs, destination: Destination
) -> str:
    """Write the triangulation file, and check that PROJ can read it.

    Parameters
    ----------
    log : Log
        Receives the notes and warnings for the user.
    settings : TriangulationSettings
        The transformation and the accuracy.
    outputs : Outputs
        Stages the files, and publishes them if the algorithm succeeds.
    destination : Destination
        Where to write the file.

    Returns
    -------
    str
        The PROJ string, which names the file by its full path.

    Raises
    ------
    QgsProcessingException
        If a triangulation cannot hold the transformation, or would be too large.
    """
    record, path = settings.record, destination.path or Path()
    triangulation = _make_triangulation(log, settings)
    staged = outputs.write_text(destination, triangulation.text)
    _require_readable(triangulation, staged, path)
    _log_usage(log, settings, triangulation)
    steps = [] if triangulation.before is None else [proj_step(triangulation.before)]
    return in_axis_order([*steps, _tinshift_step(path)], record, settings.authority_axes)


def _tinshift_step(path: Path) -> str:
    """Write the PROJ step for a file, and quote a path that has special characters."""
    name = path.as_posix()
    if any(letter.isspace() or letter in '"=,;+#' for letter in name):
        name = '"' + name.replace('"', '""') + '"'
    return f"+proj=tinshift +file={name}"


def _make_distribution(log: Log, settings: TriangulationSettings) -> Distribution | None:
    record = settings.record
    if settings.distribution is None:
        log.warn(
            tr(
                "This triangulation holds no residuals, so the PROJ pipeline does the same without "
                "a file or a border. To include them, choose a method ({control.distribution})."
            )
        )
        return None
    length = settings.correlation_length
    distribution = Distribution(record, settings.distribution, length, log.checkpoint)
    if varies_with_height(record, distribution):
        message = tr(
            "The control points fill a volume or lie on a wall, so their residuals vary with "
            "height, which a triangulation cannot hold. Fit in 2D, or use “Apply transformation”."
        )
        raise QgsProcessingException(message)
    return distribution


def _make_triangulation(log: Log, settings: TriangulationSettings) -> Triangulation:
    record, size = settings.record, MAX_BYTES // 2**20
    if not settings.tolerance > 0:
        raise QgsProcessingException(
            tr("The tolerance ({control.tolerance}) must be greater than 0.")
        )
    if record.points is None or not len(record.points.used.ids):
        message = tr(
            "A triangulation covers the control points, and this transformation file has none. "
            "Export the PROJ pipeline."
        )
        raise QgsProcessingException(message)
    if record.geocentric:
        message = tr(
            "A triangulation lies in a map's plane, and this transformation is geocentric. Fit it "
            "in layer coordinates, or export the PROJ pipeline, which leaves the residuals out."
        )
        raise QgsProcessingException(message)
    triangulation = triangulate(
        record, _make_distribution(log, settings), settings.tolerance, MAX_BYTES
    )
    if triangulation is None:
        message = tr(
            "These control points alone exceed {size} MB, the most that PROJ is sure to read. Fit "
            "with fewer, or use “Apply transformation”.",
            size=size,
        )
        raise QgsProcessingException(message)
    if triangulation.tolerance > settings.tolerance:
        message = tr(
            "A triangulation this fine exceeds {size} MB, the most that PROJ is sure to read. A "
            "tolerance ({control.tolerance}) of {tolerance} will do.",
            size=size,
            tolerance=number(triangulation.tolerance),
        )
        raise QgsProcessingException(message)
    return triangulation


def _require_readable(triangulation: Triangulation, staged: Path, path: Path) -> None:
    """Try the staged file in PROJ, since the paths that PROJ can parse depend on its version."""
    inside = triangulation.sources[triangulation.triangles[0]].mean(axis=0)
    try:
        readable = np.isfinite(run_pipeline(_tinshift_step(staged), np.array([[*inside, 0]]))).all()
    except QgsProcessingException:
        readable = False
    if not readable:
        message = tr(
            "PROJ cannot open {path}. Choose a folder and a name without special characters.",
            path=path,
        )
        raise QgsProcessingException(message)


def _log_usage(log: Log, settings: TriangulationSettings, triangulation: Triangulation) -> None:
    record, axes = settings.record, settings.authority_axes
    (x_min, y_min), (x_max, y_max) = (
        triangulation.sources.min(axis=0),
        triangulation.sources.max(axis=0),
    )
    box = f"x {x_min:.10g} … {x_max:.10g}, y {y_min:.10g} … {y_max:.10g}"
    if triangulation.before is None:
        coverage = tr("They cover {box} in the source system.", box=box)
    else:
        coverage = tr(
            "They cover {box} in the target system. The file holds only the residuals, since it "
            "cannot tilt or scale heights: always use the whole PROJ string.",
            box=box,
        )
    lines = [
        tr(
            "{count} triangles ({size} MB) stay within {tolerance} target units of “Apply "
            "transformation”.",
            count=len(triangulation.triangles),
            size=f"{len(triangulation.text) / 2**20:.2g}",
            tolerance=number(triangulation.tolerance),
        ),
        coverage,
        tr("PROJ gives no result for a point outside them."),
        *usage_notes(record.with_distribution(settings.distribution), axes),
        *ogr2ogr_hints(record, axes),
        tr("The PROJ string names the file by its full path. If you move the file, change that."),
    ]
    for line in lines:
        log.info(line)
    if triangulation.folds:
        log.warn(
            tr(
                "Some triangles overlap in the target system, so the inverse is ambiguous there. "
                "Look for close control points with very different residuals."
            )
        )
