"""Where an output goes, and what is there already."""
