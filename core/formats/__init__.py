"""The transformation file, and the formats in which other software stores transformations and
geometries.
"""
