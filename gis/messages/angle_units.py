"""The units of ANGLE_UNIT."""

from __future__ import annotations

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class AngleUnit:
    """`fine` is the unit of small angles, and `per_unit` how many of them make one."""

    circle: float
    symbol: str
    fine: str
    per_unit: float

    @property
    def radians(self) -> float:
        return math.tau / self.circle

    def format(self, radians: float, decimals: int = 7) -> str:
        decimals += 2 * (self.circle < 10)
        return f"{round(radians / self.radians, decimals) + 0.0:.{decimals}f}{self.symbol}"

    def format_fine(self, radians: float) -> str:
        return f"{round(radians / self.radians * self.per_unit, 4) + 0.0:.4f}{self.fine}"


ANGLE_UNITS = (
    AngleUnit(360.0, "°", "″", 3600),
    AngleUnit(400.0, " gon", " mgon", 1e3),
    AngleUnit(math.tau, " rad", " µrad", 1e6),
)
