"""Moves rasters. `raster.move_raster` is the entry point."""
