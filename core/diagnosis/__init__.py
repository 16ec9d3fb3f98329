"""What is doubtful about a result that could be computed, and the verdict that follows."""
