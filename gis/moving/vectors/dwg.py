"""Names what GDAL leaves out when it reads a DWG drawing."""

from __future__ import annotations

from osgeo import gdal

from ...gdal_calls import check_result, ignored_gdal_errors
from ...log import Log
from ...messages.language import tr

DWG_DRIVER = "CAD"


def warn_of_skipped_entities(log: Log, path: str) -> None:
    """Warn of every DWG, because GDAL cannot even count all the kinds that it skips."""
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
    # The @ lets a GDAL that does not know the option pass over it.
    options = [f"@ADD_UNSUPPORTED_GEOMETRIES_DATA={unsupported}"]
    with ignored_gdal_errors():
        dataset = check_result(gdal.OpenEx(path, gdal.OF_VECTOR, open_options=options))
        return sum(dataset.GetLayer(i).GetFeatureCount() for i in range(dataset.GetLayerCount()))
    return 0
