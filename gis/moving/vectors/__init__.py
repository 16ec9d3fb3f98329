"""Moves vector layers. `layer.move_layer` is the entry point, and chooses between two paths.

The fast path copies a GeoPackage's table and rewrites its geometries' bytes. The general path
reads, moves and writes features through QGIS, and works for any layer and any output.
"""
