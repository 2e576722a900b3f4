"""The three methods, and what each returns."""

from concio.assessment.aggregates.por import Por, por
from concio.assessment.aggregates.storeys import Storeys, storey_by_storey
from concio.assessment.aggregates.walls import Walls, wall_by_wall

__all__ = ["Por", "Storeys", "Walls", "por", "storey_by_storey", "wall_by_wall"]
