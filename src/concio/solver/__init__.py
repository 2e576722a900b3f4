"""Mechanics on arrays, compiled with numba. Design values, criteria and limits arrive as numbers."""
