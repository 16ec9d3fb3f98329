"""The plane projective transformation (homography), as an immutable value.

It describes a photo of a flat object, such as a plan, a facade or a wall map. It is kept in a form
that is centred on the control points, because the usual 3 × 3 matrix loses digits when coordinates
are near 10⁷:

    target = image + jacobian · u / (1 + perspective · u),   where u = source − centre.

The denominator is zero on a line, the horizon. Only the side of it on which `centre` lies has a
meaning. The formula would map the other side too, but to positions that no photo shows.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..base.arrays import HUGE, Array, as_floats, read_only_copy, symmetrised, transposed
from ..base.errors import InputError
from ..messages.reasons import Reason
from .transformation import affine_design, as_points, is_singular

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

_SHAPES = {
    "jacobian": (2, 2),
    "perspective": (2,),
    "centre": (2,),
    "image": (2,),
    "covariance": (8, 8),
}


@dataclass(frozen=True, eq=False)
class Projective:
    """A projective transformation of the plane, with eight parameters.

    Attributes
    ----------
    jacobian : (2, 2) array
        The derivative of the target by the source at `centre`.
    perspective : (2,) array
        The change of the denominator for one source unit along x and along y. If both are zero,
        the transformation is affine.
    centre : (2,) array
        A source point among the control points.
    image : (2,) array
        The target of `centre`.
    covariance : (8, 8) array or None
        The covariance of `image`, of `jacobian` row by row, and of `perspective`.

    Raises
    ------
    InputError
        If an array has the wrong shape or is not finite, or if `jacobian` is singular.
    """

    jacobian: Array
    perspective: Array
    centre: Array
    image: Array
    covariance: Array | None = None

    def __post_init__(self) -> None:
        for name, shape in _SHAPES.items():
            if name == "covariance" and self.covariance is None:
                continue
            value = read_only_copy(getattr(self, name), name)
            if value.shape != shape:
                raise InputError(Reason.WRONG_SHAPE, name=name, shape=value.shape, expected=shape)
            if not (np.abs(value) < HUGE).all():
                raise InputError(Reason.NOT_NUMBERS, name=name)
            object.__setattr__(self, name, value)
        if is_singular(self.jacobian):
            raise InputError(Reason.SINGULAR_MATRIX)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Projective) and all(
            np.array_equal(getattr(self, name), getattr(other, name)) for name in _SHAPES
        )

    def __hash__(self) -> int:
        return hash((*self.jacobian.flat, *self.perspective, *self.centre, *self.image))

    def __repr__(self) -> str:
        return f"Projective(homography={self.homography.tolist()})"

    @classmethod
    def from_homography(cls, homography: ArrayLike, centre: ArrayLike = (0, 0)) -> Projective:
        """Make the transformation from the usual matrix for homogeneous coordinates.

        Parameters
        ----------
        homography : (3, 3) array
            It multiplies the column (x, y, 1). Its scale and its sign do not matter.
        centre : (2,) array
            A source point on the meaningful side of the horizon, best among the points of interest.

        Returns
        -------
        Projective
            The same transformation, without a covariance.
        """
        matrix, centre = as_floats(homography, "homography"), as_floats(centre, "centre")
        for name, value, shape in (("homography", matrix, (3, 3)), ("centre", centre, (2,))):
            if value.shape != shape:
                raise InputError(Reason.WRONG_SHAPE, name=name, shape=value.shape, expected=shape)
        denominator = matrix[2, :2] @ centre + matrix[2, 2]
        if denominator == 0:
            raise InputError(Reason.SINGULAR_MATRIX)
        matrix = matrix / denominator
        image = matrix[:2, :2] @ centre + matrix[:2, 2]
        return cls(matrix[:2, :2] - np.outer(image, matrix[2, :2]), matrix[2, :2], centre, image)

    @property
    def homography(self) -> Array:
        """The (3, 3) matrix that multiplies (x, y, 1), scaled so that `centre` has the weight 1."""
        linear = np.vstack(
            [self.jacobian + np.outer(self.image, self.perspective), self.perspective]
        )
        return np.column_stack([linear, np.append(self.image, 1) - linear @ self.centre])

    @property
    def dimension(self) -> int:
        """The number of coordinates that are transformed, which is always 2."""
        return 2

    @property
    def mirrored(self) -> bool:
        """Whether the transformation turns a right-handed system into a left-handed one."""
        return bool(np.linalg.det(self.jacobian) < 0)

    @property
    def has_covariance(self) -> bool:
        """Whether the uncertainty of the parameters is known."""
        return self.covariance is not None

    def denominators(self, points: ArrayLike) -> Array:
        """Compute the denominator of the formula, which tells how near the horizon is.

        Parameters
        ----------
        points : (..., 2) or (..., 3) array
            Source points.

        Returns
        -------
        (...) array
            1 at `centre`, 0 on the horizon, and negative beyond it.
        """
        x, y = self._offsets(points)
        return 1 + self.perspective[0] * x + self.perspective[1] * y

    def apply(self, points: ArrayLike) -> Array:
        """Transform points.

        Parameters
        ----------
        points : (..., 2) or (..., 3) array
            Source points. A third coordinate is returned unchanged.

        Returns
        -------
        array
            The targets, in the same shape. Their x and y are NaN on and beyond the horizon.
        """
        result = as_floats(points, "points").copy()
        x, y = self._offsets(result)
        denominators = self._visible_denominators(result)
        # A matrix product is avoided because its last bit can depend on a point's row.
        for axis, (row, start) in enumerate(zip(self.jacobian, self.image)):
            result[..., axis] = start + (row[0] * x + row[1] * y) / denominators
        return result

    def inverse(self) -> Projective:
        """Return the transformation from the target back to the source, with its covariance.

        Returns
        -------
        Projective
            The inverse, which is centred on `image`.
        """
        back = np.linalg.inv(self.jacobian)
        perspective = -back.T @ self.perspective
        covariance = None
        if self.covariance is not None:
            derivatives = _inverse_derivatives(back, perspective)
            covariance = symmetrised(derivatives @ self.covariance @ derivatives.T)
        return Projective(back + 0.0, perspective + 0.0, self.image, self.centre, covariance)

    def derivatives(self, points: ArrayLike) -> Array:
        """Compute the derivative of the target by the source.

        Parameters
        ----------
        points : (n, 2) array
            Source points.

        Returns
        -------
        (n, 2, 2) array
            The Jacobian at each point. It is NaN on and beyond the horizon.
        """
        reduced, denominators = self._reduced(points)
        displacements = reduced @ self.jacobian.T
        bend = displacements[:, :, None] * self.perspective
        return (self.jacobian - bend) / denominators[:, None, None]

    def design(self, points: ArrayLike) -> Array:
        """Compute the derivative of the target by the eight parameters.

        Parameters
        ----------
        points : (n, 2) array
            Source points.

        Returns
        -------
        (n, 2, 8) array
            The design matrix of each point, with the parameters in the order of `covariance`.
        """
        reduced, _ = self._reduced(points)
        by_perspective = -(reduced @ self.jacobian.T)[:, :, None] * reduced[:, None]
        return np.concatenate([affine_design(reduced), by_perspective], axis=2)

    def point_covariances(self, points: ArrayLike) -> Array:
        """Propagate the uncertainty of the parameters to transformed points.

        Parameters
        ----------
        points : (n, 2) array
            Source points, which are taken as exact.

        Returns
        -------
        (n, 2, 2) array
            The covariance of each target, in squared target units.

        Raises
        ------
        InputError
            If the transformation has no covariance.
        """
        if self.covariance is None:
            raise InputError(Reason.NO_COVARIANCE)
        design = self.design(points)
        return design @ self.covariance @ transposed(design)

    def _offsets(self, points: ArrayLike) -> tuple[Array, Array]:
        """Return the x and the y of (..., 2) or (..., 3) points, each relative to `centre`."""
        points = as_floats(points, "points")
        if points.shape[-1:] not in ((2,), (3,)):
            raise InputError(
                Reason.WRONG_SHAPE, name="points", shape=points.shape, expected=("n", 2)
            )
        return points[..., 0] - self.centre[0], points[..., 1] - self.centre[1]

    def _visible_denominators(self, points: ArrayLike) -> Array:
        denominators = self.denominators(points)
        return np.where(denominators > 0, denominators, np.nan)

    def _reduced(self, points: ArrayLike) -> tuple[Array, Array]:
        """Return u / (1 + perspective · u) as an (n, 2) array, and the (n,) denominators."""
        points = as_points(points, 2)
        denominators = self._visible_denominators(points)
        return (points - self.centre) / denominators[:, None], denominators


def _inverse_derivatives(back: Array, perspective: Array) -> Array:
    """Return the (8, 8) derivatives of the inverse's parameters by the forward ones.

    `back` and `perspective` are the inverse's. Its centre stays fixed, so an error in the forward
    image changes the inverse's Jacobian and perspective as well as its image.
    """
    forward_perspective = -np.linalg.solve(back.T, perspective)
    columns = []
    for change in np.eye(8):
        image, jacobian = change[:2], change[2:6].reshape(2, 2)
        along = perspective @ image
        back_change = -back @ jacobian @ back + np.outer(back @ image, perspective) + along * back
        perspective_change = (
            (back @ jacobian @ back).T @ forward_perspective
            - back.T @ change[6:]
            + along * perspective
        )
        columns.append(np.concatenate([-back @ image, back_change.ravel(), perspective_change]))
    return np.column_stack(columns)
