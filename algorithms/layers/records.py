"""Transformation files as inputs and outputs."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from ...core import Record, read_record, record_text
from ..crs.pipelines import proj_text
from ..framework.job import Job
from ..wording import explained
from ..wording.angles import ANGLE_UNITS
from ..wording.parameters import summary


def load_record(job: Job, name: str = "TRANSFORMATION") -> Record:
    path = job.input_file(name)
    with explained(file=Path(path).name or job.label(name)):
        return read_record(path)


def save_record(job: Job, record: Record) -> dict[str, Any]:
    """Writes OUTPUT, and returns the output PROJ."""
    results = {"PROJ": proj_text(record)}
    for line in summary(record, record.parameters(), ANGLE_UNITS[0]):
        job.info(line)
    job.outputs.write_text("OUTPUT", record_text(record))
    return results
