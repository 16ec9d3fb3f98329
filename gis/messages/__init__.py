"""Translation, the names of things, and the text for each reason that `core` gives."""
