"""The algorithm helmert:compare, which helps to choose a model and a residual distribution."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingOutputNumber

from ...core.adjustment.options import FIT_SOLVERS
from ...core.models.catalogue import MODELS
from ...core.transformations.distribution import METHODS
from ...gis import compat
from ...gis.fitting import workflow
from ...gis.messages.language import mark, tr
from ...gis.report.comparison_tables import write_comparison, write_distributions
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.correlation_length import correlation_length
from ..framework.job import Job
from . import fit_parameters as parameters
from .fit_settings import read_fit_settings


class Compare(Algorithm):
    """Fits every model to the same points, and ranks them by their leave-one-out error."""

    NAME = "compare"
    TITLE = mark("Compare models")
    GROUP = "fit"
    PAGE = "how-to/models.md"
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
        mark(
            "Each method of distributing the residuals is also tried, with the best model. A "
            "method is recommended only if it is clearly better than no distribution, as it can "
            "be in a distorted old network."
        ),
        mark("Example: a scanned plan may have shrunk more along one axis. See whether it has."),
    )
    POINT_INPUTS = ("SOURCE", "TARGET")

    def declare(self) -> list[Any]:
        """Return the parameters and outputs, in the order of the dialog."""
        help_ = tr("One row for each model.")
        return [
            *parameters.layers(),
            *declare.advanced(
                *parameters.blunders(),
                parameters.weight(),
                *parameters.geometry(),
                parameters.fit_solver(),
                correlation_length(),
            ),
            declare.sink("OUTPUT", tr("Model comparison"), compat.TABLE_SOURCE, help_),
            declare.sink(
                "DISTRIBUTIONS",
                tr("Distribution comparison"),
                compat.TABLE_SOURCE,
                tr("One row for each residual distribution, under the best model."),
            ),
            QgsProcessingOutputNumber("BEST_MODEL", tr("Best model")),
            QgsProcessingOutputNumber("BEST_DISTRIBUTION", tr("Best distribution")),
        ]

    def execute(self, job: Job) -> dict[str, Any]:
        """Compare the models, and then the residual distributions for the best one."""
        settings = read_fit_settings(job, FIT_SOLVERS)
        length = job.number("CORRELATION_LENGTH")
        problem, comparison = workflow.compare(job.log, settings, job.text("WEIGHT"))
        write_comparison(job.log, job.outputs, problem, comparison, job.sink())
        distributions = workflow.compare_distributions(job.log, problem, comparison, length)
        write_distributions(
            job.log, job.outputs, problem, distributions, job.optional_sink("DISTRIBUTIONS")
        )
        return {
            "BEST_MODEL": list(MODELS).index(comparison.best),
            "BEST_DISTRIBUTION": (None, *METHODS).index(distributions.best),
        }
