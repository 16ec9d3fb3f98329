"""The work with QGIS, GDAL and pyproj. It knows nothing of Processing's parameters."""
