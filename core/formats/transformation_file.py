"""Writing and reading the transformation file, which is JSON.

docs/reference/file-format.md describes the format. The reader refuses anything that could give
wrong coordinates, and ignores keys that it does not know.
"""

from __future__ import annotations

import json
import math
import re
from collections.abc import Callable
from dataclasses import asdict, fields
from typing import Any

import numpy as np

from ..base.arrays import HUGE, Array, scale_to_unit_diagonal
from ..base.errors import FileFormatError, InputError
from ..messages.reasons import Reason, Verdict
from ..models.catalogue import MODELS
from ..text.text_lines import read_text
from ..transformations.named_parameters import Parameters
from ..transformations.record import Z_RULES, Area, ControlPoints, Crs, FitNote, Record
from ..transformations.transformation import Transformation

FORMAT = "helmert-transformation"
# A file is written as version 2 only if a reader of version 1 would compute wrong coordinates.
VERSIONS = (1, 2)
# A larger file is refused, so that choosing the wrong file cannot exhaust the memory.
MAX_BYTES = 512 * 2**20
# Deeper nesting is refused before it can overflow the stack of the JSON parser.
MAX_NESTING = 32
ROLES = ("control", "check", "excluded", "rejected")
_STRING = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"?', re.DOTALL)
_encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode
# A covariance is invalid if its correlation matrix has an eigenvalue further below 0 than this,
# which rounding cannot explain.
_INDEFINITE = 0.01


def record_text(record: Record, parameters: Parameters | None = None) -> str:
    """Write a record as the text of a transformation file.

    Parameters
    ----------
    record : Record
        The transformation with its CRSs and control points.
    parameters : Parameters or None
        The named parameters to list for readers. By default they are derived from the matrix.

    Returns
    -------
    str
        JSON, to be saved as UTF-8.
    """
    transformation = record.transformation
    parameters = parameters or record.parameters()
    model, heights = record.kind
    content: dict[str, Any] = {
        "format": FORMAT,
        "version": 1 if record.z_values == "transform" else 2,
        "space": record.space,
        "matrix": transformation.matrix.tolist(),
        "translation": transformation.translation.tolist(),
        "source_crs": None if record.source_crs is None else asdict(record.source_crs),
        "target_crs": None if record.target_crs is None else asdict(record.target_crs),
        "model": model,
        "heights": heights,
        "mirrored": transformation.mirrored,
        "parameters": _parameter_entries(parameters),
    }
    if record.z_values != "transform":
        content["z_values"] = record.z_values
    if record.areas:
        content["areas_of_use"] = [asdict(area) for area in record.areas]
    if transformation.dimension == 3 and heights is None:
        content["rotation"] = _rotation_views(parameters)
    if record.fits:
        content["fits"] = [asdict(fit) for fit in record.fits]
    if record.statistics:
        content["statistics"] = record.statistics
    for name in ("centre", "covariance"):
        if getattr(transformation, name) is not None:
            content[name] = getattr(transformation, name).tolist()
    if (points := record.points) is not None:
        columns = (points.roles, points.controls, points.source, points.target)
        content["control_points"] = [
            {"id": name, "role": role, "controls": controls, "source": source, "target": target}
            for name, role, controls, source, target in zip(
                points.ids, *(column.tolist() for column in columns)
            )
        ]
    members = {key: _format_json(value, 1) for key, value in content.items()}
    return _format_json(members, 0, str) + "\n"


def _format_json(value: Any, depth: int, encode: Callable[[Any], str] = _encode) -> str:
    """Write JSON with one member of an object, or one row of a table, on each line."""
    indent = "  " * depth
    if isinstance(value, dict):
        lines, ends = [f"{_encode(key)}: {encode(item)}" for key, item in value.items()], "{}"
    elif isinstance(value, list) and value and isinstance(value[0], (list, dict)):
        lines, ends = [encode(item) for item in value], "[]"
    else:
        return _encode(value)
    return f"{ends[0]}\n{indent}  " + f",\n{indent}  ".join(lines) + f"\n{indent}{ends[1]}"


def _parameter_entries(parameters: Parameters) -> dict[str, Any]:
    """List each parameter's value and standard deviation, with angles in degrees."""
    named: dict[str, Any] = {}
    for item in parameters.items:
        factor = math.degrees(1) if item.kind == "angle" else 1.0
        entry: dict[str, Any] = {"value": item.value * factor}
        if item.kind == "angle":
            entry["unit"] = "degree"
        if item.sigma is not None:
            entry["sigma"] = item.sigma * factor
        named[item.name] = entry
    return named


def _rotation_views(parameters: Parameters) -> dict[str, Any]:
    """Express the rotation in each of its usual representations."""
    rotation = parameters.rotation
    axis, angle = rotation.axis_angle
    return {
        "matrix": rotation.matrix.tolist(),
        "euler_degrees": np.degrees(rotation.euler).tolist(),
        "axis": axis.tolist(),
        "angle_degrees": math.degrees(angle),
        "quaternion": rotation.quaternion.tolist(),
        "cayley": None if rotation.cayley is None else rotation.cayley.tolist(),
        "small_angles_arcseconds": (np.degrees(rotation.small_angles) * 3600).tolist(),
    }


def read_record(path: str) -> Record:
    """Read a transformation file.

    Parameters
    ----------
    path : str
        The path of the file.

    Returns
    -------
    Record
        The transformation with all that the file stores about it.

    Raises
    ------
    FileFormatError
        If the file is not a valid transformation file, or is of a newer version.
    """
    return parse_record(read_text(path, MAX_BYTES)[0])


def parse_record(text: str) -> Record:
    """Parse the text of a transformation file.

    Parameters
    ----------
    text : str
        The JSON text.

    Returns
    -------
    Record
        The transformation with all that the text stores about it.

    Raises
    ------
    FileFormatError
        If the text is not a valid transformation file, or is of a newer version.
    """
    content = _parse_json(text)
    if not isinstance(content, dict) or content.get("format") != FORMAT:
        raise FileFormatError(Reason.NOT_A_TRANSFORMATION)
    version = content.get("version")
    if type(version) not in (int, float) or not version >= 1:  # type: ignore[operator]
        raise FileFormatError(Reason.BAD_KEY, key="version")
    if version not in VERSIONS:
        raise FileFormatError(Reason.NEWER_VERSION, version=version)

    size = 2 if isinstance(content.get("matrix"), list) and len(content["matrix"]) == 2 else 3
    entries = size + size * size
    matrix = _read_numbers(content.get("matrix"), "matrix", size, size)
    translation = _read_numbers(content.get("translation"), "translation", size)
    covariance, centre = (
        None if content.get(key) is None else _read_numbers(content[key], key, *shape)
        for key, shape in (("covariance", (entries, entries)), ("centre", (size,)))
    )
    if (
        covariance is not None
        and np.linalg.eigvalsh(scale_to_unit_diagonal(covariance)[0])[0] < -_INDEFINITE
    ):
        raise FileFormatError(Reason.BAD_KEY, key="covariance")
    try:
        transformation = Transformation(matrix, translation, covariance, centre)
    except InputError:
        raise FileFormatError(Reason.SINGULAR_MATRIX) from None
    space = content.get("space") or "layer"
    if space not in ("layer", "geocentric") or (space, size) == ("geocentric", 2):
        raise FileFormatError(Reason.BAD_KEY, key="space")
    z_values = (content.get("z_values") if version > 1 else None) or "transform"
    if z_values not in Z_RULES or (z_values != "transform" and space != "geocentric"):
        raise FileFormatError(Reason.BAD_KEY, key="z_values")
    model = content.get("model") if content.get("model") in tuple(MODELS) else None
    separate_heights = model and size == 3 and content.get("heights") in ("offset", "plane")
    return Record(
        transformation,
        space=space,
        source_crs=_read_crs(content, "source_crs"),
        target_crs=_read_crs(content, "target_crs"),
        model=model,
        heights=content["heights"] if separate_heights else None,
        points=_read_points(content.get("control_points"), size),
        statistics=_read_statistics(content.get("statistics")),
        z_values=z_values,
        areas=_read_areas(content.get("areas_of_use")),
        fits=_read_fits(content.get("fits")),
    )


def _parse_json(text: str) -> Any:
    """Parse JSON, and turn every failure into a `FileFormatError`."""
    if not text.lstrip().startswith(("{", "[")):
        raise FileFormatError(Reason.NOT_A_TRANSFORMATION)
    # Count the brackets outside strings. Setting bit 5 (32) turns [ and ] into { and }.
    codes = np.frombuffer(_STRING.sub("", text).encode(errors="replace"), np.uint8) | 32
    brackets = codes[(codes == ord("{")) | (codes == ord("}"))]
    if np.cumsum(np.where(brackets == ord("{"), 1, -1), dtype=np.int32).max() > MAX_NESTING:
        raise FileFormatError(Reason.NESTED_TOO_DEEPLY, limit=MAX_NESTING)
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise FileFormatError(Reason.BROKEN_JSON, line=error.lineno) from None
    except FileFormatError:
        raise
    except ValueError:
        raise FileFormatError(Reason.NOT_A_TRANSFORMATION) from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Build a JSON object, and refuse a key that occurs twice with different values."""
    members: dict[str, Any] = {}
    for key, value in pairs:
        if members.setdefault(key, value) is not value and members[key] != value:
            raise FileFormatError(Reason.REPEATED_KEY, key=key)
    return members


def _read_numbers(value: Any, key: str, *shape: int) -> Array:
    """Convert the value of `key` to an array, which must have this shape and finite numbers."""
    try:
        cells = np.array(value, dtype=object)
        if cells.shape == shape and set(map(type, cells.flat)) <= {int, float}:
            numbers = cells.astype(float)
            if (np.abs(numbers) < HUGE).all():
                return numbers
    except (ValueError, OverflowError):
        raise FileFormatError(Reason.BAD_NUMBERS, key=key, shape=shape) from None
    raise FileFormatError(Reason.BAD_NUMBERS, key=key, shape=shape)


def _read_crs(content: dict[str, Any], key: str) -> Crs | None:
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


def _read_statistics(given: Any) -> dict[str, Any]:
    """Keep the statistics that can be written again. They are informative, so none is an error."""
    members = given.items() if isinstance(given, dict) else ()
    return {
        key: value
        for key, value in members
        if value is None
        or isinstance(value, (str, int))
        or (isinstance(value, float) and math.isfinite(value))
    }


def _read_areas(given: Any) -> tuple[Area, ...]:
    if given is None:
        return ()
    if not isinstance(given, list) or not all(isinstance(area, dict) for area in given):
        raise FileFormatError(Reason.BAD_KEY, key="areas_of_use")
    sides = ("west", "south", "east", "north")
    boxes = (_read_numbers([area.get(side) for side in sides], "areas_of_use", 4) for area in given)
    return tuple(Area(str(area.get("name", "")), *box.tolist()) for area, box in zip(given, boxes))


def _read_fits(given: Any) -> tuple[FitNote, ...]:
    """Read the summaries of the fits. A damaged one is refused, since it may hold a warning."""
    if given is None:
        return ()
    if not isinstance(given, list) or not all(isinstance(fit, dict) for fit in given):
        raise FileFormatError(Reason.BAD_KEY, key="fits")
    notes = []
    for fit in given:
        figures = [fit.get(key) for key in ("point_count", "rmse", "verdict")]
        count, rmse, verdict = _read_numbers(figures, "fits", 3).tolist()
        if verdict not in tuple(Verdict) or count < 1:
            raise FileFormatError(Reason.BAD_KEY, key="fits")
        source, target = (str(fit.get(side, "")) for side in ("source", "target"))
        notes.append(FitNote(source, target, int(count), rmse, int(verdict)))
    return tuple(notes)


def _read_points(given: Any, size: int) -> ControlPoints | None:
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
        _read_numbers([point.get(side) for point in given], "control_points", len(given), size)
        for side in ("source", "target")
    )
    ids = [str(point.get("id", row + 1)) for row, point in enumerate(given)]
    return ControlPoints(ids, np.array(roles), np.array(controls), source, target)
