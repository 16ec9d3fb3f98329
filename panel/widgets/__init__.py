"""The parts of the dock, and its dialogs."""
