"""Finds the height of the local ground plane from the control points.

Not every Z is a height above the sea. A mine adds a false elevation, such as 5,000 m, to keep its
levels positive, and a plane at that height would be 785 ppm too large.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ...core.base.arrays import Array
from ...core.observations.missing_heights import stray_zeros
from ...core.quality.distortion import centre_of, radius_of
from ..crs.conversions import with_heights
from ..crs.systems import System
from ..log import Log
from ..messages.language import tr
from .pairing import Pairing
from .site import ground_radius, is_geographic_or_projected

# Gross errors are left out of the mean height, but never a height within this many metres of the
# median.
_SITE_RELIEF = 500.0
# Ellipsoidal and levelled heights differ by less than this many metres.
_MAX_GEOID_HEIGHT = 120.0
# Few sites lie outside these heights in metres, so one that no CRS vouches for is questioned.
_USUAL_HEIGHTS = (-450.0, 3000.0)
# Hardly any site lies outside these, so such a height is not used.
_POSSIBLE_HEIGHTS = (-3000.0, 5000.0)
# Even heights that a CRS vouches for are not used beyond this many metres from the sea's level.
_MAX_TRUE_HEIGHT = 9000.0


class _Origin(IntEnum):
    """Where heights come from. The higher the value, the likelier they are true heights."""

    SITE_GRID = 0
    MAP_GRID = 1
    VERTICAL_CRS = 2
    DEGREES = 3


@dataclass(frozen=True)
class _MeanHeight:
    """The mean height of one layer's control points, in metres."""

    layer: str
    metres: float
    origin: _Origin

    @property
    def is_possible(self) -> bool:
        """Whether a site can lie at this height."""
        if self.origin >= _Origin.VERTICAL_CRS:
            return abs(self.metres) < _MAX_TRUE_HEIGHT
        return _POSSIBLE_HEIGHTS[0] < self.metres < _POSSIBLE_HEIGHTS[1]

    @property
    def is_usual(self) -> bool:
        """Whether a CRS vouches for this height, or many sites lie at it."""
        if self.origin >= _Origin.VERTICAL_CRS:
            return self.is_possible
        return _USUAL_HEIGHTS[0] < self.metres < _USUAL_HEIGHTS[1]


def choose_plane_height(
    log: Log | None,
    pairing: Pairing,
    systems: Sequence[System | None],
    control: Array,
    height_control: Array,
) -> float | None:
    """Return the control points' mean height, from the layer likeliest to have true heights.

    One height serves both layers, so that their ground planes have the same scale.

    Parameters
    ----------
    log : Log or None
        Receives a warning if the height may be a false elevation.
    pairing : Pairing
        The layers and their pairs.
    systems : sequence of System or None
        The two layers' own CRSs.
    control, height_control : (n,) bool array
        The control points, and those of them whose heights are used.

    Returns
    -------
    float or None
        The height in metres, or None if neither layer has heights that can be true.
    """
    heights = _mean_heights(pairing, systems, control, height_control)
    if not heights:
        return None
    # Between equals, the target's is taken, unless the source's is far lower: a false elevation is
    # always added.
    if len(heights) == 2 and heights[0].metres + _MAX_GEOID_HEIGHT > heights[1].metres:
        heights.reverse()
    heights.sort(key=lambda each: (each.is_possible, each.is_usual, each.origin), reverse=True)
    if log is not None and (doubt := _doubt(*heights)):
        log.warn(doubt)
    return heights[0].metres if heights[0].is_possible else None


def _doubt(best: _MeanHeight, other: _MeanHeight | None = None) -> str | None:
    """Return a warning if the best height may not be a true one."""
    names = {"layer": best.layer, "height": f"{best.metres:.0f}"}
    if not best.is_possible:
        return tr(
            "The heights of “{layer}” are about {height} m, which looks like a false elevation, "
            "so the ground plane is put at height 0. It is then 16 ppm too small for every 100 m "
            "of the site's true height. Enter that height as {control.plane_height}.",
            **names,
        )
    # A site grid's heights are often arbitrary, so they cast no doubt on those of a map grid.
    contested = (
        other is not None
        and other.is_possible
        and other.origin >= best.origin
        and abs(other.metres - best.metres) > _MAX_GEOID_HEIGHT
    )
    if contested or not best.is_usual:
        return tr(
            "The ground plane is put at the height of “{layer}”, {height} m. If that includes a "
            "false elevation, its scale is 16 ppm wrong for every 100 m: enter the site's true "
            "height as {control.plane_height}.",
            **names,
        )
    return None


def _mean_heights(
    pairing: Pairing, systems: Sequence[System | None], control: Array, height_control: Array
) -> list[_MeanHeight]:
    """Return the mean height of each layer that has heights, without gross errors."""
    points = [layer.points[rows] for layer, rows in zip(pairing.layers, pairing.rows)]
    views = [with_heights(system, side_points) for system, side_points in zip(systems, points)]
    placed = control & ~pairing.unplaced.any(axis=0)
    found = []
    for layer, (system, own), (other_system, other) in zip(pairing.layers, views, views[::-1]):
        chosen = own[height_control]
        heights = chosen[~np.isnan(chosen[:, 2]) & ~stray_zeros(chosen), 2:]
        if not heights.any():
            continue
        if system is not None:
            unit = system.height_unit or system.facts.unit_size
        else:
            unit = _site_grid_unit(own[placed], other[placed], other_system)
        metres = float(centre_of(heights * unit, _SITE_RELIEF)[0])
        found.append(_MeanHeight(layer.name, metres, _origin_of(system)))
    return found


def _origin_of(system: System | None) -> _Origin:
    """Classify a layer's heights by its CRS."""
    if system is None or not is_geographic_or_projected(system):
        return _Origin.SITE_GRID
    if system.in_degrees:
        return _Origin.DEGREES
    return _Origin.VERTICAL_CRS if system.facts.height_unit else _Origin.MAP_GRID


def _site_grid_unit(site: Array, partners: Array, system: System | None) -> float:
    """Estimate a site grid's unit in metres, from the ground distances of its partners."""
    if system is None or not is_geographic_or_projected(system) or len(site) < 2:
        return 1.0
    radius = ground_radius(system, partners)
    return radius / radius_of(site) if radius and radius_of(site) else 1.0
