"""Paired points and their precisions, in the form that the adjustment works on."""
