"""A transformation with all that belongs to it: what a transformation file holds."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ..base.arrays import Array
from ..models.catalogue import MODELS, simplest_model
from .named_parameters import Parameters, derive_parameters, has_separate_heights
from .transformation import Transformation

# What becomes of z, from most to least that a geocentric matrix can say about it.
Z_RULES = ("transform", "keep", "ignore")


@dataclass(frozen=True)
class Crs:
    """`wkt` defines the system, or `authid` where there is none; the rest is for people."""

    authid: str | None = None
    wkt: str | None = None
    name: str | None = None
    unit: str | None = None
    datum: str | None = None


@dataclass(frozen=True)
class Area:
    """Where a published operation may be used, in degrees. West exceeds east across 180°."""

    name: str
    west: float
    south: float
    east: float
    north: float

    def distances(self, degrees: Array) -> Array:
        """(n,) degrees of longitude or latitude by which (n, 2) points lie outside; 0 within."""
        width = self.east - self.west + 360 * (self.east < self.west)
        east = (degrees[:, 0] - self.west) % 360
        across = np.minimum(east - width, 360 - east)
        along = np.maximum(self.south - degrees[:, 1], degrees[:, 1] - self.north)
        return np.maximum(np.maximum(across, along), 0)


@dataclass(frozen=True)
class FitNote:
    """A fit as it was made: its layers' names, its RMSE in its target's unit, and its `Verdict`."""

    source: str
    target: str
    point_count: int
    rmse: float
    verdict: int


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
    """`space` is layer or geocentric. `model` and `heights` are None where nothing was fitted.

    z_values: of a geocentric matrix that says nothing about heights, "keep": z counts for the
        position and then stays; or "ignore": the position is that at height 0, and z stays.
    areas: the areas of use of the published operations that it is made of.
    fits: the fits that it is made of, in whichever direction.
    """

    transformation: Transformation
    space: str = "layer"
    source_crs: Crs | None = None
    target_crs: Crs | None = None
    model: str | None = None
    heights: str | None = None
    points: ControlPoints | None = None
    statistics: dict[str, Any] = field(default_factory=dict)
    z_values: str = "transform"
    areas: tuple[Area, ...] = ()
    fits: tuple[FitNote, ...] = ()

    @property
    def geocentric(self) -> bool:
        return self.space == "geocentric"

    @property
    def fitted(self) -> bool:
        """Whether control points had a part in it, though a chain of two fits keeps none."""
        return self.points is not None or self.transformation.centre is not None

    @property
    def kind(self) -> tuple[str, str | None]:
        """The model and the treatment of heights, as fitted or as the matrix shows them."""
        if self.model is not None:
            return self.model, self.heights
        matrix = self.transformation.matrix
        model = simplest_model(matrix)
        apart = has_separate_heights(matrix) and matrix[2, 2] == 1
        if model not in ("translation", "similarity") and apart:
            return simplest_model(matrix[:2, :2]), "plane" if matrix[2, :2].any() else "offset"
        return model, None

    def parameters(self) -> Parameters:
        return derive_parameters(self.transformation, *self.kind)

    def inverse(self) -> Record:
        # A reflection changes places with the rotation too, so the matrix must tell the model.
        keeps_model = self.model is not None and not self.transformation.mirrored
        return Record(
            self.transformation.inverse(),
            self.space,
            self.target_crs,
            self.source_crs,
            MODELS[self.model].inverse_name() if keeps_model and self.model in MODELS else None,
            self.heights if keeps_model else None,
            None if self.points is None else self.points.swapped(),
            z_values=self.z_values,
            areas=self.areas,
            fits=self.fits,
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
        return Record(
            chained,
            self.space,
            self.source_crs,
            second.target_crs,
            points=points,
            z_values=max(self.z_values, second.z_values, key=Z_RULES.index),
            areas=tuple(dict.fromkeys(self.areas + second.areas)),
            fits=tuple(dict.fromkeys(self.fits + second.fits)),
        )
