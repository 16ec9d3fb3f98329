"""What CRSs and a transformation say about heights."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ...core import Record
from ..messages.language import tr
from .systems import System

# The international and the US survey foot count as one unit.
SAME_UNIT = 1e-5
# Metres: a control point this close to its ellipsoid was put there for want of a height.
_ON_THE_ELLIPSOID = 1e-4
_SAMPLE = 100


def height_factor(start: System, end: System) -> float | None:
    """From one CRS's height unit to the other's; None if they may differ and one is not known."""
    if start.height_unit and end.height_unit:
        return start.height_unit / end.height_unit
    sizes = (abs(system.height_unit or system.facts.unit_size) for system in (start, end))
    return 1.0 if math.isclose(*sizes, rel_tol=SAME_UNIT) else None


def height_warning(start: System, end: System) -> str | None:
    """A warning for heights that go from one CRS to the other with at most a change of unit."""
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


def with_z_rule(record: Record) -> Record:
    """With what its CRSs and control points tell of `z_values`, which an older file leaves out."""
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
    levelled = source.facts.vertical_datum or target.facts.vertical_datum
    return replace(record, z_values="keep") if levelled and not record.fitted else record
