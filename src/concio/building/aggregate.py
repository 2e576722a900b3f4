"""Placeholder."""

from concio.building.fields import Part


class Aggregate(Part):
    pass
