"""What a user can say about moving a layer."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

from qgis.core import QgsCoordinateTransformContext

from ...core import Record
from ..crs.systems import System


class ZValues(IntEnum):
    AUTOMATIC = 0
    TRANSFORM = 1
    KEEP = 2


@dataclass(frozen=True)
class MoveSettings:
    """`distribution` is one of METHODS, or None."""

    record: Record
    inverse: bool
    distribution: str | None
    correlation_length: float
    ignore_crs: bool
    output_crs: System | None
    shifts: QgsCoordinateTransformContext
    z_values: ZValues = ZValues.AUTOMATIC
