"""What the rest of `core` builds on: errors, array helpers and statistical distributions."""
