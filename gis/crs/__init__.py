"""Coordinate reference systems: what they mean, and the conversions between them.

The rest of the plugin handles a CRS as a `systems.System`. Only this folder calls pyproj, and it
does so on the one thread of `worker`.
"""
