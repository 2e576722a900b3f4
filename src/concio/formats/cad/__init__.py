"""Drawings and models, read into a building file that says what it does not know."""
