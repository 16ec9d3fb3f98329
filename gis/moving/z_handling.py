"""What becomes of a layer's Z, and where features without one are taken to be."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from qgis.core import QgsProcessingException

from ...core import Record
from ...core.base.arrays import Array
from ...core.formats.wkb import Vertices
from ...core.observations.missing_heights import zero_is_no_height
from ..crs.systems import System
from ..crs.vertical import height_factor, height_warning
from ..log import Log
from ..messages.language import tr
from .drawing_units import unit_ratio
from .move_settings import MoveSettings, ZValues

# Radians. Beyond this tilt the two systems share no level, and 0 is a coordinate like any other.
_TILTED = math.radians(2)


class CrsChain(NamedTuple):
    """The layer's, the transformation's two, and the result's."""

    own: System | None
    start: System | None
    end: System | None
    output: System | None


class ZHandling:
    """Z enters the transformation times `factor_in`; `level` is in the layer's own unit.

    `file_unit` is the size in metres of the unit that the layer's file states, if it states one.
    """

    def __init__(
        self,
        log: Log,
        name: str,
        record: Record,
        settings: MoveSettings,
        systems: CrsChain,
        file_unit: float | None,
    ) -> None:
        self._must_convert = settings.z_values == ZValues.CONVERT_UNIT
        wanted = ZValues.AUTOMATIC if self._must_convert else settings.z_values
        self._converts = self._must_convert or (settings.one_unit and wanted != ZValues.KEEP)
        # The transformation's scale, if Z is to be converted but the units cannot be told.
        self._unexplained_scale: float | None = None
        self.log, self.name, self.wanted = log, name, wanted
        self._told: set[str] = set()
        self._doubts: list[str] = []
        own, start, end, output = systems
        matrix = record.transformation.matrix
        self.spatial = len(matrix) == 3
        levelled = own is not None and own.facts.vertical_datum and not record.fitted
        silent = record.geocentric and (record.z_values != "transform" or levelled)
        automatic = wanted == ZValues.AUTOMATIC and not silent
        self.transformed = self.spatial and (automatic or wanted == ZValues.TRANSFORM)
        ignored = record.z_values == "ignore" and not self.transformed

        self.factor_in = self._factor_out = 1.0
        if self.spatial and record.geocentric:
            self.factor_in = 0.0 if ignored else self._in_metres(own) / _metres(start)
        elif self.spatial:
            self.factor_in = self._factor(own, start)
        if self.transformed and record.geocentric:
            self._factor_out = _metres(end) / self._in_metres(output)
        elif self.transformed:
            self._factor_out = self._factor(end, output)
        elif wanted == ZValues.KEEP:
            self._doubts.clear()
        elif self._converts and not self.spatial:
            self._factor_out = self._unit_factor(matrix, systems, file_unit)
        elif record.geocentric or not (_alike(own, start) and _alike(end, output)):
            self._doubts.clear()
            self._factor_out = self._factor(own, output)

        self.leans = self.spatial and not ignored and (record.geocentric or matrix[:2, 2].any())
        self.tilted = self.leans and not record.geocentric and _tilt(matrix) > _TILTED
        control = _control_heights(record, start) if self.leans else np.zeros(0)
        self._assumed = not len(control) and not record.geocentric
        self.level = float(control.mean()) / self.factor_in if len(control) else 0.0
        doubted = len(control) and wanted != ZValues.TRANSFORM and not self.tilted
        self._zero_is_none = bool(doubted and zero_is_no_height(control))

    def _factor(self, start: System | None, end: System | None) -> float:
        if start is None or end is None:
            return 1.0
        if self._converts and height_factor(start, end) is None:
            return _z_unit(start) / _z_unit(end)
        self._doubts += filter(None, [height_warning(start, end)])
        return height_factor(start, end) or 1.0

    def _unit_factor(self, matrix: Array, systems: CrsChain, file_unit: float | None) -> float:
        """Return the factor from the source's unit of Z to the target's, under a 2D matrix."""
        own, start, end, output = systems
        start, end = start or own, end or output
        source = file_unit if start is None else _plan_unit(start)
        target = None if end is None else _plan_unit(end)
        scale = math.sqrt(abs(np.linalg.det(matrix)))
        in_degrees = any(each and each.facts.kind == "geographic" for each in (start, end))
        ratio = None if in_degrees else unit_ratio(scale, source, target)
        if ratio is None and self._must_convert and not in_degrees:
            # On the way back, it is the target whose stated unit may be wrong.
            backwards = unit_ratio(1 / scale, target, source)
            ratio = backwards and 1 / backwards
        if ratio is None and source and target and (in_degrees or self._must_convert):
            ratio = source / target
            if not in_degrees:
                self._doubts.append(
                    tr(
                        "Z is converted between the stated units, by the factor {factor}, but x "
                        "and y are scaled by {scale}. Check the unit of “{layer}”.",
                        factor=f"{ratio:.10g}",
                        scale=f"{scale:.7g}",
                        layer=self.name,
                    )
                )
        if ratio is None:
            self._unexplained_scale = scale
            return 1.0
        # A reprojection, or a compound CRS, gives Z another unit than the matrix has for x and y.
        if own is not None and start is not None:
            ratio *= _z_unit(own) / _plan_unit(start)
        if end is not None and output is not None:
            ratio *= _plan_unit(end) / _z_unit(output)
        if own is not None and output is not None and height_factor(own, output) is not None:
            self._doubts += filter(None, [height_warning(own, output)])
        return 1.0 if math.isclose(ratio, 1) else ratio

    def _in_metres(self, system: System | None) -> float:
        if system is not None and self._converts:
            return _z_unit(system)
        if system is not None and system.height_unit is None:
            self._doubts.append(
                tr(
                    "{crs} has no unit for heights, so Z is taken as metres. If it is not, use a "
                    "compound CRS that has one.",
                    crs=system.name,
                )
            )
        return _metres(system)

    @property
    def plain(self) -> bool:
        """Whether the matrix alone does what is right with every Z."""
        unscaled = self.factor_in == self._factor_out == 1 and self._unexplained_scale is None
        return unscaled and self.transformed == self.spatial and self.level == 0

    def result(self, given: Array, transformed: Array) -> Array:
        """(n,) the final Z, from the layer's and from the transformation's."""
        return (transformed if self.transformed else given) * self._factor_out

    def levelled(self, vertices: Vertices) -> tuple[Array, Array]:
        """(m, 3) with `level` where a vertex has no real height, and (m,) which those are."""
        points, flat = vertices.points, ~vertices.has_z
        if self._zero_is_none and not points[:, 2].all():
            owners = vertices.owners
            flat = flat | (np.bincount(owners, points[:, 2] != 0) == 0)[owners]
            if (flat & vertices.has_z).any() and self._first("zero"):
                self.log.info(
                    tr(
                        "“{layer}” has features with Z = 0, far from the control points' heights. "
                        "They count as having no height, and keep their 0. If it is a real "
                        "height, set {control.z_values} to transform.",
                        layer=self.name,
                    )
                )
        if self.level and flat.any():
            points = points.copy()
            points[flat, 2] = self.level
        return points, flat

    def tell(self, points: Array, moved: Array, flat: Array) -> None:
        """Logs, once each, what has happened to (n, 3) points with and without a height."""
        if flat.any():
            self.report_assumed_height()
        if self._unexplained_scale is not None and points[~flat, 2].any():
            self._tell_of_unknown_unit(f"{self._unexplained_scale:.7g}")
        if flat.all() or not self._first("real"):
            return
        for doubt in self._doubts:
            self.log.warn(doubt)
        if self.transformed:
            change = float(np.median((moved[:, 2] - points[:, 2])[~flat]))
            self.log.info(
                tr("Z is transformed, and changes by about {change}.", change=f"{change:+.3f}")
            )
        elif self._factor_out != 1:
            factor = f"{self._factor_out:.10g}"
            self.log.info(tr("Z changes only its unit, by the factor {factor}.", factor=factor))
        elif self.spatial and self.wanted == ZValues.AUTOMATIC:
            self.log.info(
                tr("Z is kept, since the transformation says nothing about these heights.")
            )

    def _tell_of_unknown_unit(self, scale: str) -> None:
        if self._must_convert:
            message = tr(
                "Z cannot be converted: the units of “{layer}” and of the result are not both "
                "known, and the scale {scale} is not a ratio of two common units. Use a "
                "transformation with a CRS on both sides, or set {control.z_values} to keep.",
                layer=self.name,
                scale=scale,
            )
            raise QgsProcessingException(message)
        if self._first("unit"):
            self.log.info(
                tr("Z is kept, since the scale {scale} is not a change of unit.", scale=scale)
            )

    def report_assumed_height(self) -> None:
        if not (self.leans and self._first("level")):
            return
        level = f"{self.level:.6g}"
        if self.tilted or self._assumed:
            text = tr(
                "The transformation is 3D and tilted, but “{layer}” has 2D features. They are "
                "taken at height {level}; where that is wrong, give them their heights first.",
                layer=self.name,
                level=level,
            )
            self.log.warn(text)
        elif self.level:
            text = tr(
                "What has no height in “{layer}” is moved as if at the control points' level, "
                "height {level}.",
                layer=self.name,
                level=level,
            )
            self.log.info(text)

    def _first(self, subject: str) -> bool:
        fresh = subject not in self._told
        self._told.add(subject)
        return fresh


def _plan_unit(system: System) -> float:
    """The size in metres of the unit of x and y. Lengths that go with degrees are in metres."""
    return 1.0 if system.facts.kind == "geographic" else system.facts.unit_size


def _z_unit(system: System) -> float:
    """The size in metres of the unit of Z, which is that of x and y unless the CRS states one."""
    return system.height_unit or _plan_unit(system)


def _metres(system: System | None) -> float:
    """The height unit as a geocentric conversion takes it."""
    return (system and system.height_unit) or 1.0


def _alike(first: System | None, second: System | None) -> bool:
    if first is None or second is None or first is second:
        return True
    return first.same(second) and height_factor(first, second) == 1


def _tilt(matrix: Array) -> float:
    """Of the vertical, at the plan's scale, since heights may be in another unit."""
    return math.atan2(np.linalg.norm(matrix[:2, 2]), np.linalg.norm(matrix[:2, :2], 2))


def _control_heights(record: Record, start: System | None) -> Array:
    """(n,) at the source, in the unit in which the transformation takes them."""
    if record.points is None:
        return np.zeros(0)
    used = record.points.used
    source = used.source[used.controls != "plan"]
    if not record.geocentric or not len(source):
        return source[:, 2]
    if start is None or start.facts.kind == "geocentric":
        return np.zeros(0)
    return start.from_geocentric(source)[:, 2]
