"""Matching without IDs: from two layers' vertices to pairs, and on to their fit."""
