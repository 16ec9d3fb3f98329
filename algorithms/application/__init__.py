"""The group "Use a transformation"."""
