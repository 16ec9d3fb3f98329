"""Reads the two layers and finds which points belong together."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsProcessingException

from ...core import InputError, Match, Reason
from ...core.base.arrays import Array
from ...core.matching.ids import Id, IdMatches, are_matched_ids, find_ids, id_text, match_ids
from ...core.text.column_names import id_candidates
from ..inputs.coordinate_lists import ListOptions
from ..inputs.entered_text import EnteredText
from ..inputs.point_layers import PointLayer, can_hold_pairs, read_pairs, read_point_layer
from ..inputs.table_text import shared_input
from ..log import Log
from ..messages.error_messages import errors_as_messages
from ..messages.language import tr
from ..messages.terms import format_list
from .fit_settings import LayerSettings

SYSTEMS = ("source", "target")


@dataclass(frozen=True, eq=False)
class Pairing:
    """Tuples hold the source's, then the target's.

    rows: (n,) each layer's rows of the pairs. singles: its rows that have no partner.
    match: how the pairs were found, if the points had no IDs.
    """

    layers: tuple[PointLayer, ...]
    ids: tuple[list[Id], ...]
    rows: tuple[Array, ...]
    singles: tuple[Array, ...]
    labels: list[str]
    match: Match | None = None

    def single_labels(self, side: int) -> list[str]:
        labels = self.layers[side].table.labels() if len(self.singles[side]) else []
        return [labels[row] for row in self.singles[side]]

    def listed_in(self, log: Log, entry: EnteredText) -> list[int]:
        """The pairs that an entry's comma-separated IDs name."""
        wanted = entry.items()
        if not wanted:
            return []
        paired = [[ids[row] for row in rows] for ids, rows in zip(self.ids, self.rows)]
        found = find_ids(wanted, *paired)
        missing = [text for text, row in zip(wanted, found) if row is None]
        lonely = find_ids(
            missing, *([i[r] for r in rows] for i, rows in zip(self.ids, self.singles))
        )
        if None in lonely:
            message = tr(
                "{parameter} lists IDs that are unknown or could mean several points: {ids}. Use "
                "the IDs of the layers, separated by commas, such as: {known}. Put an ID that "
                "holds a comma in double quotes.",
                parameter=entry.label,
                ids=format_list([text for text, row in zip(missing, lonely) if row is None]),
                known=format_list(self.labels, 5),
            )
            raise QgsProcessingException(message)
        if missing:
            log.warn(
                tr(
                    "{parameter} lists points that have no partner, and so no residual: {ids}.",
                    parameter=entry.label,
                    ids=format_list(missing),
                )
            )
        return [row for row in found if row is not None]


def read_and_pair(log: Log, sides: Sequence[LayerSettings], by_order: bool) -> Pairing:
    unread = [side.points for side in sides if not isinstance(side.points, PointLayer)]
    shared = shared_input(*unread) if len(unread) == 2 else None
    if shared is not None and can_hold_pairs(shared):
        chosen = sides[0].id_field.text or sides[1].id_field.text
        read = read_pairs(log, shared, chosen)
        layers = [_as_chosen(layer, side, chosen) for layer, side in zip(read, sides)]
        # Each row is a pair, so it needs no ID.
        by_order = by_order or not all(own_labels(layers[0]))
    else:
        layers = []
        for index, side in enumerate(sides):
            reading = ListOptions(id_field=side.id_field.text, needs_ids=not by_order)
            layers.append(_as_chosen(read_point_layer(log, side.points, reading, index), side))
    pairing = _by_order(log, layers) if by_order else _by_id(log, layers, sides)
    for side_index, layer in enumerate(layers):
        if lonely := pairing.single_labels(side_index):
            log.warn(
                tr(
                    "“{layer}”: these points found no partner: {points}.",
                    layer=layer.name,
                    points=format_list(lonely, 50),
                )
            )
    for layer, rows, system in zip(layers, pairing.rows, SYSTEMS):
        require_finite(layer.points[rows], pairing.labels, system)
    return pairing


def _as_chosen(layer: PointLayer, side: LayerSettings, shared_id: str = "") -> PointLayer:
    if not layer.present.any():
        message = tr(
            "“{layer}” has no points. Check its selection and its filter.", layer=layer.name
        )
        raise QgsProcessingException(message)
    layer.table.id_field = side.id_field.text or shared_id or layer.table.id_field
    return layer.with_heights(side.height_field) if side.height_field else layer


def _by_order(log: Log, layers: list[PointLayer]) -> Pairing:
    names = labels_by_order(log, layers)
    for layer, own in zip(layers, names):
        layer.table.row_labels = own
        layer.warn_of_missing_positions(log)
    both = layers[0].present & layers[1].present
    rows = np.flatnonzero(both)
    log.info(tr("Pairs matched by their order: {count}", count=len(rows)))
    ids: tuple[list[Id], ...] = tuple([*own] for own in names)
    singles = tuple(np.flatnonzero(layer.present & ~both) for layer in layers)
    return Pairing(tuple(layers), ids, (rows, rows), singles, [names[0][row] for row in rows])


def _by_id(log: Log, layers: list[PointLayer], sides: Sequence[LayerSettings]) -> Pairing:
    _find_id_fields(layers, sides)
    for layer in layers:
        layer.warn_of_missing_positions(log)
    ids = tuple(_ids(layer, str(layer.table.id_field)) for layer in layers)
    matches = match_ids(*ids, *(layer.points for layer in layers))  # type: ignore[arg-type]
    if not len(matches.source):
        shown = [
            format_list([id_text(value) for value in side if id_text(value)], 5) for side in ids
        ]
        message = tr(
            "The two layers share no ID. The source has {source}; the target has {target}. Check "
            "the ID fields, pair the points by their order ({control.pairing_by_order}), or let "
            "“Match points without IDs” (helmert:match) find the pairs.",
            source=shown[0],
            target=shown[1],
        )
        raise QgsProcessingException(message)
    singles = tuple(
        np.union1d(only, [r for r in np.flatnonzero(layer.present) if not id_text(own[r])]).astype(
            int
        )
        for only, layer, own in zip((matches.source_only, matches.target_only), layers, ids)
    )
    labels = [id_text(ids[0][row]) for row in matches.source]
    pairing = Pairing(tuple(layers), ids, (matches.source, matches.target), singles, labels)
    _log(log, pairing, matches)
    return pairing


def require_finite(points: Array, labels: list[str], system: str) -> None:
    bad = ~np.isfinite(points[:, :2]).all(axis=1) | np.isinf(points[:, 2])
    if bad.any():
        with errors_as_messages(labels):
            raise InputError(
                Reason.COORDINATE_NOT_FINITE, system=system, points=np.flatnonzero(bad).tolist()
            )


def _ids(layer: PointLayer, field: str) -> list[Id]:
    return [value if here else None for value, here in zip(layer.table.ids(field), layer.present)]


def _find_id_fields(layers: list[PointLayer], sides: Sequence[LayerSettings]) -> None:
    """A field such as `name` stands back behind an `id` only if it offers no other pairing."""
    if not any(layer.table.id_field for layer in layers) and all(map(_was_matched, layers)):
        for layer in layers:
            layer.table.id_field = "id"
    choices = []
    for layer, side in zip(layers, sides):
        table = layer.table
        sure, possible = id_candidates(table.fields.names())
        if len(sure + possible) > 1:
            sure, possible = (
                [n for n in names if any(map(id_text, table.ids(n)))] for names in (sure, possible)
            )
        choices.append([table.id_field] if table.id_field else sure + possible)
        if not any(id_text(value) for name in choices[-1] for value in _ids(layer, name)):
            raise _no_ids(layer, side)
        if not table.id_field and len(sure or possible) != 1:
            raise _no_id_field(layer, side)
    firsts = [_ids(layer, names[0]) for layer, names in zip(layers, choices)]
    rivals = [(a, b) for a in choices[0] for b in choices[1]][1:]
    for names in rivals:
        own, other = match_ids(*firsts), match_ids(*map(_ids, layers, names))  # type: ignore[arg-type]
        # Descriptions such as "bolt" repeat, and name no point.
        differs = set(zip(other.source, other.target)) - set(zip(own.source, own.target))
        if differs and not other.repeats:
            doubtful = names[0] == choices[0][0]
            raise _no_id_field(layers[doubtful], sides[doubtful])
    for layer, fields in zip(layers, choices):
        layer.table.id_field = fields[0]


def _was_matched(layer: PointLayer) -> bool:
    """The IDs that `match` gave outrank those that its inputs brought along."""
    return "id" in layer.table.fields.names() and are_matched_ids(layer.table.ids("id"))


def _no_ids(layer: PointLayer, side: LayerSettings) -> QgsProcessingException:
    message = tr(
        "No IDs were found in “{layer}”. If both layers have their points in the same order, pair "
        "them by that ({control.pairing_by_order}). Otherwise let “Match points without IDs” "
        "(helmert:match) find the pairs, or draw a line from each source point to its target and "
        "choose that layer as both source and target.",
        layer=layer.name,
    )
    table = layer.table
    if filled := [name for name in table.fields.names() if any(map(id_text, table.ids(name)))]:
        message += " " + tr(
            "If a field holds the IDs, set {parameter} to one of: {fields}.",
            parameter=side.id_field.label,
            fields=format_list(filled, 30),
        )
    return QgsProcessingException(message)


def _no_id_field(layer: PointLayer, side: LayerSettings) -> QgsProcessingException:
    return QgsProcessingException(
        tr(
            "It is not clear which field of “{layer}” holds the points' IDs. Set {parameter} to "
            "one of: {fields}.",
            layer=layer.name,
            parameter=side.id_field.label,
            fields=format_list(layer.table.fields.names(), 30),
        )
    )


def _log(log: Log, pairing: Pairing, matches: IdMatches) -> None:
    source, target = (layer.table.id_field for layer in pairing.layers)
    log.info(
        tr(
            "Pairs matched by “{source}” and “{target}”: {count}",
            source=source,
            target=target,
            count=len(pairing.labels),
        )
    )
    if matches.loose:
        left, right = pairing.ids
        pairs = [f"“{id_text(left[a])}” = “{id_text(right[b])}”" for a, b in matches.loose]
        log.info(tr("Matched although spelled differently: {pairs}", pairs=format_list(pairs, 200)))
    if matches.repeats:
        text = tr(
            "Repeated with the same coordinates, and counted once: {ids}",
            ids=format_list(matches.repeats),
        )
        log.info(text)


def own_labels(layer: PointLayer) -> list[str]:
    """Each row's ID, or an empty text."""
    name = layer.table.likely_id_field()
    if name is None or (layer.table.numbered and name == "id"):
        return [""] * len(layer.points)
    return [id_text(value) for value in layer.table.ids(name)]


def labels_by_order(log: Log, layers: Sequence[PointLayer]) -> tuple[list[str], list[str]]:
    """For the source's rows and the target's: their IDs, the partners', or numbers from 1."""
    counts = [len(layer.points) for layer in layers]
    if counts[0] != counts[1]:
        message = tr(
            "Pairing by order needs equally many points, but the source has {source} and the "
            "target {target}. Remove or deselect those without a partner, or pair by ID.",
            source=counts[0],
            target=counts[1],
        )
        raise QgsProcessingException(message)
    source, target = (ids if _distinct(ids) else [""] * len(ids) for ids in map(own_labels, layers))
    same = match_ids(source, target)
    if crossed := [source[a] for a, b in zip(same.source, same.target) if a != b]:
        log.warn(
            tr(
                "These IDs are in both layers, but at different places in the order: {ids}. If "
                "they name the same points, pair by ID ({control.pairing}).",
                ids=format_list(crossed),
            )
        )
    table = layers[0].table
    # A file of pairs counts its disabled rows too.
    counted = table.labels() if table.numbered or table.row_labels else range(1, counts[0] + 1)
    numbers = [str(number) for number in counted]
    if not any(source + target):
        log.info(tr("The pairs have no distinct IDs, so they are numbered from 1."))
        return numbers, numbers
    labels = [a or b or f"#{number}" for a, b, number in zip(source, target, numbers)]
    if not _distinct(labels):
        labels = [a or f"#{number}" for a, number in zip(source, numbers)]
    return labels, [own or other for own, other in zip(target, labels)]


def _distinct(ids: list[str]) -> bool:
    given = list(filter(None, ids))
    return len(set(given)) == len(given)
