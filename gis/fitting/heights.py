"""Whether a fit uses the layers' heights, and what to say of them."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsProcessingException

from ...core.base.arrays import Array, rows
from ...core.observations.heights import on_one_level, stray_zeros
from ..log import Log
from ..messages.language import tr
from ..messages.terms import listed
from .pairing import Pairing
from .settings import Dimension
from .spaces import Way


def heights_count(
    log: Log, pairing: Pairing, given: list[Array], dimension: Dimension, geocentric: bool
) -> bool:
    has_any = [not np.isnan(points[:, 2]).all() for points in given]
    has_real = [bool(np.nan_to_num(points[:, 2]).any()) for points in given]
    if geocentric and dimension.heights:
        message = tr(
            "A geocentric fit is 3D and cannot treat heights apart. Set the dimension or "
            "the space to automatic."
        )
        raise QgsProcessingException(message)
    if geocentric:
        for points, has in zip(given, has_any):
            points[:, 2] = points[:, 2] if has else 0
        used = dimension != Dimension.PLANE and any(has_real)
        used &= dimension == Dimension.SPATIAL or has_real[0] == has_real[1] or on_one_level(*given)
        if used and not all(has_any):
            flat = pairing.layers[has_any.index(False)].name
            log.warn(tr("“{layer}” has no heights, so it is taken at height 0.", layer=flat))
        if not used:
            log.warn(
                tr(
                    "Heights are missing or not used, so both layers are taken at height 0 on "
                    "their ellipsoids. The transformation is good for positions, not for heights."
                )
            )
        return used
    if dimension == Dimension.AUTOMATIC and has_real[0] != has_real[1]:
        flat = pairing.layers[has_real.index(False)].name
        log.info(tr("“{layer}” has no heights, or only zeros, so the fit is 2D.", layer=flat))
    if dimension > Dimension.PLANE and not all(has_any):
        raise no_heights(pairing.layers[has_any.index(False)].name)
    return all(has_real) if dimension == Dimension.AUTOMATIC else dimension != Dimension.PLANE


def no_heights(layer: str) -> QgsProcessingException:
    message = tr(
        "The chosen dimension needs heights, and “{layer}” has none. Choose its height field, or "
        "fit in 2D.",
        layer=layer,
    )
    return QgsProcessingException(message)


def warn_of_heights(
    log: Log, pairing: Pairing, given: list[Array], no_height: Array, ways: tuple[Way, Way]
) -> None:
    if no_height.any():
        names = listed([pairing.labels[row] for row in rows(no_height)])
        log.warn(
            tr("These points have no height and control the plan only: {points}.", points=names)
        )
    for layer, points, way in zip(pairing.layers, given, ways):
        if (zero := stray_zeros(points)).any():
            log.warn(
                tr(
                    "“{layer}”: the height is exactly 0 at {points}, far from the others. If that "
                    "means “no height”, list them as plan-only points "
                    "({control.plan_only_points}).",
                    layer=layer.name,
                    points=listed([pairing.labels[row] for row in rows(zero)]),
                )
            )
        if way.reprojection is not None and way.reprojection.height_doubt:
            log.warn(way.reprojection.height_doubt)
        if way.geocentric and way.system is not None:
            facts = way.system.facts
            if facts.kind == "projected" and facts.unit_size != 1 and facts.height_unit is None:
                log.warn(
                    tr(
                        "“{layer}” is in {unit}, but its CRS has no unit for heights, so they are "
                        "taken as metres. If they are not, convert them first.",
                        layer=layer.name,
                        unit=facts.unit,
                    )
                )
