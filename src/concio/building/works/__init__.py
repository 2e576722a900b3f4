"""Interventions: how they are described, and the building that results."""
