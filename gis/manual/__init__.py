"""The pages of docs/ as HTML, for the Help buttons."""
