"""Paired points and their precisions, as an adjustment sees them."""
