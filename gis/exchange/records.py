"""Transformation files as inputs and outputs."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any

from ...algorithms.framework.declare import offer_transformation
from ...algorithms.framework.job import Job
from ...core import Record, read_record, record_text
from ..crs.pipelines import proj_text
from ..wording.angles import ANGLE_UNITS
from ..wording.explaining import explained
from ..wording.figures import summary


def load_record(job: Job, name: str = "TRANSFORMATION") -> Record:
    path = job.input_file(name)
    with explained(file=Path(path).name or job.label(name)):
        return read_record(path)


def save_record(job: Job, record: Record) -> dict[str, Any]:
    """Writes OUTPUT, and returns the output PROJ."""
    results = {"PROJ": proj_text(record)}
    for line in summary(record, record.parameters(), ANGLE_UNITS[0]):
        job.info(line)
    write_record(job, record_text(record))
    return results


def write_record(job: Job, text: str) -> None:
    job.outputs.write_text("OUTPUT", text)
    job.outputs.after_publishing.append(
        partial(offer_transformation, job.outputs.results["OUTPUT"])
    )
