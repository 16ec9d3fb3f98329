"""Writes points from a table of total-station readings, and stake-out readings from points."""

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
from .survey_layers import write_extended
from .survey_points import fit_and_log, read_points


@dataclass(frozen=True)
class SetUp:
    """The set-up of a total station.

    Attributes
    ----------
    station : tuple of float
        x, y and z of the mark over which the instrument stands.
    orientation : float
        The bearing of the direction 0, in radians.
    instrument_height, target_height : float
        The height of the instrument above the station, and of the prism above a point.
    target_height_field : str
        A field that overrides `target_height`. It may be empty.
    unit : AngleUnit
        The unit of the angles in a table.
    """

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

    def target_heights(self, values: Array | None) -> Array | float:
        """Combine the default target height with those of a field.

        Parameters
        ----------
        values : (n,) array or None
            The field's values, with NaN where it is empty, or None if there is no field.

        Returns
        -------
        (n,) array or float
        """
        if values is None:
            return self.target_height
        return np.where(np.isnan(values), self.target_height, values)


@dataclass(frozen=True)
class PolarSettings:
    """The inputs for computing points from readings.

    Attributes
    ----------
    readings : PointInput
    fields : tuple of EnteredText
        The fields of the direction, the zenith angle and the distance.
    set_up : SetUp
    system : System or None
        The CRS of the station.
    plane : PointInput or None
        Points of the plane on which sights without a distance end.
    shifts : QgsCoordinateTransformContext
        The project's choice of datum transformations.
    angle_sigma : float
        The standard deviation of an angle, in radians.
    distance_sigma, distance_ppm : float
        The constant and the proportional part of a distance's standard deviation.
    """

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
    """Write a point for each reading, with its covariance if standard deviations are given.

    Parameters
    ----------
    log : Log
    outputs : Outputs
    settings : PolarSettings
    destination : Destination
    """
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
    """Convert (n, 3, 3) covariances to the columns sx, sy, sz, cxy, cxz and cyz."""
    sigmas = dict(zip(("sx", "sy", "sz"), np.sqrt(diagonal(covariances)).T))
    pairs = zip(*np.triu_indices(3, 1))
    return sigmas | {f"c{'xyz'[i]}{'xyz'[j]}": covariances[:, i, j] for i, j in pairs}


def write_stakeout(
    log: Log, outputs: Outputs, source: PointInput, set_up: SetUp, destination: Destination
) -> None:
    """Write each point with the direction, zenith angle and slope distance that lead to it.

    Parameters
    ----------
    log : Log
    outputs : Outputs
    source : PointInput
        The points. If they have no heights, the sights are level.
    set_up : SetUp
    destination : Destination
    """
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
        # The points have z = 0, so this puts each prism at the instrument's own height.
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
    positions = layer.points[:, :2] if points.flat else layer.points
    write_extended(log, outputs, destination, layer.table, positions, added, layer.system)
    style_on_loading(outputs, destination, tr("Stake-out values"), label_by_id)
