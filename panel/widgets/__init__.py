"""The widgets inside the dock, and the panel's dialogs."""
