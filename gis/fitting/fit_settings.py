"""What a user can say about a fit. Tuples hold the source's, then the target's."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

from qgis.core import QgsCoordinateTransformContext

from ...core import Options
from ..crs.systems import Space, System
from ..inputs.entered_text import EnteredText
from ..inputs.point_layers import PointInput, PointLayer
from ..messages.angle_units import AngleUnit


class Dimension(IntEnum):
    AUTOMATIC = 0
    PLANE = 1
    SPATIAL = 2
    OFFSET = 3
    INCLINED = 4

    @property
    def heights(self) -> str | None:
        """As `core` calls it."""
        return {Dimension.OFFSET: "offset", Dimension.INCLINED: "plane"}.get(self)


@dataclass(frozen=True)
class LayerSettings:
    points: PointInput | PointLayer
    id_field: EnteredText
    height_field: str


@dataclass(frozen=True)
class FitSettings:
    """`by_order`: the nth points are a pair, whatever their IDs. The entries list IDs.

    `options` lacks all that follows from the points, such as the rows of those IDs.
    """

    sides: tuple[LayerSettings, ...]
    by_order: bool
    dimension: Dimension
    space: Space
    target_crs: System | None
    shifts: QgsCoordinateTransformContext
    check: EnteredText
    exclude: EnteredText
    plan_only: EnteredText
    height_only: EnteredText
    options: Options


@dataclass(frozen=True)
class Precisions:
    """`sigmas` and `sigma_fields` are for x, y and z; `covariance_fields` for xy, xz and yz."""

    sigmas: tuple[float, ...]
    sigma_fields: tuple[str, ...]
    covariance_fields: tuple[str, ...]
    matrix_file: EnteredText


@dataclass(frozen=True)
class EstimateSettings:
    """`with_singles`: points that only one layer has are carried along."""

    fit: FitSettings
    precisions: tuple[Precisions, ...]
    bearing_field: str
    angle_unit: AngleUnit
    with_singles: bool
