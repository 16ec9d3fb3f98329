"""The algorithm helmert:estimate, which fits a transformation with errors in both systems."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from qgis.core import QgsProcessingOutputBoolean, QgsProcessingOutputNumber

from ...core.adjustment.options import ESTIMATE_SOLVERS, VARIANCES
from ...gis import compat
from ...gis.fitting import workflow
from ...gis.fitting.fit_settings import EstimateSettings
from ...gis.messages.language import mark, tr
from ...gis.report.adjusted_layer import write_adjusted_covariance
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.job import Job
from . import fit_parameters as parameters
from .fit_settings import (
    PREFIXES,
    read_fit_settings,
    read_model,
    read_precision_settings,
    write_solution,
)


class Estimate(Algorithm):
    """Fits a model to points whose precisions are given, and adjusts their coordinates."""

    NAME = "estimate"
    TITLE = mark("Estimate with point covariances")
    GROUP = "fit"
    PAGE = "tutorials/network.md"
    TAGS = mark("Gauss-Helmert,covariance,adjustment,network,free station,error ellipse")
    HELP = (
        mark(
            "Like “Fit Helmert”, but with errors in both systems. You say how precise the points "
            "are: as one number, in fields, or as the full matrix of a network adjustment. One of "
            "the systems may be exact."
        ),
        mark(
            "You also get corrections to both systems, adjusted points with error ellipses, and a "
            "global test of whether the residuals agree with your precisions."
        ),
        mark(
            "Example: the site survey is good to 3 mm and the GNSS points to 15 mm. Enter 0.003 "
            "for the source and 0.015 for the target."
        ),
    )
    POINT_INPUTS = ("SOURCE", "TARGET")

    def declare(self) -> list[Any]:
        """Return the parameters and outputs, in the order of the dialog."""
        source, target = parameters.precisions("SOURCE"), parameters.precisions("TARGET")
        bearing_help = tr(
            "A field of the target points with the bearing along which a point may have moved. "
            "The fit uses that point only across this direction. Leave the field empty at the "
            "other points."
        )
        adjusted_help = tr("Every point of either layer in the target system, with its precision.")
        variances = [
            tr("As given"),
            tr("Estimate one factor"),
            tr("Estimate a factor each for plan and heights"),
        ]
        variances_help = tr(
            "If the precisions are right only relative to each other, their factor is estimated "
            "from the residuals. The tests and standard deviations then follow it, and there is "
            "no global test."
        )
        matrix = declare.file_output(
            "ADJUSTED_COVARIANCE",
            tr("Covariance matrix of the adjusted points"),
            tr("CSV files") + " (*.csv)",
            tr(
                "The full matrix, with labels. Together with the adjusted points, it can be the "
                "input of the next epoch."
            ),
        )
        matrix.setCreateByDefault(False)
        return [
            *parameters.layers(),
            parameters.model(),
            source[0],
            target[0],
            *declare.advanced(
                *source[1:],
                *target[1:],
                declare.field("FREE_BEARING", "TARGET", tr("Free bearing field"), bearing_help),
                declare.choice("VARIANCES", tr("Variances"), variances, variances_help),
                *parameters.blunders(),
                *parameters.geometry(),
                parameters.solver(["Gauss–Helmert", "Gauss–Markov"]),
                *parameters.display(),
            ),
            parameters.tolerance(),
            *parameters.outputs(),
            declare.sink("ADJUSTED", tr("Adjusted points"), compat.POINT_SOURCE, adjusted_help),
            matrix,
            QgsProcessingOutputBoolean("GLOBAL_TEST", tr("Global test passed")),
            QgsProcessingOutputNumber(
                "PLAN_SIGMA0", tr("Estimated factor on the plan's standard deviations")
            ),
            QgsProcessingOutputNumber(
                "HEIGHT_SIGMA0", tr("Estimated factor on the heights' standard deviations")
            ),
        ]

    def execute(self, job: Job) -> dict[str, Any]:
        """Read the settings and the precisions, adjust, and write the outputs."""
        adjusted = job.optional_sink("ADJUSTED")
        matrix = job.optional_file_output("ADJUSTED_COVARIANCE")
        fit = read_fit_settings(job, ESTIMATE_SOLVERS)
        options = replace(fit.options, variances=VARIANCES[job.choice("VARIANCES")])
        settings = EstimateSettings(
            fit=replace(fit, options=options),
            precisions=tuple(read_precision_settings(job, prefix) for prefix in PREFIXES),
            bearing_field=job.text("FREE_BEARING"),
            angle_unit=job.angle_unit(),
            include_unpaired=bool(adjusted or matrix),
        )
        solution = workflow.estimate(job.log, settings, read_model(job))
        if matrix:
            write_adjusted_covariance(job.outputs, solution, matrix)
        factors = {
            "PLAN_SIGMA0": solution.result.plan_sigma0,
            "HEIGHT_SIGMA0": solution.result.height_sigma0,
        }
        return write_solution(job, solution, adjusted) | factors
