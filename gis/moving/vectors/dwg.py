"""Warns of the entities that GDAL leaves out when it reads a DWG drawing."""

from __future__ import annotations

from osgeo import gdal

from ...gdal_calls import check_result, ignored_gdal_errors
from ...log import Log
from ...messages.language import tr

DWG_DRIVER = "CAD"


def warn_of_skipped_entities(log: Log, path: str) -> None:
    """Warn that a DWG drawing may be incomplete, with a count if one is known.

    Every DWG file gets the warning, because GDAL cannot count all the kinds of entity that it
    skips.

    Parameters
    ----------
    log : Log
        Receives the messages.
    path : str
        The drawing.
    """
    message = tr(
        "GDAL reads only the simple entities of a DWG, so the output lacks any others, such as "
        "dimensions and hatches. Save the drawing as DXF in a CAD program, and move that with "
        "“Apply transformation to a whole file”."
    )
    read, present = _entity_count(path, "NO"), _entity_count(path, "YES")
    if present > read:
        message += " " + tr(
            "At least {skipped} of {count} entities were skipped.",
            skipped=present - read,
            count=present,
        )
    log.warn(message)


def _entity_count(path: str, unsupported: str) -> int:
    """Count a DWG's entities, with the unsupported ones if `unsupported` is "YES"."""
    # With the @, a version of GDAL that does not know the option ignores it.
    options = [f"@ADD_UNSUPPORTED_GEOMETRIES_DATA={unsupported}"]
    with ignored_gdal_errors():
        dataset = check_result(gdal.OpenEx(path, gdal.OF_VECTOR, open_options=options))
        return sum(dataset.GetLayer(i).GetFeatureCount() for i in range(dataset.GetLayerCount()))
    return 0
