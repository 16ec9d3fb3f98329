"""The dock in which a user picks pairs of points, and sees the fit and a preview.

The panel computes nothing itself. `state` holds the pairs and the options, `widgets` and `maps`
show them, and `jobs` hands them to the same code in `gis` that the algorithms use. `session.py`
keeps these parts consistent, and the three modules of commands react to the user.
"""
