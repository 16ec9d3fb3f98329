"""What the panel knows, as plain values without widgets."""
