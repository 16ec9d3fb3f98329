"""A model that is followed by a polynomial, which takes up a smooth bend in its residuals."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

from .base_model import Model


@dataclass(frozen=True)
class WithPolynomial(Model):
    """Any model, and then a polynomial of the transformed position for each coordinate.

    The polynomial can undo whatever the model's own parameters do over the site, so only its
    coefficients count as unknowns. It has no name and no traits of its own: ask `plan` for those.

    Attributes
    ----------
    base : Model
        The model that is fitted first.
    method : {"quadratic", "cubic"}
        The polynomial, as a method of distribution.
    degree : int
        Its total degree.
    components : int
        The number of coordinates that get a polynomial. Heights that are only assumed get none.
    """

    # The default is never used. A dataclass needs one after the base class's optional fields.
    base: Model = field(default_factory=lambda: Model(2))
    method: str = "quadratic"
    degree: int = 2
    components: int = 2

    @property
    def plan(self) -> Model:
        """The base model's model of x and y."""
        return self.base.plan

    @property
    def required_span(self) -> int:
        """The number of dimensions that the points must span for the base model."""
        return self.base.required_span

    @property
    def minimum_points(self) -> int:
        """The number of terms of the polynomial."""
        return math.comb(self.degree + 2, 2)

    @property
    def parameter_count(self) -> int:
        """The number of coefficients of all the polynomials."""
        return self.components * self.minimum_points
