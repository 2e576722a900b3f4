"""Placeholder."""

from concio.building.fields import Part


class Wind(Part):
    pass
