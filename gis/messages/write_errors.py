"""Why writing failed, with the remedy that goes with that cause and no other."""

from __future__ import annotations

import errno
import re
from itertools import islice

from qgis.core import QgsProcessingException

from .language import mark, tr

_REMEDIES = (
    (
        r"no space|disk (is )?full|quota",
        mark("Free some space on that drive, or write to another."),
    ),
    (
        r"file too large|disk i/o error|incomplete",
        mark(
            "The drive may be full, or may limit the size of a file. Free some space, or write to "
            "another drive."
        ),
    ),
    (
        r"locked|busy|another process|sharing violation",
        mark("It is open in another program, or in another QGIS. Close it there, and run again."),
    ),
    (
        r"permission denied|access is denied|read-?only|not permitted|must be owner",
        mark("You may not write there. Change the permissions, or write elsewhere."),
    ),
    (r"name too long|invalid argument", mark("Choose a shorter or simpler name.")),
)
# The system's own texts may be in any language.
_CAUSES = {
    errno.ENOSPC: "no space",
    errno.EDQUOT: "no space",
    errno.EFBIG: "file too large",
    errno.EBUSY: "busy",
    errno.EACCES: "permission denied",
    errno.EPERM: "permission denied",
    errno.EROFS: "read-only",
    errno.ENAMETOOLONG: "name too long",
    errno.EINVAL: "invalid argument",
}
NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_SHARING_VIOLATIONS = (32, 33)


class WriteError(QgsProcessingException):
    """Writing an output failed."""


def write_failure(place: object, cause: str, kind: str = "") -> QgsProcessingException:
    """`kind` is the cause in English, where `cause` may not be."""
    text = tr(
        "Writing {path} failed, so nothing was changed: {cause}.",
        path=place,
        cause=cause.strip().rstrip(".") or "?",
    )
    found = (remedy for pattern, remedy in _REMEDIES if re.search(pattern, kind or cause, re.I))
    return WriteError(" ".join([text, *map(tr, islice(found, 1))]))


def system_failure(place: object, error: OSError, in_use: bool = False) -> QgsProcessingException:
    """`in_use`: the folder can be written, so a refusal means that the file is open."""
    refused = in_use and isinstance(error, PermissionError)
    if refused or getattr(error, "winerror", None) in _SHARING_VIOLATIONS:
        return write_failure(place, error.strerror or str(error), "busy")
    return write_failure(place, error.strerror or str(error), _CAUSES.get(error.errno or 0, ""))
