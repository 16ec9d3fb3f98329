"""Rotates and scales the attributes that hold directions, lengths and areas.

Each value follows the derivatives of the move at its own feature, so mirrors, unequal scales,
distributed residuals and reprojections are all taken into account.
"""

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

# A symbol whose rotation is wrong by at most this many degrees looks right.
_INVISIBLE_ROTATION = 0.05
_REAL = make_field("", float).type()
_TEXT = make_field("", str).type()


class MeasureUpdater:
    """Updates the directions, lengths and areas in the attributes of moved features.

    Parameters
    ----------
    mover : Mover
        Moves the coordinates.
    source : VectorSource
        The input layer.
    fields : QgsFields
        The fields of the features.
    wanted : MeasureFields
        The names of the fields to update.
    in_place : bool
        Whether the layer is edited in place, so that its fields' types cannot change.
    text : tuple[int, int] or None
        For a drawing, the indices of the fields with the text angle and the text height.

    Attributes
    ----------
    fields : QgsFields
        The output's fields. Updated integer fields become decimal, unless the edit is in place.
    names : list of str
        The names of all fields that are updated.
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
        self._decimal_marks: dict[int, str] = {}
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
            self.fields.append(
                self._field_for_decimals(field) if index in chosen and not in_place else field
            )

    def _field_for_decimals(self, field: QgsField) -> QgsField:
        """Return a field of the same name that can hold any decimal number."""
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
        """Update the attributes of a batch of features.

        Parameters
        ----------
        features : Sequence[QgsFeature]
            The features, which still have their old geometries.
        vertices : Vertices
            The vertices of those geometries.
        moved : list[bytes]
            The WKB of each feature's new geometry.
        """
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
        """Return the (count, 2, 2) mean derivatives over each feature's vertices.

        They are NaN for a feature without a geometry, unless they are the same everywhere.
        """
        if self.mover.affine is not None and is_planar(self.mover):
            return derivatives(self.mover, np.zeros((count, 3)))
        sums, owners = np.zeros((count, 2, 2)), vertices.owners
        if len(owners):
            np.add.at(
                sums,
                owners,
                derivatives(self.mover, self.mover.heights.with_assumed_heights(vertices)[0]),
            )
        counts = np.bincount(owners, minlength=count)
        return sums / np.where(counts, counts, np.nan)[:, None, None]

    def _scales(
        self, feature: QgsFeature, moved: bytes, matrix: Array, area: float
    ) -> tuple[float, float]:
        """Return the factors by which a feature's length and area grow.

        `matrix` holds the feature's mean derivatives, and `area` is their absolute determinant. A
        line or an outline is measured, since its scale depends on the directions in which it runs.
        """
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
        """Return a field's (n,) values, with NaN for NULL and for anything that is not a number."""
        numbers = np.full(len(features), np.nan)
        for row, feature in enumerate(features):
            value = plain_value(feature[index])
            if isinstance(value, str):
                numbers[row] = self._parse_number(value.strip(), index)
            elif value is not None:
                numbers[row] = value
        return np.where(np.isfinite(numbers), numbers, np.nan)

    def _parse_number(self, text: str, index: int) -> float:
        """Return the number in a text. If it is unclear, warn and return NaN."""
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
        """Return the decimal mark of a text, judged by the field's other values if necessary.

        It is empty if the text is not a number, or if the mark stays ambiguous.
        """
        marks = possible_decimal_marks(text)
        if len(marks) < 2 or not ("." in text or "," in text):
            return marks[:1]
        if index not in self._decimal_marks:
            values = self.source.features.uniqueValues(index)
            shown = {
                possible_decimal_marks(value.strip()) for value in values if isinstance(value, str)
            }
            shown &= {".", ","}
            self._decimal_marks[index] = shown.pop() if len(shown) == 1 else ""
        # A direction has no thousands, and three decimals are usual.
        if index in self.angles and "." in text:
            return "."
        return self._decimal_marks[index]

    def _write(
        self, features: Sequence[QgsFeature], index: int, old: Array, new: Array, period: int = 0
    ) -> None:
        """Store the (n,) new values, except NaN. Rounded directions wrap around at `period`."""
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
    """Return the length of a line, or the perimeter of a polygon."""
    shape = geometry.constGet()
    return float(shape.length() + shape.perimeter())


def _index(fields: QgsFields, name: str) -> int:
    """Return the index of a numeric or text field, or raise an error if there is none."""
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
    """Warn if the layer's style rotates symbols or labels by fields that are not updated.

    Parameters
    ----------
    mover : Mover
        Moves the coordinates.
    source : VectorSource
        The input layer.
    wanted : MeasureFields
        The fields that the user has chosen to update.
    """
    fields = source.features.fields()
    used = {fields.lookupField(name) for name in rotation_fields(source.layer)}
    used -= {-1, *map(fields.lookupField, wanted.angles)}
    if not used or not len(mover.corners):
        return
    centre = mover.corners.mean(axis=0) + np.array([0, 0, mover.heights.level])
    try:
        matrices = derivatives(mover, np.array([centre] * 3))
    except QgsProcessingException:
        # No feature need lie at the centre. If a feature fails too, that is reported later.
        return
    probes = np.array([45.0, 90, 180])
    if (
        np.abs(transform_directions(matrices, probes, False)[0] - probes).max()
        > _INVISIBLE_ROTATION
    ):
        mover.log.warn(
            tr(
                "The style of “{layer}” takes rotations from fields that are not turned: {fields}. "
                "List them in {control.angle_fields}.",
                layer=source.name,
                fields=format_list([fields[index].name() for index in sorted(used)]),
            )
        )
