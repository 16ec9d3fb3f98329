"""Exchange with other software: defining, chaining and exporting transformations, and importing
points.
"""
