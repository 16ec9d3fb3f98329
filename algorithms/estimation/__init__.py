"""The algorithms of the group "Find a transformation", one in each file.

`fit_parameters` declares the parameters that several of them share, and `fit_settings` reads
those into the settings of `gis.fitting`.
"""
