"""A whole transformation file as PROJ text."""

from __future__ import annotations

from qgis.core import QgsProcessingException

from ...core import Record
from ...core.formats.exports import number, proj_step
from ..messages.language import tr
from . import proj
from .export_notes import in_axis_order
from .systems import System
from .vertical import height_factor

_ZERO = "+proj=set +v_3=0"


def geocentric_ends(record: Record) -> tuple[System, System]:
    source, target = System.from_record(record.source_crs), System.from_record(record.target_crs)
    if source is None or target is None or not (source.has_datum and target.has_datum):
        message = tr(
            "A geocentric transformation needs a source and a target CRS, each with a datum. Give "
            "both ({control.source_crs}, {control.target_crs}), or set the space to layer "
            "coordinates."
        )
        raise QgsProcessingException(message)
    return source, target


def proj_text(record: Record, authority_axes: bool = False) -> str:
    """For x and y as QGIS holds them, or in the order of each CRS's authority."""
    steps = [proj_step(record.transformation)]
    if record.geocentric:
        source, target = geocentric_ends(record)
        steps = [*source.geocentric_steps, *steps, *proj.reversed_steps(target.geocentric_steps)]
        if record.z_values == "ignore":
            steps = [_ZERO, *steps, _ZERO]
        if record.z_values != "transform":
            steps = ["+proj=push +v_3", *steps, "+proj=pop +v_3"]
            if (factor := height_factor(source, target) or 1) != 1:
                steps.append(f"+proj=affine +s33={number(factor)}")
    return in_axis_order(steps, record, authority_axes)
