"""Matching without IDs on QGIS layers, around `core.match`.

`vertices` reads a layer's distinct vertices, and `landmarks` tells corners from curves and texts.
`comparable_coordinates` brings both layers into systems that keep shapes. `layer_search` matches
them in 2D or 3D, and `layer_matching` logs the result and fits the pairs.
"""
