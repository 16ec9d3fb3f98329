"""A site grid as a CRS of its own: a DERIVEDPROJCRS with EPSG's affine method."""

from __future__ import annotations

import itertools

import numpy as np

from ...core import Transformation
from ...core.base.arrays import Array
from ...core.formats.exports import number
from .proj import horizontal_crs
from .worker import on_proj_thread

_SAME_PLACE = 1e-6
_METRE, _FACTOR = 'LENGTHUNIT["metre",1]', 'SCALEUNIT["coefficient",1]'
_CODES = {"A0": 8623, "A1": 8624, "A2": 8625, "B0": 8639, "B1": 8640, "B2": 8641}


def _wkt(base: str, name: str, matrix: Array, translation: Array) -> str:
    values = np.column_stack([translation, matrix]).ravel()
    parameters = ",".join(
        f'PARAMETER["{key}",{number(value).upper()},{_METRE if "0" in key else _FACTOR},'
        f'ID["EPSG",{code}]]'
        for (key, code), value in zip(_CODES.items(), values)
    )
    quoted = " ".join(name.split()).replace('"', '""')
    return (
        f'DERIVEDPROJCRS["{quoted}",{base},DERIVINGCONVERSION["Affine",'
        f'METHOD["Affine parametric transformation",ID["EPSG",9624]],{parameters}],'
        f'CS[Cartesian,2],AXIS["(x)",east,ORDER[1],{_METRE}],AXIS["(y)",north,ORDER[2],{_METRE}]]'
    )


@on_proj_thread
def site_crs(map_wkt: str, name: str, to_site: Transformation, probe: Array) -> str | None:
    """WKT2 of the grid that `to_site` leads to from a projected CRS's x and y.

    None unless PROJ then takes the map point `probe` (2,) to the same place.
    """
    from pyproj import CRS, Transformer

    whole, projected = CRS.from_wkt(map_wkt), horizontal_crs(map_wkt)
    text = projected.to_wkt("WKT2_2019")
    # WKT has no place for the base's axes. Without its code too, every PROJ reads it alike.
    base = f"BASE{text[: text.rindex(',CS[')]}]"
    probe = probe + np.array([137.0, 41.0])

    def through_proj(wkt: str) -> Array:
        return np.array(Transformer.from_crs(projected, wkt, always_xy=True).transform(*probe))

    seen = through_proj(_wkt(base, name, np.eye(2), np.zeros(2)))
    unit = projected.axis_info[0].unit_conversion_factor
    readings = [
        np.diag(signs)[order] * factor
        for signs in itertools.product((1.0, -1.0), repeat=2)
        for order in ([0, 1], [1, 0])
        for factor in (unit, 1.0)
    ]
    to_base = min(readings, key=lambda reading: float(np.abs(reading @ probe - seen).sum()))
    derived = _wkt(base, name, to_site.matrix @ np.linalg.inv(to_base), to_site.translation)
    miss = np.linalg.solve(to_site.matrix, through_proj(derived) - to_site.apply(probe))
    if not np.abs(miss).max() < _SAME_PLACE:
        return None
    if whole.is_bound:
        bound = whole.to_wkt("WKT2_2019")
        return f"BOUNDCRS[SOURCECRS[{derived}]{bound[bound.rindex(',TARGETCRS[') :]}"
    return derived
