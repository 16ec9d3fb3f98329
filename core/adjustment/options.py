"""What `fit`, `estimate` and `compare` can be told beside the points."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..base.arrays import MAX_COORDINATE
from ..base.errors import Checkpoint, InputError, require_choice
from ..messages.reasons import Reason
from ..models.base_model import Model
from ..models.catalogue import MODELS, make_model
from ..observations.pairs import VARIANCES

ROBUST = ("none", "snooping", "huber", "consensus")
FIT_SOLVERS = ("direct", "iterative", "linearised")
ESTIMATE_SOLVERS = ("gauss_helmert", "gauss_markov")
_MIN_ALPHA = 1e-12
_MIN_SCALE, _MAX_SCALE = 1e-12, 1e12


@dataclass(frozen=True, eq=False)
class Options:
    """
    mirror: fit a matrix with a negative determinant.
    fixed_scale: the rigid model's scale.
    heights: "offset" or "plane" fits (n, 3) points with a 2D model and heights apart.
    height_scale: with `heights`, target height units for one source height unit.
    made_up_heights: (n, 3) points lie at height 0 only for want of heights, as in a datum fit on
        2D points. They control the plan; the heights merely hold what that leaves open.
    check, exclude: row indices of points that get a residual but no say.
    plan_only, height_only: row indices of points that control only x and y, or only z.
        A plan-only point's z may be NaN.
    free_bearings: (n,) radians clockwise from north in which a point has no say; NaN for none.
    frames: (n, 3, 3) each target point's east, north and up as rows, if those are not the axes.
        Residuals, bearings, plan and height are then meant in them.
    robust: one of ROBUST. alpha: the chance of any false alarm in a clean set.
    tolerance: the largest residual that the job allows, in target units; 0 for none.
    variances: of `estimate`, one of VARIANCES: as given, or known up to one factor, or up to one
        each for the plan and for heights.
    solver: one of FIT_SOLVERS or ESTIMATE_SOLVERS; by default the first.
    resolution: in target units, the error of any conversion that the points have been through.
    checkpoint: called now and then; it may raise to cancel.
    """

    mirror: bool = False
    fixed_scale: float = 1.0
    heights: str | None = None
    check: Sequence[int] = ()
    exclude: Sequence[int] = ()
    plan_only: Sequence[int] = ()
    height_only: Sequence[int] = ()
    free_bearings: Any = None
    frames: Any = None
    robust: str = "none"
    alpha: float = 0.05
    solver: str | None = None
    resolution: float = 0.0
    checkpoint: Checkpoint = lambda: None
    height_scale: float = 1.0
    made_up_heights: bool = False
    tolerance: float = 0.0
    variances: str = "given"

    def __post_init__(self) -> None:
        require_choice("robust", self.robust, ROBUST)
        require_choice("variances", self.variances, VARIANCES)
        if not 0 <= self.tolerance < MAX_COORDINATE:
            raise InputError(Reason.NOT_NUMBERS, name="tolerance")
        require_choice("heights", self.heights, (None, "offset", "plane"))
        if not _MIN_ALPHA <= self.alpha < 1:
            raise InputError(Reason.BAD_ALPHA, value=self.alpha)
        if not _MIN_SCALE <= self.fixed_scale <= _MAX_SCALE:
            raise InputError(Reason.BAD_SCALE, value=self.fixed_scale)
        if not _MIN_SCALE <= self.height_scale <= _MAX_SCALE:
            raise InputError(Reason.BAD_HEIGHT_SCALE, value=self.height_scale)

    def model(self, name: str, size: int) -> Model:
        require_choice("model", name, tuple(MODELS))
        return make_model(
            name, size, bool(self.mirror), self.fixed_scale, self.heights, self.height_scale
        )
