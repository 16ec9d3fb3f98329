"""Describes the steps of a chain, which has no single set of parameters, for the log."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...core import Record
from ...core.transformations.crs import Crs
from ...core.transformations.longitudes import LongitudeStep
from ...core.transformations.steps import (
    ConversionStep,
    GeoidStep,
    HorizontalStep,
    MatrixStep,
    ProjectiveStep,
    Step,
)
from .language import tr
from .parameter_text import crs_text, geoid_text, kind_text

# A matrix whose scales differ by less than this share is described as a similarity.
_CONFORMAL = 1e-6


def chain_lines(record: Record) -> list[str]:
    """Describe a chain for the log: its CRSs and its steps.

    Parameters
    ----------
    record : Record
        The transformation.

    Returns
    -------
    list of str
        The translated lines. The steps are numbered as in the messages about a damaged file.
    """
    lines = [
        f"{tr('Source CRS')}: {crs_text(record.source_crs)}",
        f"{tr('Target CRS')}: {crs_text(record.target_crs)}",
        tr("The transformation is a chain of these steps:"),
    ]
    for number, step in enumerate(record.steps, 1):
        first, *inner = _step_lines([step])
        lines += [f"  {number}. {first}", *(f"       {line}" for line in inner)]
    return lines


def _step_lines(steps: Sequence[Step]) -> list[str]:
    lines = []
    for step in steps:
        if isinstance(step, (MatrixStep, ProjectiveStep)):
            lines.append(kind_text(Record(step.transformation, model=_model(step))))
        elif isinstance(step, ConversionStep):
            start, end = _end_name(step.source), _end_name(step.target)
            lines.append(tr("Conversion from {start} to {end}", start=start, end=end))
        elif isinstance(step, LongitudeStep):
            lines.append(tr("Longitudes centred on {centre}", centre=f"{step.target_centre:g}"))
        elif isinstance(step, GeoidStep):
            lines.append(f"{tr('Geoid')}: {geoid_text(step)}")
        elif isinstance(step, HorizontalStep):
            lines += [tr("A change of x and y that keeps Z:"), *_step_lines(step.steps)]
        else:
            lines.append(tr("Distribution of residuals"))
    return lines


def _model(step: Step) -> str | None:
    """Name a published shift with small angles a similarity, although it is not exactly one."""
    if not isinstance(step, MatrixStep) or step.transformation.centre is not None:
        return None
    matrix = step.transformation.matrix
    scales = np.linalg.svd(matrix, compute_uv=False)
    is_conformal = scales[0] / scales[-1] - 1 < _CONFORMAL
    return "similarity" if is_conformal and (matrix != np.eye(len(matrix))).any() else None


def _end_name(crs: Crs | None) -> str:
    return "X, Y, Z" if crs is None else crs.name or crs.authid or "WKT"
