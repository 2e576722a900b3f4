"""Placeholder."""

from concio.building.fields import Part


class LinearOptions(Part):
    pass
