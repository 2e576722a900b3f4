"""Placeholder."""

from concio.building.fields import Part


class Details(Part):
    pass
