"""The models, the Gauss–Helmert engine and the papers' other solvers."""
