"""A transformation with all that belongs to it: what a transformation file holds."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ..base.arrays import Array
from .named_parameters import Parameters, describe, has_separate_heights, simplest_model
from .transformation import Transformation


@dataclass(frozen=True)
class Crs:
    """`wkt` defines the system, or `authid` where there is none; the rest is for people."""

    authid: str | None = None
    wkt: str | None = None
    name: str | None = None
    unit: str | None = None
    datum: str | None = None


@dataclass(frozen=True, eq=False)
class ControlPoints:
    """(n, d) coordinates in the space of the matrix.

    `roles` (n,) is control, check, excluded or rejected; `controls` (n,) is all, plan or height.
    """

    ids: list[str]
    roles: Array
    controls: Array
    source: Array
    target: Array

    def taken(self, mask: Array) -> ControlPoints:
        ids = [name for name, kept in zip(self.ids, mask) if kept]
        arrays = (self.roles, self.controls, self.source, self.target)
        return ControlPoints(ids, *(array[mask] for array in arrays))

    @property
    def used(self) -> ControlPoints:
        return self.taken(self.roles == "control")

    def swapped(self) -> ControlPoints:
        return replace(self, source=self.target, target=self.source)

    def in_3d(self) -> ControlPoints:
        if self.source.shape[1] == 3:
            return self
        source, target = (np.pad(side, ((0, 0), (0, 1))) for side in (self.source, self.target))
        return replace(self, source=source, target=target, controls=np.full(len(source), "plan"))


@dataclass(frozen=True, eq=False)
class Record:
    """`space` is layer or geocentric. `model` and `heights` are None where nothing was fitted."""

    transformation: Transformation
    space: str = "layer"
    source_crs: Crs | None = None
    target_crs: Crs | None = None
    model: str | None = None
    heights: str | None = None
    points: ControlPoints | None = None
    statistics: dict[str, Any] = field(default_factory=dict)

    @property
    def geocentric(self) -> bool:
        return self.space == "geocentric"

    @property
    def kind(self) -> tuple[str, str | None]:
        """The model and the treatment of heights, as fitted or as the matrix shows them."""
        if self.model is not None:
            return self.model, self.heights
        matrix = self.transformation.matrix
        model = simplest_model(matrix)
        if model not in ("translation", "similarity") and has_separate_heights(matrix):
            return simplest_model(matrix[:2, :2]), "plane" if matrix[2, :2].any() else "offset"
        return model, None

    def parameters(self) -> Parameters:
        return describe(self.transformation, *self.kind)

    def inverse(self) -> Record:
        reversed_order = {
            "scales_rotation": "rotation_scales",
            "rotation_scales": "scales_rotation",
        }
        # A reflection changes places with the rotation too, so the matrix must tell the model.
        keeps_model = self.model is not None and not self.transformation.mirrored
        return Record(
            self.transformation.inverse(),
            self.space,
            self.target_crs,
            self.source_crs,
            reversed_order.get(str(self.model), self.model) if keeps_model else None,
            self.heights if keeps_model else None,
            None if self.points is None else self.points.swapped(),
        )

    def then(self, second: Record) -> Record:
        """The chain. It keeps the control points if only one of the two has any."""
        chained = self.transformation.then(second.transformation)
        points = None
        if (self.points is None) != (second.points is None):
            points = self.points or second.points
        if points is not None:
            points = points.in_3d() if chained.dimension == 3 else points
            if self.points is not None:
                points = replace(points, target=second.transformation.apply(points.target))
            else:
                points = replace(points, source=self.transformation.inverse().apply(points.source))
        return Record(chained, self.space, self.source_crs, second.target_crs, points=points)
