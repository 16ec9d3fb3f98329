"""Everything that the panel shows and does on its two maps: picking, markers and the preview."""
