"""helmert:define"""

from __future__ import annotations

import re
from typing import Any

import numpy as np
from qgis.core import QgsProcessingException

from ...core import InputError, Reason, Record, Transformation
from ...core.formats import proj_definitions as definitions
from ...core.formats.proj_definitions import Step
from ...gis.crs import proj
from ...gis.crs.systems import System, record_of
from ...gis.exchange.records import save_record
from ...gis.fitting.spaces import AUTOMATIC, GEOCENTRIC
from ...gis.wording.language import mark, tr
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.job import Job
from . import fit_parameters as parameters

_SEVEN = ("TX", "TY", "TZ", "RX", "RY", "RZ", "PPM")
_CODE = re.compile(r"(?:urn:ogc:def:coordinateOperation:)?(?:([A-Za-z]\w*)\s*::?\s*)?(\w+)")
# So far out that no translation is left in a point's last digit.
_FAR = 2.0**100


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
        steps, implied = _steps(job)
        given = [System.of(job.crs(name)) for name in ("SOURCE_CRS", "TARGET_CRS")]
        source, target = (own or other for own, other in zip(given, implied))
        for own, other in zip(given, implied):
            if own is not None and other is not None and own.datum != other.datum:
                job.warn(
                    tr(
                        "The definition is meant for {meant}, but {given} is on another datum. "
                        "Check the CRSs and their order.",
                        meant=other.name,
                        given=own.name,
                    )
                )
        space = job.choice("SPACE")
        datums = all(system is not None and system.has_datum for system in (source, target))
        helmert = all(step["proj"] != "affine" and "theta" not in step for step in steps)
        spatial = definitions.is_spatial(steps) or not steps
        geocentric = space == GEOCENTRIC or (space == AUTOMATIC and datums and helmert and spatial)
        if not geocentric and given[0] is None and implied[0] is None:
            target = given[1]
        if space == AUTOMATIC and helmert and spatial and not geocentric:
            job.warn(
                tr(
                    "Without both CRSs, the parameters act on a layer's x, y and z as they stand. "
                    "For a datum shift, give the source and the target CRS."
                )
            )
        transformation = _evaluated(steps, 3 if spatial or geocentric else 2)
        small_angles = any("rx" in s or "ry" in s or "rz" in s for s in steps if "exact" not in s)
        stretches = np.linalg.svd(transformation.matrix, compute_uv=False)
        distortion = stretches[0] / stretches[-1] - 1
        if small_angles and distortion > 1e-6:
            job.warn(
                tr(
                    "The angles are too large for the small-angle form, which distorts lengths by "
                    "{ppm} ppm. Unless that is meant, switch on “Exact rotation” or add +exact.",
                    ppm=f"{distortion * 1e6:.3g}",
                )
            )
        record = Record(
            transformation,
            "geocentric" if geocentric else "layer",
            record_of(source),
            record_of(target),
            "similarity" if helmert and small_angles and distortion <= 1e-6 else None,
        )
        return save_record(job, record)


def _steps(job: Job) -> tuple[list[Step], list[System | None]]:
    """The PROJ steps, and the source and target CRS that the definition itself implies."""
    text, values = job.text("DEFINITION").strip(), [job.number(name) for name in _SEVEN]
    convention, exact = definitions.CONVENTIONS[job.choice("CONVENTION")], job.flag("EXACT")
    if not text:
        if not any(values):
            job.warn(tr("All parameters are 0, so the transformation moves nothing."))
        return [definitions.seven_parameter_step(values, convention, exact)], [None, None]
    if any(values) or exact or job.choice("CONVENTION"):
        message = tr(
            "Both a definition and separate parameters are given. Empty the definition, or reset "
            "the numbers, the convention and “Exact rotation”."
        )
        raise QgsProcessingException(message)
    code = _CODE.fullmatch(text)
    if code is None and "=" not in text:
        message = tr(
            "“{text}” is not a definition. Give a PROJ string, a code such as EPSG:1314, or "
            "position-vector parameters after +towgs84=.",
            text=text[:80],
        )
        raise QgsProcessingException(message)
    if code is None:
        listed = text.lstrip("+").startswith("towgs84")
        return definitions.parse_definition(text), [
            None,
            System.from_text("EPSG:4326") if listed else None,
        ]
    found = proj.operation((code[1] or "EPSG").upper(), code[2])
    if found is None:
        message = tr(
            "“{code}” is not the code of a known operation. Give that of a transformation, such as "
            "EPSG:1314, and not that of a CRS.",
            code=text,
        )
        raise QgsProcessingException(message)
    name, pipeline, ends = found
    job.info(f"{text}: {name}")
    systems = [System.from_text(end) if end else None for end in ends]
    if not all(system and system.facts.kind in ("geographic", "geocentric") for system in systems):
        raise InputError(Reason.NOT_A_HELMERT, name=name)
    return definitions.geocentric_steps(pipeline), systems


def _evaluated(steps: list[Step], size: int) -> Transformation:
    """PROJ itself says what its text means."""
    probes = np.vstack([np.zeros(3), _FAR * np.eye(3)])
    images = proj.run_pipeline(definitions.pipeline_of(steps), probes) if steps else probes
    matrix = (images[1:] - images[0]).T / _FAR
    return Transformation(matrix[:size, :size] + 0.0, images[0, :size] + 0.0)
