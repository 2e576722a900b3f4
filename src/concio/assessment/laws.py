"""From the edition's rules for each member to the numbers that the solver takes."""

from functools import partial

import numpy as np

from concio.building.model import Subject
from concio.building.parts import RingBeam, Tie
from concio.codes import concrete
from concio.codes.masonry import PierRules, SpandrelRules
from concio.codes.units import MM, MPA
from concio.mesh.bands import Node
from concio.mesh.frame import Frame
from concio.mesh.members import Member
from concio.solver.element import LAW, NONE
from concio.solver.strength import diagonal_shear
from concio.solver.system import System, assemble

_ELASTIC = {
    **dict.fromkeys(LAW.names or (), NONE),
    **dict.fromkeys(("unloaded_drift_slope", "residual_shear", "residual_drift"), 0.0),
}


def build_system(frame: Frame) -> System:
    """Spandrels depend on the stress in the piers beside them, so an elastic gravity analysis comes first."""
    members = list(zip(frame.members, frame.member_stiffness.tolist(), strict=True))
    system = assemble(_laws([_geometry(*item) for item in members]), frame.deformation, frame.linear_stiffness)
    axial = frame.member_stiffness[:, 0] * (frame.deformation @ system.elastic_response(frame.gravity))[::3]
    bearing: dict[Node | None, np.ndarray] = {}
    for member, force in zip(frame.members, axial.tolist(), strict=True):
        for node in (member.start, member.end) if member.kind == "pier" else ():
            bearing[node] = bearing.get(node, 0) + np.array([max(force, 0.0), member.area])

    subject = frame.subject
    reduction = subject.building.analysis.axial_drift_reduction
    piers = {
        name: subject.rules.pier(masonry, subject.existing, reduction) for name, masonry in frame.materials.items()
    }
    stresses = {m: float(np.divide(*(bearing[m.start] + bearing[m.end]))) for m in frame.members if m.kind != "pier"}
    spandrels = {m: _spandrel_rules(frame, m, stress) for m, stress in stresses.items() if m.kind == "spandrel"}
    tied = {m.start: rules.tie_force for m, rules in spandrels.items() if m.wall.ring_beam}
    laws = []
    for member, stiffness in members:
        if member.kind == "pier":
            law = _pier(member, piers[member.wall.material])
        elif member.kind == "spandrel":
            law = _spandrel(spandrels[member])
        else:
            law = _ring_beam(subject, member, stiffness[1], tied.get(member.start, 0.0))
        laws.append({**_geometry(member, stiffness), **law})
    return system.with_laws(_laws(laws))


def _laws(rows: list[dict[str, float]]) -> np.ndarray:
    return np.array([tuple((_ELASTIC | row).values()) for row in rows], dtype=LAW)


def _geometry(member: Member, stiffness: list[float]) -> dict[str, float]:
    named = zip(("axial_stiffness", "sway_stiffness", "bending_stiffness"), stiffness, strict=True)
    return {**dict(named), "length": member.length, "depth": member.depth, "thickness": member.thickness}


def _pier(member: Member, rules: PierRules) -> dict[str, float]:
    law = {
        "squash": rules.compression * member.area,
        "diagonal_tension": rules.diagonal_tension,
        "cohesion": rules.cohesion,
        "friction": rules.friction,
        "sliding_cap": rules.sliding_cap,
        "shear_drift": rules.shear_drift,
        "flexure_drift": rules.flexure_drift,
    }
    if rules.stepped:
        law |= zip(("stepped_cohesion", "stepped_friction", "unit_tension"), rules.stepped, strict=True)
    if unloaded := rules.flexure_drift_unloaded:
        law |= {"unloaded_drift": unloaded, "unloaded_drift_slope": unloaded / (rules.strength * member.area)}
    return {name: value for name, value in law.items() if value is not None}


def _spandrel(rules: SpandrelRules) -> dict[str, float]:
    names = ("moment", "shear", "shear_drift", "flexure_drift", "residual_shear", "residual_drift")
    return {name: getattr(rules, name) for name in names}


def _spandrel_rules(frame: Frame, member: Member, pier_stress: float) -> SpandrelRules:
    subject, wall = frame.subject, member.wall
    capacity = sum(_yield_force(subject, steel) for steel in (wall.tie, wall.ring_beam) if steel)
    return subject.rules.spandrel(
        frame.materials[wall.material],
        subject.existing,
        member.depth,
        member.thickness,
        wall.lintel,
        capacity,
        pier_stress if subject.building.analysis.spandrel_interlocking else 0.0,
        partial(diagonal_shear, member.depth, member.thickness, member.length, 0.0),
    )


def _confidence_factor(subject: Subject, steel: Tie | RingBeam) -> float:
    return steel.confidence_factor or (subject.rules.member_confidence_factor if subject.existing else 1.0)


def _steel_area(steel: Tie | RingBeam) -> float:
    return concrete.bar_area(steel.diameter * MM) * (steel.bars if isinstance(steel, RingBeam) else 1)


def _yield_force(subject: Subject, steel: Tie | RingBeam) -> float:
    return _steel_area(steel) * steel.fy * MPA / _confidence_factor(subject, steel)


def _ring_beam(subject: Subject, member: Member, sway_stiffness: float, tie_force: float) -> dict[str, float]:
    """The bars bend the beam with what they have left after tying the spandrel."""
    beam = member.wall.ring_beam
    assert beam is not None
    fc = beam.fc * MPA / _confidence_factor(subject, beam)
    spare = max(_yield_force(subject, beam) - tie_force, 0.0)
    moment = concrete.beam_moment(member.thickness, beam.height, spare / 2, fc)
    shear = concrete.shear_without_stirrups(member.thickness, beam.height, _steel_area(beam) / 2, fc)
    # Shear is brittle: where it comes first, the beam fails at the drift at which it is reached.
    drift = shear * member.length / sway_stiffness if shear * member.length < 2 * moment else concrete.RING_BEAM_DRIFT
    return {"moment": moment, "shear": shear, "shear_drift": drift, "flexure_drift": drift}
