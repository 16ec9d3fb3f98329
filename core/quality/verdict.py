"""The one word on a result that users act on."""

from __future__ import annotations

from collections.abc import Sequence
from enum import IntEnum

from ..base.errors import Notice
from ..base.reasons import Severity
from .result import Result


class Verdict(IntEnum):
    AGREE = 0
    REMARKS = 1
    DO_NOT_USE = 2
    UNPROVEN = 3


def verdict(result: Result, notices: Sequence[Notice]) -> Verdict:
    """From the result's `diagnose`."""
    if result.redundancy == 0:
        return Verdict.UNPROVEN
    worst = max((notice.reason.severity for notice in notices), default=Severity.ASIDE)
    if worst >= Severity.SERIOUS:
        return Verdict.DO_NOT_USE
    return Verdict.REMARKS if worst == Severity.REMARK else Verdict.AGREE
