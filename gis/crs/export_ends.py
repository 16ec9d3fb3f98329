"""The coordinates in which an exported PROJ text starts and ends.

A fit of points in degrees is made in a map projection that the user's data is not in. An export
can start and end in other CRSs on the same datums, and then includes the conversions.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

from qgis.core import QgsProcessingException

from ...core import Record
from ...core.transformations.pipeline import Pipeline
from ...core.transformations.steps import ConversionStep
from ..log import Log
from ..messages.language import tr
from .conformal_planes import with_true_datum
from .conversions import CONVERTER, height_steps, steps_between
from .export_notes import (
    in_axis_order,
    is_cartesian,
    keeps_heights,
    ogr2ogr_hints,
    plane_notes,
    systems_of,
    usage_notes,
)
from .systems import System, stored_crs
from .vertical import surface_warning, unit_warning


@dataclass(frozen=True)
class Ends:
    """Where an export starts and ends. Create it with `checked_ends`.

    Attributes
    ----------
    start, end : System or None
        The CRSs that the user chose, or None for the transformation's own.
    authority_axes : bool
        Whether the axes are in each CRS's official order. Otherwise x comes first, as in QGIS.
    before, after : list[str]
        The PROJ steps from `start` to the transformation's source, and from its target to `end`.
    """

    start: System | None
    end: System | None
    authority_axes: bool
    before: list[str]
    after: list[str]

    @property
    def converts(self) -> bool:
        """Whether coordinates are converted before or after the transformation."""
        return bool(self.before or self.after)

    def text(self, steps: list[str], record: Record) -> str:
        """Join a transformation's PROJ steps with the conversions and the swaps of axes.

        Parameters
        ----------
        steps : list[str]
            The steps from the record's source CRS to its target CRS.
        record : Record
            The transformation with its CRSs and control points.

        Returns
        -------
        str
            The PROJ string or pipeline.
        """
        steps = [*self.before, *steps, *self.after]
        return in_axis_order(steps, self._extended(record), self.authority_axes)

    def log_usage(self, log: Log, record: Record) -> None:
        """Log which coordinates the PROJ text takes and gives.

        Parameters
        ----------
        log : Log
            Receives the notes and warnings for the user.
        record : Record
            The transformation with its CRSs and control points.
        """
        whole, axes = self._extended(record), self.authority_axes
        stored = (self.start is None, self.end is None)
        notes = [*usage_notes(whole, axes, stored), *plane_notes(record, stored)]
        for line in notes + ogr2ogr_hints(whole, axes):
            log.info(line)
        source, target = systems_of(record)
        for start, end in ((self.start, source), (target, self.end)):
            if start is not None and end is not None:
                _log_heights(log, start, end, matter=not keeps_heights(record))

    def _extended(self, record: Record) -> Record:
        """Return the transformation between the chosen CRSs, for the axis order and the notes."""
        start = stored_crs(self.start) or record.source_crs
        end = stored_crs(self.end) or record.target_crs
        if not self.converts:
            return replace(record, source_crs=start, target_crs=end)
        first = [ConversionStep(start, record.source_crs)] if self.before else []
        last = [ConversionStep(record.target_crs, end)] if self.after else []
        steps = Pipeline((*first, *record.steps, *last))
        whole = Record(steps, source_crs=start, target_crs=end, converter=CONVERTER)
        return whole.with_epochs(record.epochs)


def checked_ends(
    record: Record, start: System | None, end: System | None, authority_axes: bool
) -> Ends:
    """Find the conversions between the CRSs that the user chose and the transformation's own.

    Parameters
    ----------
    record : Record
        The transformation with its CRSs and control points.
    start, end : System or None
        The CRSs in which the export is to start and end, or None for the transformation's own.
    authority_axes : bool
        Whether the axes are in each CRS's official order.

    Returns
    -------
    Ends
        The CRSs with their conversions.

    Raises
    ------
    QgsProcessingException
        If a CRS is on another datum, or the transformation has no CRS at that end.
    """
    source, target = systems_of(record)
    start, end = with_true_datum(start), with_true_datum(end)
    before, after = [], []
    if start is not None:
        if source is None:
            message = tr(
                "The transformation starts in coordinates without a CRS, so nothing can be "
                "converted to them from {crs}. Leave {control.from_crs} empty, or invert the "
                "transformation if it should run the other way.",
                crs=start.name,
            )
            raise QgsProcessingException(message)
        _require_same_datum(start, source)
        before = steps_between(start, source)
    if end is not None:
        if target is None:
            message = tr(
                "The transformation ends in coordinates without a CRS, so they cannot be converted "
                "to {crs}. Leave {control.to_crs} empty, or invert the transformation if it should "
                "run the other way.",
                crs=end.name,
            )
            raise QgsProcessingException(message)
        _require_same_datum(end, target)
        after = steps_between(target, end)
    return Ends(start, end, authority_axes, before, after)


def _require_same_datum(chosen: System, own: System) -> None:
    if chosen.same(own) or chosen.same_datum(own):
        return
    if local := [system for system in (own, chosen) if not system.has_datum]:
        message = tr(
            "{crs} has no datum, so there is no conversion between {chosen} and the "
            "transformation's {own}. Export without that CRS.",
            crs=local[0].name,
            chosen=chosen.name,
            own=own.name,
        )
    else:
        message = tr(
            "{chosen} is not known to be on the same datum as the transformation's {own}, and an "
            "export adds no datum shift. Choose a CRS on that datum, or add the datum shift with "
            "“Combine or invert transformations”.",
            chosen=chosen.name,
            own=own.name,
        )
    raise QgsProcessingException(message)


def _log_heights(log: Log, start: System, end: System, matter: bool) -> None:
    """Say what a conversion does to heights. A risk is a warning if the heights `matter`."""
    report = log.warn if matter else log.info
    if is_cartesian(start) or is_cartesian(end):
        for system in (start, end):
            if system.facts.vertical_datum or not (system.height_unit or is_cartesian(system)):
                log.warn(
                    tr(
                        "To convert between geocentric coordinates and {crs}, its Z counts as the "
                        "height above the ellipsoid, in metres unless the CRS has a unit for it.",
                        crs=system.name,
                    )
                )
        return
    if height_steps(start, end):
        log.info(
            tr(
                "Z is converted from the unit of {start} to that of {end}.",
                start=start.name,
                end=end.name,
            )
        )
    if warning := unit_warning(start, end) or surface_warning(start, end):
        report(warning)
