"""The reasons for errors and notices, and the English message for each."""
