"""Pairs points by their order, and names those that have no ID."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import QgsProcessingException

from ...core.matching.ids import label, match_ids
from ..inputs.points import PointLayer
from ..log import Log
from ..messages.language import tr
from ..messages.terms import listed


def own_labels(layer: PointLayer) -> list[str]:
    """Each row's ID, or an empty text."""
    name = layer.table.likely_id_field()
    if name is None or (layer.table.numbered and name == "id"):
        return [""] * len(layer.points)
    return [label(value) for value in layer.table.ids(name)]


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
                ids=listed(crossed),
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
