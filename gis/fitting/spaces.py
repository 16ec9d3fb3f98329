"""The space in which the fit takes place, and the way from each layer into it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsProcessingException

from ...core.base.arrays import Array
from ..crs import proj
from ..crs.reprojection import Reprojection
from ..crs.systems import Space, System
from ..log import Log
from ..wording.language import tr
from .pairing import Pairing
from .settings import FitSettings

# Degrees, for the length of a degree.
_NUDGE = 1e-5


@dataclass(frozen=True, eq=False)
class Way:
    """From a layer in `own`, perhaps reprojected to `system`, perhaps on to geocentric X, Y, Z.

    All points are (n, 3) and finite.
    """

    own: System | None
    system: System | None
    reprojection: Reprojection | None = None
    geocentric: bool = False

    def to_map(self, points: Array) -> Array:
        return points if self.reprojection is None else self.reprojection(points)

    def to_fit(self, points: Array) -> Array:
        mapped = self.to_map(points)
        return self.system.to_geocentric(mapped) if self.geocentric and self.system else mapped

    def from_fit(self, points: Array) -> Array:
        """To coordinates of `system`."""
        return self.system.from_geocentric(points) if self.geocentric and self.system else points

    def frames(self, points: Array) -> Array | None:
        return self.system.frames(points) if self.geocentric and self.system else None

    def jacobians(self, points: Array) -> Array | None:
        """(n, 3, 3) from the axes of the layer's precisions to the fit's; None for the identity.

        Those are the layer's own, but east, north and up in metres where it is in degrees.
        """
        in_degrees = self.own is not None and self.own.in_degrees
        if not (in_degrees or self.geocentric or self.reprojection):
            return None
        columns = []
        for axis, unit in enumerate(np.eye(3)):
            step = np.ones((len(points), 1))
            if self.own is not None and in_degrees and axis < 2:
                # Towards the equator, so as not to step over a pole.
                nudge = -np.copysign(_NUDGE, points[:, 1:2]) * unit
                chord = self.own.to_geocentric(points + nudge) - self.own.to_geocentric(points)
                step = _NUDGE / np.maximum(np.linalg.norm(chord, axis=1, keepdims=True), _NUDGE)
            half = step * unit / 2
            columns.append(self.to_fit(points + half) - self.to_fit(points - half))
        return np.stack(columns, axis=-1)


def choose_ways(log: Log, pairing: Pairing, settings: FitSettings) -> tuple[Way, Way]:
    own = [layer.system for layer in pairing.layers]
    systems = [own[0], settings.target_crs or own[1]]
    if own[1] is None and systems[1] is not None:
        log.warn(
            tr(
                "The target points have no CRS, so they are taken to be in {crs}.",
                crs=systems[1].name,
            )
        )
        own[1] = systems[1]
    space, shifts = settings.space, settings.shifts
    degrees = [system is not None and system.in_degrees for system in systems]
    datums = [system is not None and system.has_datum for system in systems]
    geocentric = space == Space.GEOCENTRIC or (
        space == Space.AUTOMATIC and any(degrees) and all(datums)
    )
    if geocentric and not all(datums):
        message = tr(
            "A geocentric fit needs a CRS with a datum on both layers, and “{layer}” has none. "
            "Assign its CRS, or fit in layer coordinates.",
            layer=pairing.layers[datums.index(False)].name,
        )
        raise QgsProcessingException(message)
    if any(degrees) and space == Space.LAYER:
        log.warn(
            tr(
                "A layer is in degrees and is fitted as it stands. Degrees of longitude and "
                "latitude differ in length, so unless its CRS is a mistake, set the space to "
                "automatic."
            )
        )
    elif any(degrees) and not geocentric:
        side = degrees.index(True)
        systems[side] = _utm_zone(
            log, pairing, side, _way(log, own[side], systems[side], False, shifts)
        )
    source, target = (_way(log, a, b, geocentric, shifts) for a, b in zip(own, systems))
    for layer, way in zip(pairing.layers, (source, target)):
        if way.reprojection is not None and way.system is not None:
            log.info(
                tr("“{layer}” is reprojected to {crs}.", layer=layer.name, crs=way.system.name)
            )
    return source, target


def _way(
    log: Log,
    own: System | None,
    system: System | None,
    geocentric: bool,
    shifts: QgsCoordinateTransformContext,
) -> Way:
    if own is None or system is None or own is system or own.same(system):
        return Way(own, system, None, geocentric)
    return Way(own, system, Reprojection(log, own, system, shifts), geocentric)


def _utm_zone(log: Log, pairing: Pairing, side: int, way: Way) -> System | None:
    layer, other = pairing.layers[side], pairing.layers[1 - side]
    system = way.system
    if system is None:
        return None
    numbers = way.to_map(layer.points[pairing.rows[side]])[:, :2]
    spreads = [p.std(axis=0).sum() for p in (numbers, other.points[pairing.rows[1 - side], :2])]
    if spreads[1] / 4 < spreads[0] < spreads[1] * 4:
        message = tr(
            "“{layer}” claims to be in degrees, but its points spread just like the other layer's, "
            "so they are probably site coordinates. Remove its CRS, or set the space to layer "
            "coordinates.",
            layer=layer.name,
        )
        raise QgsProcessingException(message)
    longitude, latitude = (numbers * system.degrees_per_unit).T
    east = (longitude - longitude[0] + 180) % 360 - 180
    if np.ptp(east) > 6 or np.abs(latitude).max() > 84:
        log.warn(
            tr(
                "“{layer}” reaches beyond one UTM zone, whose distortion will show in the "
                "residuals. Reproject it to a CRS that suits its area.",
                layer=layer.name,
            )
        )
    zone = int((longitude[0] + np.median(east) + 180) % 360 // 6) + 1
    return System.from_text(proj.utm_on_same_datum(system.wkt, zone, bool(np.median(latitude) < 0)))
