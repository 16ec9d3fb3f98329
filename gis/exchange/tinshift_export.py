"""Exporting a transformation for PROJ's `tinshift`, which holds the steps that PROJ lacks.

The result is a JSON file and a PROJ string that names it. `core.formats.tinshift` computes the
triangulation; this module checks the settings, writes the file and explains it in the log.
"""

from __future__ import annotations

from pathlib import Path

import numpy as np
from qgis.core import QgsProcessingException

from ...core import Record
from ...core.formats.exports import EARTH_RADIUS, number
from ...core.formats.tinshift import MAX_BYTES, Triangulation, triangulate_steps
from ...core.formats.tinshift_steps import TriangulatedSteps, split_steps
from ...core.transformations.pipeline import all_steps
from ...core.transformations.steps import ConversionStep, MatrixStep, ResidualStep
from ..crs.export_ends import Ends
from ..crs.export_notes import epoch_remark, systems_of
from ..crs.pipelines import has_proj_text, proj_steps
from ..crs.proj import run_pipeline
from ..log import Log
from ..messages.language import tr
from ..outputs.destination import Destination
from ..outputs.staging import Outputs


def export_triangulation(
    log: Log,
    record: Record,
    ends: Ends,
    tolerance: float,
    outputs: Outputs,
    destination: Destination,
) -> str:
    """Write the triangulation file, and check that PROJ can read it.

    Parameters
    ----------
    log : Log
        Receives the notes and warnings for the user.
    record : Record
        The transformation, with the distribution of residuals that is to be exported.
    ends : Ends
        The coordinates that the PROJ string takes and gives.
    tolerance : float
        How far the triangulation may differ from the transformation, in target units. For a chain
        that ends in degrees, it is in metres.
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
    path, steps = destination.path or Path(), _checked_steps(log, record, tolerance)
    plan_unit = _plan_unit(record)
    triangulation = _make_triangulation(log, steps, tolerance, plan_unit, epoch_remark(record))
    staged = outputs.write_text(destination, triangulation.text)
    _require_readable(triangulation, staged, path)
    converts = ends.converts or _converts(record) or bool(record.geoids)
    before, after = (proj_steps(part, converts) for part in (steps.before, steps.after))
    _log_usage(log, steps, triangulation, in_metres=plan_unit != 1)
    ends.log_usage(log, record)
    log.info(
        tr("The PROJ string names the file by its full path. If you move the file, change that.")
    )
    return ends.text([*before, _tinshift_step(path), *after], record)


def _converts(record: Record) -> bool:
    return any(isinstance(step, ConversionStep) for step in all_steps(record.steps))


def _plan_unit(record: Record) -> float:
    """Return the metres in a unit of the target if a chain ends in degrees, and otherwise 1."""
    target = systems_of(record)[1]
    if target is not None and target.in_degrees and _converts(record):
        return target.facts.unit_size * EARTH_RADIUS
    return 1.0


def _tinshift_step(path: Path) -> str:
    """Write the PROJ step for a file, and quote a path that has special characters."""
    name = path.as_posix()
    if any(letter.isspace() or letter in '"=,;+#' for letter in name):
        name = '"' + name.replace('"', '""') + '"'
    return f"+proj=tinshift +file={name}"


def _checked_steps(log: Log, record: Record, tolerance: float) -> TriangulatedSteps:
    """Choose the steps for the file, and refuse a transformation that it cannot hold."""
    if not tolerance > 0:
        raise QgsProcessingException(
            tr("The tolerance ({control.tolerance}) must be greater than 0.")
        )
    if record.geocentric or any(field.geocentric for field in record.residual_fields):
        message = tr(
            "A triangulation lies in a map's plane, and this transformation is geocentric. Fit it "
            "in layer coordinates, or export the PROJ pipeline, which leaves the residuals out."
        )
        raise QgsProcessingException(message)
    steps = split_steps(record)
    if steps is None and has_proj_text(record):
        message = tr(
            "A triangulation covers the control points, and this transformation file has none. "
            "Export the PROJ pipeline."
        )
        raise QgsProcessingException(message)
    if steps is None:
        message = tr(
            "A triangulation covers the control points, and this transformation file has none. "
            "Export the fits that it is made of one by one, or use “Apply transformation”."
        )
        raise QgsProcessingException(message)
    if steps.varies_with_height(tolerance):
        raise QgsProcessingException(_height_message(steps))
    if has_proj_text(record):
        log.warn(
            tr(
                "This triangulation holds no residuals, so the PROJ pipeline does the same without "
                "a file or a border. To include them, choose a method ({control.distribution})."
            )
        )
    return steps


def _height_message(steps: TriangulatedSteps) -> str:
    if sum(not isinstance(step, MatrixStep) for step in steps.inside) > 1:
        return tr(
            "The result of this chain varies with height, which a triangulation cannot hold. "
            "Export its parts one by one, or use “Apply transformation”."
        )
    return tr(
        "The control points fill a volume or lie on a wall, so their residuals vary with "
        "height, which a triangulation cannot hold. Fit in 2D, or use “Apply transformation”."
    )


def _make_triangulation(
    log: Log, steps: TriangulatedSteps, tolerance: float, plan_unit: float, remark: str
) -> Triangulation:
    size = MAX_BYTES // 2**20
    triangulation = triangulate_steps(
        steps, tolerance, MAX_BYTES, plan_unit, log.checkpoint, remark
    )
    if triangulation is None:
        message = tr(
            "These control points alone exceed {size} MB, the most that PROJ is sure to read. Fit "
            "with fewer, or use “Apply transformation”.",
            size=size,
        )
        raise QgsProcessingException(message)
    if triangulation.tolerance > tolerance:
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


def _log_usage(
    log: Log, steps: TriangulatedSteps, triangulation: Triangulation, in_metres: bool
) -> None:
    """Log the size, the accuracy and the extent of the triangulation."""
    figures = {
        "count": len(triangulation.triangles),
        "size": f"{len(triangulation.text) / 2**20:.2g}",
        "tolerance": number(triangulation.tolerance),
    }
    if in_metres:
        accuracy = tr(
            "{count} triangles ({size} MB) stay within {tolerance} m of “Apply transformation”.",
            **figures,
        )
    else:
        accuracy = tr(
            "{count} triangles ({size} MB) stay within {tolerance} target units of “Apply "
            "transformation”.",
            **figures,
        )
    log.info(accuracy)
    log.info(_coverage_note(steps, triangulation))
    if triangulation.clipped:
        log.info(tr("The part of that box near and beyond the horizon is left out."))
    log.info(tr("PROJ gives no result for a point outside them."))
    if triangulation.folds:
        log.warn(
            tr(
                "Some triangles overlap in the target system, so the inverse is ambiguous there. "
                "Look for close control points with very different residuals."
            )
        )


def _coverage_note(steps: TriangulatedSteps, triangulation: Triangulation) -> str:
    (x_min, y_min), (x_max, y_max) = (
        triangulation.sources.min(axis=0),
        triangulation.sources.max(axis=0),
    )
    box = f"x {x_min:.10g} … {x_max:.10g}, y {y_min:.10g} … {y_max:.10g}"
    if not steps.before and not steps.after:
        return tr("They cover {box} in the source system.", box=box)
    kinds = [type(step) for step in (*steps.before, *steps.inside, *steps.after)]
    if steps.before and kinds in ([MatrixStep], [MatrixStep, ResidualStep]):
        return tr(
            "They cover {box} in the target system. The file holds only the residuals, since it "
            "cannot tilt or scale heights: always use the whole PROJ string.",
            box=box,
        )
    return tr(
        "They cover {box} in the coordinates that reach the tinshift step. The file holds only a "
        "part of the transformation: always use the whole PROJ string.",
        box=box,
    )
