"""Warns if a layer lies outside the area for which its transformation is valid.

A fitted transformation is valid around its control points, and a published one in its area of use.
A layer far outside usually means a wrong CRS or a wrong direction.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from ...core import Record
from ...core.base.arrays import Array
from ...core.transformations.crs import Area
from ...core.transformations.extrapolation import Uncertainty
from ..crs.systems import System
from ..log import Log
from ..messages.language import tr

# A layer is far from the control points if its distance exceeds this multiple of their extent.
_FAR_EXTENTS = 3.0
# A feature may lie this many metres above or below the height assumed for the layer's corners.
_MAX_RELIEF = 5000.0
# A layer may exceed an area of use by this many degrees plus this share of its own size. The area's
# bounds are rounded, and the corners of the layer's extent may be empty.
_AREA_MARGIN = 0.1


def warn_if_extrapolated(
    log: Log,
    name: str,
    record: Record,
    axes: Array,
    corners: Array,
    batches: Iterable[Array],
    cause: Callable[[], str | None],
) -> None:
    """Warn if a layer has features where the transformation is too uncertain.

    Parameters
    ----------
    log : Log
        Receives the messages.
    name : str
        The layer's name.
    record : Record
        The transformation with its control points.
    axes : (k, d) array
        The directions in the target along which the uncertainty matters.
    corners : (4, 3) array
        The corners of the layer's extent, in the coordinates on which the matrix acts.
    batches : iterable of (n, 3) arrays
        The layer's vertices, in the same coordinates. They are read only if a corner is too
        uncertain.
    cause : callable
        Returns advice on the setting that would bring the layer near the control points, or None.
    """
    far = is_far(record, corners)
    remedy = cause() if far else None
    uncertainty, texts = Uncertainty.of(record, axes), []
    if remedy or (far and uncertainty is None):
        texts.append(
            tr(
                "“{layer}” has features far outside the control points, where the transformation "
                "is unproven.",
                layer=name,
            )
        )
    elif uncertainty is not None and uncertainty.largest(corners) > uncertainty.limit:
        # The corners may be far from any feature, as with a road that runs diagonally.
        sigma = max(map(uncertainty.largest, batches), default=0.0)
        if sigma > uncertainty.limit:
            texts.append(
                tr(
                    "“{layer}” has features so far outside the control points that the "
                    "transformation is uncertain by up to {sigma} there (standard deviation, in "
                    "target units). Add control points around it.",
                    layer=name,
                    sigma=f"{float(f'{sigma:.2g}'):g}",
                )
            )
    if texts and far:
        texts.append(
            remedy
            or tr(
                "If it should lie among them, check that it is the right layer, in the right unit, "
                "and that its CRS is the true one ({control.ignore_crs})."
            )
        )
    if texts:
        log.warn(" ".join(texts))


def likely_cause(
    record: Record, unprojected: Array | None, inverse: Array | None, both: Array | None
) -> str | None:
    """Find the setting that would bring a distant layer near the control points.

    Parameters
    ----------
    record : Record
        The transformation with its control points.
    unprojected, inverse, both : (4, 3) array or None
        The layer's corners with its CRS ignored, with the direction reversed, and with both
        changes. Each is None if it cannot be computed.

    Returns
    -------
    str or None
        The advice for the user, or None if no such change helps.
    """
    if unprojected is not None and not is_far(record, unprojected):
        return tr(
            "Its coordinates fit as they stand, so its CRS is probably wrong: ignore it "
            "({control.ignore_crs})."
        )
    if inverse is not None and not is_far(record, inverse, at_end=True):
        return tr(
            "They lie where the transformation ends, so toggle “Inverse” ({control.inverse})."
        )
    if both is not None and not is_far(record, both, at_end=True):
        return tr(
            "As they stand, its coordinates lie where the transformation ends: ignore its CRS "
            "({control.ignore_crs}) and toggle “Inverse” ({control.inverse})."
        )
    return None


def is_far(record: Record, corners: Array, at_end: bool = False) -> bool:
    """Return whether a layer lies far from the control points.

    Parameters
    ----------
    record : Record
        The transformation with its control points.
    corners : (4, 3) array
        The corners of the layer's extent.
    at_end : bool
        Whether to compare with the control points' targets instead of their sources.

    Returns
    -------
    bool
        True if any corner is far away. False if there are no control points.
    """
    if record.points is None or not len((control := record.points.used).ids):
        return False
    size = 3 if record.geocentric else 2
    corners, points = corners[:, :size], (control.target if at_end else control.source)[:, :size]
    low, high = points.min(axis=0), points.max(axis=0)
    beyond = np.maximum(np.maximum(low - corners, corners - high), 0)
    # The corners' true heights are unknown, which matters in geocentric coordinates.
    slack = _MAX_RELIEF if record.geocentric else 0.0
    extent = np.linalg.norm(high - low) or np.linalg.norm(record.affine.translation) / 10
    return not (np.linalg.norm(beyond, axis=1).max() - slack) / (extent or np.inf) <= _FAR_EXTENTS


def warn_if_outside(
    log: Log, name: str, areas: Sequence[Area], system: System | None, corners: Array
) -> None:
    """Warn if a layer extends outside the area of use of a published operation.

    Parameters
    ----------
    log : Log
        Receives the messages.
    name : str
        The layer's name.
    areas : Sequence[Area]
        The areas of use, in longitude and latitude.
    system : System or None
        The CRS of `corners`. Nothing is checked unless it is geographic or projected.
    corners : (2, 3) array
        Two opposite corners of the layer's extent.
    """
    if not areas or system is None or system.facts.kind not in ("geographic", "projected"):
        return
    if not np.isfinite(geocentric := system.to_geocentric(corners)).all():
        return
    x, y, z = geocentric.T
    major, minor = system.facts.ellipsoid or (1.0, 1.0)
    latitudes = np.arctan2(z * (major / minor) ** 2, np.hypot(x, y))
    degrees = np.degrees(np.column_stack([np.arctan2(y, x), latitudes]))
    span = np.abs((degrees[1] - degrees[0] + 180) % 360 - 180).max()
    for area in areas:
        if area.distances(degrees).max() > _AREA_MARGIN * (1 + span):
            log.warn(
                tr(
                    "“{layer}” reaches outside the operation's area of use: {area}. Check the "
                    "layer's CRS, or choose an operation for its area.",
                    layer=name,
                    area=area.name.rstrip("."),
                )
            )
