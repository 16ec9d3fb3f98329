"""Writes the points that were matched without IDs, each side in its own coordinates."""

from __future__ import annotations

import numpy as np

from ..compat import WkbType
from ..crs.systems import qgis_crs
from ..fields import fields_of, join_fields
from ..inputs.point_layers import PointLayer
from ..log import Log
from ..messages.language import tr
from ..outputs.array_conversion import nan_to_none, point_geometry
from ..outputs.destination import Destination
from ..outputs.sinks import Sink
from ..outputs.staging import Outputs
from ..styles.groups import RunGroup
from ..styles.loading import Style, style_on_loading

# Only the destinations with these suffixes can store a Z of NaN, for a missing height.
_SUFFIXES_WITH_NAN = (".gpkg", "")


def write_matched(
    log: Log,
    outputs: Outputs,
    layer: PointLayer,
    destination: Destination,
    group: RunGroup,
    style: Style | None,
) -> None:
    """Write the matched points of the source or of the target, with their attributes.

    Parameters
    ----------
    log : Log
        Receives a note if the heights have to go into a field.
    outputs : Outputs
        Stages the layer.
    layer : PointLayer
        The matched points, with their new IDs.
    destination : Destination
        Where the layer goes.
    group : RunGroup
        The group that the layer joins if QGIS loads it.
    style : Style or None
        Styles the layer if QGIS loads it.
    """
    fields, rows, heights = layer.table.fields, layer.table.rows, layer.points[:, 2]
    has_z = not np.isnan(heights).any()
    # If some heights are missing and all others are 0, as in a flat drawing, the layer is 2D.
    if not has_z and np.nan_to_num(heights).any():
        has_z = destination.path is None or destination.suffix in _SUFFIXES_WITH_NAN
        if not has_z:
            fields = join_fields(fields, fields_of({"height": float}))
            rows = [[*row, height] for row, height in zip(rows, nan_to_none(heights))]
            message = tr(
                "{output}: some points have no height, so the heights are in the field “{field}”.",
                output=destination.label,
                field=fields.names()[-1],
            )
            log.info(message)
    kind = WkbType.PointZ if has_z else WkbType.Point
    sink = Sink(log, outputs, destination, fields, kind, qgis_crs(layer.system))
    size = 3 if has_z else 2
    sink.write(map(point_geometry, layer.points[:, :size].tolist()), rows)
    style_on_loading(outputs, destination, destination.title, style, group=group)
