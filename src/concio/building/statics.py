"""Placeholder."""

from concio.building.fields import Part


class StaticOptions(Part):
    pass
