"""Tells the user what moving a drawing did, and which entities were exceptions."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ...log import Log
from ...messages.language import tr
from ...messages.terms import format_list
from .transforms import LocalTransform

# A dimension's text has about four digits, and shows no smaller change of scale.
_VISIBLE_IN_TEXT = 1e-5
_MAX_NAMES = 30


@dataclass
class Report:
    """The exceptions among a drawing's entities, each by its `entity_label`.

    Attributes
    ----------
    inexact : dict
        The entities that miss their true shape, and by how many target units.
    ellipses, wrapped, annotative : list of str
        Those that became ellipses, were put into a block, or are no longer annotative.
    left_out, unwritable : list of str
        Those that were removed because they need a single matrix, or are incomplete.
    views : list of str
        The viewports and views that could not be moved.
    paths : list of str
        The new paths of referenced files.
    had_location : bool
        Whether a geographic location was removed.
    """

    inexact: dict[str, float] = field(default_factory=dict)
    ellipses: list[str] = field(default_factory=list)
    wrapped: list[str] = field(default_factory=list)
    annotative: list[str] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)
    unwritable: list[str] = field(default_factory=list)
    views: list[str] = field(default_factory=list)
    paths: list[str] = field(default_factory=list)
    had_location: bool = False


def entity_label(entity: Any) -> str:
    """Name an entity for a message.

    Parameters
    ----------
    entity : Any
        The entity.

    Returns
    -------
    str
        Its type, handle and layer, as in "LINE #2F (walls)".
    """
    layer = f" ({entity.dxf.layer})" if entity.dxf.is_supported("layer") else ""
    return f"{entity.dxftype()} #{entity.dxf.handle}{layer}"


def describe_transformation(log: Log, overall: LocalTransform, has_dimensions: bool) -> None:
    """Log what the transformation means for the drawing's entities.

    Parameters
    ----------
    log : Log
        Receives the messages.
    overall : LocalTransform
        The transformation around the whole drawing.
    has_dimensions : bool
        Whether the drawing has dimensions, whose texts do not follow a scale.
    """
    if (system := overall.transform.mover.output) is not None:
        log.info(tr("A DXF file holds no CRS. When you add it, assign {crs}.", crs=system.name))
    if not overall.transform.is_matrix:
        log.info(
            tr(
                "The whole transformation is not one matrix. Vertices and insertion points are "
                "moved exactly; circles, texts, blocks and patterns turn and scale as their "
                "surroundings do."
            )
        )
    if np.linalg.det(overall.linear) < 0:
        log.info(tr("The drawing is mirrored. Texts stay readable, except those inside blocks."))
    if has_dimensions and abs(overall.scale - 1) > _VISIBLE_IN_TEXT:
        log.info(
            tr(
                "Lengths change by the factor {factor}, but dimensions keep their text: their "
                "measurement factor (DIMLFAC) makes up for it.",
                factor=f"{overall.scale:.7g}",
            )
        )


def describe_exceptions(log: Log, report: Report) -> None:
    """Log one message for each kind of exception in the report.

    Parameters
    ----------
    log : Log
        Receives the messages.
    report : Report
        The entities that could not be moved in the usual way.
    """
    if report.ellipses:
        text = tr(
            "The scales are unequal, so these circles and arcs became ellipses: {names}.",
            names=format_list(report.ellipses, _MAX_NAMES),
        )
        log.warn(text)
    if errors := report.inexact:
        names = [
            name + (f" ≈ {errors[name]:.2g}" if math.isfinite(errors[name]) else "")
            for name in sorted(errors, key=lambda name: -errors[name])
        ]
        text = tr(
            "These entities were moved, but cannot take their exact new shape. The approximate "
            "error of each is given in target units: {names}. Where that matters, explode them "
            "into lines first.",
            names=format_list(names, _MAX_NAMES),
        )
        log.warn(text)
    if report.wrapped:
        text = tr(
            "These entities cannot be edited, so each was put into a block (MOVED_…) that is "
            "inserted at the new position: {names}.",
            names=format_list(report.wrapped, _MAX_NAMES),
        )
        log.warn(text)
    if report.annotative:
        text = tr(
            "These entities had a position for each annotation scale. They are moved as they are "
            "drawn now, and are no longer annotative: {names}.",
            names=format_list(report.annotative, _MAX_NAMES),
        )
        log.warn(text)
    if report.left_out:
        text = tr(
            "These entities can only be moved by one matrix, and were left out: {names}. Explode "
            "them in a CAD program first, or do without distribution and reprojection.",
            names=format_list(report.left_out, _MAX_NAMES),
        )
        log.warn(text)
    if report.unwritable:
        text = tr(
            "These entities are empty or damaged, and were left out: {names}.",
            names=format_list(report.unwritable, _MAX_NAMES),
        )
        log.warn(text)
    if report.views:
        text = tr(
            "These viewports, views and user coordinate systems are damaged, and still refer to "
            "the old position: {names}. Set them again in a CAD program.",
            names=format_list(report.views, _MAX_NAMES),
        )
        log.warn(text)
    if report.had_location:
        log.warn(
            tr("The drawing's geographic location was for the old coordinates, and is removed.")
        )
    if report.paths:
        text = tr(
            "The output is in another folder, so the relative paths of referenced files are now: "
            "{names}.",
            names=format_list(report.paths, _MAX_NAMES),
        )
        log.info(text)
