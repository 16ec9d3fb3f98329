"""How good an adjustment is: its result, tests, robust methods, diagnosis and verdict."""
