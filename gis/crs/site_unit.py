"""The unit of length of a site grid, which exports for CRSs and building models must state."""

from __future__ import annotations

import math
from typing import NamedTuple

from ...core.notation.unit_names import FOOT, US_FOOT
from .systems import System

# Scales that differ by more than this share do so because of a unit, and not a map's distortion.
SAME_UNIT = 0.01
# The two feet differ by 2 ppm, less than a map's distortion. Only a scale that is within this share
# of the US survey foot tells them apart.
_SAME_FOOT = 5e-7


class LengthUnit(NamedTuple):
    """A unit of length.

    Attributes
    ----------
    name : str
        Its name in the EPSG registry.
    size : float
        Its length in metres.
    """

    name: str
    size: float


METRE = LengthUnit("metre", 1.0)
_FOOT = LengthUnit("foot", FOOT.size)
_US_FOOT = LengthUnit("US survey foot", US_FOOT.size)
_USUAL_UNITS = (
    METRE,
    LengthUnit("kilometre", 1000.0),
    LengthUnit("centimetre", 0.01),
    LengthUnit("millimetre", 0.001),
    _FOOT,
    LengthUnit("inch", 0.0254),
)


def stated_unit(system: System | None) -> LengthUnit | None:
    """Look up the unit of length of a CRS's x and y.

    Parameters
    ----------
    system : System or None
        The CRS, or None.

    Returns
    -------
    LengthUnit or None
        None without a CRS, and for one in degrees.
    """
    if system is None or system.facts.kind == "geographic" or system.facts.unit is None:
        return None
    return LengthUnit(system.facts.unit, system.facts.unit_size)


def unit_by_scale(scale: float, target: System | None) -> LengthUnit | None:
    """Infer the source's unit of length from the scale of a transformation.

    Parameters
    ----------
    scale : float
        The number of target units in one source unit.
    target : System or None
        The CRS in which the transformation ends.

    Returns
    -------
    LengthUnit or None
        The target's own unit or a usual one, or None if the scale suits none of them.
    """
    map_unit = stated_unit(target)
    if map_unit is None:
        return None
    metres = scale * map_unit.size
    for foot in (_US_FOOT, _FOOT):
        if math.isclose(metres, foot.size, rel_tol=_SAME_FOOT):
            return foot
    alike = (unit for unit in (map_unit, *_USUAL_UNITS) if abs(metres / unit.size - 1) < SAME_UNIT)
    return next(alike, None)
