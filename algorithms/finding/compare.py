"""helmert:compare"""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingOutputNumber

from ...core.adjustment.models import MODELS
from ...core.adjustment.options import FIT_SOLVERS
from ...gis import compat
from ...gis.fitting import steps
from ...gis.report.comparison import write_comparison
from ...gis.wording.language import mark, tr
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.job import Job
from . import fit_parameters as parameters
from .fit_settings import fit_settings


class Compare(Algorithm):
    NAME = "compare"
    TITLE = mark("Compare models")
    GROUP = "fit"
    TAGS = mark("compare,model choice,leave one out,cross-validation")
    HELP = (
        mark(
            "Fits every model to the same points. More parameters always lower the RMSE, so look "
            "at the leave-one-out error: how far each point is missed by a fit without it."
        ),
        mark(
            "The best model is the simplest that is not significantly worse than any other. One "
            "blunder can hide the differences, so exclude it or choose a robust method."
        ),
        mark("Example: a scanned plan may have shrunk more along one axis. See whether it has."),
    )
    POINT_INPUTS = ("SOURCE", "TARGET")

    def declare(self) -> list[Any]:
        help_ = tr("One row for each model.")
        return [
            *parameters.layers(),
            *declare.advanced(
                *parameters.blunders(),
                parameters.weight(),
                *parameters.geometry(),
                parameters.fit_solver(),
            ),
            declare.sink("OUTPUT", tr("Model comparison"), compat.TABLE_SOURCE, help_),
            QgsProcessingOutputNumber("BEST_MODEL", tr("Best model")),
        ]

    def execute(self, job: Job) -> dict[str, Any]:
        settings = fit_settings(job, FIT_SOLVERS)
        problem, comparison = steps.compare(job.log, settings, job.text("WEIGHT"))
        write_comparison(job.log, job.outputs, problem, comparison, job.sink())
        return {"BEST_MODEL": list(MODELS).index(comparison.best)}
