"""From two layers' vertices to their pairs, and to the fit of those."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsProcessingException

from ...core import GeometryError, Match, Options, Reason
from ...core.base.arrays import Array
from ...core.matching.ids import Id, matched_ids
from ..fields import fields_of, join_fields
from ..fitting.fit_settings import FitSettings
from ..fitting.pairing import Pairing
from ..fitting.problem import build_problem
from ..fitting.solution import Solution
from ..fitting.workflow import fit_problem
from ..inputs.attribute_table import AttributeTable
from ..inputs.entered_text import EnteredText
from ..inputs.point_layers import PointLayer
from ..log import Log
from ..messages.error_messages import errors_as_messages, message_for
from ..messages.language import tr
from ..messages.match_summary import match_summary_lines
from .landmarks import Kind
from .layer_search import Found, Search
from .match_settings import BlunderSettings, MatchSettings
from .vertices import VertexLayer

_SEARCH_SHARE = 0.8
# Degrees. No site is so wide, but a site grid that claims to be in degrees is.
_NO_SITE = 6.0


def find_pairs(
    log: Log, source: VertexLayer, target: VertexLayer, settings: MatchSettings
) -> Match:
    """The match's rows are the layers'."""
    return _search(log, (source, target), settings).match


def fit_without_ids(
    log: Log,
    source: VertexLayer,
    target: VertexLayer,
    settings: MatchSettings,
    blunders: BlunderSettings,
) -> Solution:
    log.progress_width = _SEARCH_SHARE
    match, dimension = _search(log, (source, target), settings)
    log.progress_start, log.progress_width = _SEARCH_SHARE, 1 - _SEARCH_SHARE
    labels, rows = matched_ids(len(match.source)), np.arange(len(match.source))
    layers = (_named(source, match.source, labels), _named(target, match.target, labels))
    ids: list[Id] = [*labels]
    pairing = Pairing(layers, (ids, ids), (rows, rows), (rows[:0], rows[:0]), labels, match)
    options = Options(
        match.transformation.mirrored,
        settings.fixed_scale,
        robust=blunders.robust,
        tolerance=settings.tolerance,
    )
    lists = (blunders.check, blunders.exclude, EnteredText(), EnteredText())
    fit = FitSettings((), False, dimension, settings.space, None, settings.shifts, *lists, options)
    return fit_problem(log, build_problem(log, fit, pairing), settings.model)


def _named(layer: PointLayer, rows: Array, labels: list[str]) -> PointLayer:
    """Those rows, with the labels in a first field `id`."""
    own = layer.table.subset(rows.tolist())
    values = [[label, *row] for label, row in zip(labels, own.rows)]
    fields = join_fields(fields_of({"id": str}), own.fields)
    table = AttributeTable(own.name, fields, values, own.origins, id_field="id")
    return PointLayer(table, layer.points[rows], layer.present[rows], layer.system)


def _search(log: Log, layers: tuple[VertexLayer, VertexLayer], settings: MatchSettings) -> Found:
    for layer in layers:
        if not len(layer.points):
            message = tr(
                "“{layer}” has no points. Check its selection and its filter.", layer=layer.name
            )
            raise QgsProcessingException(message)
    with errors_as_messages():
        try:
            found = Search(log, layers, settings).run()
        except GeometryError as error:
            hints = _doubts_about_degrees(layers) if error.reason == Reason.NO_MATCH else []
            raise QgsProcessingException(" ".join([message_for(error), *hints])) from None
    for line in match_summary_lines(found.match, estimated=not settings.tolerance):
        log.info(line)
    log.report_notices(found.match.notices)
    for layer, rows in zip(layers, (found.match.source, found.match.target)):
        if 2 * np.count_nonzero(layer.kinds[rows] == Kind.TEXT) > len(rows):
            message = tr(
                "“{layer}”: most of the matched points are where texts are placed. If the texts "
                "stand beside their points, the result is off by as much, and no residual shows "
                "it.",
                layer=layer.name,
            )
            log.warn(message)
    return found


def _doubts_about_degrees(layers: tuple[VertexLayer, VertexLayer]) -> list[str]:
    return [
        tr(
            "“{layer}” claims to be in degrees. If these are site coordinates, remove its CRS, or "
            "set the space ({control.space}) to layer coordinates.",
            layer=layer.name,
        )
        for layer in layers
        if layer.system and layer.system.in_degrees and np.ptp(layer.points[:, 1]) > _NO_SITE
    ]
