"""One named parameter of a transformation, such as a translation, an angle or a scale."""

from __future__ import annotations

from dataclasses import dataclass

AXES = "xyz"


@dataclass(frozen=True)
class Parameter:
    """A named parameter of a transformation, with its precision if that is known.

    Attributes
    ----------
    name : str
        For example "tx", "rotation", "rotation_z", "scale", "scale_x" or "shear_xy".
    kind : str
        The quantity that it is: "translation", "angle", "scale", "shear", "slope",
        "height_offset" or "height_scale", and in a projective transformation also "centre", "image"
        or "perspective".
    value : float
        A translation is in target units, and an angle in radians. The centre is in source
        units, its image in target units, and a perspective per source unit. The rest are factors.
    sigma : float or None
        The standard deviation. This and the following attributes are None if the precision is
        unknown or the value was not estimated.
    significant : bool or None
        Whether the value differs significantly from `neutral`. A translation is not tested.
    interval : float or None
        Half the width of the 95% confidence interval, by Student's t if the variance was estimated.
    """

    name: str
    kind: str
    value: float
    sigma: float | None = None
    significant: bool | None = None
    interval: float | None = None

    @property
    def is_length(self) -> bool:
        """Whether the value is a translation or a coordinate."""
        return self.kind in ("translation", "height_offset", "centre", "image")

    @property
    def neutral(self) -> float:
        """The value at which the parameter has no effect: 1 for a scale, and otherwise 0."""
        return 1.0 if self.kind in ("scale", "height_scale") else 0.0
