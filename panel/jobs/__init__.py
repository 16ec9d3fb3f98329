"""Hands the panel's pairs to the code in `gis` that fits, matches, moves and writes.

Nothing here touches a widget, so the longer jobs can run on a worker thread.
"""
