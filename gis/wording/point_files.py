"""Errors and notices of reading surveying programs' formats, by their reason."""

from __future__ import annotations

from ...core import Reason

TEXTS: dict[Reason, str] = {}
