"""Reads a drawing, moves its model space and all that refers to it, and writes it."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import ezdxf
import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingException, QgsRectangle

from ....core.base.arrays import Array
from ...log import Log
from ...messages.language import tr
from ...outputs.destination import Destination
from ..move_settings import MoveSettings
from ..mover import Mover
from . import messages
from .entities import EntityMover
from .files import read_document, remove_unwritable, write_document
from .header import remove_geographic_location, set_extents, set_unit
from .outlines import DIMENSIONS, Outlines, extents
from .references import References, rebase_paths
from .transforms import DrawingTransform, LocalTransform
from .views import move_views


def move_document(
    log: Log, path: str, settings: MoveSettings, staged: Path, destination: Destination
) -> int:
    """Do the work of `drawing.move_drawing`, once ezdxf is known to be installed.

    Parameters
    ----------
    log : Log
        Receives the messages.
    path : str
        The input DXF file.
    settings : MoveSettings
        The transformation, and how to apply it.
    staged : Path
        The file to write, which is published when the run has succeeded.
    destination : Destination
        Where the user wants the output.

    Returns
    -------
    int
        The number of entities moved.
    """
    document, outlines = read_document(path), Outlines()
    positions = [outlines.of(entity) for entity in document.modelspace()]
    overall = _overall_transform(log, path, settings, positions)
    has_dimensions = any(entity.dxftype() in DIMENSIONS for entity in document.modelspace())

    # An entity on which editing fails may be half moved. The drawing is then read again, and that
    # entity is treated as one that cannot be edited. Sound drawings thus need no backup copies.
    failed: set[int] = set()
    while True:
        references, mover = References(document), EntityMover(document, outlines, overall)
        if not (new_failures := _move_entities(log, mover, positions, failed)):
            break
        failed |= new_failures
        document = read_document(path)

    report, model = mover.report, document.modelspace()
    set_unit(document, overall)
    report.views = move_views(document, overall)
    located = [entity for entity in model if entity.dxf.handle not in mover.unlocated]
    if len(corners := extents(located, outlines)):
        set_extents(document, corners)
    report.had_location = remove_geographic_location(document)
    if destination.path is not None:
        report.paths = rebase_paths(document, Path(path).parent, destination.path.parent)
    report.unwritable = remove_unwritable(document, thorough=False)
    references.update(mover.replacements)
    if not write_document(document, staged, destination.label, may_fail=True):
        report.unwritable += remove_unwritable(document, thorough=True)
        references.update(mover.replacements)
        write_document(document, staged, destination.label, may_fail=False)
    messages.describe_transformation(log, overall, has_dimensions)
    messages.describe_exceptions(log, report)
    return len(model)


def _overall_transform(
    log: Log, path: str, settings: MoveSettings, positions: list[Array]
) -> LocalTransform:
    """Set up the transformation around the whole drawing, and log what it does to heights."""
    points = np.vstack([np.zeros((0, 3)), *positions])
    if not len(points):
        message = tr(
            "The model space of {path} holds nothing whose position can be read. Choose another "
            "file.",
            path=path,
        )
        raise QgsProcessingException(message)
    box = QgsRectangle(*points.min(axis=0)[:2].tolist(), *points.max(axis=0)[:2].tolist())
    settings, file = replace(settings, one_unit=True), Path(path)
    mover = Mover(log, settings, file.stem, QgsCoordinateReferenceSystem(), box, path=file)
    if mover.reaches_horizon(points):
        # This raises the error that names the horizon.
        mover(points)
    # Each entity is represented by its point that is furthest from Z = 0.
    samples = np.array([each[np.abs(each[:, 2]).argmax()] for each in positions if len(each)])
    transform = DrawingTransform(mover, not samples[:, 2].all())
    flat = (samples[:, 2] == 0) & transform.zero_is_flat
    samples = samples + np.outer(flat, [0, 0, mover.heights.level])
    mover.heights.report(samples, mover(samples, ~flat), flat)
    return LocalTransform(transform, points, transform.zero_is_flat and not points[:, 2].any())


def _move_entities(
    log: Log, mover: EntityMover, positions: list[Array], failed: set[int]
) -> set[int]:
    """Move the model space, and return the indices of the entities on which editing failed."""
    entities: list[ezdxf.entities.DXFEntity] = list(mover.document.modelspace())
    new_failures = set()
    for index, (entity, outline) in enumerate(zip(entities, positions)):
        log.progress(index / len(entities))
        if index in failed:
            mover.move_unedited(entity, outline)
            continue
        try:
            with np.errstate(divide="raise", invalid="raise"):
                mover.move(entity, outline)
        except QgsProcessingException:
            raise
        except Exception:  # A degenerate entity makes ezdxf and the geometry fail in many ways.
            log.checkpoint()
            new_failures.add(index)
    return new_failures
