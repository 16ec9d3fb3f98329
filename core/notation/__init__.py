"""Parses single values as people write them.

A table's reader first takes each column's unit from its name (`unit_names`). It then parses the
cells (`numbers`), which passes degrees, minutes and seconds on to `sexagesimal`.
"""
