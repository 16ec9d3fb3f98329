"""Where the control points lie on the Earth, and how high."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...core.base.arrays import Array
from ...core.observations.heights import stray_zeros
from ...core.quality.distortion import centre_of, radius_of
from ..crs.planes import Origin, degrees_of, on_ground
from ..crs.systems import System
from .pairing import Pairing

# Degrees and metres from the middle within which no point is a gross error.
_SITE_DEGREES, _SITE_RELIEF = 0.1, 500.0


def on_earth(system: System | None) -> bool:
    return system is not None and system.facts.kind in ("geographic", "projected")


def origin_of(degrees: Array, height: float | None) -> Origin:
    longitude, latitude = centre_of(degrees, _SITE_DEGREES).round(9).tolist()
    return Origin(longitude, latitude, height or 0.0)


def mean_height(
    pairing: Pairing, systems: Sequence[System | None], control: Array, levelled: Array
) -> float | None:
    """In metres; None without heights. The masks (n,) are the points in use, and for heights.

    One height serves both layers, so that their planes have one scale. Heights beside degrees are
    the likeliest to be ellipsoidal, and those of a site grid the least.
    """
    points = [layer.points[rows] for layer, rows in zip(pairing.layers, pairing.rows)]
    ranks = [(s is not None and s.in_degrees, on_earth(s)) for s in systems]
    for side in sorted((1, 0), key=ranks.__getitem__, reverse=True):
        own, system, other = points[side][levelled], systems[side], systems[1 - side]
        heights = own[~np.isnan(own[:, 2]) & ~stray_zeros(own), 2:]
        if not heights.any():
            continue
        if system is not None:
            unit = system.height_unit or system.facts.unit_size
        else:
            unit = _site_unit(points[side][control], points[1 - side][control], other)
        return float(centre_of(heights * unit, _SITE_RELIEF)[0])
    return None


def _site_unit(site: Array, partners: Array, system: System | None) -> float:
    """Metres in a unit of a layer without a CRS, as the plan tells."""
    if system is None or not on_earth(system) or not radius_of(site):
        return 1.0
    degrees = degrees_of(system, partners)
    if not np.isfinite(degrees).all():
        return 1.0
    ground = on_ground(system, origin_of(degrees, None), partners)
    return radius_of(ground) / radius_of(site) if np.isfinite(ground).all() else 1.0
