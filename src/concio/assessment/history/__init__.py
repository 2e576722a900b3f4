"""Nonlinear time history of a building's frame."""
