"""Survey geometry. x is east and y north; angles are in radians, and bearings clockwise."""
