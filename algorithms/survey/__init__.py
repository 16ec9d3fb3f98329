"""The group "Survey geometry"."""
