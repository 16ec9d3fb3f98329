"""What a user can say about moving a layer."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

from qgis.core import QgsCoordinateTransformContext

from ...core import Distribution, Record
from ..crs.systems import System


class ZValues(IntEnum):
    AUTOMATIC = 0
    TRANSFORM = 1
    KEEP = 2
    CONVERT_UNIT = 3


@dataclass(frozen=True)
class MeasureFields:
    """The fields to turn and scale. Angles run clockwise from north, or else as in CAD."""

    angles: tuple[str, ...] = ()
    counterclockwise: bool = False
    lengths: tuple[str, ...] = ()
    areas: tuple[str, ...] = ()

    @property
    def names(self) -> tuple[str, ...]:
        return (*self.angles, *self.lengths, *self.areas)


@dataclass(frozen=True)
class MoveSettings:
    """How to move a layer.

    `distribution` is one of METHODS, or None. `one_unit` says that the output has a single unit
    for all three axes, as a drawing does, so that Z is converted unless it is to be kept.
    """

    record: Record
    inverse: bool
    distribution: str | None
    correlation_length: float
    ignore_crs: bool
    output_crs: System | None
    shifts: QgsCoordinateTransformContext
    z_values: ZValues = ZValues.AUTOMATIC
    measures: MeasureFields = MeasureFields()
    one_unit: bool = False

    @cached_property
    def distributed(self) -> Distribution | None:
        """All layers share it, since its equations may take seconds to solve."""
        if self.distribution is None:
            return None
        return Distribution(self.record, self.distribution, self.correlation_length)

    @cached_property
    def output(self) -> System | None:
        """The result's CRS."""
        end = self.record.source_crs if self.inverse else self.record.target_crs
        return self.output_crs or System.from_record(end)
