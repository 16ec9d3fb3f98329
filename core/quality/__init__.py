"""How good an adjustment is: its result, its precision and tests, and the robust methods.

Array shapes use n for the number of pairs, d for the coordinates of a point, and u for the model's
parameters. A misclosure is a target point minus its transformed source point.
"""
