"""Applies a transformation to vector layers, whole files, drawings and rasters.

The modules in this folder move coordinates, whatever holds them: see `mover.Mover`. The subfolders
read and write each kind of data.
"""
