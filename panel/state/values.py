"""The pairs, the layers to move and the user's choices."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum

from ...core.transformations.distribution import DEFAULT_LENGTH

Point = tuple[float, float]


class End(Enum):
    """The value is the name in `Pair`."""

    SOURCE = "source"
    TARGET = "target"


@dataclass(frozen=True)
class Pair:
    """`source` is in the layers' raw coordinates, and `target` in the state's CRS."""

    id: str
    source: Point
    target: Point
    enabled: bool = True
    check: bool = False

    @property
    def role(self) -> str:
        return "excluded" if not self.enabled else "check" if self.check else "control"

    def end(self, end: End) -> Point:
        return self.source if end is End.SOURCE else self.target


@dataclass(frozen=True)
class Choices:
    """As in `fit` and `applyraster`. An empty text is none; a CRS is a code or WKT."""

    model: str = "similarity"
    distribution: str = ""
    robust: str = "none"
    tolerance: float = 0.0
    mirror: bool = False
    fixed_scale: float = 1.0
    space: int = 0
    target_crs: str = ""
    correlation_length: float = DEFAULT_LENGTH
    north_up: bool = False
    resampling: str = "near"


@dataclass(frozen=True)
class State:
    """`layers` are IDs, perhaps of removed layers. `crs` is the targets': a code, WKT or empty."""

    layers: tuple[str, ...] = ()
    pairs: tuple[Pair, ...] = ()
    crs: str = ""
    choices: Choices = field(default_factory=Choices)
