"""The values that several parts of a transformation file share: numbers, CRSs, matrices and points.

Each reader raises `FileFormatError` with the key of a value that is not valid.
"""

from __future__ import annotations

from dataclasses import asdict, fields
from typing import Any

import numpy as np

from ..base.arrays import HUGE, Array, scale_to_unit_diagonal
from ..base.errors import FileFormatError, InputError
from ..messages.reasons import Reason
from ..transformations.control_points import ControlPoints
from ..transformations.crs import Crs
from ..transformations.height_types import HEIGHT_KINDS, HeightType
from ..transformations.transformation import Transformation

ROLES = ("control", "check", "excluded", "rejected")
# A covariance is invalid if its correlation matrix has an eigenvalue further below 0 than this,
# which rounding cannot explain.
_INDEFINITE = 0.01


def read_numbers(value: Any, key: str, *shape: int) -> Array:
    """Convert a JSON value to an array of finite numbers.

    Parameters
    ----------
    value : object
        The value.
    key : str
        Its key, for the error.
    *shape : int
        The shape that the array must have.

    Returns
    -------
    array
        The numbers.
    """
    try:
        cells = np.array(value, dtype=object)
        if cells.shape == shape and set(map(type, cells.flat)) <= {int, float}:
            numbers = cells.astype(float)
            if (np.abs(numbers) < HUGE).all():
                return numbers
    except (ValueError, OverflowError):
        raise FileFormatError(Reason.BAD_NUMBERS, key=key, shape=shape) from None
    raise FileFormatError(Reason.BAD_NUMBERS, key=key, shape=shape)


def read_crs(content: dict[str, Any], key: str) -> Crs | None:
    """Read a CRS, which is an object, a code or null.

    Parameters
    ----------
    content : dict
        The JSON object that holds it.
    key : str
        Its key.

    Returns
    -------
    Crs or None
        The CRS, if there is one.
    """
    given = content.get(key)
    if given is None:
        return None
    if isinstance(given, str):
        given = {"authid": given}
    if isinstance(given, dict):
        texts = {field.name: given.get(field.name) or None for field in fields(Crs)}
        defined = texts["authid"] or texts["wkt"]
        if defined and all(text is None or isinstance(text, str) for text in texts.values()):
            return Crs(**texts)
    raise FileFormatError(Reason.BAD_KEY, key=key)


def crs_entry(crs: Crs | None) -> dict[str, Any] | None:
    """Write a CRS as a JSON value.

    Parameters
    ----------
    crs : Crs or None
        The CRS.

    Returns
    -------
    dict or None
        What `read_crs` reads.
    """
    return None if crs is None else asdict(crs)


def read_height_type(content: dict[str, Any], key: str) -> HeightType | None:
    """Read the height type of one side, which is an object or null.

    Parameters
    ----------
    content : dict
        The JSON object that holds it.
    key : str
        Its key.

    Returns
    -------
    HeightType or None
        The height type, if the file states one.
    """
    given = content.get(key)
    if given is None:
        return None
    if not isinstance(given, dict) or given.get("kind") not in HEIGHT_KINDS:
        raise FileFormatError(Reason.BAD_KEY, key=key)
    crs, unit = read_crs({key: given.get("crs")}, key), given.get("unit")
    if unit is not None and not (type(unit) in (int, float) and 1 / HUGE < abs(unit) < HUGE):
        raise FileFormatError(Reason.BAD_KEY, key=key)
    if crs is not None and given["kind"] != "levelled":
        raise FileFormatError(Reason.BAD_KEY, key=key)
    return HeightType(given["kind"], crs, None if unit is None else float(unit))


def read_covariance(content: dict[str, Any], size: int) -> Array | None:
    """Read the key "covariance", which must be positive semi-definite.

    Parameters
    ----------
    content : dict
        The JSON object that holds it.
    size : int
        The number of parameters.

    Returns
    -------
    (size, size) array or None
        The covariance, if there is one.
    """
    if content.get("covariance") is None:
        return None
    covariance = read_numbers(content["covariance"], "covariance", size, size)
    if np.linalg.eigvalsh(scale_to_unit_diagonal(covariance)[0])[0] < -_INDEFINITE:
        raise FileFormatError(Reason.BAD_KEY, key="covariance")
    return covariance


def read_matrix(content: dict[str, Any]) -> Transformation:
    """Read the keys "matrix", "translation", "centre" and "covariance".

    Parameters
    ----------
    content : dict
        A whole file of version 1 or 2, or a step of a later one.

    Returns
    -------
    Transformation
        The transformation, in 2D or 3D.
    """
    size = 2 if isinstance(content.get("matrix"), list) and len(content["matrix"]) == 2 else 3
    matrix = read_numbers(content.get("matrix"), "matrix", size, size)
    translation = read_numbers(content.get("translation"), "translation", size)
    covariance, centre = read_covariance(content, size + size * size), None
    if content.get("centre") is not None:
        centre = read_numbers(content["centre"], "centre", size)
    try:
        return Transformation(matrix, translation, covariance, centre)
    except InputError:
        raise FileFormatError(Reason.SINGULAR_MATRIX) from None


def array_entries(value: object, *names: str) -> dict[str, Any]:
    """Write the arrays among an object's attributes as JSON values.

    Parameters
    ----------
    value : object
        A `Transformation` or a `Projective`.
    *names : str
        The attributes, which become the keys.

    Returns
    -------
    dict
        The nested lists of those attributes that are not None.
    """
    arrays = {name: getattr(value, name) for name in names}
    return {name: array.tolist() for name, array in arrays.items() if array is not None}


def point_entries(points: ControlPoints) -> list[dict[str, Any]]:
    """Write control points as a JSON value.

    Parameters
    ----------
    points : ControlPoints
        The points.

    Returns
    -------
    list of dict
        What `read_points` reads.
    """
    columns = (points.roles, points.controls, points.source, points.target)
    return [
        {"id": name, "role": role, "controls": controls, "source": source, "target": target}
        for name, role, controls, source, target in zip(
            points.ids, *(column.tolist() for column in columns)
        )
    ]


def read_points(given: Any, size: int) -> ControlPoints | None:
    """Read a list of control points.

    Parameters
    ----------
    given : object
        The JSON value.
    size : int
        The number of coordinates that each end of a pair must have.

    Returns
    -------
    ControlPoints or None
        The points, or None if there are none.
    """
    if given is None or given == []:
        return None
    if not isinstance(given, list) or not all(isinstance(point, dict) for point in given):
        raise FileFormatError(Reason.BAD_KEY, key="control_points")
    roles = [point.get("role", "control") for point in given]
    controls = [point.get("controls", "all") for point in given]
    kinds = ("all", "plan") if size == 2 else ("all", "plan", "height")
    if any(role not in ROLES for role in roles) or any(kind not in kinds for kind in controls):
        raise FileFormatError(Reason.BAD_KEY, key="control_points")
    source, target = (
        read_numbers([point.get(side) for point in given], "control_points", len(given), size)
        for side in ("source", "target")
    )
    ids = [str(point.get("id", row + 1)) for row, point in enumerate(given)]
    return ControlPoints(ids, np.array(roles), np.array(controls), source, target)
