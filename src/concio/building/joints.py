"""Placeholder."""

from concio.building.fields import Part


class Joint(Part):
    pass
