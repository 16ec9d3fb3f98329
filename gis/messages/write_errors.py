"""Words the failure to write an output, with the remedy that suits its cause.

The operating system, GDAL and the databases each describe a failure in their own words. A remedy is
added only if those words match a known cause, since a wrong remedy misleads.
"""

from __future__ import annotations

import errno
import re

from qgis.core import QgsProcessingException

from .language import mark, tr

# A regular expression for each known cause, and its remedy. The first that matches is used.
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
# The operating system's own texts may be in any language, so its errors are known by their numbers.
_ENGLISH_CAUSES = {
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
# The error numbers that mean that the drive cannot take more data.
NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
# Windows' error codes for a file that another program has open or locked.
_SHARING_VIOLATIONS = (32, 33)


class WriteError(QgsProcessingException):
    """Writing an output failed."""


def write_failure(
    destination: object, cause: str, english_cause: str = ""
) -> QgsProcessingException:
    """Make the error for an output that could not be written.

    Parameters
    ----------
    destination : object
        The path or the name of the output.
    cause : str
        The cause, in the words of whatever failed.
    english_cause : str
        The cause in English, for choosing the remedy if `cause` may be in another language.

    Returns
    -------
    WriteError
        The error, for the caller to raise.
    """
    text = tr(
        "Writing {path} failed, so nothing was changed: {cause}.",
        path=destination,
        cause=cause.strip().rstrip(".") or "?",
    )
    for pattern, remedy in _REMEDIES:
        if re.search(pattern, english_cause or cause, re.IGNORECASE):
            return WriteError(f"{text} {tr(remedy)}")
    return WriteError(text)


def system_failure(
    destination: object, error: OSError, in_use: bool = False
) -> QgsProcessingException:
    """Make the error for an output that the operating system refused to write.

    Parameters
    ----------
    destination : object
        The path or the name of the output.
    error : OSError
        What the operating system reported.
    in_use : bool
        Whether the folder is known to be writable, so that a denied permission means that another
        program has the file open.

    Returns
    -------
    WriteError
        The error, for the caller to raise.
    """
    refused = in_use and isinstance(error, PermissionError)
    if refused or getattr(error, "winerror", None) in _SHARING_VIOLATIONS:
        return write_failure(destination, error.strerror or str(error), "busy")
    return write_failure(
        destination, error.strerror or str(error), _ENGLISH_CAUSES.get(error.errno or 0, "")
    )
