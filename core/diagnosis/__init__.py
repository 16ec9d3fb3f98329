"""Examines a finished fit for signs that it is wrong, and sums them up in a verdict.

`verdict.diagnose` runs the checks of the other modules. Each check returns a list of `Notice`.
"""
