"""Processing's front door: an algorithm reads its parameters and calls a step in `gis`."""
