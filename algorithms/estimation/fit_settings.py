"""Reads the parameters of `fit`, `estimate` and `compare`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ...core import Options
from ...core.adjustment.options import ROBUST
from ...core.models.catalogue import MODELS
from ...gis.crs.systems import Space
from ...gis.fitting.fit_settings import Dimension, FitSettings, LayerSettings, Precisions
from ...gis.fitting.solution import Solution
from ...gis.inputs.entered_text import EnteredText
from ...gis.messages.error_messages import errors_as_messages
from ...gis.outputs.destination import Destination
from ...gis.report.fit_outputs import FitOutputs, write_fit_outputs
from ..framework.command import command_line
from ..framework.job import Job

PREFIXES = ("SOURCE", "TARGET")


def read_model(job: Job) -> str:
    return list(MODELS)[job.choice("MODEL")]


def read_fit_settings(job: Job, solvers: Sequence[str]) -> FitSettings:
    return FitSettings(
        tuple(
            LayerSettings(job.points(p), job.entry(f"{p}_ID"), job.text(f"{p}_Z")) for p in PREFIXES
        ),
        job.choice("PAIRING") == 1,
        Dimension(job.choice("DIMENSION")),
        Space(job.choice("SPACE")),
        job.crs("TARGET_CRS"),
        job.context.transformContext(),
        check=job.entry("CHECK_IDS"),
        exclude=job.entry("EXCLUDE_IDS"),
        plan_only=job.entry("PLAN_IDS"),
        height_only=job.entry("HEIGHT_IDS"),
        options=Options(
            mirror=job.flag("MIRROR"),
            fixed_scale=job.number("FIXED_SCALE"),
            height_scale=job.number("HEIGHT_SCALE"),
            robust=ROBUST[job.choice("ROBUST")],
            alpha=job.number("ALPHA"),
            tolerance=job.number("TOLERANCE", negative=False)
            if job.has_parameter("TOLERANCE")
            else 0.0,
            solver=solvers[job.choice("SOLVER")],
        ),
    )


def read_precision_settings(job: Job, prefix: str) -> Precisions:
    sigma = job.number(f"{prefix}_SIGMA", negative=False)
    own_z = job.value(f"{prefix}_SIGMA_Z") is not None
    return Precisions(
        (sigma, sigma, job.number(f"{prefix}_SIGMA_Z", negative=False) if own_z else sigma),
        tuple(job.text(f"{prefix}_S{axis}") for axis in "XYZ"),
        tuple(job.text(f"{prefix}_C{axes}") for axes in ("XY", "XZ", "YZ")),
        EnteredText(job.input_file(f"{prefix}_COVARIANCE"), job.label(f"{prefix}_COVARIANCE")),
    )


def write_solution(
    job: Job,
    solution: Solution,
    adjusted: Destination | None = None,
    matched: tuple[Destination | None, ...] = (),
) -> dict[str, Any]:
    """Writes what is wanted of a solution, and returns the numbers and texts."""
    report = job.optional_file_output("REPORT")
    wanted = FitOutputs(
        job.transformation_output(),
        job.optional_sink("RESIDUALS"),
        job.optional_sink("ARROWS"),
        adjusted,
        report,
        job.angle_unit(),
        job.number("ARROW_SCALE", negative=False),
        command_line(job) if report else None,
        matched,
    )
    with errors_as_messages(solution.problem.labels):
        job.conclusion = write_fit_outputs(job.log, job.outputs, solution, wanted)
    numbers = {key.upper(): value for key, value in solution.numbers.items()}
    return numbers | {"PROJ": solution.proj, "VERDICT": int(job.conclusion.verdict)}
