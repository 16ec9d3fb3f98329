"""Writes the transformation file and the report, exactly as the algorithm `fit` does."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProcessingContext, QgsProcessingUtils

from ...algorithms.framework.declare import offer_transformation
from ...gis.fitting.solution import Solution
from ...gis.log import Log
from ...gis.messages.angle_units import ANGLE_UNITS
from ...gis.messages.error_messages import errors_as_messages
from ...gis.outputs.destination import Destination
from ...gis.outputs.staging import Outputs
from ...gis.report.fit_outputs import FitOutputs, write_fit_outputs


def file_destination(path: Path, name: str = "OUTPUT") -> Destination:
    """Describe a file as an output.

    Parameters
    ----------
    path : Path
        The file.
    name : str
        The key under which the output's path is returned.

    Returns
    -------
    Destination
        The destination.
    """
    return Destination(name, path.name, str(path), path.absolute())


def save_transformation(log: Log, solution: Solution, path: Path) -> None:
    """Write the transformation file, and make it the one that the dialogs propose.

    Parameters
    ----------
    log : Log
        The log of the fit, whose warnings count for the verdict.
    solution : Solution
        The fit.
    path : Path
        The file to write.
    """
    _deliver(log, solution, path, None)
    offer_transformation(str(path))


def temporary_report(log: Log, solution: Solution) -> Path:
    """Write the HTML report into QGIS's temporary folder.

    Parameters
    ----------
    log : Log
        The log of the fit, whose warnings count for the verdict.
    solution : Solution
        The fit.

    Returns
    -------
    Path
        The report's file.
    """
    path = Path(QgsProcessingUtils.generateTempFilename("report.html"))
    _deliver(log, solution, path.with_suffix(".json"), file_destination(path, "REPORT"))
    return path


def _deliver(log: Log, solution: Solution, path: Path, report: Destination | None) -> None:
    outputs = Outputs(QgsProcessingContext())
    wanted = FitOutputs(file_destination(path), None, None, None, report, ANGLE_UNITS[0], 0.0, None)

    def write() -> None:
        with errors_as_messages(solution.problem.labels):
            write_fit_outputs(log, outputs, solution, wanted)

    outputs.write_and_publish(write)
