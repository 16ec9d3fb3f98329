"""Prepares a fit of heights alone, in which the target's x and y are not used.

The adjustment gets the source's x and y in the unit of the target's heights, so that its slopes are
true gradients. A longitude and a latitude are only scaled, and not projected. The inclined plane is
therefore linear in the source's own coordinates, and applying it needs no conversion.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
from qgis.core import QgsProcessingException

from ...core import Record, Transformation
from ...core.base.arrays import Array, rows
from ...core.transformations.height_types import HeightType
from ...core.transformations.longitudes import LongitudeStep
from ...core.transformations.pipeline import Pipeline
from ...core.transformations.steps import GeoidGrid, MatrixStep
from ..crs.systems import Space, System
from ..crs.vertical import height_type, labelled
from ..inputs.height_tables import read_height_table
from ..inputs.point_layers import PointLayer
from ..log import Log
from ..messages.language import tr
from ..messages.terms import format_list
from .fit_settings import FitSettings, LayerSettings
from .geoid import with_geoid
from .pairing import Pairing
from .spaces import SpaceConversion

# A layer may reach this share of a turn beyond the control points. If 180° lies within that
# distance, the transformation allows for the jump of the longitudes there.
_LONGITUDE_MARGIN = 1 / 12


@dataclass(frozen=True, eq=False)
class ScaledPlan(SpaceConversion):
    """Expresses the source's x and y in the unit of the target's heights.

    Attributes
    ----------
    scales : tuple of float
        The factors on x and y.
    precision_scale : float
        The factor on their standard deviations, which are in metres for a layer in degrees.
    wrap : LongitudeStep or None
        What makes the longitudes continuous first, if the site lies near 180°.
    heights : HeightType or None
        What this side's heights are.
    """

    scales: tuple[float, float] = (1.0, 1.0)
    precision_scale: float = 1.0
    wrap: LongitudeStep | None = None
    heights: HeightType | None = None

    def to_fit(self, points: Array) -> Array:
        """Scale x and y of (n, 3) points, and level their heights if there is a geoid."""
        points = super().to_fit(points)
        return (points if self.wrap is None else self.wrap.apply(points)) * [*self.scales, 1]

    def from_fit(self, points: Array) -> Array:
        """Return (n, 3) points to the source's x and y."""
        points = points / [*self.scales, 1]
        return super().from_fit(points if self.wrap is None else self.wrap.inverse().apply(points))

    def jacobians(self, points: Array) -> Array | None:
        """Return the (n, 3, 3) factors on the precisions, or None if they are 1."""
        if self.precision_scale == 1:
            return None
        factors = [self.precision_scale, self.precision_scale, 1]
        return np.tile(np.diag(factors), (len(points), 1, 1))


def layers_to_pair(log: Log, settings: FitSettings) -> tuple[LayerSettings, ...]:
    """Read the target at once if it is a table of heights, which suits only a fit of heights alone.

    Parameters
    ----------
    log : Log
        Receives the notes on such a table.
    settings : FitSettings
        The user's choices for any fit.

    Returns
    -------
    tuple of LayerSettings
        The source and the target.
    """
    source, target = settings.layers
    if settings.dimension.only_heights and not isinstance(target.points, PointLayer):
        table = read_height_table(log, target.points, target.height_field)
        if table is not None:
            return source, replace(target, points=table, height_field="")
    return source, target


def pairs_with_heights(log: Log, settings: FitSettings, pairing: Pairing) -> Pairing:
    """Check that heights alone can be fitted, and keep the pairs that have both heights.

    Parameters
    ----------
    log : Log
        Receives a warning about the other pairs, and about settings that have no effect.
    settings : FitSettings
        The user's choices.
    pairing : Pairing
        The layers and their pairs.

    Returns
    -------
    Pairing
        The usable pairs. The others count as points without a partner.

    Raises
    ------
    QgsProcessingException
        If a layer is geocentric or has no heights, or if the settings ask for more than heights.
    """
    if settings.space == Space.GEOCENTRIC or settings.distribution is not None:
        message = tr(
            "A fit of heights only cannot be geocentric, and distributes no residuals. Reset the "
            "space and the distribution, or choose another dimension ({control.dimension})."
        )
        raise QgsProcessingException(message)
    if settings.target_crs is not None or settings.options.mirror:
        log.warn(tr("A fit of heights only ignores the mirror and the conversion of the targets."))
    usable = np.ones(len(pairing.labels), dtype=bool)
    for layer, paired in zip(pairing.layers, pairing.rows):
        if layer.system is not None and layer.system.facts.kind == "geocentric":
            message = tr(
                "“{layer}” is in a geocentric CRS, so its Z is no height. Reproject it to a "
                "geographic or projected CRS first.",
                layer=layer.name,
            )
            raise QgsProcessingException(message)
        usable &= ~np.isnan(layer.points[paired, 2])
        if not usable.any():
            message = tr(
                "A fit of heights only needs pairs with two heights, which “{layer}” does not "
                "provide. Choose its height field.",
                layer=layer.name,
            )
            raise QgsProcessingException(message)
    usable &= pairing.layers[0].present[pairing.rows[0]]
    if usable.all():
        return pairing
    log.warn(
        tr(
            "These points lack a height or a position in the source, or a height in the target, "
            "and are left out: {points}.",
            points=format_list([pairing.labels[row] for row in rows(~usable)]),
        )
    )
    return replace(
        pairing,
        rows=tuple(paired[usable] for paired in pairing.rows),
        unpaired=tuple(
            np.union1d(others, paired[~usable]).astype(int)
            for others, paired in zip(pairing.unpaired, pairing.rows)
        ),
        labels=[pairing.labels[row] for row in rows(usable)],
    )


def height_scale_of(log: Log, pairing: Pairing, given: float) -> float:
    """Find the factor from the unit of the source's heights to that of the target's.

    Parameters
    ----------
    log : Log
        Receives a note if the factor comes from the CRSs.
    pairing : Pairing
        The layers.
    given : float
        The user's height scale.

    Returns
    -------
    float
        `given`, unless that is 1 and the layers' CRSs tell both units.
    """
    source, target = (layer.system for layer in pairing.layers)
    if given != 1 or source is None or target is None:
        return given
    stated = source.facts.height_unit or target.facts.height_unit
    if not (stated and source.height_unit and target.height_unit):
        return given
    scale = source.height_unit / target.height_unit
    if scale < 0:
        message = tr(
            "One layer's CRS has heights, and the other's has depths. Convert the depths to "
            "heights first."
        )
        raise QgsProcessingException(message)
    if scale != 1:
        text = tr(
            "The layers' CRSs have different units of height, so the height scale is {scale}.",
            scale=f"{scale:.10g}",
        )
        log.info(text)
    return scale


def scaled_plans(pairing: Pairing, height_scale: float) -> tuple[ScaledPlan, ScaledPlan]:
    """Choose the coordinates of the adjustment, and the CRS and height type of each side.

    Parameters
    ----------
    pairing : Pairing
        The layers and their pairs.
    height_scale : float
        Target height units per source height unit.

    Returns
    -------
    source, target : ScaledPlan
        Both take the source's x and y. The target has the source's horizontal CRS.
    """
    system, target_system = (layer.system for layer in pairing.layers)
    source_heights, heights = height_type(system), height_type(target_system)
    from_levelled = source_heights is not None and source_heights.kind == "levelled"
    # A GeoJSON file with Z claims ellipsoidal heights, whatever it holds.
    if heights is None or (heights.kind == "ellipsoidal" and not from_levelled):
        unit = None if system is None else system.height_unit
        heights = HeightType("local", unit=None if unit is None else unit / height_scale)
    source = ScaledPlan(system, system, heights=source_heights)
    if system is not None and system.in_degrees:
        positions = pairing.layers[0].points[pairing.rows[0]]
        metres, unit = _metres_per_unit(system, positions), abs(heights.unit or 1.0)
        source = replace(
            source,
            scales=(metres[0] / unit, metres[1] / unit),
            precision_scale=1 / unit,
            wrap=_longitude_step(positions[:, 0], round(system.full_circle, 6)),
        )
    elif system is not None and heights.unit:
        scale = system.facts.unit_size / abs(heights.unit)
        source = replace(source, scales=(scale, scale), precision_scale=scale)
    ending = labelled(system, heights)
    return source, replace(source, layer_system=ending, system=ending, heights=heights)


def plans_with_geoid(
    log: Log,
    grid: GeoidGrid | None,
    pairing: Pairing,
    plans: tuple[ScaledPlan, ScaledPlan],
    layer_points: tuple[Array, ...],
) -> tuple[ScaledPlan, ScaledPlan]:
    """Add a geoid to the side with ellipsoidal heights. The source's x and y locate both sides.

    Parameters
    ----------
    log, grid, pairing
        As for `with_geoid`.
    plans : tuple of ScaledPlan
        What `scaled_plans` returned.
    layer_points : tuple of (n, 3) array
        The pairs in the source's x and y.

    Returns
    -------
    source, target : ScaledPlan
        The conversions, of which one gives levelled heights if there is a geoid.

    Raises
    ------
    QgsProcessingException
        If the source has no CRS, or for the reasons of `with_geoid`.
    """
    if grid is None:
        return plans
    system, target_system = (layer.system for layer in pairing.layers)
    if system is None or not system.has_datum:
        message = tr(
            "A fit of heights only finds its points in the geoid grid by the source's x and y, "
            "but “{layer}” has no CRS. Assign its CRS.",
            layer=pairing.layers[0].name,
        )
        raise QgsProcessingException(message)
    located = SpaceConversion(system, system), SpaceConversion(target_system, system)
    no_height = np.zeros(len(pairing.labels), dtype=bool)
    start, end = with_geoid(log, grid, pairing, located, layer_points, no_height, True)
    if end.geoid is None:
        return replace(plans[0], geoid=start.geoid), plans[1]
    heights = HeightType("ellipsoidal", unit=end.geoid.unit)
    ending = labelled(system, heights)
    target = replace(plans[1], layer_system=ending, system=ending, heights=heights, geoid=end.geoid)
    return plans[0], target


def _metres_per_unit(system: System, positions: Array) -> tuple[float, float]:
    """Return the lengths of a unit of longitude and of latitude, in the middle of the points."""
    major, minor = system.facts.ellipsoid or (1.0, 1.0)
    radians = system.facts.unit_size
    latitude = float(np.median(positions[:, 1])) * radians
    denominator = math.hypot(major * math.cos(latitude), minor * math.sin(latitude))
    parallel = major**2 / denominator * math.cos(latitude)
    meridian = (major * minor) ** 2 / denominator**3
    return parallel * radians, meridian * radians


def _longitude_step(longitudes: Array, full_turn: float) -> LongitudeStep | None:
    """Return the step that makes longitudes near 180° continuous, or None far from there."""
    if np.abs(longitudes).max() < full_turn * (0.5 - _LONGITUDE_MARGIN):
        return None
    mean_direction = np.exp(1j * math.tau * longitudes / full_turn).sum()
    centre = float(np.angle(mean_direction)) * full_turn / math.tau
    return LongitudeStep(0.0, float(round(centre)), full_turn)


def in_source_coordinates(
    record: Record, source: ScaledPlan, target: ScaledPlan, layer_points: tuple[Array, ...]
) -> Record:
    """Restate the record of a fit of heights alone for the source's own x and y.

    Parameters
    ----------
    record : Record
        The record in the coordinates of the adjustment, with its control points.
    source, target : ScaledPlan
        The conversions to those coordinates.
    layer_points : tuple of (n, 3) array
        The pairs in the source's x and y.

    Returns
    -------
    Record
        The record with its height types. Its matrix leaves x and y exactly as they are.
    """
    scaling = Transformation(np.diag([*source.scales, 1.0]), np.zeros(3))
    restated = scaling.then(record.affine)
    matrix = np.vstack([np.eye(3)[:2], restated.matrix[2]])
    fitted = replace(restated, matrix=matrix)
    transformation: Transformation | Pipeline = fitted
    if source.wrap is not None and record.heights == "plane_only":
        transformation = Pipeline((source.wrap, MatrixStep(fitted), source.wrap.inverse()))
    start, end = (
        points if plan.geoid is None else plan.geoid.apply(points)
        for plan, points in zip((source, target), layer_points)
    )
    points = record.points and replace(record.points, source=start, target=end)
    return replace(
        record,
        transformation=transformation,
        points=points,
        source_heights=source.heights,
        target_heights=target.heights,
    )
