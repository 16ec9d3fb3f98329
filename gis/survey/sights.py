"""From total-station readings to points, and back."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsProcessingException

from ...core import survey
from ...core.base.arrays import Array, diagonal
from ...core.survey.sights import FULL_CIRCLE
from ..crs.systems import System
from ..inputs.entered_text import EnteredText
from ..inputs.point_layers import PointInput
from ..log import Log
from ..messages.angle_units import AngleUnit
from ..messages.error_messages import errors_as_messages
from ..messages.language import tr
from ..outputs.destination import Destination
from ..outputs.staging import Outputs
from ..styles.fit_styles import label_by_id
from ..styles.loading import style_on_loading
from .reading_table import ReadingTable
from .result_layers import write_extended
from .survey_points import fit_and_log, read_points


@dataclass(frozen=True)
class SetUp:
    """`orientation` is in radians, and `unit` that of the angles in a table."""

    station: tuple[float, ...]
    orientation: float
    instrument_height: float
    target_height: float
    target_height_field: str
    unit: AngleUnit

    def __post_init__(self) -> None:
        if abs(self.orientation) > FULL_CIRCLE:
            raise QgsProcessingException(
                tr(
                    "The orientation is beyond a full circle. Check the angle unit "
                    "({control.angle_unit})."
                )
            )

    def target_heights(self, own: Array | None) -> Array | float:
        """`own` are the field's values, if there is one."""
        return (
            self.target_height if own is None else np.where(np.isnan(own), self.target_height, own)
        )


@dataclass(frozen=True)
class PolarSettings:
    """`fields` hold the direction, the zenith angle and the distance. `angle_sigma`: radians."""

    readings: PointInput
    fields: tuple[EnteredText, ...]
    set_up: SetUp
    system: System | None
    plane: PointInput | None
    shifts: QgsCoordinateTransformContext
    angle_sigma: float
    distance_sigma: float
    distance_ppm: float


def write_polar_points(
    log: Log, outputs: Outputs, settings: PolarSettings, destination: Destination
) -> None:
    readings, set_up = ReadingTable(log, settings.readings, settings.fields), settings.set_up
    table, system, plane = readings.table, settings.system, None
    if settings.plane is not None:
        points = read_points(log, settings.plane, system, settings.shifts)
        system, plane = (
            system or points.layer.system,
            fit_and_log(log, points, survey.fit_plane).shape,
        )
    (directions, other_unit), (zeniths, _) = (
        readings.angles(kind, set_up.unit) for kind in ("direction", "zenith")
    )
    if other_unit and (set_up.orientation or settings.angle_sigma):
        log.warn(
            tr(
                "The table's angles are in the unit of its header. The orientation and the "
                "angles' standard deviation are in another ({control.angle_unit}): check that "
                "this is meant."
            )
        )
    distances, size = readings.distances(system, needed=plane is None)
    field = set_up.target_height_field
    targets = set_up.target_heights(readings.lengths(field, size) if field else None)
    if not table.rows or (plane is None and np.isnan(distances).all()):
        message = tr(
            "“{layer}” has no reading with a distance. Check the table, or give the plane "
            "that the sights end on ({control.sight_plane}).",
            layer=table.name,
        )
        raise QgsProcessingException(message)
    labels = table.labels()
    with errors_as_messages(labels, table.name):
        found = survey.polar(
            directions,
            zeniths,
            distances,
            station=set_up.station,
            orientation=set_up.orientation,
            instrument_height=set_up.instrument_height,
            target_heights=targets,
            plane=plane,
            angle_sigma=settings.angle_sigma,
            distance_sigma=settings.distance_sigma,
            distance_ppm=settings.distance_ppm,
        )
    log.report_notices(found.notices, labels)
    precise = settings.angle_sigma or settings.distance_sigma or settings.distance_ppm
    added = _covariance_columns(found.covariances) if precise else {}
    write_extended(log, outputs, destination, table, found.points, added, system)
    style_on_loading(outputs, destination, tr("Points"), label_by_id)


def _covariance_columns(covariances: Array) -> dict[str, Array]:
    sigmas = dict(zip(("sx", "sy", "sz"), np.sqrt(diagonal(covariances)).T))
    pairs = zip(*np.triu_indices(3, 1))
    return sigmas | {f"c{'xyz'[i]}{'xyz'[j]}": covariances[:, i, j] for i, j in pairs}


def write_stakeout(
    log: Log, outputs: Outputs, source: PointInput, set_up: SetUp, destination: Destination
) -> None:
    points = read_points(log, source)
    layer, height = points.layer, set_up.instrument_height
    field = set_up.target_height_field
    targets = set_up.target_heights(layer.table.numbers(field, points.rows) if field else None)
    if points.flat:
        log.warn(
            tr(
                "“{layer}” has no heights, so the sights are level and the distances horizontal.",
                layer=layer.name,
            )
        )
        height, targets = 0.0, set_up.station[2]
    readings = np.full((3, len(layer.points)), np.nan)
    with errors_as_messages(points.labels, layer.name):
        readings[:, points.rows] = survey.stakeout(
            points.xyz,
            station=set_up.station,
            orientation=set_up.orientation,
            instrument_height=height,
            target_heights=targets,
        )
    readings[:2] /= set_up.unit.radians
    added = dict(zip(("direction", "zenith", "distance"), readings))
    places = layer.points[:, : 3 - points.flat]
    write_extended(log, outputs, destination, layer.table, places, added, layer.system)
    style_on_loading(outputs, destination, tr("Stake-out values"), label_by_id)
