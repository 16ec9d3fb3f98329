"""The transformation models, and the rotations and moments that they are computed from."""
