"""Surveying programs' own formats, each known by its content, and the way in for all files."""
