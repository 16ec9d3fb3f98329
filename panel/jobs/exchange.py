"""Pairs from layers and files, and to the georeferencer's .points."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from qgis.core import (
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsVectorLayer,
)

from ...core.base.arrays import Array
from ...core.formats.exports import number
from ...core.point_files.reader import MAX_BYTES
from ...core.text.text_lines import read_text
from ...gis.crs.systems import System
from ...gis.fitting.fit_settings import LayerSettings
from ...gis.fitting.pairing import read_and_pair
from ...gis.fitting.solution import Solution
from ...gis.inputs.coordinate_lists import ListOptions, read_coordinate_list
from ...gis.inputs.entered_text import EnteredText
from ...gis.inputs.list_files import ListFile
from ...gis.inputs.point_layers import PointInput, PointLayer, point_layer_from_list
from ...gis.inputs.vector_source import VectorSource
from ...gis.log import Log
from ...gis.messages.error_messages import errors_as_messages
from ...gis.messages.language import tr
from ...gis.outputs.staging import Outputs
from ..state.values import Pair
from .coordinates import as_points
from .reporting import file_destination

# The pairs, and the CRS of their targets.
Loaded = tuple[list[Pair], "System | None"]
_HEADER = "mapX,mapY,sourceX,sourceY,enable,dX,dY,residual"
_SWITCH = "in_use"


def source_of(layer: QgsVectorLayer) -> VectorSource:
    return VectorSource.of(QgsProcessingFeatureSource(layer, QgsProcessingContext()), layer, True)


def pairs_of(
    log: Log, inputs: Sequence[PointInput | PointLayer], ids: Sequence[EnteredText], by_order: bool
) -> Loaded:
    """As `fit` pairs a source and a target. The sources are taken as they stand."""
    with errors_as_messages():
        pairing = read_and_pair(
            log, [LayerSettings(*side, "") for side in zip(inputs, ids)], by_order
        )
    sources, targets = (layer.points[rows] for layer, rows in zip(pairing.layers, pairing.rows))
    if np.nan_to_num(sources[:, 2]).any() and np.nan_to_num(targets[:, 2]).any():
        log.warn(tr("The panel fits in 2D, and leaves the heights out. “Fit Helmert” uses them."))
    names = (" ".join(label.splitlines()) for label in pairing.labels)
    ends = zip(names, as_points(sources), as_points(targets))
    return [Pair(*each) for each in ends], pairing.layers[1].system


def pairs_in_file(log: Log, path: str) -> Loaded:
    file, no_ids = ListFile.of(path), (EnteredText(), EnteredText())
    if columns := _georeferencer_columns(file):
        found = read_coordinate_list(log, file, ListOptions(columns, pairs=True, needs_ids=False))
        layers = [point_layer_from_list(log, file, found, side) for side in (0, 1)]
        pairs, system = pairs_of(log, layers, no_ids, by_order=True)
        switches = zip(found.table.labels(), found.table.numbers(_SWITCH))
        off = {name for name, switch in switches if switch == 0}
        return [replace(pair, enabled=pair.id not in off) for pair in pairs], system
    layer = None

    def opens() -> bool:
        nonlocal layer
        options = QgsVectorLayer.LayerOptions()
        options.skipCrsValidation = True
        layer = QgsVectorLayer(path, file.name, "ogr", options)
        return bool(layer.isValid())

    if not file.exists:
        raise QgsProcessingException(tr("There is no file {path}. Choose another.", path=path))
    is_list = file.is_image or file.is_list(opens) or (layer is None and not opens())
    given = file if is_list else source_of(layer)
    return pairs_of(log, (given, given), no_ids, by_order=False)


def _georeferencer_columns(file: ListFile) -> str | None:
    """With the switch as a plain column, since the reader skips the rows that are off."""
    if Path(file.path).suffix.lower() != ".points":
        return None
    with errors_as_messages(file=file.name):
        lines = read_text(file.path, MAX_BYTES, None)[0].splitlines()
    header = next((line.strip() for line in lines if line.startswith("mapX,mapY,")), "")
    return header.replace("enable", _SWITCH) if "enable" in header.split(",") else None


def save_points(
    path: Path, pairs: Sequence[Pair], system: System | None, solution: Solution | None
) -> None:
    """The format has no IDs and no check points, so those are written as switched off."""
    residuals: Array = np.zeros((len(pairs), 2)) if solution is None else solution.residuals
    lines = [f"#CRS: {' '.join(system.wkt.splitlines())}"] if system else []
    lines.append(_HEADER)
    for pair, residual in zip(pairs, residuals):
        ends = map(number, (*pair.target, *pair.source))
        misses = map(number, (*residual, np.hypot(*residual)))
        lines.append(",".join([*ends, str(int(pair.role == "control")), *misses]))
    outputs = Outputs(QgsProcessingContext())
    outputs.write_and_publish(
        lambda: outputs.write_text(file_destination(path), "\n".join(lines) + "\n")
    )
