"""Drawings: each is a list of shapes and labels, which every format can show."""
