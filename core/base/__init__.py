"""What all of `core` stands on: errors and their reasons, array helpers and quantiles."""
