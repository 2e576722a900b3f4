"""Accelerograms, and lists of them."""
