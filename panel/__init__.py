"""The dock: picks pairs and shows results; computes nothing itself."""
