"""The points that were matched without IDs, each side in its own coordinates."""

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

# Other files cannot say that a point's height is not known.
_WITH_GAPS = (".gpkg", "")


def write_matched(
    log: Log,
    outputs: Outputs,
    layer: PointLayer,
    destination: Destination,
    group: RunGroup,
    style: Style | None,
) -> None:
    fields, rows, heights = layer.table.fields, layer.table.rows, layer.points[:, 2]
    has_z = not np.isnan(heights).any()
    # In a drawing, 0 beside no height is none either.
    if not has_z and np.nan_to_num(heights).any():
        has_z = destination.path is None or destination.suffix in _WITH_GAPS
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
    sink.write(map(point_geometry, layer.points[:, : 2 + has_z].tolist()), rows)
    style_on_loading(outputs, destination, destination.title, style, group=group)
