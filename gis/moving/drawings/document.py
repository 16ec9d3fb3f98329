"""Reads a drawing, moves its model space, says what was not exact, and writes it."""

from __future__ import annotations

import math
from pathlib import Path
from typing import Any

import ezdxf
import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingException, QgsRectangle

from ....core.base.arrays import Array
from ....core.base.databases import is_open_database
from ...log import Log
from ...wording.failures import system_failure
from ...wording.language import tr
from ...wording.terms import listed
from ..mover import Mover
from ..settings import MoveSettings
from .entities import EntityMover
from .header import set_extents, set_unit
from .outlines import DIMENSIONS, Outlines, extents
from .placement import Placement, Way

# A dimension's text has about four digits, and shows no smaller change of scale.
_VISIBLE_IN_TEXT = 1e-5
_NAMED = 30


def move_document(log: Log, path: str, settings: MoveSettings, staged: Path, shown_as: str) -> int:
    document, outlines = _read(path), Outlines()
    entities = list(document.modelspace())
    places = [outlines.of(entity) for entity in entities]
    points = np.vstack([np.zeros((0, 3)), *places])
    if not len(points):
        message = tr(
            "The model space of {path} holds nothing whose place can be read. Choose another file.",
            path=path,
        )
        raise QgsProcessingException(message)
    box = QgsRectangle(*points.min(axis=0)[:2].tolist(), *points.max(axis=0)[:2].tolist())
    mover = Mover(log, settings, Path(path).stem, QgsCoordinateReferenceSystem(), box)
    firsts = np.array([place[np.abs(place[:, 2]).argmax()] for place in places if len(place)])
    way = Way(mover, not firsts[:, 2].all())
    _tell_of_heights(way, firsts)
    whole = Placement(way, points, way.zero_is_flat and not points[:, 2].any())
    has_dimensions = any(entity.dxftype() in DIMENSIONS for entity in entities)

    moving = EntityMover(document, way, outlines, whole)
    for done, (entity, place) in enumerate(zip(entities, places)):
        log.progress(done / len(entities))
        moving.move(entity, place)
    set_unit(document, mover.output, whole.scale)
    placed = [each for each in document.modelspace() if each.dxf.handle not in moving.placeless]
    if len(corners := extents(placed, outlines)):
        set_extents(document, corners)
    _tell_of_way(log, whole, has_dimensions)
    _name_exceptions(log, moving)
    _settle_old_places(log, document)
    try:
        document.saveas(staged)
    except OSError as error:
        raise system_failure(shown_as, error) from None
    return len(entities) - len(moving.left_out)


def _read(path: str) -> Any:
    try:
        if is_open_database(path):
            raise OSError(tr("it is a database"))
        return ezdxf.readfile(path)
    except Exception as error:  # A damaged file raises all kinds, down to StopIteration.
        message = tr(
            "{path} cannot be read as a drawing: {cause}. Check the path, or save it as DXF again "
            "from a CAD program.",
            path=path,
            cause=str(error).strip().rstrip(".") or type(error).__name__,
        )
        raise QgsProcessingException(message) from None


def _tell_of_heights(way: Way, points: Array) -> None:
    flat = (points[:, 2] == 0) & way.zero_is_flat
    points = points + np.outer(flat, [0, 0, way.mover.heights.level])
    way.mover.heights.tell(points, way.mover(points), flat)


def _tell_of_way(log: Log, whole: Placement, has_dimensions: bool) -> None:
    if (system := whole.way.mover.output) is not None:
        log.info(tr("A DXF file holds no CRS. When you add it, assign {crs}.", crs=system.name))
    if not whole.way.is_matrix:
        log.info(
            tr(
                "The way is not one matrix. Vertices and insertion points are moved exactly; "
                "circles, texts, blocks and patterns turn and scale as their surroundings do."
            )
        )
    if np.linalg.det(whole.linear) < 0:
        log.info(tr("The drawing is mirrored. Texts stay readable, except those inside blocks."))
    if has_dimensions and abs(whole.scale - 1) > _VISIBLE_IN_TEXT:
        log.info(
            tr(
                "Lengths change by the factor {factor}, but dimensions keep their text: their "
                "measurement factor (DIMLFAC) makes up for it.",
                factor=f"{whole.scale:.7g}",
            )
        )


def _name_exceptions(log: Log, moving: EntityMover) -> None:
    if moving.ellipses:
        text = tr(
            "The scales are unequal, so these circles and arcs became ellipses: {names}.",
            names=listed(moving.ellipses, _NAMED),
        )
        log.warn(text)
    if misses := moving.inexact:
        names = [
            name + (f" ≈ {misses[name]:.2g}" if math.isfinite(misses[name]) else "")
            for name in sorted(misses, key=lambda name: -misses[name])
        ]
        text = tr(
            "These entities are in their new place, but cannot take their exact new shape. They "
            "miss it by about so many target units: {names}. Where that matters, explode them "
            "into lines first.",
            names=listed(names, _NAMED),
        )
        log.warn(text)
    if moving.wrapped:
        text = tr(
            "These entities cannot be edited, so each was put into a block (MOVED_…) that is "
            "inserted in the new place: {names}.",
            names=listed(moving.wrapped, _NAMED),
        )
        log.warn(text)
    if moving.annotative:
        text = tr(
            "These entities had a place for each annotation scale. They are moved as they are "
            "drawn now, and are no longer annotative: {names}.",
            names=listed(moving.annotative, _NAMED),
        )
        log.warn(text)
    if moving.left_out:
        text = tr(
            "These entities can only be moved by one matrix, and were left out: {names}. Explode "
            "them in a CAD program first, or do without distribution and reprojection.",
            names=listed(moving.left_out, _NAMED),
        )
        log.warn(text)


def _settle_old_places(log: Log, document: Any) -> None:
    model = document.modelspace()
    # A sheet's first viewport is the sheet itself.
    sheets = [
        s.name for s in document.layouts if not s.is_modelspace and len(s.query("VIEWPORT")) > 1
    ]
    if sheets:
        text = tr(
            "Paper space is untouched, so the viewports of these layouts still look at the old "
            "place: {names}. Aim them anew in a CAD program.",
            names=listed(sheets),
        )
        log.warn(text)
    if model.get_geodata() is not None:
        model.get_extension_dict().dictionary.remove("ACAD_GEOGRAPHICDATA")
        log.warn(
            tr("The drawing's geographic location was for the old coordinates, and is removed.")
        )
