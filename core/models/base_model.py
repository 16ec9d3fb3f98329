"""What the adjustment, the statistics and the reports ask of a transformation model.

A model is a family of matrices A in target = translation + A · source. The translation is always
free, and is handled by the adjustment. The state of a model is the matrix itself rather than
angles and scales, so no angle can lock or wrap around during the iteration. Named parameters are
derived from the finished matrix. The models themselves are in `catalogue`, and `curved_model`
extends this class to those that are more than a matrix.

In the shapes below, d is the number of dimensions and k the number of the matrix's unknowns.
"..." stands for any leading axes, since robust methods fit hundreds of subsets at once.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import ClassVar

import numpy as np

from ..base.arrays import Array, transposed
from .moments import Moments, QuadraticForm
from .parameter import AXES, Parameter
from .rotation import Rotation, reflection


class Scaling(IntEnum):
    """How a model treats the scale, from the most to the least restrictive way."""

    NONE = 0  # The scale is 1, and is not reported.
    GIVEN = 1  # The scale is the option `fixed_scale`.
    UNIFORM = 2  # One scale is estimated.
    PER_AXIS = 3  # Each axis has its own scale, which is estimated unless `is_fixed` says not.


@dataclass(frozen=True)
class Model:
    """The base class of all models.

    A subclass sets `name`, `formula`, `has_rotation` and `scaling`, and implements `starts`,
    `derivatives` and `step`. Its named parameters and its other traits follow from those, unless
    it overrides them.

    Attributes
    ----------
    size : int
        The number of dimensions, d, which is 2 or 3.
    mirror : bool
        Whether the matrix is to have a negative determinant.
    fixed_scale : float
        The known scale, in target units per source unit. Only `Scaling.GIVEN` uses it.
    name : str
        The model's name in `fit` and in the transformation file.
    formula : str
        The matrix as the report describes it: a product of the rotation R, one scale m or the
        axis scales M, and the shear S. The identity is I.
    has_rotation, has_shear, has_perspective : bool
        Whether a rotation, shears and a perspective are estimated.
    scaling : Scaling
        Whether and how the scale is estimated.
    has_handedness : bool
        Whether `mirror` decides the sign of the determinant. If not, the points decide it.
    closed_form : bool
        Whether the first of `starts` is already the least-squares solution when each point has
        one weight.
    compared : bool
        Whether `compare` tries the model, and whether errors and remarks suggest it.
    compared_from : int
        The smallest number of control points for which they do so.
    dimensions : tuple of int
        The values of `size` that the model supports.
    """

    size: int
    mirror: bool = False
    fixed_scale: float = 1.0

    name: ClassVar[str]
    formula: ClassVar[str]
    has_rotation: ClassVar[bool]
    scaling: ClassVar[Scaling]
    has_shear: ClassVar[bool] = False
    has_perspective: ClassVar[bool] = False
    has_handedness: ClassVar[bool] = True
    closed_form: ClassVar[bool] = False
    compared: ClassVar[bool] = False
    compared_from: ClassVar[int] = 0
    dimensions: ClassVar[tuple[int, ...]] = (2, 3)

    def starts(self, moments: Moments) -> Array:
        """Compute start values for the adjustment.

        Parameters
        ----------
        moments : Moments
            The points' centred sums of products, each (..., d, d).

        Returns
        -------
        (..., s, d, d) array
            One or more of the model's matrices, the most promising first. They respect `mirror`,
            for instance by the factor `reflection(size, mirror)`, which reverses y.
        """
        raise NotImplementedError

    def derivatives(self, matrices: Array) -> Array:
        """Differentiate the matrix by each component of a `step`.

        Parameters
        ----------
        matrices : (..., d, d) array
            The matrices at which to differentiate.

        Returns
        -------
        (..., k, d, d) array
            The change of the matrix per unit of each component.
        """
        raise NotImplementedError

    def step(self, matrices: Array, change: Array) -> Array:
        """Change the unknowns, so that the matrices still belong to the model.

        Parameters
        ----------
        matrices : (..., d, d) array
            The matrices before the step.
        change : (..., k) array
            The change of each unknown, in the order of `derivatives`.

        Returns
        -------
        (..., d, d) array
            The matrices after the step.
        """
        raise NotImplementedError

    def global_starts(self, moments: Moments, form: QuadraticForm) -> Array:
        """Compute further start values, if the model's sum of squares has local minima.

        Parameters
        ----------
        moments : Moments
            The points' centred sums of products, each (d, d).
        form : QuadraticForm
            The sum of squares that is to be minimised.

        Returns
        -------
        (g, d, d) array
            Matrices that are spread over all rotations. By default there are none.
        """
        return np.empty((0, self.size, self.size))

    def admits(self, matrix: Array) -> bool:
        """Tell whether a solution belongs to the model, although a scale may have changed its sign.

        Parameters
        ----------
        matrix : (d, d) array
            A matrix that `step` has led to, with the wanted handedness.

        Returns
        -------
        bool
            True by default, since two negative scales are only a rotation by half a turn.
        """
        return True

    @property
    def required_span(self) -> int:
        """How many dimensions the points must span: 0 for a point, 1 for a line, and so on."""
        return self.size - 1 if self.has_rotation else int(self.estimates_scale())

    @property
    def plan(self) -> Model:
        """The model of x and y if heights are fitted separately, and otherwise this model."""
        return self

    @property
    def parameter_count(self) -> int:
        """The number of unknowns, including the translation."""
        return self.size + len(self.derivatives(np.eye(self.size)))

    @property
    def minimum_points(self) -> int:
        """The smallest number of points that can determine the model."""
        return max(self.required_span + 1, math.ceil(self.parameter_count / self.size))

    def opposite_handedness(self) -> Model:
        """Reverse the choice of `mirror`.

        Returns
        -------
        Model
            The same model, mirrored if this one is not, and the other way round.
        """
        return replace(self, mirror=not self.mirror)

    def basis(self, matrix: Array) -> Array:
        """Differentiate the translation and the matrix's entries by all of the unknowns.

        Parameters
        ----------
        matrix : (d, d) array
            The matrix at which to differentiate.

        Returns
        -------
        (d + d², d + k) array
            The Jacobian matrix. Its rows are the translation and then the matrix, row by row.
        """
        size = self.size
        derivatives = self.derivatives(matrix).reshape(-1, size * size)
        basis = np.zeros((size + size * size, size + len(derivatives)))
        basis[:size, :size] = np.eye(size)
        basis[size:, size:] = transposed(derivatives)
        return basis

    @classmethod
    def estimates_scale(cls) -> bool:
        """Tell whether the fit determines the scale.

        Returns
        -------
        bool
            False if the scale is 1 or is given.
        """
        return cls.scaling >= Scaling.UNIFORM

    @classmethod
    def takes_fixed_scale(cls) -> bool:
        """Tell whether the model uses the option `fixed_scale`.

        Returns
        -------
        bool
            True if the user gives the scale.
        """
        return cls.scaling == Scaling.GIVEN

    @classmethod
    def keeps_shapes(cls) -> bool:
        """Tell whether the model preserves angles, so that a circle stays a circle.

        Returns
        -------
        bool
            True if it has neither axis scales nor shears.
        """
        return cls.scaling <= Scaling.UNIFORM and not cls.has_shear

    @classmethod
    def inverse_name(cls) -> str:
        """Name the model that the inverses of this model's matrices belong to.

        Returns
        -------
        str
            By default, this model's own name.
        """
        return cls.name

    @classmethod
    def contains(cls, other: type[Model]) -> bool:
        """Tell whether this model estimates everything that another model estimates.

        An F-test can compare two models only if the one with more unknowns contains the other.
        The default compares the traits alone, so it takes every scale of `Scaling.PER_AXIS` as
        free. A model that holds some of them fixed may have to override it.

        Parameters
        ----------
        other : type
            The model that may be a special case of this one.

        Returns
        -------
        bool
            True if this model has every rotation, scale, shear and perspective of the other.
        """
        return (
            cls.has_rotation >= other.has_rotation
            and cls.scaling >= other.scaling
            and cls.has_shear >= other.has_shear
            and cls.has_perspective >= other.has_perspective
        )

    @classmethod
    def is_nested_with(cls, other: type[Model]) -> bool:
        """Tell whether one of two models contains the other.

        Parameters
        ----------
        other : type
            The class of the other model.

        Returns
        -------
        bool
            True if an F-test can compare the two.
        """
        return cls.contains(other) or other.contains(cls)

    @classmethod
    def factorise(cls, matrix: Array) -> tuple[Rotation, Array, Array]:
        """Split a matrix into the factors of Lehmann's R·M·S, by the QR decomposition.

        Parameters
        ----------
        matrix : (d, d) array
            If it is mirrored, it is taken as R·M·S times the reflection of y.

        Returns
        -------
        rotation : Rotation
            R.
        scales : (d,) array
            The diagonal of M, which is positive.
        shear : (d, d) array
            S, an upper triangular matrix with ones on its diagonal.
        """
        orthogonal, triangle = np.linalg.qr(cls._without_reflection(matrix))
        signed = np.diag(triangle)
        return Rotation(orthogonal * np.sign(signed)), np.abs(signed), triangle / signed[:, None]

    @classmethod
    def matrix_parameters(cls, matrix: Array) -> list[Parameter]:
        """Express a matrix by the model's named parameters.

        Parameters
        ----------
        matrix : (d, d) array
            One of the model's matrices.

        Returns
        -------
        list of Parameter
            The angles, the scales and the shears, without their precisions.
        """
        size, parameters = len(matrix), []
        rotation, scales, shear = cls.factorise(matrix)
        # A mirror is reported as the reflection of y. Any other, such as swapped axes, then needs
        # an angle as well, even in a model that estimates none.
        if cls.has_rotation or np.linalg.det(matrix) < 0:
            names = ["rotation"] if size == 2 else [f"rotation_{axis}" for axis in AXES]
            for name, angle in zip(names, rotation.euler[-len(names) :]):
                parameters.append(Parameter(name, "angle", float(angle)))
        if cls.scaling == Scaling.PER_AXIS:
            for axis, scale in zip(AXES, scales):
                parameters.append(Parameter(f"scale_{axis}", "scale", float(scale)))
        elif cls.scaling != Scaling.NONE:
            parameters.append(Parameter("scale", "scale", float(scales.mean())))
        if cls.has_shear:
            for i, j in zip(*np.triu_indices(size, 1)):
                name = f"shear_{AXES[i]}{AXES[j]}"
                parameters.append(Parameter(name, "shear", float(shear[i, j])))
        return parameters

    @classmethod
    def is_fixed(cls, parameter: Parameter) -> bool:
        """Tell whether a named parameter is reported without having been estimated.

        A model with `Scaling.PER_AXIS` reports "scale_x", "scale_y" and, in 3D, "scale_z". If it
        holds some of them fixed, it must override this method to say which.

        Parameters
        ----------
        parameter : Parameter
            One of `matrix_parameters`.

        Returns
        -------
        bool
            True if the parameter has no standard deviation.
        """
        if parameter.kind == "angle":
            return not cls.has_rotation
        return parameter.kind == "scale" and not cls.estimates_scale()

    @staticmethod
    def _without_reflection(matrix: Array) -> Array:
        """Remove the reflection of y from a matrix if it is mirrored."""
        return matrix @ reflection(len(matrix), bool(np.linalg.det(matrix) < 0))
