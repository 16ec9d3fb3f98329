"""The notes that accompany an exported transformation.

A PROJ string or a matrix does not say which coordinates it expects. These translated lines state
the CRS, the axis order and the units of its input and output, and what it does with heights.
"""

from __future__ import annotations

import numpy as np

from ...core import Record
from ...core.formats.exports import number
from ...core.transformations.steps import (
    ConversionStep,
    GeoidStep,
    MatrixStep,
    ResidualStep,
    Step,
)
from ..messages.language import mark, tr
from .conversions import height_steps
from .geoid_grids import is_exported_by_name
from .proj import horizontal_crs, pipeline, run_pipeline
from .systems import System
from .worker import on_proj_thread

_PROJECTED_AXES = {
    "east": mark("easting"),
    "north": mark("northing"),
    "west": mark("westing"),
    "south": mark("southing"),
}
# This option of ogr2ogr declares a Cartesian source CRS, whose axes GDAL does not swap.
_ANY_PLANE = """-s_srs 'LOCAL_CS["site"]'"""
# `conformal_planes` puts one of these into the name of each plane that it makes.
_GROUND_PLANE = " / ground plane "
_CHOSEN_PLANES = (_GROUND_PLANE, " / UTM zone ")
_SWAP = "+proj=axisswap +order=2,1"
_GEOGRAPHIC_AXES = {"east": mark("longitude"), "north": mark("latitude")}


def systems_of(record: Record) -> list[System | None]:
    """Create the two CRSs of a record.

    Parameters
    ----------
    record : Record
        The transformation with its CRSs and control points.

    Returns
    -------
    list[System or None]
        The source and the target CRS, each None if the record names none.
    """
    return [System.from_record(entry) for entry in (record.source_crs, record.target_crs)]


def is_cartesian(system: System | None) -> bool:
    """Check whether a CRS is a geocentric one.

    Parameters
    ----------
    system : System or None
        The CRS, or None.

    Returns
    -------
    bool
        True if its coordinates are X, Y, Z.
    """
    return system is not None and system.facts.kind == "geocentric"


def keeps_heights(record: Record) -> bool:
    """Check whether a transformation leaves z unchanged.

    Parameters
    ----------
    record : Record
        The transformation with its CRSs and control points.

    Returns
    -------
    bool
        True if none of its steps changes z.
    """
    return record.z_values != "transform" or all(map(_keeps_z, record.steps))


def _keeps_z(step: Step) -> bool:
    if isinstance(step, MatrixStep):
        spatial = step.transformation.in_3d()
        return bool(spatial.matrix[2].tolist() == [0, 0, 1] and spatial.translation[2] == 0)
    if isinstance(step, ResidualStep):
        return bool(
            np.array_equal(step.field.points.source[:, 2:], step.field.points.target[:, 2:])
        )
    if isinstance(step, ConversionStep):
        source, target = map(System.from_record, (step.source, step.target))
        if source is None or target is None or is_cartesian(source) or is_cartesian(target):
            return False
        return not height_steps(source, target)
    return not isinstance(step, GeoidStep)


def _is_geocentric_conversion(step: Step) -> bool:
    return isinstance(step, ConversionStep) and any(
        crs is None or is_cartesian(System.from_record(crs)) for crs in (step.source, step.target)
    )


def usage_notes(
    record: Record, authority_axes: bool = False, stored: tuple[bool, bool] = (True, True)
) -> list[str]:
    """Describe the input, the output and the heights of the PROJ text or an equivalent export.

    Parameters
    ----------
    record : Record
        The transformation with its CRSs and control points.
    authority_axes : bool
        Whether the axes are in each CRS's official order. Otherwise x comes first, as in QGIS.
    stored : tuple[bool, bool]
        Whether the source and the target CRS are those that the transformation file stores.

    Returns
    -------
    list[str]
        Translated lines for the log or the report.
    """
    return (
        coordinate_notes(record, authority_axes, stored)
        + _height_notes(record)
        + _geoid_notes(record)
    )


def _swapped_ends(record: Record) -> list[bool]:
    return [system is not None and system.facts.swapped for system in systems_of(record)]


def in_axis_order(steps: list[str], record: Record, authority_axes: bool) -> str:
    """Join PROJ steps into one text that uses the requested axis order.

    Parameters
    ----------
    steps : list[str]
        Steps that take and give x first.
    record : Record
        The transformation with its CRSs and control points.
    authority_axes : bool
        Whether the axes are in each CRS's official order. Otherwise x comes first, as in QGIS.

    Returns
    -------
    str
        A single step or a pipeline, with `axisswap` steps where they are needed. An epoch is
        stated by a step that sets the time coordinate, which changes no position.
    """
    if authority_axes:
        first, last = ([_SWAP] if swapped else [] for swapped in _swapped_ends(record))
        steps = [*first, *steps, *last]
    if record.epochs is not None:
        start, end = (f"+proj=set +v_4={number(epoch)}" for epoch in record.epochs)
        steps = [start, *steps] if start == end else [start, *steps, end]
    return steps[0] if len(steps) == 1 else pipeline(steps)


def ogr2ogr_hints(record: Record, authority_axes: bool) -> list[str]:
    """Point out where `ogr2ogr -ct` would swap the axes of an exported pipeline.

    Parameters
    ----------
    record : Record
        The transformation with its CRSs and control points.
    authority_axes : bool
        Whether the axes are in each CRS's official order. Otherwise x comes first, as in QGIS.

    Returns
    -------
    list[str]
        Translated lines, if there is such a risk.
    """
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


def coordinate_notes(
    record: Record, authority_axes: bool = False, stored: tuple[bool, bool] = (True, True)
) -> list[str]:
    """Describe the coordinates that an export takes and gives.

    Parameters
    ----------
    record : Record
        The transformation with its CRSs and control points.
    authority_axes : bool
        Whether the axes are in each CRS's official order. Otherwise x comes first, as in QGIS.
    stored : tuple[bool, bool]
        Whether the source and the target CRS are those that the transformation file stores.

    Returns
    -------
    list[str]
        Translated lines for the source, the target, and the epoch if there is one.
    """
    source, target = systems_of(record)
    lines = [
        tr("Takes: {coordinates}.", coordinates=_describe_coordinates(source, authority_axes)),
        tr("Gives: {coordinates}.", coordinates=_describe_coordinates(target, authority_axes)),
    ]
    if source is not None and source.has_datum:
        lines[0] += " " + tr("Reproject data in any other CRS to this one first.")
    for side, (system, key) in enumerate(((source, "source_crs"), (target, "target_crs"))):
        if system is not None and system.authid is None and stored[side]:
            lines[side] += " " + tr("Its WKT is in the transformation file, under {key}.", key=key)
    return lines + epoch_notes(record)


def epoch_notes(record: Record) -> list[str]:
    """State the epoch for which a transformation holds.

    Parameters
    ----------
    record : Record
        The transformation with its CRSs and control points.

    Returns
    -------
    list[str]
        One translated line, or none if it holds at any date.
    """
    if record.epochs is None:
        return []
    start, end = map(number, record.epochs)
    if record.epoch_change is None:
        return [tr("The transformation holds for coordinates of the epoch {epoch}.", epoch=start)]
    line = tr(
        "The transformation takes coordinates of the epoch {start}, and gives those of the epoch "
        "{end}.",
        start=start,
        end=end,
    )
    return [line]


def epoch_remark(record: Record) -> str:
    """State the epoch for a comment within an export, which is in English like its keywords.

    Parameters
    ----------
    record : Record
        The transformation with its CRSs and control points.

    Returns
    -------
    str
        The remark, which is empty if the transformation holds at any date.
    """
    if record.epochs is None:
        return ""
    return "Coordinate epoch " + " to ".join(dict.fromkeys(map(number, record.epochs)))


def plane_notes(record: Record, sides: tuple[bool, bool] = (True, True)) -> list[str]:
    """Name the setting that spares the user a plane which a fit may have chosen by itself.

    The file does not say whether a UTM zone was the user's CRS or the fit's choice, so every zone
    counts.

    Parameters
    ----------
    record : Record
        The transformation with its CRSs and control points.
    sides : tuple[bool, bool]
        Whether to consider the source, and the target.

    Returns
    -------
    list[str]
        A translated line for each such end that is a ground plane or a UTM zone.
    """
    starts, ends = (
        wanted and system is not None and any(n in system.facts.name for n in _CHOSEN_PLANES)
        for system, wanted in zip(systems_of(record), sides)
    )
    lines = []
    if starts:
        lines.append(
            tr(
                "To start from longitude and latitude, or another CRS on the same datum, export "
                "the PROJ string with {control.from_crs}."
            )
        )
    if ends:
        lines.append(
            tr(
                "To end in longitude and latitude, or another CRS on the same datum, export the "
                "PROJ string with {control.to_crs}."
            )
        )
    return lines


def _describe_coordinates(system: System | None, authority_axes: bool) -> str:
    """Name the axes, the units and the CRS of one side."""
    if system is None:
        return tr("x, y without a CRS, in the unit that the transformation was made for")
    directions, height_unit = _axis_directions_and_height_unit(system.wkt)
    names = _GEOGRAPHIC_AXES if system.in_degrees else _PROJECTED_AXES
    if system.facts.swapped:
        directions.reverse()
    # At a pole, both axes run along meridians.
    if len(set(directions)) == 1:
        directions = ["east", "north"]
    axes = [
        tr(names[direction]) if direction in names else axis
        for axis, direction in zip("xy", directions)
    ]
    if authority_axes and system.facts.swapped:
        axes.reverse()
    listed = "X, Y, Z" if is_cartesian(system) else ", ".join(axes)
    listed += f" ({system.facts.unit})" + (f", Z ({height_unit})" if height_unit else "")
    return tr("{axes} in {crs}", axes=listed, crs=system.name)


@on_proj_thread
def _axis_directions_and_height_unit(wkt: str) -> tuple[list[str], str | None]:
    """Return the directions of the first two axes in official order, and the vertical unit."""
    from pyproj import CRS

    vertical = [axis for axis in CRS.from_wkt(wkt).axis_info if axis.direction in ("up", "down")]
    directions = [axis.direction for axis in horizontal_crs(wkt).axis_info[:2]]
    return directions, vertical[0].unit_name if vertical else None


def _height_notes(record: Record) -> list[str]:
    """Say whether heights are kept or transformed, unless both CRSs are geocentric."""
    if all(map(is_cartesian, systems_of(record))):
        return []
    geocentric = any(map(_is_geocentric_conversion, record.steps))
    if keeps_heights(record):
        line = tr("Heights are kept: Z comes out as it went in.")
    elif geocentric and not record.geoids:
        line = tr(
            "Heights are transformed: Z counts as the height above the ellipsoid, in metres unless "
            "the CRS has a unit for it."
        )
    else:
        line = tr(
            "Heights are transformed: Z goes from the source's heights to the target's, each in "
            "the unit that the transformation was made for."
        )
    matrices = [step.transformation.matrix for step in record.steps if isinstance(step, MatrixStep)]
    if not geocentric and any(matrix[:2, 2:].any() for matrix in matrices):
        line += " " + tr("x and y depend on Z, so every point needs its real height.")
    return [line]


def _geoid_notes(record: Record) -> list[str]:
    """Say where PROJ will look for each geoid grid."""
    return [
        tr("PROJ needs the geoid grid {grid} in one of its folders.", grid=grid.name)
        if is_exported_by_name(grid)
        else tr(
            "The geoid grid {grid} is named by its full path. If you move it, change that.",
            grid=grid.name,
        )
        for grid in dict.fromkeys(step.grid for step in record.geoids)
    ]


def missing_proj_note(record: Record) -> str:
    """Explain why a transformation has no PROJ text.

    Parameters
    ----------
    record : Record
        A transformation that is projective or distributes residuals.

    Returns
    -------
    str
        A translated line for the log or the report.
    """
    if any(field.geocentric for field in record.residual_fields):
        return tr("There is no PROJ string, since it cannot hold distributed residuals.")
    return tr(
        "There is no PROJ string, since it can hold neither a projective transformation nor "
        "distributed residuals. For PROJ, export the triangulation "
        "({control.triangulation_format}) with “Export transformation”."
    )


def proj_lines(record: Record, text: str) -> list[str]:
    """Present a PROJ text in the log of an algorithm that has it among its results.

    Parameters
    ----------
    record : Record
        The transformation with its CRSs and control points.
    text : str
        The PROJ text, which is empty if the transformation has none.

    Returns
    -------
    list[str]
        A line with the text, followed by the indented usage notes.
    """
    if not text:
        return [*epoch_notes(record), missing_proj_note(record)]
    # Nobody has data in a ground plane, whereas a UTM zone is often the user's own CRS.
    starts, ends = (s is not None and _GROUND_PLANE in s.facts.name for s in systems_of(record))
    notes = usage_notes(record) + plane_notes(record, (starts, ends))
    return [f"{tr('PROJ string')}: {text}", *(f"  {line}" for line in notes)]


def _height_change(record: Record) -> float | None:
    """Compute by how many metres a geocentric matrix changes ellipsoidal heights.

    It is evaluated in the middle of the area of use or at a control point, and None without either.
    """
    ellipsoids = [
        system.facts.ellipsoid for system in systems_of(record) if system and system.facts.ellipsoid
    ]
    if len(ellipsoids) < 2:
        return None
    source, target = (f"+proj=cart +a={major!r} +b={minor!r}" for major, minor in ellipsoids)
    spatial = record.affine.in_3d()
    if record.areas:
        area = record.areas[0]
        middle = area.west + area.width / 2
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
    """Warn that +towgs84, when used in 3D, changes heights that the transformation keeps.

    Parameters
    ----------
    record : Record
        The transformation with its CRSs and control points.

    Returns
    -------
    list[str]
        One translated line, or none if the transformation changes heights itself.
    """
    if record.z_values == "transform" or not record.geocentric:
        return []
    line = tr(
        "The transformation keeps heights, but used in 3D this export changes them as if they were "
        "ellipsoidal. Put the old heights back afterwards."
    )
    if (change := _height_change(record)) is not None:
        line += " " + tr("The change is about {change} m.", change=f"{change:+.1f}")
    return [line]
