"""Finding which points belong together."""
