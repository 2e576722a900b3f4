"""Mechanics on arrays, compiled with numba. Design values and limits arrive as numbers; no code clause is known here."""
