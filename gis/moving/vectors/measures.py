"""Turns and scales the attributes that hold directions, lengths and areas."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from qgis.core import QgsFeature, QgsField, QgsFields, QgsGeometry, QgsProcessingException
from qgis.PyQt.QtGui import QTransform

from ....core.base.arrays import Array
from ....core.formats.wkb import Vertices
from ....core.notation.numbers import possible_decimal_marks, rough_value
from ...compat import make_field, plain_value
from ...inputs.vector_source import VectorSource
from ...messages.language import tr
from ...messages.terms import format_list
from ...styles.input_style import rotation_fields
from ..derivatives import derivatives, in_degrees, is_planar, transform_directions, unit_lengths
from ..move_settings import MeasureFields
from ..mover import Mover

# Degrees by which a symbol can be off unseen.
_UNSEEN_TURN = 0.05
_REAL, _TEXT = make_field("", float).type(), make_field("", str).type()


class MeasureUpdater:
    """The output gets `fields`, with room for decimals unless the edit is `in_place`.

    `text` has the indices of a drawing's text angle and text height.
    """

    def __init__(
        self,
        mover: Mover,
        source: VectorSource,
        fields: QgsFields,
        wanted: MeasureFields,
        in_place: bool = False,
        text: tuple[int, int] | None = None,
    ) -> None:
        self.mover, self.text, self.counterclockwise = mover, text, wanted.counterclockwise
        self.source = source
        self._marks: dict[int, str] = {}
        self.angles, self.lengths, self.areas = (
            [_index(fields, name) for name in names]
            for names in (wanted.angles, wanted.lengths, wanted.areas)
        )
        chosen = [*self.angles, *self.lengths, *self.areas, *(text or ())]
        self.names = [fields[index].name() for index in chosen]
        if twice := sorted({name for name in self.names if self.names.count(name) > 1}):
            message = tr(
                "These fields would be changed twice: {fields}. List each once.",
                fields=format_list(twice),
            )
            raise QgsProcessingException(message)
        self.fields = QgsFields() if chosen else fields
        for index, field in enumerate(fields if chosen else ()):
            self.fields.append(self._widened(field) if index in chosen and not in_place else field)

    def _widened(self, field: QgsField) -> QgsField:
        if field.type() not in (_REAL, _TEXT):
            self.mover.log.info(
                tr("The field “{field}” now holds decimal numbers.", field=field.name())
            )
        wide = make_field(field.name(), str if field.type() == _TEXT else float)
        wide.setAlias(field.alias())
        return wide

    def change(
        self, features: Sequence[QgsFeature], vertices: Vertices, moved: list[bytes]
    ) -> None:
        """The features still have their old geometries, whose new ones are `moved`."""
        matrices = self._derivatives(vertices, len(features))
        area_scales = np.abs(
            matrices[:, 0, 0] * matrices[:, 1, 1] - matrices[:, 0, 1] * matrices[:, 1, 0]
        )
        for index in self.angles:
            old = self._read(features, index)
            self._write(
                features,
                index,
                old,
                transform_directions(matrices, old, self.counterclockwise)[0],
                360,
            )
        if self.text is not None:
            angles, heights = (self._read(features, index) for index in self.text)
            new, along = transform_directions(matrices, angles, True)
            self._write(features, self.text[0], angles, new)
            self._write(features, self.text[1], heights, heights * area_scales / along)
        if self.lengths or self.areas:
            scales = np.array(list(map(self._scales, features, moved, matrices, area_scales)))
            for indices, factors in zip((self.lengths, self.areas), scales.reshape(-1, 2).T):
                for index in indices:
                    old = self._read(features, index)
                    self._write(features, index, old, old * factors)

    def _derivatives(self, vertices: Vertices, count: int) -> Array:
        """(count, 2, 2) each feature's mean; NaN where that needs a place, and it has none."""
        if self.mover.affine is not None and is_planar(self.mover):
            return derivatives(self.mover, np.zeros((count, 3)))
        sums, owners = np.zeros((count, 2, 2)), vertices.owners
        if len(owners):
            np.add.at(
                sums, owners, derivatives(self.mover, self.mover.heights.levelled(vertices)[0])
            )
        counts = np.bincount(owners, minlength=count)
        return sums / np.where(counts, counts, np.nan)[:, None, None]

    def _scales(
        self, feature: QgsFeature, moved: bytes, matrix: Array, area: float
    ) -> tuple[float, float]:
        """Of lengths and areas. A line or an outline grows as its own directions do."""
        old, new = feature.geometry(), QgsGeometry()
        if old.isEmpty() or not (length := _length(old)):
            return math.sqrt(area), area
        if self.mover.affine is None and is_planar(self.mover):
            new.fromWkb(moved)
            size = old.constGet().area()
            return _length(new) / length, new.constGet().area() / size if size else area
        start = old.vertexAt(0)
        old.translate(-start.x(), -start.y())
        if in_degrees(self.mover.input):
            old.transform(
                QTransform.fromScale(*unit_lengths(self.mover.input, np.array([[0, start.y()]]))[0])
            )
        length = _length(old)
        old.transform(QTransform(*matrix.T.ravel().tolist(), 0, 0))
        return _length(old) / length, area

    def _read(self, features: Sequence[QgsFeature], index: int) -> Array:
        """(n,) with NaN for NULL, and for what is no number."""
        numbers = np.full(len(features), np.nan)
        for row, feature in enumerate(features):
            value = plain_value(feature[index])
            if isinstance(value, str):
                numbers[row] = self._number(value.strip(), index)
            elif value is not None:
                numbers[row] = value
        return np.where(np.isfinite(numbers), numbers, np.nan)

    def _number(self, text: str, index: int) -> float:
        """NaN, with a warning, for a text that is not clearly one number."""
        mark, name = self._decimal_mark(text, index), self.fields[index].name()
        if mark:
            return rough_value(text.replace(".,".replace(mark, ""), ""))
        if possible_decimal_marks(text):
            self._warn(
                tr(
                    "Values in “{field}” such as 1,250 or 1.250 stay as they were, because the "
                    "mark could be decimal or group thousands. Convert the field to numbers.",
                    field=name,
                )
            )
        elif text:
            self._warn(
                tr("Values in “{field}” that are no plain numbers stay as they were.", field=name)
            )
        return math.nan

    def _decimal_mark(self, text: str, index: int) -> str:
        """Empty if the text is no number, or if neither it nor its field tells."""
        marks = possible_decimal_marks(text)
        if len(marks) < 2 or not ("." in text or "," in text):
            return marks[:1]
        if index not in self._marks:
            values = self.source.features.uniqueValues(index)
            shown = {
                possible_decimal_marks(value.strip()) for value in values if isinstance(value, str)
            }
            shown &= {".", ","}
            self._marks[index] = shown.pop() if len(shown) == 1 else ""
        # A direction has no thousands, and three decimals are usual.
        if index in self.angles and "." in text:
            return "."
        return self._marks[index]

    def _write(
        self, features: Sequence[QgsFeature], index: int, old: Array, new: Array, period: int = 0
    ) -> None:
        field = self.fields[index]
        if (np.isnan(new) & ~np.isnan(old)).any():
            self._warn(
                tr("In features without a geometry, “{field}” stays as it was.", field=field.name())
            )
        for feature, number in zip(features, new.tolist()):
            if math.isnan(number):
                continue
            value: Any = number
            if field.type() == _TEXT:
                mark = self._decimal_mark(str(feature[index]).strip(), index)
                value = f"{number:.12g}".replace(".", mark)
            elif field.type() != _REAL:
                value = round(number) % period if period else round(number)
                if not math.isclose(number, round(number), abs_tol=1e-6):
                    self._warn(
                        tr(
                            "“{field}” holds whole numbers, so its new values are rounded.",
                            field=field.name(),
                        )
                    )
            feature.setAttribute(index, value)

    def _warn(self, message: str) -> None:
        self.mover.log.warn(message)


def _length(geometry: QgsGeometry) -> float:
    shape = geometry.constGet()
    return float(shape.length() + shape.perimeter())


def _index(fields: QgsFields, name: str) -> int:
    index = fields.lookupField(name)
    if index < 0 or not (fields[index].isNumeric() or fields[index].type() == _TEXT):
        message = tr(
            "The layer has no field “{field}” of numbers or text to turn or scale. "
            "Its fields are: {fields}.",
            field=name,
            fields=format_list(fields.names()),
        )
        raise QgsProcessingException(message)
    return int(index)


def warn_of_unlisted_rotation_fields(
    mover: Mover, source: VectorSource, wanted: MeasureFields
) -> None:
    fields = source.features.fields()
    used = {fields.lookupField(name) for name in rotation_fields(source.layer)}
    used -= {-1, *map(fields.lookupField, wanted.angles)}
    if not used or not len(mover.corners):
        return
    centre = mover.corners.mean(axis=0) + np.array([0, 0, mover.heights.level])
    try:
        matrices = derivatives(mover, np.array([centre] * 3))
    except QgsProcessingException:
        return  # The centre is no feature; if a feature fails too, that is reported.
    probes = np.array([45.0, 90, 180])
    if np.abs(transform_directions(matrices, probes, False)[0] - probes).max() > _UNSEEN_TURN:
        mover.log.warn(
            tr(
                "The style of “{layer}” takes rotations from fields that are not turned: {fields}. "
                "List them in {control.angle_fields}.",
                layer=source.name,
                fields=format_list([fields[index].name() for index in sorted(used)]),
            )
        )
