"""helmert:define"""

from __future__ import annotations

from typing import Any

from ...core.formats.proj_definitions import CONVENTIONS
from ...gis.crs.systems import Space
from ...gis.exchange.defining import DefineSettings, defined
from ...gis.exchange.records import save_record
from ...gis.wording.language import mark, tr
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.job import Job
from . import fit_parameters as parameters


class Define(Algorithm):
    NAME = "define"
    TITLE = mark("Define transformation from parameters")
    GROUP = "fit"
    TAGS = mark("define,published parameters,towgs84,EPSG,PROJ,Molodensky-Badekas")
    HELP = (
        mark(
            "Makes a transformation file from published parameters, a PROJ string or the code of "
            "an EPSG operation. Give either the definition or the numbers."
        ),
        mark(
            "The two rotation conventions differ in the angles' signs, and the wrong one misplaces "
            "points by metres. Take the one that the publisher states."
        ),
        mark("Example: the definition EPSG:1314 gives the datum shift from OSGB36 to WGS 84."),
    )

    def declare(self) -> list[Any]:
        shifts = [
            declare.number(f"T{a.upper()}", f"{tr('Translation')} {a} (m)", 0.0, tr("In metres."))
            for a in "xyz"
        ]
        angles = [
            declare.number(
                f"R{a.upper()}", f"{tr('Rotation')} {a} (″)", 0.0, tr("In arc seconds."), 9
            )
            for a in "xyz"
        ]
        return [
            declare.text(
                "DEFINITION",
                tr("Definition"),
                tr(
                    "A PROJ helmert, molobadekas or affine string, a +towgs84= list, or an "
                    "operation's code such as EPSG:1314."
                ),
            ),
            *shifts,
            *angles,
            declare.number(
                "PPM", tr("Scale difference (ppm)"), 0.0, tr("The scale less 1, in millionths."), 9
            ),
            declare.choice(
                "CONVENTION",
                tr("Rotation convention"),
                [tr("Position vector"), tr("Coordinate frame")],
                tr("Position vector turns the point, as +towgs84 does; coordinate frame the axes."),
            ),
            declare.crs(
                "SOURCE_CRS", tr("Source CRS"), tr("The CRS that the transformation starts from.")
            ),
            declare.crs(
                "TARGET_CRS", tr("Target CRS"), tr("The CRS that the transformation leads to.")
            ),
            *declare.advanced(
                declare.flag(
                    "EXACT",
                    tr("Exact rotation"),
                    tr(
                        "A true rotation, as with PROJ's +exact. Published datum shifts mostly "
                        "mean the small-angle form instead."
                    ),
                ),
                parameters.space(tr("Automatic is geocentric for a 3D Helmert between two CRSs.")),
            ),
            declare.transformation_output(),
            parameters.proj_output(),
        ]

    def execute(self, job: Job) -> dict[str, Any]:
        settings = DefineSettings(
            job.text("DEFINITION").strip(),
            tuple(job.number(name) for name in ("TX", "TY", "TZ", "RX", "RY", "RZ", "PPM")),
            CONVENTIONS[job.choice("CONVENTION")],
            job.flag("EXACT"),
            (job.crs("SOURCE_CRS"), job.crs("TARGET_CRS")),
            Space(job.choice("SPACE")),
        )
        record = defined(job.log, settings)
        return {"PROJ": save_record(job.log, job.outputs, record, job.transformation_output())}
