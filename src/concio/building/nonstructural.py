"""Placeholder."""

from concio.building.fields import Part


class Element(Part):
    pass
