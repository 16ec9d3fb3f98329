"""The two map views: picking, markers and the preview."""
