"""What the panel knows, as plain values without widgets: the pairs, their history and storage."""
