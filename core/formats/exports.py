"""A transformation as text for PROJ, PostGIS, PDAL and IFC.

Every number is written so that it reads back as the same float. These functions see only the
matrix; `gis.exchange` checks that a format suits the CRSs, and explains the result to the user.
"""

from __future__ import annotations

import json
import math

import numpy as np

from ..base.arrays import Array
from ..base.errors import ExportError
from ..messages.reasons import Reason
from ..models.catalogue import SIMPLER_MODEL_TOLERANCE, simplest_model
from ..models.rotation import Rotation, axial, skew
from ..transformations.pipeline import all_steps
from ..transformations.steps import ProjectiveStep, ResidualStep, Step
from ..transformations.transformation import Transformation

# The number of arc seconds in a radian.
ARC_SECONDS = math.degrees(1) * 3600
# The equatorial radius of GRS 80 and WGS 84, in metres.
EARTH_RADIUS = 6378137.0
# PROJ takes a 3D scale as its difference from 1 in ppm, in which a smaller scale would lose digits.
_MIN_PPM_SCALE = 0.01


def number(value: float) -> str:
    """Format a number with the fewest digits that read back as the same float.

    Parameters
    ----------
    value : float
        The number.

    Returns
    -------
    str
        Its text, without a trailing ".0" or a negative zero.
    """
    return repr(float(value) + 0.0).removesuffix(".0")


def _options(names: str, values: Array | list[float]) -> str:
    """Write PROJ options from names separated by spaces, and omit those that have no value."""
    return " ".join(f"+{name}={number(value)}" for name, value in zip(names.split(), values))


def has_proj_step(step: Step) -> bool:
    """Check whether PROJ can run a step without a triangulation file.

    Parameters
    ----------
    step : Step
        A step of a transformation.

    Returns
    -------
    bool
        False if it is or contains a projective transformation or distributed residuals.
    """
    return not any(isinstance(part, (ProjectiveStep, ResidualStep)) for part in all_steps([step]))


def proj_step(transformation: Transformation) -> str:
    """Write a transformation as one PROJ step.

    Parameters
    ----------
    transformation : Transformation
        The transformation to export.

    Returns
    -------
    str
        A `helmert` step for a translation or a true similarity, and otherwise an `affine` step,
        which PROJ also inverts exactly.
    """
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
        if scale > _MIN_PPM_SCALE:
            # PROJ multiplies Rx·Ry·Rz where we use Rz·Ry·Rx, so its angles are the negated Euler
            # angles of the inverse rotation.
            angles = _options("rx ry rz", -rotation.inverse().euler * ARC_SECONDS)
            ppm = _options("s", [(scale - 1) * 1e6])
            return f"+proj=helmert {shift} {angles} {ppm} +exact +convention=position_vector"
    return affine_step(transformation)


def affine_step(transformation: Transformation) -> str:
    """Write a transformation as PROJ's `affine` step.

    Parameters
    ----------
    transformation : Transformation
        The transformation to export.

    Returns
    -------
    str
        The step, with every entry of the matrix.
    """
    matrix, size = transformation.matrix, transformation.dimension
    cells = " ".join(f"s{row + 1}{column + 1}" for row, column in np.ndindex(size, size))
    offsets = _options("xoff yoff zoff", transformation.translation)
    return f"+proj=affine {offsets} {_options(cells, matrix.ravel())}"


def sql_expression(transformation: Transformation, srid: int = 0) -> str:
    """Write a transformation as a PostGIS expression on a column `geom`.

    Parameters
    ----------
    transformation : Transformation
        The transformation to export.
    srid : int
        The SRID to give the result, or 0 for none.

    Returns
    -------
    str
        A call of `ST_Affine` within `ST_SetSRID`.
    """
    values = ", ".join(map(number, [*transformation.matrix.flat, *transformation.translation]))
    return f"ST_SetSRID(ST_Affine(geom, {values}), {int(srid)})"


def matrix_text(transformation: Transformation) -> str:
    """Write a transformation as a homogeneous 4×4 matrix.

    Parameters
    ----------
    transformation : Transformation
        The transformation to export.

    Returns
    -------
    str
        Four lines of four numbers. The matrix multiplies the column (x, y, z, 1).
    """
    spatial = transformation.in_3d()
    lines = [*np.column_stack([spatial.matrix, spatial.translation]), (0, 0, 0, 1)]
    return "\n".join(" ".join(map(number, line)) for line in lines)


def ifc_conversion(transformation: Transformation) -> str:
    """Write a transformation as the attributes of an IFC map conversion.

    Parameters
    ----------
    transformation : Transformation
        The transformation to export.

    Returns
    -------
    str
        A JSON object for IfcMapConversion. If the axes differ in scale, it also has the FactorX,
        FactorY and FactorZ of IfcMapConversionScaled.

    Raises
    ------
    ExportError
        If the transformation tilts, shears or mirrors.
    """
    spatial = transformation.in_3d()
    matrix = spatial.matrix
    scales = np.linalg.norm(matrix, axis=0)
    cosine, sine = matrix[:2, 0] / scales[0]
    about_z = np.array([[cosine, -sine, 0], [sine, cosine, 0], [0, 0, 1]])
    if np.abs(matrix / scales - about_z).max() > 2 * SIMPLER_MODEL_TOLERANCE:
        raise ExportError(Reason.IFC_CANNOT_HOLD)
    names = ["Eastings", "Northings", "OrthogonalHeight", "XAxisAbscissa", "XAxisOrdinate", "Scale"]
    values = [*spatial.translation, cosine, sine, scales[0]]
    if np.abs(scales / scales[0] - 1).max() > SIMPLER_MODEL_TOLERANCE:
        names += ["FactorX", "FactorY", "FactorZ"]
        values += list(scales / scales[0])
    return json.dumps({name: float(value) + 0.0 for name, value in zip(names, values)}, indent=2)


def with_one_scale(transformation: Transformation, level: float) -> Transformation:
    """Approximate a transformation by one that scales z like x, as IFC4 requires.

    Parameters
    ----------
    transformation : Transformation
        A transformation without tilt.
    level : float
        The source height at which both transformations give the same z.

    Returns
    -------
    Transformation
        The 3D approximation, without a covariance.
    """
    spatial = transformation.in_3d()
    matrix, translation = spatial.matrix.copy(), spatial.translation.copy()
    matrix[2, 2] = np.linalg.norm(matrix[:, 0])
    translation[2] += (spatial.matrix[2, 2] - matrix[2, 2]) * level
    return Transformation(matrix, translation)


def plan_of(transformation: Transformation) -> Transformation | None:
    """Extract the horizontal part of a transformation.

    Parameters
    ----------
    transformation : Transformation
        A 2D or 3D transformation.

    Returns
    -------
    Transformation or None
        The 2D transformation without a covariance, or None if x and y depend on z.
    """
    if transformation.matrix[:2, 2:].any():
        return None
    centre = None if transformation.centre is None else transformation.centre[:2]
    return Transformation(
        transformation.matrix[:2, :2], transformation.translation[:2], None, centre
    )


def seven_parameters(transformation: Transformation) -> tuple[Array, float]:
    """Find the closest seven parameters in the small-angle, position vector form.

    Parameters
    ----------
    transformation : Transformation
        A 3D transformation between geocentric coordinates.

    Returns
    -------
    values : (7,) array
        Three translations in metres, three angles in arc seconds and the scale difference in ppm.
    error : float
        The largest error of that form for a point on the Earth's surface, in metres.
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
    """Write seven parameters as PROJ's `+towgs84` option.

    Parameters
    ----------
    values : (7,) array
        The values from `seven_parameters`.

    Returns
    -------
    str
        The option.
    """
    return "+towgs84=" + ",".join(map(number, values))
