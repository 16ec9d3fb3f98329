"""A whole record as PROJ text, including the conversions to and from geocentric coordinates."""

from __future__ import annotations

from qgis.core import QgsProcessingException

from ...core import Record
from ...core.formats.exports import number, proj_step
from ..messages.language import tr
from . import proj
from .export_notes import in_axis_order
from .systems import System
from .vertical import height_factor

# This step sets the height to 0.
_ZERO = "+proj=set +v_3=0"


def geocentric_ends(record: Record) -> tuple[System, System]:
    """Return the two CRSs that a geocentric transformation needs.

    Parameters
    ----------
    record : Record
        The transformation with its CRSs and control points.

    Returns
    -------
    source, target : System
        The CRSs.

    Raises
    ------
    QgsProcessingException
        If either is missing or has no datum.
    """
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
    """Write a transformation as a PROJ string or pipeline.

    Parameters
    ----------
    record : Record
        The transformation with its CRSs and control points.
    authority_axes : bool
        Whether the axes are in each CRS's official order. Otherwise x comes first, as in QGIS.

    Returns
    -------
    str
        Text that takes the source CRS's coordinates to the target's, without distributed residuals.
    """
    steps = [proj_step(record.affine)]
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
