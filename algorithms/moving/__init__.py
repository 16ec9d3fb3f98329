"""Moving vector and raster layers by a transformation file."""
