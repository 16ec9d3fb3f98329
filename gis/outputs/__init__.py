"""Writing files and layers, all of them or none."""
