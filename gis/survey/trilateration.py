"""A new point from its distances to known ones."""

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
from .result_layers import axis_fields, point_type, write_extended, write_records
from .survey_points import choose_field, read_points


def write_trilateration(
    log: Log,
    outputs: Outputs,
    source: PointInput,
    field: EnteredText,
    destination: Destination,
    residuals_to: Destination | None,
) -> survey.Trilateration:
    known = read_points(log, source)
    layer, size = known.layer, 3 - known.flat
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
        found = survey.trilaterate(known.xyz[:, :size], distances)
    records = []
    for number, position in enumerate(found.positions, 1):
        log.info(
            tr("Solution {number}: {place}", number=number, place=format_vector(position.point, 4))
        )
        records.append(
            {"solution": number, **axis_fields("", position.point)}
            | {"rmse": position.rmse, "sigma0": position.sigma0}
            | axis_fields("sig_", position.sigmas, size)
        )
    log.report_notices(found.notices)
    geometries = [point_geometry(position.point.tolist()) for position in found.positions]
    write_records(log, outputs, destination, point_type(size), geometries, records, layer.system)
    style_on_loading(outputs, destination, tr("New point"))
    if residuals_to:
        residuals = np.full(len(layer.points), np.nan)
        residuals[known.rows] = found.positions[0].residuals
        places, added = layer.points[:, :size], {"residual": residuals}
        write_extended(log, outputs, residuals_to, layer.table, places, added, layer.system)
        style_on_loading(outputs, residuals_to, tr("Residuals"), label_by_id)
    return found
