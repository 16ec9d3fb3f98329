"""From a file's bytes to its lines."""

from __future__ import annotations

import codecs
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass

from ..base.errors import FileFormatError, Notice
from ..base.open_databases import is_open_database
from ..messages.reasons import Reason

MAX_LINE = 1_000_000
MAX_PREAMBLE = 300
# The last fences a list that was pasted from a chat or a wiki.
COMMENT_MARKS = ("#", "//", "$$", "**", "%", "```")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BINARY = re.compile(r"[\x00-\x08\x0e-\x1f]")
_DECLARED = re.compile(r"""["']?sep=(.)["']?[,;\s]*""", re.IGNORECASE)
_HASH_ID = re.compile(r"""[ \t]*#\d""")
_TWO_NUMBERS = re.compile(r"\d[^\w.]+\d")
_EMPTY = ' \t\f\v\xa0,;|"'
_ENCODING_SAMPLE = 4096


def read_text(path: str, limit: int, encoding: str | None = None) -> tuple[str, list[Notice]]:
    """`limit` is in bytes."""
    try:
        if not os.path.isfile(path):
            raise FileFormatError(Reason.NO_SUCH_FILE)
        if is_open_database(path):
            raise FileFormatError(Reason.BINARY_FILE)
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
    """`text` has plain line feeds. `lines` are its first that are neither empty nor comments.

    `numbers` and `comments`, which are those among `lines`, count lines from 1. With `hash_ids`,
    "#1" names a point.
    """

    text: str
    lines: list[str]
    numbers: list[int]
    comments: list[tuple[int, str]]
    separator: str | None
    hash_ids: bool = False

    @classmethod
    def of(cls, text: str, hash_ids: bool = False) -> Document:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
        lines: list[str] = []
        numbers, comments, separator = [], [], None
        for number, line, _ in lines_of(text):
            if not lines and (declared := declared_separator(line)):
                separator = declared
            elif is_comment(line, hash_ids):
                comments.append((number, line.strip(" ")))
            elif not is_empty(line):
                lines.append(line)
                numbers.append(number)
                if len(lines) == MAX_PREAMBLE:
                    break
        # Nobody comments out every point of a list.
        hashed = not hash_ids and any(_HASH_ID.match(line) for _, line in comments)
        if hashed and not any(map(_TWO_NUMBERS.search, lines)):
            return cls.of(text, hash_ids=True)
        if not lines and not comments:
            raise FileFormatError(Reason.EMPTY_FILE)
        return cls(text, lines, numbers, comments, separator, hash_ids)


def lines_of(text: str, start: int = 0, number: int = 1) -> Iterator[tuple[int, str, int]]:
    """Each line's number and text, and where the next starts, from the character `start` on."""
    while start < len(text):
        # str.splitlines would also break at characters that can stand in a cell.
        end = text.find("\n", start)
        end = len(text) if end < 0 else end
        if end - start > MAX_LINE:
            raise FileFormatError(Reason.LINE_TOO_LONG, line=number, limit=MAX_LINE)
        yield number, text[start:end], end + 1
        start, number = end + 1, number + 1


def declared_separator(line: str) -> str | None:
    found = _DECLARED.fullmatch(line.lstrip())
    return found[1] if found else None


def is_comment(line: str, hash_ids: bool) -> bool:
    return line.lstrip().startswith(COMMENT_MARKS) and not (hash_ids and _HASH_ID.match(line))


def is_empty(line: str) -> bool:
    return not line.lstrip(_EMPTY)
