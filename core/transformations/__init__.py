"""Transformations as immutable values, and the distribution of their residuals.

`transformation` holds the matrix and `record` adds its CRSs and control points. `distribution`
corrects a transformation locally, with the help of `interpolation` and `polynomial`.
"""
