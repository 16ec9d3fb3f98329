"""The units in which users enter and read angles: degrees, gon and radians."""

from __future__ import annotations

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class AngleUnit:
    """A unit of angle, with the finer unit in which small angles are shown.

    Attributes
    ----------
    circle : float
        The full circle in this unit.
    symbol, fine_symbol : str
        What follows a number in this unit, and in the finer one.
    fine_per_unit : float
        How many of the finer unit make one of this.
    """

    circle: float
    symbol: str
    fine_symbol: str
    fine_per_unit: float

    @property
    def radians(self) -> float:
        """The size of this unit in radians."""
        return math.tau / self.circle

    def format(self, radians: float, decimals: int = 7) -> str:
        """Write an angle in this unit, with its symbol.

        Parameters
        ----------
        radians : float
            The angle.
        decimals : int
            The number of decimals. Radians get two more, since they are a larger unit.

        Returns
        -------
        str
            The text.
        """
        if self.circle == math.tau:
            decimals += 2
        # Adding 0.0 turns a negative zero into a positive one.
        return f"{round(radians / self.radians, decimals) + 0.0:.{decimals}f}{self.symbol}"

    def format_fine(self, radians: float) -> str:
        """Write a small angle in the finer unit, with four decimals and its symbol.

        Parameters
        ----------
        radians : float
            The angle.

        Returns
        -------
        str
            The text.
        """
        return (
            f"{round(radians / self.radians * self.fine_per_unit, 4) + 0.0:.4f}{self.fine_symbol}"
        )


# In the order in which the setting for the angle unit lists them.
ANGLE_UNITS = (
    AngleUnit(360.0, "°", "″", 3600),
    AngleUnit(400.0, " gon", " mgon", 1e3),
    AngleUnit(math.tau, " rad", " µrad", 1e6),
)
