"""Warnings of a layer that lies where its transformation is not meant for."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from ...core import Record
from ...core.base.arrays import Array
from ...core.transformations.extrapolation import Uncertainty
from ...core.transformations.record import Area
from ..crs.systems import System
from ..log import Log
from ..messages.language import tr

# A layer further from the control points than so many times their extent is somewhere else.
_FAR = 3.0
# Metres by which a feature may lie above or below its layer's corners.
_RELIEF = 5000.0
# Both in degrees and as a share of the layer: an area of use is rounded, and a box has no features.
_MARGIN = 0.1


def warn_if_extrapolated(
    log: Log,
    name: str,
    record: Record,
    axes: Array,
    corners: Array,
    batches: Iterable[Array],
    cause: Callable[[], str | None],
) -> None:
    """`corners` (4, 3) of the layer's box and (n, 3) `batches` of its vertices are in the space
    of the matrix. Of the result, the (k, d) `axes` count.
    `cause` words what would bring the layer near.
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
        # The box of a slanting road has corners far from any feature.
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
    """From the (4, 3) corners as IGNORE_CRS, INVERSE and both would take them, if they can."""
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
    """From the control points' sources, or from their targets."""
    if record.points is None or not len((control := record.points.used).ids):
        return False
    size = 3 if record.geocentric else 2
    corners, points = corners[:, :size], (control.target if at_end else control.source)[:, :size]
    low, high = points.min(axis=0), points.max(axis=0)
    beyond = np.maximum(np.maximum(low - corners, corners - high), 0)
    # The corners have no height of their own, which counts in geocentric coordinates.
    slack = _RELIEF if record.geocentric else 0.0
    extent = np.linalg.norm(high - low) or np.linalg.norm(record.transformation.translation) / 10
    return not (np.linalg.norm(beyond, axis=1).max() - slack) / (extent or np.inf) <= _FAR


def warn_if_outside(
    log: Log, name: str, areas: Sequence[Area], system: System | None, corners: Array
) -> None:
    """`corners` (2, 3) are the layer's, in `system`."""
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
        if area.distances(degrees).max() > _MARGIN * (1 + span):
            log.warn(
                tr(
                    "“{layer}” reaches outside the operation's area of use: {area}. Check the "
                    "layer's CRS, or choose an operation for its area.",
                    layer=name,
                    area=area.name.rstrip("."),
                )
            )
