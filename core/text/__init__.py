"""Reads coordinate lists and matrices as people and their programs write them."""
