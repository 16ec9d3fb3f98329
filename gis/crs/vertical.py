"""The units and datums of heights in two CRSs, and whether a datum shift changes heights."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ...core import Record
from ...core.transformations.height_types import HeightType
from ..messages.language import tr
from .systems import System

# Units that differ by less than this share count as one, such as the international and the US
# survey foot.
SAME_UNIT = 1e-5
# A control point within this many metres of its ellipsoid had no height, and was given a height of
# 0.
_ON_THE_ELLIPSOID = 1e-4
# This many control points are enough to see whether a fit had heights.
_SAMPLE = 100


def height_type(system: System | None) -> HeightType | None:
    """Find the type of heights that a CRS states.

    Parameters
    ----------
    system : System or None
        The CRS, or None.

    Returns
    -------
    HeightType or None
        Levelled for a compound CRS, ellipsoidal for a 3D or a geocentric one, and local for a 3D
        one without a datum. None if there is no CRS or it has only two axes, since Z may then be
        any kind of height.
    """
    if system is None:
        return None
    facts = system.facts
    if facts.vertical_crs is not None:
        return HeightType("levelled", facts.vertical_crs, facts.height_unit)
    if facts.kind == "geocentric":
        return HeightType("ellipsoidal", unit=1.0)
    if facts.height_unit is None:
        return None
    return HeightType("ellipsoidal" if system.has_datum else "local", unit=facts.height_unit)


def height_factor(start: System, end: System) -> float | None:
    """Find the factor that converts heights from the unit of one CRS to that of another.

    Parameters
    ----------
    start, end : System
        The two CRSs.

    Returns
    -------
    float or None
        The factor, which is negative between heights and depths. None if one unit is unknown and
        the two may differ.
    """
    if start.height_unit and end.height_unit:
        return start.height_unit / end.height_unit
    sizes = (abs(system.height_unit or system.facts.unit_size) for system in (start, end))
    return 1.0 if math.isclose(*sizes, rel_tol=SAME_UNIT) else None


def height_warning(start: System, end: System) -> str | None:
    """Explain why heights may be wrong if only their unit is converted between two CRSs.

    Parameters
    ----------
    start, end : System
        The two CRSs.

    Returns
    -------
    str or None
        A translated warning if a unit is unknown or the vertical datums differ, and otherwise None.
    """
    if "geocentric" in (start.facts.kind, end.facts.kind):
        return _ellipsoidal_height_warning(end if start.facts.kind == "geocentric" else start)
    if height_factor(start, end) is None:
        return tr(
            "x and y change their unit from {start} to {end}, but Z does not, since {crs} has no "
            "unit for heights. To convert Z too, use a compound CRS that has one.",
            start=start.name,
            end=end.name,
            crs=(end if start.height_unit else start).name,
        )
    datums = start.facts.vertical_datum, end.facts.vertical_datum
    stated = start.facts.height_unit and end.facts.height_unit
    if stated and datums[0] != datums[1]:
        return tr(
            "Heights are not converted from the vertical datum of {start} to that of {end}. That "
            "takes a geoid model, or control points with heights in both.",
            start=start.name,
            end=end.name,
        )
    return None


def _ellipsoidal_height_warning(system: System) -> str | None:
    """Warn if a CRS's z may not be the ellipsoidal height that geocentric coordinates imply."""
    if system.height_unit is None:
        return tr(
            "{crs} has no unit for heights, so Z is taken as metres. If it is not, use a "
            "compound CRS that has one.",
            crs=system.name,
        )
    if system.facts.vertical_datum:
        return tr(
            "The heights of {crs} are taken as ellipsoidal, to convert to or from geocentric "
            "coordinates. That is wrong by the height of the geoid, up to 100 m.",
            crs=system.name,
        )
    return None


def with_z_rule(record: Record) -> Record:
    """Infer what a geocentric transformation does with heights, which older files do not state.

    A fit whose control points all lie on the ellipsoid had no heights, so z is ignored. Published
    parameters cannot convert gravity-related heights, so those are kept. To or from a geocentric
    CRS, z is always transformed.

    Parameters
    ----------
    record : Record
        The transformation with its CRSs and control points.

    Returns
    -------
    Record
        The record with its `z_values` set.
    """
    ends = [System.from_record(entry) for entry in (record.source_crs, record.target_crs)]
    if not record.geocentric or ends[0] is None or ends[1] is None:
        return record
    source, target = ends[0], ends[1]
    if "geocentric" in (source.facts.kind, target.facts.kind):
        return replace(record, z_values="transform")
    if record.z_values != "transform" or not (source.has_datum and target.has_datum):
        return record
    if record.points is not None:
        sides = ((source, record.points.source), (target, record.points.target))
        heights = [system.from_geocentric(points[:_SAMPLE])[:, 2] for system, points in sides]
        if np.abs(heights).max() < _ON_THE_ELLIPSOID:
            return replace(record, z_values="ignore")
    has_vertical_datum = source.facts.vertical_datum or target.facts.vertical_datum
    return replace(record, z_values="keep") if has_vertical_datum and not record.fitted else record
