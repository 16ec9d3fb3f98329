"""The types of heights in a chain: where its two parts meet, and at its ends."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import replace

from ...core import Record
from ...core.transformations.height_types import HeightType
from ...core.transformations.steps import ConversionStep, GeoidStep, MatrixStep, Step
from ..crs.conversions import CONVERTER
from ..crs.geoid_grids import find_grid
from ..crs.height_conversion import HeightConversion
from ..crs.systems import System, stored_crs
from ..crs.vertical import height_factor, height_type, with_height_type
from ..log import Log
from ..messages.language import tr

# PROJ's operations, other than a grid of heights, that change a height or shift the position at
# which such a grid is read. A transformation file has no step for them.
_OTHER_SHIFT = re.compile(
    r"\+proj=(helmert|cart|molo\w+|\w*offset|(h|xyz|)gridshift|def\w+|tinshift)\b"
)
_GRID_SHIFT = re.compile(r"\+proj=vgridshift \+grids=(\S+) \+multiplier=(\S+)")


def passes_heights(record: Record) -> bool:
    """Tell whether a transformation leaves heights on the surface from which they were measured.

    Parameters
    ----------
    record : Record
        The transformation.

    Returns
    -------
    bool
        True if it is 2D, or is a datum shift that keeps Z.
    """
    return record.transformation.dimension == 2 or record.z_values != "transform"


def meeting_systems(first: Record, second: Record) -> tuple[System | None, System | None]:
    """Find the CRSs where two transformations meet, each with its type of heights.

    Parameters
    ----------
    first, second : Record
        The transformations, in the order in which they are applied.

    Returns
    -------
    end, start : System or None
        What the first gives, and what the second takes.
    """
    end = with_height_type(System.from_record(first.target_crs), first.target_heights)
    start = with_height_type(System.from_record(second.source_crs), second.source_heights)
    return end, start


def geoid_steps_between(log: Log, first: Record, second: Record) -> tuple[Step, ...]:
    """List the steps from the heights that one transformation gives to those that the next takes.

    Parameters
    ----------
    log : Log
        Receives the names of the grids.
    first, second : Record
        The transformations, in the order in which they are applied.

    Returns
    -------
    tuple of Step
        Geoids that act in the CRS where the first ends, or where the second starts if the first
        ends in geocentric coordinates. There are none if the heights need no conversion.

    Raises
    ------
    QgsProcessingException
        If a grid is missing, or the conversion takes more than grids.
    """
    end, start = meeting_systems(first, second)
    # A transformation that passes heights on leaves their conversion to whoever applies the chain.
    if end is None or start is None or passes_heights(first) or passes_heights(second):
        return ()
    if end.facts.kind == "geocentric":
        end = replace(start, heights=HeightType("ellipsoidal", unit=start.facts.height_unit))
    elif start.facts.kind == "geocentric":
        start = replace(end, heights=height_type(start))
    remedy = tr("The two cannot be combined without that conversion.")
    conversion = HeightConversion.between(log, end, start, remedy)
    crs = stored_crs(end)
    if conversion is None or crs is None:
        return ()
    texts, steps = conversion.proj_steps(), []
    if any(map(_OTHER_SHIFT.search, texts)):
        raise conversion.error(
            tr(
                "A transformation file can store a geoid grid, but not this kind of conversion. "
                "Apply the two transformations one after the other."
            )
        )
    for text in texts:
        if found := _GRID_SHIFT.search(text):
            rise = float(found[2]) * (-1 if "+inv" in text else 1) / (end.height_unit or 1.0)
            grid = find_grid(found[1])
            steps.append(GeoidStep(grid, crs, 1 / abs(rise), rise > 0, CONVERTER))
            log.info(tr("Between the two, heights are converted with {grid}.", grid=grid.name))
    return tuple(steps)


def with_end_heights(
    chain: Record, first: Record, second: Record, between: Sequence[Step]
) -> Record:
    """Set the type of heights at an end of a chain whose part there passes heights on.

    Parameters
    ----------
    chain : Record
        The chain.
    first, second : Record
        Its parts.
    between : sequence of Step
        The steps between them, which may change the unit of heights.

    Returns
    -------
    Record
        The chain, which takes or gives the heights of its other part at that end.
    """
    if passes_heights(first) == passes_heights(second) or passes_heights(chain):
        return chain
    end, start = meeting_systems(first, second)
    factor = math.prod(map(_height_factor, between))
    if passes_heights(first):
        heights = height_type(start)
        if heights is not None and heights.unit is not None:
            heights = replace(heights, unit=heights.unit * factor * _kept_factor(first))
        return replace(chain, source_heights=heights)
    heights = height_type(end)
    if heights is not None and heights.unit is not None:
        heights = replace(heights, unit=heights.unit / factor / _kept_factor(second))
    return replace(chain, target_heights=heights)


def _height_factor(step: Step) -> float:
    """Return the factor by which a step between two transformations changes the unit of Z."""
    if isinstance(step, MatrixStep):
        return float(step.transformation.matrix[2, 2])
    if isinstance(step, ConversionStep):
        source, target = System.from_record(step.source), System.from_record(step.target)
        return (source and target and height_factor(source, target)) or 1.0
    return 1.0


def _kept_factor(record: Record) -> float:
    """Return the factor by which a transformation that passes heights on changes their unit."""
    if record.geocentric:
        return _height_factor(ConversionStep(record.source_crs, record.target_crs))
    return math.prod(
        _height_factor(step) for step in record.steps if isinstance(step, ConversionStep)
    )
