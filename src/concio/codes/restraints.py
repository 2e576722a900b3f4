"""What holds a wall out of its plane: ties, toothing and ring beams (m, kN, kPa)."""

from typing import NamedTuple

from concio.codes import steel
from concio.codes.concrete import bar_area

JOINT_FRICTION = 0.4  # NTC §11.10.3.3
_STEEL_MODULUS = 210e6
_TIE_STRAIN = 0.01
_TOOTHING_FRICTION = 0.577


class TieStrength(NamedTuple):
    bar: float
    bearing: float
    punching: float


def tie_strength(
    diameter: float, fy: float, plate: tuple[float, float], thickness: float, compression: float, shear: float
) -> TieStrength:
    """The plate punches out a pyramid at 45 degrees, which resists with the shear strength of unloaded masonry."""
    (width, height), bar = plate, bar_area(diameter) * fy / steel.GAMMA
    return TieStrength(bar, compression * width * height, shear * thickness * 2 * (width + height + 2 * thickness))


def tie_elongation(strength: TieStrength, diameter: float, length: float, pretension: float) -> float:
    """How far it stretches before it is lost. Only a bar that is weaker than its anchor yields."""
    if strength.bar == min(strength):
        return _TIE_STRAIN * length
    return max(min(strength) - pretension, 0.0) * length / (_STEEL_MODULUS * bar_area(diameter))


def toothing_friction(height: float, course: float, overlap: float, thickness: float, weight: float) -> float:
    """Along a vertical toothed crack, at a third of its height: Circolare 2019 eq. C8.7.1.2."""
    courses = height / course
    return 0.4 * courses * (courses + 1) * (course / overlap) * _TOOTHING_FRICTION * overlap**2 * thickness * weight


def friction_left(slope: float, course: float, overlap: float) -> float:
    """A crack that leans by `slope` keeps this share: none once it follows the bond's steps (C8.7.1.2.1.1)."""
    return max(1 - slope * course / overlap, 0.0)
