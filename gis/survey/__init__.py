"""Survey geometry on layers."""
