"""The point pairs of a fit, as a transformation file stores them."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..base.arrays import Array
from ..base.errors import InputError
from ..messages.reasons import Reason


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
        The coordinates in the record's `space`, so geocentric ones for a geocentric record.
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
