"""What a text for other software takes and gives: CRS, axis order, units and heights."""

from __future__ import annotations

import numpy as np

from ...core import Record
from ..messages.language import mark, tr
from .proj import horizontal_crs, pipeline, run_pipeline
from .systems import System
from .worker import on_proj_thread

_ON_A_MAP = {
    "east": mark("easting"),
    "north": mark("northing"),
    "west": mark("westing"),
    "south": mark("southing"),
}
_ANY_PLANE = """-s_srs 'LOCAL_CS["site"]'"""
_SWAP = "+proj=axisswap +order=2,1"
_ON_THE_GLOBE = {"east": mark("longitude"), "north": mark("latitude")}


def systems_of(record: Record) -> list[System | None]:
    return [System.from_record(entry) for entry in (record.source_crs, record.target_crs)]


def is_cartesian(end: System | None) -> bool:
    """Whether its coordinates are geocentric X, Y, Z."""
    return end is not None and end.facts.kind == "geocentric"


def keeps_heights(record: Record) -> bool:
    if record.z_values != "transform":
        return True
    spatial = record.transformation.in_3d()
    untouched = spatial.matrix[2].tolist() == [0, 0, 1] and spatial.translation[2] == 0
    return bool(untouched) and not record.geocentric


def usage_notes(record: Record, authority_axes: bool = False, shifts_z: bool = False) -> list[str]:
    """For the PROJ text, and for every format that does just the same.

    shifts_z: whether distributed residuals change heights, whatever the matrix does.
    """
    return coordinate_notes(record, authority_axes) + _heights(record, shifts_z)


def _swapped_ends(record: Record) -> list[bool]:
    return [end is not None and end.facts.swapped for end in systems_of(record)]


def in_axis_order(steps: list[str], record: Record, authority_axes: bool) -> str:
    """One PROJ text from steps that take and give x first."""
    if authority_axes:
        first, last = ([_SWAP] * swapped for swapped in _swapped_ends(record))
        steps = [*first, *steps, *last]
    return steps[0] if len(steps) == 1 else pipeline(steps)


def ogr2ogr_hints(record: Record, authority_axes: bool) -> list[str]:
    lines = []
    if not authority_axes and any(_swapped_ends(record)):
        lines.append(
            tr(
                "This pipeline takes x or longitude first, but a CRS lists its axes the other way "
                "round. For ogr2ogr -ct with that CRS, switch on {control.authority_axes}."
            )
        )
    if record.source_crs is None:
        lines.append(
            tr(
                "For ogr2ogr -ct, add {option}. Without it, GDAL swaps x and y of some layers that "
                "have no CRS.",
                option=_ANY_PLANE,
            )
        )
    return lines


def coordinate_notes(record: Record, authority_axes: bool = False) -> list[str]:
    source, target = systems_of(record)
    lines = [
        tr("Takes: {coordinates}.", coordinates=_coordinates(source, authority_axes)),
        tr("Gives: {coordinates}.", coordinates=_coordinates(target, authority_axes)),
    ]
    if source is not None and source.has_datum:
        lines[0] += " " + tr("Reproject data in any other CRS to this one first.")
    for side, (end, key) in enumerate(((source, "source_crs"), (target, "target_crs"))):
        if end is not None and end.authid is None:
            lines[side] += " " + tr("Its WKT is in the transformation file, under {key}.", key=key)
    return lines


def _coordinates(end: System | None, authority_axes: bool) -> str:
    if end is None:
        return tr("x, y without a CRS, in the unit that the transformation was made for")
    directions, height_unit = _axes(end.wkt)
    names = _ON_THE_GLOBE if end.in_degrees else _ON_A_MAP
    if end.facts.swapped:
        directions.reverse()
    # At a pole, both axes run along meridians.
    if len(set(directions)) == 1:
        directions = ["east", "north"]
    axes = [tr(names[way]) if way in names else axis for axis, way in zip("xy", directions)]
    if authority_axes and end.facts.swapped:
        axes.reverse()
    listed = "X, Y, Z" if is_cartesian(end) else ", ".join(axes)
    listed += f" ({end.facts.unit})" + (f", Z ({height_unit})" if height_unit else "")
    return tr("{axes} in {crs}", axes=listed, crs=end.name)


@on_proj_thread
def _axes(wkt: str) -> tuple[list[str], str | None]:
    """The directions of the first two in the official order, and the unit of a vertical one."""
    from pyproj import CRS

    vertical = [axis for axis in CRS.from_wkt(wkt).axis_info if axis.direction in ("up", "down")]
    directions = [axis.direction for axis in horizontal_crs(wkt).axis_info[:2]]
    return directions, vertical[0].unit_name if vertical else None


def _heights(record: Record, shifts_z: bool) -> list[str]:
    if all(map(is_cartesian, systems_of(record))):
        return []
    if keeps_heights(record) and not shifts_z:
        line = tr("Heights are kept: Z comes out as it went in.")
    elif record.geocentric:
        line = tr(
            "Heights are transformed: Z counts as the height above the ellipsoid, in metres unless "
            "the CRS has a unit for it."
        )
    else:
        line = tr(
            "Heights are transformed: Z goes from the source's heights to the target's, each in "
            "the unit that the transformation was made for."
        )
    tilted = not record.geocentric and record.transformation.in_3d().matrix[:2, 2].any()
    return [
        line + f" {tr('x and y depend on Z, so every point needs its real height.')}" * bool(tilted)
    ]


def proj_lines(record: Record, text: str) -> list[str]:
    """For the log of an algorithm that has the PROJ text among its results."""
    return [f"{tr('PROJ string')}: {text}", *(f"  {line}" for line in usage_notes(record))]


def _height_change(record: Record) -> float | None:
    """Metres by which a geocentric matrix changes ellipsoidal heights, if a place is known."""
    shapes = [end.facts.ellipsoid for end in systems_of(record) if end and end.facts.ellipsoid]
    if len(shapes) < 2:
        return None
    source, target = (f"+proj=cart +a={major!r} +b={minor!r}" for major, minor in shapes)
    spatial = record.transformation.in_3d()
    if record.areas:
        area = record.areas[0]
        middle = (area.west + area.east) / 2 + 180 * (area.east < area.west)
        # pyproj turns degrees into radians for a step that wants them.
        start = run_pipeline(source, np.array([[middle, (area.south + area.north) / 2, 0]]))
    elif record.points is not None:
        start = record.points.in_3d().source[:1]
    else:
        return None
    before = run_pipeline(f"+inv {source}", start)
    after = run_pipeline(f"+inv {target}", spatial.apply(start))
    return float(after[0, 2] - before[0, 2])


def towgs84_height_notes(record: Record) -> list[str]:
    """For +towgs84, which in 3D has no way to keep them."""
    if record.z_values == "transform" or not record.geocentric:
        return []
    line = tr(
        "The transformation keeps heights, but used in 3D this export changes them as if they were "
        "ellipsoidal. Put the old heights back afterwards."
    )
    if (change := _height_change(record)) is not None:
        line += " " + tr("The change is about {change} m.", change=f"{change:+.1f}")
    return [line]
