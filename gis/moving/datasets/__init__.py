"""Moving a whole file, with all its layers."""
