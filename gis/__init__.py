"""The layer that works with QGIS, GDAL and pyproj.

It reads layers and files, hands their coordinates to `core`, and writes the results. Both the
Processing algorithms and the panel call it, so it knows nothing of parameters or widgets.
"""
