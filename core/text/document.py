"""From a file's bytes to its lines."""

from __future__ import annotations

import codecs
import os
import re
from dataclasses import dataclass

from ..base.errors import FileFormatError, Notice
from ..base.reasons import Reason

MAX_LINE = 1_000_000
MAX_PREAMBLE = 300
COMMENT_MARKS = ("#", "//", "$$", "**", "%")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BINARY = re.compile(r"[\x00-\x08\x0e-\x1f]")
_DECLARED = re.compile(r"""["']?sep=(.)["']?[,;\s]*""", re.IGNORECASE)
_EMPTY = ' \t\f\v\xa0,;|"'
_ENCODING_SAMPLE = 4096


def read_text(path: str, limit: int, encoding: str | None = None) -> tuple[str, list[Notice]]:
    """`limit` is in bytes."""
    try:
        if not os.path.isfile(path):
            raise FileFormatError(Reason.NO_SUCH_FILE)
        if os.path.getsize(path) > limit:
            raise FileFormatError(Reason.FILE_TOO_LARGE, limit=limit // 2**20)
        with open(path, "rb") as file:
            return decode(file.read(), encoding)
    except OSError as error:
        raise FileFormatError(Reason.UNREADABLE_FILE, cause=error.strerror) from None


def decode(data: bytes, encoding: str | None = None) -> tuple[str, list[Notice]]:
    known = next((name for mark, name in _MARKS if data.startswith(mark)), encoding)
    even, odd = data[:_ENCODING_SAMPLE:2].count(0), data[1:_ENCODING_SAMPLE:2].count(0)
    if known is None and max(even, odd) > min(len(data), _ENCODING_SAMPLE) / 4:
        known = "utf-16-be" if even > odd else "utf-16-le"
    notices = []
    try:
        text = data.decode(known or "utf-8")
    except LookupError:
        raise FileFormatError(Reason.UNKNOWN_ENCODING, name=known) from None
    except UnicodeError:
        if known is not None:
            reason = Reason.WRONG_ENCODING if known == encoding else Reason.BINARY_FILE
            raise FileFormatError(reason, name=known) from None
        # Five bytes have no meaning in this code page; they must stay distinct all the same.
        text = data.decode("cp1252", errors="backslashreplace")
        notices.append(Notice(Reason.CODE_PAGE_ASSUMED))
    # DOS programs end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").rstrip("\x1a")
    if _BINARY.search(text):
        raise FileFormatError(Reason.BINARY_FILE)
    return text, notices


@dataclass(frozen=True)
class Document:
    """`lines` are neither empty nor comments; `numbers` and `comments` count lines from 1."""

    lines: list[str]
    numbers: list[int]
    comments: list[tuple[int, str]]
    separator: str | None

    @classmethod
    def of(cls, text: str) -> Document:
        lines: list[str] = []
        numbers, comments, separator = [], [], None
        # str.splitlines would also break at characters that can stand in a cell.
        for number, line in enumerate(
            text.replace("\r\n", "\n").replace("\r", "\n").split("\n"), 1
        ):
            if len(line) > MAX_LINE:
                raise FileFormatError(Reason.LINE_TOO_LONG, line=number, limit=MAX_LINE)
            content = line.lstrip(_EMPTY)
            if not lines and (declared := _DECLARED.fullmatch(line.lstrip())):
                separator = declared[1]
            elif line.lstrip().startswith(COMMENT_MARKS):
                comments.append((number, line.strip(" ")))
            elif content or (lines and line.count('"') % 2):
                lines.append(line)
                numbers.append(number)
        return cls(lines, numbers, comments, separator)
