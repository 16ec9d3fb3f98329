"""What is said and written about a solution: the log, the layers and the HTML report."""
