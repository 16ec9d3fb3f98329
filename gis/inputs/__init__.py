"""Reading layers, tables and coordinate lists."""
