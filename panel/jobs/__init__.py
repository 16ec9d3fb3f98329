"""Hands the pairs to the steps in `gis`; no widgets."""
