"""Plans the resampling of a raster: the output's grid, and where each output pixel comes from.

`pixel_mapping` describes the transformation from the input's pixels to the output's coordinates.
`footprint` finds the part of the raster that this mapping does not fold, and a grid to hold it.
`tiles` divides that grid into tiles, in each of which a cubic polynomial leads back to the input.
The pixels themselves are interpolated by GDAL, in `gis/moving/rasters`.
"""
