"""Computes a new point from a layer of known points with distances, and writes it."""

from __future__ import annotations

import numpy as np

from ...core import survey
from ..inputs.entered_text import EnteredText
from ..inputs.point_layers import PointInput
from ..log import Log
from ..messages.error_messages import errors_as_messages
from ..messages.language import tr
from ..messages.parameter_text import format_vector
from ..outputs.array_conversion import point_geometry
from ..outputs.destination import Destination
from ..outputs.staging import Outputs
from ..styles.fit_styles import label_by_id
from ..styles.loading import style_on_loading
from .survey_layers import axis_fields, point_type, write_extended, write_records
from .survey_points import choose_field, read_points


def write_trilateration(
    log: Log,
    outputs: Outputs,
    source: PointInput,
    field: EnteredText,
    destination: Destination,
    residuals_to: Destination | None,
) -> survey.Trilateration:
    """Trilaterate, and write a point for each solution. Without heights, this is done in 2D.

    Parameters
    ----------
    log : Log
    outputs : Outputs
    source : PointInput
        The known points.
    field : EnteredText
        Their field with the distance. If it is empty, it is found by its name.
    destination : Destination
        For the solutions.
    residuals_to : Destination or None
        For the known points, with the residuals of the first solution.

    Returns
    -------
    survey.Trilateration
    """
    known = read_points(log, source)
    layer = known.layer
    dimension = 2 if known.flat else 3
    distances = layer.table.numbers(
        choose_field(log, field, "distance", layer.table) or "", known.rows
    )
    if known.flat:
        log.info(
            tr(
                "“{layer}” has no heights, so the distances count as horizontal.",
                layer=layer.name,
            )
        )
    with errors_as_messages(known.labels, layer.name):
        found = survey.trilaterate(known.xyz[:, :dimension], distances)
    records = []
    for number, position in enumerate(found.positions, 1):
        log.info(
            tr("Solution {number}: {point}", number=number, point=format_vector(position.point, 4))
        )
        records.append(
            {"solution": number, **axis_fields("", position.point)}
            | {"rmse": position.rmse, "sigma0": position.sigma0}
            | axis_fields("sig_", position.sigmas, dimension)
        )
    log.report_notices(found.notices)
    geometries = [point_geometry(position.point.tolist()) for position in found.positions]
    write_records(
        log, outputs, destination, point_type(dimension), geometries, records, layer.system
    )
    style_on_loading(outputs, destination, tr("New point"))
    if residuals_to:
        residuals = np.full(len(layer.points), np.nan)
        residuals[known.rows] = found.positions[0].residuals
        positions, added = layer.points[:, :dimension], {"residual": residuals}
        write_extended(log, outputs, residuals_to, layer.table, positions, added, layer.system)
        style_on_loading(outputs, residuals_to, tr("Residuals"), label_by_id)
    return found
