"""The behaviour factor of a building."""

from dataclasses import dataclass

from concio.building.material import Material
from concio.codes.rules.linear import Behaviour, Typology
from concio.mesh.frame import Frame
from concio.mesh.members import Panel


@dataclass(frozen=True)
class Factor:
    typology: Typology
    allowed: Behaviour
    q: float


def masonry_piers(frame: Frame) -> dict[int, Panel]:
    """By their place among the members."""
    rows = enumerate(zip(frame.members, frame.checked_singly, strict=True))
    return {index: m for index, (m, singly) in rows if isinstance(m, Panel) and m.upright and not singly}


def behaviour_factor(frame: Frame, regular_in_plan: bool, regular_in_height: bool) -> Factor:
    """The least ductile of the walls decides."""
    subject, walls = frame.subject, [pier.wall for pier in masonry_piers(frame).values()]
    rules, options = subject.rules.linear, subject.building.analysis.linear

    def is_solid(material: Material) -> bool:
        if rules.solid_units is None:
            return True
        known = rules.solid_units(material.type) if material.type else "hollow_blocks" in material.model_fields_set
        return known and not material.hollow_blocks

    system = "unreinforced"
    if walls and all(wall.reinforcement or wall.confinement for wall in walls):
        system = "confined" if any(wall.confinement for wall in walls) else "reinforced"
    solid = all(is_solid(subject.materials[name]) for name in {wall.material for wall in walls})
    typology = Typology(system, subject.existing, solid, regular_in_plan, regular_in_height, len(subject.storeys) == 1)
    allowed = rules.behaviour(typology, options.overstrength)
    return Factor(typology, allowed, min(options.q or allowed.q, allowed.q))
