"""Moves a whole file, with all its layers and tables."""
