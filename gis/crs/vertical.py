"""The types and units of heights in CRSs, and on the two sides of a transformation."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ...core import Record
from ...core.transformations.crs import Crs
from ...core.transformations.height_types import NO_HEIGHTS, HeightType
from ..messages.language import tr
from .epochs import stated_epoch, with_epoch
from .height_operations import describe_vertical, with_vertical_part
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
        any kind of height. The system's own attribute `heights` takes precedence.
    """
    if system is None:
        return None
    if system.heights is not None:
        return system.heights
    facts = system.facts
    if (vertical := facts.vertical_crs) is not None:
        # Some files state a vertical CRS only to give the unit, and name no datum.
        unnamed = (vertical.datum or "unknown").lower() == "unknown" and not _is_bound(vertical)
        return HeightType("levelled", None if unnamed else vertical, facts.height_unit)
    if facts.kind == "geocentric":
        return HeightType("ellipsoidal", unit=1.0)
    if facts.height_unit is None:
        return None
    return HeightType("ellipsoidal" if system.has_datum else "local", unit=facts.height_unit)


def is_levelled(system: System | None) -> bool:
    """Check whether a CRS is known to have levelled heights.

    Parameters
    ----------
    system : System or None
        The CRS, or None.

    Returns
    -------
    bool
        True if its `height_type` is of that kind.
    """
    return (heights := height_type(system)) is not None and heights.kind == "levelled"


def is_ellipsoidal(system: System | None) -> bool:
    """Check whether a CRS is known to have ellipsoidal heights.

    Parameters
    ----------
    system : System or None
        The CRS, or None.

    Returns
    -------
    bool
        True if its `height_type` is of that kind.
    """
    return (heights := height_type(system)) is not None and heights.kind == "ellipsoidal"


def _is_bound(vertical: Crs) -> bool:
    """Return whether a vertical CRS brings its own geoid grid, as from PROJ's +geoidgrids."""
    return (vertical.wkt or "").startswith("BOUNDCRS")


def height_name(system: System) -> str:
    """Name the type of a CRS's heights, for messages.

    Parameters
    ----------
    system : System
        The CRS.

    Returns
    -------
    str
        The name of the vertical CRS, or else a translated description.
    """
    heights = height_type(system)
    if heights is not None and heights.crs is not None:
        return describe_vertical(heights.crs)[0].name or ""
    if is_ellipsoidal(system):
        return tr("ellipsoidal height, {datum}", datum=system.facts.datum)
    return tr("levelled height") if is_levelled(system) else tr("local height")


def same_surface(start: System, end: System) -> bool:
    """Check whether heights can pass between two CRSs with at most a change of unit.

    Parameters
    ----------
    start, end : System
        The two CRSs.

    Returns
    -------
    bool
        False only if the heights are known to be measured from different surfaces. Local
        heights, and levelled ones without a vertical CRS, may be those of any vertical CRS.
    """
    ours, theirs = height_type(start), height_type(end)
    if ours is None or theirs is None:
        return True
    if is_ellipsoidal(start) != is_ellipsoidal(end):
        return False
    if ours.kind == "ellipsoidal":
        unknown = "unknown" in (start.datum, end.datum)
        return unknown or start.same_datum(end) or start.same(end)
    if ours.crs is None or theirs.crs is None:
        return True
    first, second = (describe_vertical(each.crs)[0] for each in (ours, theirs) if each.crs)
    if (first.datum or "unknown").lower().startswith("unknown"):
        return first.wkt == second.wkt
    return first.datum == second.datum


def with_height_type(system: System | None, heights: HeightType | None) -> System | None:
    """Attach the type of some data's heights to their CRS.

    Parameters
    ----------
    system : System or None
        The CRS, which may state another type or none.
    heights : HeightType or None
        The type, if it is known.

    Returns
    -------
    System or None
        The same CRS, for which `height_type` and `height_unit` now give that type.
    """
    if system is None or heights in (None, NO_HEIGHTS, height_type(system)):
        return system
    return system if system.facts.kind == "geocentric" else replace(system, heights=heights)


def with_vertical_crs(system: System, vertical: Crs | None) -> System | None:
    """Replace or remove the vertical part of a CRS, and keep its coordinate epoch.

    Parameters
    ----------
    system : System
        A CRS that is not geocentric.
    vertical : Crs or None
        The new vertical CRS, or None for a 2D result.

    Returns
    -------
    System or None
        The new CRS, or None if QGIS cannot read its definition.
    """
    changed = System.from_text(with_vertical_part(system.wkt, vertical))
    return changed and with_epoch(changed, stated_epoch(system.crs))


def labelled(system: System | None, heights: HeightType | None) -> System | None:
    """Make the CRS that describes data with a known type of heights.

    Parameters
    ----------
    system : System or None
        The CRS of x and y.
    heights : HeightType or None
        The type of the heights, if it is known.

    Returns
    -------
    System or None
        A compound CRS if the heights have a vertical CRS. Otherwise the given CRS, without a
        vertical part that would misstate them.
    """
    typed = with_height_type(system, heights)
    if system is None or typed is None or heights is None or typed is system:
        return system
    stated = replace(system, heights=None)
    unit = heights.unit or stated.height_unit
    own = height_type(stated)
    agrees = own and own.kind == heights.kind and (heights.crs or not own.crs)
    if agrees and same_surface(stated, typed) and stated.height_unit == unit:
        return stated
    vertical = heights.crs if system.has_datum else None
    if vertical is not None and heights.unit not in (None, describe_vertical(vertical)[1]):
        vertical = None
    if vertical is None and own is None:
        return typed
    return with_height_type(with_vertical_crs(system, vertical), heights)


def data_system(record_crs: Crs | None, heights: HeightType | None) -> System | None:
    """Find the CRS of the data on one side of a transformation, unless the user names another.

    Parameters
    ----------
    record_crs : Crs or None
        The transformation's CRS on that side.
    heights : HeightType or None
        The type of heights that the transformation takes or gives there.

    Returns
    -------
    System or None
        The CRS with the vertical part of those heights. If the transformation computes with
        ellipsoidal heights although its CRS is a compound one, the data is in that compound CRS.
    """
    system = System.from_record(record_crs)
    if system and system.facts.vertical_crs and heights and heights.kind == "ellipsoidal":
        return system
    return labelled(system, heights)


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


def unit_warning(start: System, end: System) -> str | None:
    """Explain why heights may be in the wrong unit after a conversion between two CRSs.

    Parameters
    ----------
    start, end : System
        The two CRSs.

    Returns
    -------
    str or None
        A translated warning if a unit that matters is unknown, and otherwise None.
    """
    if "geocentric" in (start.facts.kind, end.facts.kind):
        return metres_warning(end if start.facts.kind == "geocentric" else start)
    if height_factor(start, end) is not None:
        return None
    return tr(
        "x and y change their unit from {start} to {end}, but Z does not, since {crs} has no "
        "unit for heights. To convert Z too, use a compound CRS that has one.",
        start=start.name,
        end=end.name,
        crs=(end if start.height_unit else start).name,
    )


def surface_warning(start: System, end: System) -> str | None:
    """Warn that heights keep their reference surface, for work that does not convert them.

    Parameters
    ----------
    start, end : System
        The two CRSs.

    Returns
    -------
    str or None
        A translated warning if the surfaces are known to differ.
    """
    if same_surface(start, end):
        return None
    return tr(
        "Heights are not converted from the vertical datum of {start} to that of {end}. That "
        "takes a geoid model, or control points with heights in both.",
        start=start.name,
        end=end.name,
    )


def metres_warning(system: System) -> str | None:
    """Warn if heights of an unknown unit are taken as metres, for geocentric coordinates.

    Parameters
    ----------
    system : System
        The CRS of the heights.

    Returns
    -------
    str or None
        A translated warning if the CRS has no unit for heights.
    """
    if system.height_unit is not None:
        return None
    return tr(
        "{crs} has no unit for heights, so Z is taken as metres. If it is not, use a "
        "compound CRS that has one.",
        crs=system.name,
    )


def with_stated_heights(record: Record) -> Record:
    """Give a transformation that was defined by its parameters the height types of its CRSs.

    Parameters
    ----------
    record : Record
        The transformation.

    Returns
    -------
    Record
        The record with its height types, and with its rule for z as by `with_z_rule`.
    """
    source, target = (
        height_type(System.from_record(crs)) if record.transformation.dimension == 3 else NO_HEIGHTS
        for crs in (record.source_crs, record.target_crs)
    )
    return with_z_rule(replace(record, source_heights=source, target_heights=target))


def with_z_rule(record: Record) -> Record:
    """Infer what a geocentric transformation does with heights, which older files do not state.

    A fit whose control points all lie on the ellipsoid had no heights, so z is ignored. Published
    parameters act on ellipsoidal heights. Levelled ones are converted to those if the other CRS
    has ellipsoidal heights, and are otherwise kept. To or from a geocentric CRS, z is always
    transformed.

    Parameters
    ----------
    record : Record
        The transformation with its CRSs and control points.

    Returns
    -------
    Record
        The record with its `z_values` set, and with the height types that follow from that.
    """
    ends = [System.from_record(entry) for entry in (record.source_crs, record.target_crs)]
    if not record.geocentric or ends[0] is None or ends[1] is None:
        return record
    source, target = ends[0], ends[1]
    typed = (
        with_height_type(source, record.source_heights),
        with_height_type(target, record.target_heights),
    )
    if "geocentric" in (source.facts.kind, target.facts.kind):
        record = replace(record, z_values="transform")
    if record.z_values != "transform" or not (source.has_datum and target.has_datum):
        return record
    if record.points is not None and "geocentric" not in (source.facts.kind, target.facts.kind):
        sides = ((source, record.points.source), (target, record.points.target))
        heights = [system.from_geocentric(points[:_SAMPLE])[:, 2] for system, points in sides]
        if np.abs(heights).max() < _ON_THE_ELLIPSOID:
            return replace(record, z_values="ignore")
    if record.fitted or not any(map(is_levelled, typed)):
        return record
    if not any(map(is_ellipsoidal, typed)):
        return replace(record, z_values="keep")
    types = [
        HeightType("ellipsoidal", unit=each.facts.height_unit or 1.0) for each in (source, target)
    ]
    return replace(record, source_heights=types[0], target_heights=types[1])
