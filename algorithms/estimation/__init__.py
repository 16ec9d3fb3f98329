"""The group "Find a transformation"."""
