"""How good an adjustment is: its result, its variances and tests, and the robust methods."""
