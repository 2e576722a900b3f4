"""Picks the analyses that an edition asks for, runs them and applies its checks."""
