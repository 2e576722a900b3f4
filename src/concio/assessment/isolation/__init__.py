"""A building on isolators."""
