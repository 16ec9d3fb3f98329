"""The search for pairs without IDs: candidates, their growth, and the odds of chance."""
