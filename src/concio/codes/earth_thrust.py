"""The active thrust of dry, cohesionless soil on a wall. Angles are in radians."""

import math


def coulomb(friction: float, wall_friction: float, slope: float, batter: float) -> float:
    """The thrust over half the soil's weight times the height squared. With a positive batter soil lies on the wall."""
    leaning = math.cos(wall_friction + batter)
    wedge = math.sin(friction + wall_friction) * max(math.sin(friction - slope), 0.0) / math.cos(batter - slope)
    return math.cos(friction - batter) ** 2 / (math.cos(batter) ** 2 * leaning * (1 + math.sqrt(wedge / leaning)) ** 2)


def tilted(friction: float, wall_friction: float, slope: float, batter: float, tilt: float) -> float:
    """The same where an earthquake tilts the weight (Mononobe and Okabe): A F' of DM 19/6/1984, part D."""
    factor = math.cos(batter + tilt) ** 2 / (math.cos(batter) ** 2 * math.cos(tilt))
    return factor * coulomb(friction, wall_friction, slope + tilt, batter + tilt)
