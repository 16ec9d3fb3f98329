"""Errors and notices of the survey geometry, by their reason."""

TEXTS: dict[str, str] = {}
