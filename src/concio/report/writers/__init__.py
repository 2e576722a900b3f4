"""One module a format. Each takes the same blocks."""
