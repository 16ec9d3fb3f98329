"""Moving rasters."""
