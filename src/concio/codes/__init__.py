"""Clauses as pure functions and tables. Nothing here knows the frame or the solver."""
