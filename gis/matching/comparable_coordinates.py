"""Where two layers keep their shapes, so that they can be compared before any pair is known."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import (
    QgsCoordinateTransformContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsRectangle,
)

from ...core import Record, Transformation
from ...core.base.arrays import Array
from ..crs.conformal_planes import degrees_of, ground_plane, with_true_datum
from ..crs.systems import Space, qgis_crs
from ..fitting.site import (
    SiteLocation,
    choose_utm_zone,
    ground_plane_origin,
    is_geographic_or_projected,
)
from ..fitting.spaces import SpaceConversion, conversion_between, sides_to_project
from ..inputs.point_layers import PointLayer
from ..log import Log
from ..messages.language import tr
from ..moving.move_settings import MoveSettings
from ..moving.mover import Mover

# The share of a layer's extent over which a rough transformation is taken to be linear.
_STEP = 0.01


def _unheard() -> Log:
    """The fit says all that there is to say of the spaces."""
    return Log(QgsProcessingFeedback())


def ways_to_match(
    layers: Sequence[PointLayer], space: Space, shifts: QgsCoordinateTransformContext
) -> list[SpaceConversion]:
    """Into the fit's own plane. For a geocentric fit, both go to their UTM zone."""
    systems = [layer.system for layer in layers]
    ways, sides = (
        [SpaceConversion(system, system) for system in systems],
        sides_to_project(space, systems),
    )
    if all(system is not None and system.has_datum for system in systems):
        in_degrees = any(system is not None and system.in_degrees for system in systems)
        if space == Space.GEOCENTRIC or (space == Space.AUTOMATIC and in_degrees):
            if not all(map(is_geographic_or_projected, systems)):
                return [SpaceConversion(system, system, geocentric=True) for system in systems]
            sides = [0, 1]
    places = {
        side: _place(layers[side]) for side in sides if is_geographic_or_projected(systems[side])
    }
    for side, place in places.items():
        if space == Space.GROUND:
            plane = ground_plane(place.system, ground_plane_origin(place.degrees, None))
        else:
            plane = choose_utm_zone(_unheard(), "", place, places[max(places)])
        ways[side] = conversion_between(_unheard(), place.system, plane, False, shifts)
    return ways


def _place(layer: PointLayer) -> SiteLocation:
    system = with_true_datum(layer.system)
    if system is None or not np.isfinite(degrees := degrees_of(system, layer.points)).all():
        message = tr(
            "“{layer}” has points outside what its CRS can describe. Check the CRS and the order "
            "of x and y.",
            layer=layer.name,
        )
        raise QgsProcessingException(message)
    return SiteLocation(system, degrees)


def in_plane(way: SpaceConversion, points: Array) -> Array:
    """(n, 3), where a height that is not known stays NaN."""
    placed = way.to_fit(np.nan_to_num(points))
    if not way.geocentric:
        placed[np.isnan(points[:, 2]), 2] = np.nan
    return placed


def rough_transformation(
    record: Record,
    source: PointLayer,
    ways: Sequence[SpaceConversion],
    size: int,
    shifts: QgsCoordinateTransformContext,
) -> Transformation:
    """A file's transformation as `apply` would use it, between the two planes."""
    settings = MoveSettings(record, False, None, 0.0, False, ways[1].layer_system, shifts)
    mover = Mover(_unheard(), settings, source.name, qgis_crs(source.system), QgsRectangle())
    points = np.where(np.isnan(source.points), mover.heights.level, source.points)
    centre, control = np.median(points, axis=0), record.points
    # It is best amid its own control points.
    trusted = control is not None and len(control.used.ids) and not (mover.before or mover.ends)
    if trusted and control is not None:
        centre[:2] = control.used.source[:, :2].mean(axis=0)
    step = _STEP * float(np.ptp(points[:, :2], axis=0).max()) or 1.0
    cross = centre + np.vstack([np.zeros(3), np.diag([step, step, max(step, 1.0)])])
    size = min(size, record.transformation.dimension)
    start, end = (
        ends[: size + 1, :size] for ends in (ways[0].to_fit(cross), ways[1].to_fit(mover(cross)))
    )
    matrix = np.linalg.lstsq(start[1:] - start[0], end[1:] - end[0], rcond=None)[0].T
    return Transformation(matrix, end[0] - matrix @ start[0], centre=start[0] if trusted else None)
