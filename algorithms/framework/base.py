"""The base of all algorithms."""

from __future__ import annotations

import html
from functools import partial
from typing import Any, ClassVar

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputDefinition,
)
from qgis.PyQt.QtGui import QIcon

from ...gis.inputs.list_files import ListFile
from ...gis.manual.markdown import anchor_of
from ...gis.manual.pages import page_url
from ...gis.messages.controls import ControlName, naming_controls
from ...gis.messages.language import ROOT, mark, tr
from .control_names import parameter_name
from .declare import Parameter
from .job import Job
from .message_bar import announce_verdict

GROUPS = {
    "fit": mark("Find a transformation"),
    "apply": mark("Use a transformation"),
    "survey": mark("Survey geometry"),
}
_TAGS = {
    "fit": mark(
        "helmert,georeference,site calibration,datum,seven parameters,Bursa-Wolf,Procrustes,"
        "control points,similarity,affine,least squares"
    ),
    "apply": mark("helmert,georeference,site calibration,datum,seven parameters,transform"),
    "survey": mark("survey,total station,tacheometer,geometry"),
}


def plugin_icon() -> QIcon:
    return QIcon(str(ROOT / "icon.svg"))


class Algorithm(QgsProcessingAlgorithm):
    """A subclass sets the texts with `mark`, and writes `declare` and `execute`."""

    NAME: ClassVar[str]
    TITLE: ClassVar[str]
    GROUP: ClassVar[str]
    TAGS: ClassVar[str]
    # Paragraphs; the last is an example.
    HELP: ClassVar[tuple[str, ...]]
    # What the Help button opens: a file in docs/, perhaps with an #anchor. By default it is the
    # algorithm's part of the parameter reference.
    PAGE: ClassVar[str] = ""
    # The layer parameters that also take the path of a coordinate list.
    POINT_INPUTS: ClassVar[tuple[str, ...]] = ()

    def declare(self) -> list[Parameter | QgsProcessingOutputDefinition]:
        raise NotImplementedError

    def execute(self, job: Job) -> dict[str, Any]:
        """Returns the numbers and texts; the job knows the files and layers."""
        raise NotImplementedError

    def name(self) -> str:
        return self.NAME

    def displayName(self) -> str:
        return tr(self.TITLE)

    def groupId(self) -> str:
        return self.GROUP

    def group(self) -> str:
        return tr(GROUPS[self.GROUP])

    def tags(self) -> list[str]:
        lists = (self.TAGS, _TAGS[self.GROUP])
        # The English terms find an algorithm in every language.
        return list(dict.fromkeys(",".join([*map(tr, lists), *lists]).split(",")))

    def icon(self) -> QIcon:
        return plugin_icon()

    def svgIconPath(self) -> str:
        return str(ROOT / "icon.svg")

    def shortHelpString(self) -> str:
        return "\n".join(html.escape(tr(paragraph), quote=False) for paragraph in self.HELP)

    def helpUrl(self) -> str:
        heading = f"helmert:{self.NAME}: {self.TITLE}"
        return page_url(self.PAGE or f"reference/parameters.md#{anchor_of(heading)}")

    def createInstance(self) -> Algorithm:
        return type(self)()

    def initAlgorithm(self, configuration: dict[str, Any] | None = None) -> None:
        for item in self.declare():
            if isinstance(item, QgsProcessingOutputDefinition):
                self.addOutput(item)
            else:
                self.addParameter(item)

    def checkParameterValues(
        self, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> tuple[bool, str]:
        """A coordinate list need not open as a layer, and no file needs a certain ending."""
        for definition in self.parameterDefinitions():
            value = parameters.get(definition.name())
            is_file = isinstance(value, str) and ListFile.of(value).exists
            if is_file and (definition.name() in self.POINT_INPUTS or definition.type() == "file"):
                continue
            if not definition.checkValueIsAcceptable(value, context):
                return False, tr(
                    "{parameter} ({name}) is missing, cannot be opened or is not one of the "
                    "allowed values. Check this parameter.",
                    parameter=definition.description(),
                    name=definition.name(),
                )
        return True, ""

    def processAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback | None,
    ) -> dict[str, Any]:
        job = Job(self, parameters, context, feedback or QgsProcessingFeedback())
        try:
            with naming_controls(self.control_name):
                values = job.outputs.write_and_publish(partial(self._write, job))
            if job.conclusion is not None:
                job.conclusion.log_verdict(job.log)
                announce_verdict(job.conclusion, job.log.feedback)
            return {**values, **job.outputs.results}
        finally:
            # PyQGIS never frees an exception, whose traceback would keep the layers and files open.
            del job, parameters, context, feedback

    def control_name(self, setting: str) -> ControlName:
        """Name the parameter for a setting that a message refers to, as this dialog labels it."""
        return parameter_name(setting, self)

    def _write(self, job: Job) -> dict[str, Any]:
        job.check_destinations()
        values = self.execute(job)
        job.log.checkpoint()
        return values
