"""From the edition's rules for each member to the numbers that the solver takes."""

from collections import defaultdict
from functools import partial

from concio.assessment.given import UNVERIFIED, given_laws
from concio.assessment.panel_laws import TOKEN_TENSION, pier_law, spandrel_law
from concio.assessment.section_laws import Law, Sections, area_a_metre, has_bars
from concio.building.subject import Subject
from concio.building.walls import RingBeam, Tie, Wall
from concio.codes import concrete
from concio.codes.masonry import SpandrelRules
from concio.codes.units import MM, MPA
from concio.mesh.bands import Node
from concio.mesh.frame import Frame
from concio.mesh.given.build import GivenFrame
from concio.mesh.members import Member, Panel
from concio.messages import Message
from concio.solver.law import elastic_laws
from concio.solver.strength import diagonal_shear
from concio.solver.system import System, assemble


def build_system(frame: Frame) -> tuple[System, tuple[Message, ...]]:
    """The system, and the rules in it that were not compared with a source.

    Spandrels and sections depend on the axial forces, so an elastic gravity analysis comes first.
    """
    laws, subject = elastic_laws(len(frame.members)), frame.subject
    laws["axial_stiffness"], laws["sway_stiffness"], laws["bending_stiffness"] = frame.member_stiffness.T
    for name in ("length", "depth", "thickness"):
        laws[name] = [getattr(member, name) for member in frame.members]
    system = assemble(laws, frame.stiffness, frame.deformation, frame.linear_stiffness)
    axial = frame.member_stiffness[:, 0] * (frame.deformation @ system.elastic_response(frame.gravity))[::3]
    if isinstance(frame, GivenFrame):
        for row, law in zip(laws, given_laws(frame, axial), strict=True):
            for name, value in law.items():
                row[name] = value
        return system, (UNVERIFIED,)
    forces = dict(zip(frame.members, axial.tolist(), strict=True))

    reduction, sections = subject.building.analysis.axial_drift_reduction, Sections(frame)
    piers = {name: subject.rules.pier(one, subject.existing, reduction) for name, one in frame.masonries.items()}
    spandrels = spandrel_rules(frame, forces)
    tied = {panel.start: rules.tie_force for panel, rules in spandrels.items() if panel.wall.ring_beam}
    rows = zip(frame.members, frame.checked_singly, frame.member_stiffness.tolist(), laws, strict=True)
    for member, singly, (stretch, sway, _), row in rows:
        if singly or has_bars(member) or not isinstance(member, Panel):
            law = sections.law(member, forces[member])
        elif member.kind == "pier":
            law = pier_law(member, piers[member.wall.material])
        elif member.kind == "spandrel":
            law = spandrel_law(spandrels[member])
            if not subject.rules.masonry.bare_spandrels:
                law["tension"] = TOKEN_TENSION * member.area
        elif member.kind == "tie":
            law = _tie(subject, member, stretch)
        else:
            law = _ring_beam(subject, member, sway, tied.get(member.start, 0.0))
        for name, value in law.items():
            row[name] = value
    return system, tuple(sections.unverified)


def spandrel_rules(frame: Frame, axial: dict[Member, float]) -> dict[Panel, SpandrelRules]:
    subject, masonries = frame.subject, frame.masonries
    force, area = defaultdict[Node | None, float](float), defaultdict[Node | None, float](float)
    for member in frame.members:
        for node in (member.start, member.end) if member.kind == "pier" else ():
            force[node] += max(axial[member], 0.0)
            area[node] += member.area
    rules = {}
    for panel in frame.members:
        if panel.kind == "spandrel" and isinstance(panel, Panel) and panel.wall.material in masonries:
            wall, stress = panel.wall, (force[panel.start] + force[panel.end]) / (area[panel.start] + area[panel.end])
            rules[panel] = subject.rules.spandrel(
                masonries[wall.material],
                subject.existing,
                panel.depth,
                panel.thickness,
                wall.lintel,
                _tying(subject, panel),
                stress if subject.building.analysis.spandrel_interlocking else 0.0,
                partial(diagonal_shear, panel.depth, panel.thickness, panel.length, 0.0),
            )
    return rules


def _tying(subject: Subject, spandrel: Panel) -> float:
    wall = spandrel.wall
    if not (subject.rules.masonry.bare_spandrels or is_borne(subject, wall)):
        return 0.0
    steels = (steel for steel in (wall.tie, wall.ring_beam) if steel)
    return sum(_yield_force(subject, steel) for steel in steels) + _bed_bars(subject, spandrel)


def is_borne(subject: Subject, wall: Wall) -> bool:
    """Whether its spandrels have something that resists bending: a ring beam, bars or a lintel."""
    beam = wall.ring_beam and not (subject.existing and subject.rules.masonry.existing_needs_lintel)
    return bool(beam or wall.reinforcement or wall.lintel in ("timber", "steel", "concrete"))


def _bed_bars(subject: Subject, spandrel: Panel) -> float:
    """The horizontal bars of reinforced masonry tie a spandrel."""
    bars = spandrel.wall.reinforcement
    if bars is None:
        return 0.0
    return (
        area_a_metre(bars.horizontal)
        * spandrel.depth
        * bars.fy
        * MPA
        / (bars.confidence_factor or subject.usual_confidence)
    )


def _steel_area(steel: Tie | RingBeam) -> float:
    return concrete.bar_area(steel.diameter * MM) * (steel.bars if isinstance(steel, RingBeam) else 1)


def _yield_force(subject: Subject, steel: Tie | RingBeam) -> float:
    return _steel_area(steel) * steel.fy * MPA / (steel.confidence_factor or subject.usual_confidence)


def _tie(subject: Subject, member: Panel, stiffness: float) -> Law:
    tie = member.wall.tie
    assert tie is not None
    strength = _yield_force(subject, tie)
    return {"compression": 0.0, "tension": strength, "prestrain": min(tie.pretension, 0.99 * strength) / stiffness}


def _ring_beam(subject: Subject, member: Panel, sway_stiffness: float, tie_force: float) -> Law:
    """The bars bend the beam with what they have left after tying the spandrel."""
    beam = member.wall.ring_beam
    assert beam is not None
    fc, strength = beam.fc * MPA / (beam.confidence_factor or subject.usual_confidence), _yield_force(subject, beam)
    moment = concrete.beam_moment(member.thickness, beam.height, max(strength - tie_force, 0.0) / 2, fc)
    shear = concrete.shear_without_stirrups(member.thickness, beam.height, _steel_area(beam) / 2, fc)
    # Shear is brittle: where it comes first, the beam fails at the drift at which it is reached.
    drift = shear * member.length / sway_stiffness if shear * member.length < 2 * moment else concrete.RING_BEAM_DRIFT
    return {"moment": moment, "shear": shear, "tension": strength, "shear_drift": drift, "flexure_drift": drift}
