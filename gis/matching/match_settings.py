"""What a user can say about a match."""

from __future__ import annotations

from dataclasses import dataclass

from qgis.core import QgsCoordinateTransformContext

from ...core import Record
from ...core.matching.scene import MatchModel
from ..crs.systems import Space
from ..fitting.fit_settings import Dimension
from ..inputs.entered_text import EnteredText


@dataclass(frozen=True)
class MatchSettings:
    """`model` is one of MATCH_MODELS, and `dimension` at most SPATIAL. `initial` is a rough fit."""

    model: MatchModel
    dimension: Dimension
    tolerance: float
    fixed_scale: float
    mirror: bool
    initial: Record | None
    shifts: QgsCoordinateTransformContext
    space: Space = Space.AUTOMATIC


@dataclass(frozen=True)
class BlunderSettings:
    """For the fit of the pairs. `robust` is one of ROBUST; the entries list the pairs' IDs."""

    robust: str
    exclude: EnteredText
    check: EnteredText
