"""A transformation together with its CRSs, control points and history.

A `Record` is the content of a transformation file. Every algorithm that makes a transformation
produces one, and every algorithm that applies or exports a transformation starts from one.
"""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ..base.arrays import Array
from ..base.errors import InputError
from ..messages.reasons import Reason
from ..models.catalogue import MODELS, simplest_model
from .named_parameters import Parameters, derive_parameters, has_separate_heights
from .transformation import Transformation

# What a geocentric transformation does with z; see `Record.z_values`. Each rule uses less of the
# height than the one before it, and a chain takes the later of its two rules.
Z_RULES = ("transform", "keep", "ignore")


@dataclass(frozen=True)
class Crs:
    """A coordinate reference system, as a transformation file stores it.

    Attributes
    ----------
    authid : str or None
        The authority's code, such as "EPSG:25832".
    wkt : str or None
        The full definition. At least one of `authid` and `wkt` is needed.
    name, unit, datum : str or None
        Descriptions for people who read the file.
    """

    authid: str | None = None
    wkt: str | None = None
    name: str | None = None
    unit: str | None = None
    datum: str | None = None


@dataclass(frozen=True)
class Area:
    """The area of use of a published operation.

    Attributes
    ----------
    name : str
        The authority's description of the area.
    west, south, east, north : float
        Its bounds in degrees. `west` is greater than `east` if the area crosses 180°.
    """

    name: str
    west: float
    south: float
    east: float
    north: float

    @property
    def width(self) -> float:
        """The range of longitudes in degrees, also of an area that crosses 180°."""
        width = self.east - self.west
        return width + 360 if width < 0 else width

    def distances(self, degrees: Array) -> Array:
        """Measure how far points lie outside the area.

        Parameters
        ----------
        degrees : (n, 2) array
            Longitudes and latitudes.

        Returns
        -------
        (n,) array
            The larger of the excess in longitude and that in latitude, in degrees; 0 inside.
        """
        east = (degrees[:, 0] - self.west) % 360
        across = np.minimum(east - self.width, 360 - east)
        along = np.maximum(self.south - degrees[:, 1], degrees[:, 1] - self.north)
        return np.maximum(np.maximum(across, along), 0)


@dataclass(frozen=True)
class FitNote:
    """A summary of a fit, which stays with the transformation when it is inverted or chained.

    Attributes
    ----------
    source, target : str
        The names of the two layers.
    point_count : int
        The number of control points.
    rmse : float
        The root mean square error, in the unit of the fit's target.
    verdict : int
        The value of the fit's `Verdict`.
    """

    source: str
    target: str
    point_count: int
    rmse: float
    verdict: int


@dataclass(frozen=True, eq=False)
class ControlPoints:
    """The point pairs of a fit, including those that were not used in it.

    Attributes
    ----------
    ids : list[str]
        The IDs of the n points.
    roles : (n,) str array
        "control", "check", "excluded" or "rejected".
    controls : (n,) str array
        Which coordinates of each point count: "all", "plan" or "height".
    source, target : (n, d) array
        The coordinates in the space of the matrix, so geocentric ones for a geocentric record.
    """

    ids: list[str]
    roles: Array
    controls: Array
    source: Array
    target: Array

    def taken(self, mask: Array) -> ControlPoints:
        """Select some of the points.

        Parameters
        ----------
        mask : (n,) bool array
            True for each point to keep.

        Returns
        -------
        ControlPoints
            The selected points, in their order.

        Raises
        ------
        InputError
            If the mask does not have one entry for each point.
        """
        mask = np.asarray(mask, dtype=bool)
        if mask.shape != (len(self.ids),):
            expected = (len(self.ids),)
            raise InputError(Reason.WRONG_SHAPE, name="mask", shape=mask.shape, expected=expected)
        ids = [name for name, kept in zip(self.ids, mask) if kept]
        arrays = (self.roles, self.controls, self.source, self.target)
        return ControlPoints(ids, *(array[mask] for array in arrays))

    @property
    def used(self) -> ControlPoints:
        """The points that were used in the fit, which have the role "control"."""
        return self.taken(self.roles == "control")

    def swapped(self) -> ControlPoints:
        """Exchange source and target.

        Returns
        -------
        ControlPoints
            The points of the inverse transformation.
        """
        return replace(self, source=self.target, target=self.source)

    def in_3d(self) -> ControlPoints:
        """Give 2D points a height of 0.

        Returns
        -------
        ControlPoints
            3D points that control only the plan, or these points if they are 3D already.
        """
        if self.source.shape[1] == 3:
            return self
        source, target = (np.pad(side, ((0, 0), (0, 1))) for side in (self.source, self.target))
        return replace(self, source=source, target=target, controls=np.full(len(source), "plan"))


@dataclass(frozen=True, eq=False)
class Record:
    """A transformation with everything that a transformation file stores about it.

    Attributes
    ----------
    transformation : Transformation
        The matrix and the translation.
    space : {"layer", "geocentric"}
        Whether the matrix acts on a layer's coordinates as they are, or on geocentric X, Y, Z.
    source_crs, target_crs : Crs or None
        The CRSs in which the transformation starts and ends, if they are known.
    model : str or None
        The name of the model, or None if it has to be inferred from the matrix.
    heights : {"offset", "plane"} or None
        The model of the heights, if they were fitted separately from the plan.
    points : ControlPoints or None
        The point pairs of the fit.
    statistics : dict[str, Any]
        Figures of the fit, for people who read the file.
    z_values : {"transform", "keep", "ignore"}
        What a geocentric matrix does with heights. With "keep", z is used to compute the position
        but is not changed. With "ignore", the position is computed at height 0, and z is not
        changed.
    areas : tuple[Area, ...]
        The areas of use of the published operations that the transformation is made of.
    fits : tuple[FitNote, ...]
        The fits that it is made of, each in its original direction.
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

    def __repr__(self) -> str:
        model, heights = self.kind
        parts = [model if heights is None else f"{model} with height {heights}"]
        if self.geocentric:
            parts.append("geocentric")
        if self.source_crs is not None or self.target_crs is not None:
            parts.append(f"from {_crs_label(self.source_crs)} to {_crs_label(self.target_crs)}")
        if self.points is not None:
            parts.append(f"{len(self.points.used.ids)} control points")
        return f"<Record {self.transformation.dimension}D: {', '.join(parts)}>"

    @property
    def geocentric(self) -> bool:
        """Whether the matrix acts on geocentric coordinates."""
        return self.space == "geocentric"

    @property
    def fitted(self) -> bool:
        """Whether it comes from a fit. A chain of two fits does, although it keeps no points."""
        return self.points is not None or self.transformation.centre is not None

    @property
    def kind(self) -> tuple[str, str | None]:
        """The model and the model of the heights, as fitted or else as inferred from the matrix."""
        if self.model is not None:
            return self.model, self.heights
        matrix = self.transformation.matrix
        model = simplest_model(matrix)
        apart = has_separate_heights(matrix) and matrix[2, 2] == 1
        if model not in ("translation", "similarity") and apart:
            return simplest_model(matrix[:2, :2]), "plane" if matrix[2, :2].any() else "offset"
        return model, None

    def parameters(self) -> Parameters:
        """Express the matrix by the parameters of its model.

        Returns
        -------
        Parameters
            The translations, angles and scales by name, with standard deviations if they are known.
        """
        return derive_parameters(self.transformation, *self.kind)

    def inverse(self) -> Record:
        """Invert the transformation.

        Returns
        -------
        Record
            The record from the target to the source, with its CRSs and control points exchanged. It
            has no statistics.
        """
        # Inverting also reverses the order of a reflection and the rotation, so the model of a
        # mirrored transformation has to be inferred from the new matrix.
        keeps_model = self.model is not None and not self.transformation.mirrored
        return Record(
            self.transformation.inverse(),
            space=self.space,
            source_crs=self.target_crs,
            target_crs=self.source_crs,
            model=MODELS[self.model].inverse_name()
            if keeps_model and self.model in MODELS
            else None,
            heights=self.heights if keeps_model else None,
            points=None if self.points is None else self.points.swapped(),
            z_values=self.z_values,
            areas=self.areas,
            fits=self.fits,
        )

    def then(self, second: Record) -> Record:
        """Chain this transformation with one that follows it.

        The CRSs are not compared, since that needs PROJ. The caller must make sure that the second
        transformation starts in the CRS in which this one ends.

        Parameters
        ----------
        second : Record
            The transformation to apply afterwards.

        Returns
        -------
        Record
            The chain. It keeps the control points if exactly one of the two has any.

        Raises
        ------
        InputError
            If one record is geocentric and the other is in layer coordinates.
        """
        if self.space != second.space:
            raise InputError(Reason.SPACES_DIFFER)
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
            space=self.space,
            source_crs=self.source_crs,
            target_crs=second.target_crs,
            points=points,
            z_values=max(self.z_values, second.z_values, key=Z_RULES.index),
            areas=tuple(dict.fromkeys(self.areas + second.areas)),
            fits=tuple(dict.fromkeys(self.fits + second.fits)),
        )


def _crs_label(crs: Crs | None) -> str:
    """Return the shortest text that identifies a CRS."""
    if crs is None:
        return "no CRS"
    return crs.authid or crs.name or "a custom CRS"
