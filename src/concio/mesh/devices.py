"""The force that each kind of isolator or damper gives."""

import math
from typing import NamedTuple

from concio.building.isolation import Device, Elastomeric
from concio.codes.bearings import Rubber
from concio.codes.units import MM, MPA

_STICKING = 0.5 * MM  # the give of a slider before it slips
_LEAD_STIFFNESS = 9.0  # of a lead core, over its bearing's rubber


class Law(NamedTuple):
    """A spring, a plastic part and a dashpot side by side."""

    stiffness: float = 0.0
    strength: float = 0.0
    initial_stiffness: float = 0.0  # of the plastic part
    viscosity: float = 0.0
    exponent: float = 1.0
    damping: float = 0.0  # a ratio, of the spring, whatever the frequency
    along_x: float = 0.0  # zeros if it acts in every direction
    along_y: float = 0.0


def rubber_of(one: Elastomeric) -> Rubber:
    sizes = one.diameter or one.side or 0.0, one.diameter is not None, one.layers, one.layer * MM
    return Rubber(*sizes, one.G * MPA, one.plate * MM, one.fy * MPA, one.bond_strain, one.rotation)


def device_law(device: Device, load: float, factor: float) -> Law:
    """`factor` bounds its properties. A pendulum's stiffness is geometry, and does not vary."""
    if rubber := device.elastomeric:
        stiffness = factor * rubber_of(rubber).stiffness
        return Law(stiffness, factor * rubber.lead, _LEAD_STIFFNESS * stiffness, damping=rubber.damping / 100)
    if slider := device.sliding or device.pendulum:
        friction = factor * slider.friction * load
        return Law(load / device.pendulum.radius if device.pendulum else 0.0, friction, friction / _STICKING)
    if fluid := device.viscous:
        return _along(Law(viscosity=factor * fluid.coefficient, exponent=fluid.exponent), fluid.angle)
    assert device.hysteretic
    steel, plastic = device.hysteretic, factor * (1 - device.hysteretic.hardening)
    law = Law(factor * steel.hardening * steel.stiffness, plastic * steel.strength, plastic * steel.stiffness)
    return law if steel.angle is None else _along(law, steel.angle)


def _along(law: Law, angle: float) -> Law:
    return law._replace(along_x=math.cos(math.radians(angle)), along_y=math.sin(math.radians(angle)))
