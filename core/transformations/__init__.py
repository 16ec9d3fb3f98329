"""A transformation as a value: its rotation, named parameters and residual distribution."""
