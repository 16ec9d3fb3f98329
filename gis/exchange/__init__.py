"""Transformations and points from and to elsewhere: defining, chaining, exporting, importing."""
