"""The points that were matched without IDs, each side in its own coordinates."""

from __future__ import annotations

import numpy as np

from ..compat import WkbType
from ..crs.systems import qgis_crs
from ..inputs.points import PointLayer
from ..log import Log
from ..outputs.places.destination import Destination
from ..outputs.sinks import Sink
from ..outputs.staging import Outputs
from ..outputs.values import point_geometry
from ..styles import fit_styles
from ..styles.groups import RunGroup
from ..styles.loading import style_on_loading


def write_matched(
    log: Log, outputs: Outputs, layer: PointLayer, destination: Destination, group: RunGroup
) -> None:
    has_z = not np.isnan(layer.points[:, 2]).all()
    kind = WkbType.PointZ if has_z else WkbType.Point
    sink = Sink(log, outputs, destination, layer.table.fields, kind, qgis_crs(layer.system))
    sink.write(map(point_geometry, layer.points[:, : 2 + has_z].tolist()), layer.table.rows)
    style_on_loading(outputs, destination, destination.title, fit_styles.label_by_id, group=group)
