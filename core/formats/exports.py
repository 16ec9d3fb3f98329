"""A transformation in the terms of other software. Every number reads back to the same float."""

from __future__ import annotations

import json
import math

import numpy as np

from ..base.arrays import Array
from ..base.errors import ExportError
from ..messages.reasons import Reason
from ..models.catalogue import SIMPLER_MODEL_TOLERANCE, simplest_model
from ..models.rotation import Rotation, axial, skew
from ..transformations.transformation import Transformation

ARC_SECONDS = math.degrees(1) * 3600
EARTH_RADIUS = 6378137.0
_MIN_PPM_SCALE = 0.01


def number(value: float) -> str:
    return repr(float(value) + 0.0).removesuffix(".0")


def _options(names: str, values: Array | list[float]) -> str:
    return " ".join(f"+{name}={number(value)}" for name, value in zip(names.split(), values))


def proj_step(transformation: Transformation) -> str:
    """`helmert` for a true similarity; else `affine`, which PROJ also inverts exactly."""
    matrix, size = transformation.matrix, transformation.dimension
    model = simplest_model(matrix)
    shift = _options("x y z", transformation.translation)
    if model == "translation":
        return f"+proj=helmert {shift}"
    scale = math.sqrt((matrix**2).sum() / size)
    if model == "similarity" and not transformation.mirrored:
        rotation = Rotation(matrix / scale)
        if size == 2:
            clockwise = -rotation.euler[2] * ARC_SECONDS
            return f"+proj=helmert {shift} {_options('theta s', [clockwise, scale])}"
        # As ppm off 1, a much smaller scale would lose digits.
        if scale > _MIN_PPM_SCALE:
            # PROJ multiplies Rx·Ry·Rz, the transpose of our order.
            angles = _options("rx ry rz", -rotation.inverse().euler * ARC_SECONDS)
            ppm = _options("s", [(scale - 1) * 1e6])
            return f"+proj=helmert {shift} {angles} {ppm} +exact +convention=position_vector"
    return affine_step(transformation)


def affine_step(transformation: Transformation) -> str:
    matrix, size = transformation.matrix, transformation.dimension
    cells = " ".join(f"s{row + 1}{column + 1}" for row, column in np.ndindex(size, size))
    offsets = _options("xoff yoff zoff", transformation.translation)
    return f"+proj=affine {offsets} {_options(cells, matrix.ravel())}"


def sql_expression(transformation: Transformation, srid: int = 0) -> str:
    """For PostGIS, on a column `geom`. The result has the SRID given; 0 stands for none."""
    values = ", ".join(map(number, [*transformation.matrix.flat, *transformation.translation]))
    return f"ST_SetSRID(ST_Affine(geom, {values}), {int(srid)})"


def matrix_text(transformation: Transformation) -> str:
    """Four lines; it multiplies the column (x, y, z, 1)."""
    spatial = transformation.in_3d()
    lines = [*np.column_stack([spatial.matrix, spatial.translation]), (0, 0, 0, 1)]
    return "\n".join(" ".join(map(number, line)) for line in lines)


def ifc_conversion(transformation: Transformation) -> str:
    """The attributes of an IfcMapConversion as JSON; with Factor…, of an IfcMapConversionScaled."""
    spatial = transformation.in_3d()
    matrix = spatial.matrix
    scales = np.linalg.norm(matrix, axis=0)
    cosine, sine = matrix[:2, 0] / scales[0]
    level = np.array([[cosine, -sine, 0], [sine, cosine, 0], [0, 0, 1]])
    if np.abs(matrix / scales - level).max() > 2 * SIMPLER_MODEL_TOLERANCE:
        raise ExportError(Reason.IFC_CANNOT_HOLD)
    names = ["Eastings", "Northings", "OrthogonalHeight", "XAxisAbscissa", "XAxisOrdinate", "Scale"]
    values = [*spatial.translation, cosine, sine, scales[0]]
    if np.abs(scales / scales[0] - 1).max() > SIMPLER_MODEL_TOLERANCE:
        names += ["FactorX", "FactorY", "FactorZ"]
        values += list(scales / scales[0])
    return json.dumps({name: float(value) + 0.0 for name, value in zip(names, values)}, indent=2)


def with_one_scale(transformation: Transformation, level: float) -> Transformation:
    """Of one without tilt: z takes the scale of x, and lands as before where it is `level`."""
    spatial = transformation.in_3d()
    matrix, translation = spatial.matrix.copy(), spatial.translation.copy()
    matrix[2, 2] = np.linalg.norm(matrix[:, 0])
    translation[2] += (spatial.matrix[2, 2] - matrix[2, 2]) * level
    return Transformation(matrix, translation)


def plan_of(transformation: Transformation) -> Transformation | None:
    """What it does to x and y; None if that depends on z."""
    if transformation.matrix[:2, 2:].any():
        return None
    centre = None if transformation.centre is None else transformation.centre[:2]
    return Transformation(
        transformation.matrix[:2, :2], transformation.translation[:2], None, centre
    )


def seven_parameters(transformation: Transformation) -> tuple[Array, float]:
    """The closest small-angle, position-vector form: (7,) in m, arc seconds and ppm.

    Also the most, in metres, by which it misplaces a point on the Earth's surface.
    """
    matrix = transformation.matrix
    scale = float(np.trace(matrix)) / 3
    if scale <= 0:
        return np.zeros(7), math.inf
    angles = axial(matrix) / (2 * scale)
    error = np.linalg.norm(matrix - scale * (np.eye(3) + skew(angles)), 2) * EARTH_RADIUS
    values = np.array([*transformation.translation, *angles * ARC_SECONDS, (scale - 1) * 1e6])
    return values, float(error)


def towgs84(values: Array) -> str:
    return "+towgs84=" + ",".join(map(number, values))
