"""Survey geometry on QGIS layers, around `core.survey`.

`sights`, `trilateration`, `shapes` and `intersection` each do the work of one or two algorithms.
They read through `survey_points` and `reading_table`, and write through `survey_layers`.
"""
