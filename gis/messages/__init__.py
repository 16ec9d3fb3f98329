"""The texts that users see: their translation, the names of things, and messages for errors."""
