"""Turns the manual's Markdown pages into HTML, which the Help buttons open in a browser."""
