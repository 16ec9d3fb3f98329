"""The space in which the fit takes place, and the way from each layer into it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsProcessingException

from ...core.base.arrays import Array
from ..crs.conformal_planes import is_web_mercator, with_true_datum
from ..crs.reprojection import Reprojection
from ..crs.systems import Space, System
from ..log import Log
from ..messages.language import tr
from .fit_settings import FitSettings
from .pairing import Pairing
from .site import choose_ground_plane, choose_utm_zone, locate_site, mean_height

# Degrees, for the length of a degree.
_NUDGE = 1e-5


@dataclass(frozen=True, eq=False)
class SpaceConversion:
    """From a layer in `own`, perhaps reprojected to `system`, perhaps on to geocentric X, Y, Z.

    All points are (n, 3) and finite.
    """

    layer_system: System | None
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
        in_degrees = self.layer_system is not None and self.layer_system.in_degrees
        if not (in_degrees or self.geocentric or self.reprojection):
            return None
        columns = []
        for axis, unit in enumerate(np.eye(3)):
            step = np.ones((len(points), 1))
            if self.layer_system is not None and in_degrees and axis < 2:
                # Towards the equator, so as not to step over a pole.
                nudge = -np.copysign(_NUDGE, points[:, 1:2]) * unit
                chord = self.layer_system.to_geocentric(
                    points + nudge
                ) - self.layer_system.to_geocentric(points)
                step = _NUDGE / np.maximum(np.linalg.norm(chord, axis=1, keepdims=True), _NUDGE)
            half = step * unit / 2
            columns.append(self.to_fit(points + half) - self.to_fit(points - half))
        return np.stack(columns, axis=-1)


def choose_conversions(
    log: Log, pairing: Pairing, settings: FitSettings, control: Array, levelled: Array
) -> tuple[SpaceConversion, SpaceConversion]:
    """The masks (n,) are the points that are to be used, and those whose heights are."""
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
    space, shifts, wanted = settings.space, settings.shifts, systems[1]
    degrees = [system is not None and system.in_degrees for system in systems]
    datums = [system is not None and system.has_datum for system in systems]
    geocentric = space == Space.GEOCENTRIC or (
        space == Space.AUTOMATIC and any(degrees) and all(datums) and not settings.dimension.heights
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
    if space == Space.GROUND and not any(datums):
        log.warn(tr("Neither layer has a CRS with a datum, so both are fitted as they stand."))
    sides = [] if geocentric else sides_to_project(space, systems)
    places = {}
    for side in sides:
        own[side], systems[side] = with_true_datum(own[side]), with_true_datum(systems[side])
        way = conversion_between(log, own[side], systems[side], False, shifts)
        points = way.to_map(pairing.layers[side].points[pairing.rows[side]])
        places[side] = locate_site(pairing, side, way.system, points, control, all(degrees))
    if places and space == Space.GROUND:
        height = mean_height(pairing, own, control, levelled)
        for side, place in places.items():
            systems[side] = choose_ground_plane(
                log, pairing.layers[side].name, place, height, all(datums)
            )
    else:
        for side, place in places.items():
            systems[side] = choose_utm_zone(
                log, pairing.layers[side].name, place, places[sides[-1]]
            )
    source, target = (
        conversion_between(log, a, b, geocentric, shifts) for a, b in zip(own, systems)
    )
    for layer, way in zip(pairing.layers, (source, target)):
        if way.reprojection is not None and way.system is not None:
            log.info(
                tr("“{layer}” is reprojected to {crs}.", layer=layer.name, crs=way.system.name)
            )
    if 1 in sides and wanted is not None and target.system is not None:
        log.info(
            tr(
                "Moved layers will be in {crs}. To get them in {own}, choose that as the output "
                "CRS ({control.output_crs}) when you apply the transformation.",
                crs=target.system.name,
                own=wanted.name,
            )
        )
    return source, target


def sides_to_project(space: Space, systems: list[System | None]) -> list[int]:
    if space == Space.LAYER:
        return []
    if space == Space.GROUND:
        return [side for side, s in enumerate(systems) if s is not None and s.has_datum]
    web = [is_web_mercator(system) for system in systems]
    # Two layers in Web Mercator share its distortion.
    return [
        side
        for side, system in enumerate(systems)
        if system is not None and (system.in_degrees or (web[side] and not all(web)))
    ]


def conversion_between(
    log: Log,
    own: System | None,
    system: System | None,
    geocentric: bool,
    shifts: QgsCoordinateTransformContext,
) -> SpaceConversion:
    if own is None or system is None or own is system or own.same(system):
        return SpaceConversion(own, system, None, geocentric)
    return SpaceConversion(own, system, Reprojection(log, own, system, shifts), geocentric)
