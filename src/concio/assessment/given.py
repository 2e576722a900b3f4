"""The laws of a given frame's members, and what cannot be said of such a frame."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from concio.assessment.panel_laws import TOKEN_TENSION, pier_law, spandrel_law
from concio.assessment.section_laws import Law
from concio.building.given import GivenMaterial
from concio.codes.masonry import Masonry, Sourced
from concio.codes.units import MPA
from concio.mesh.frame import Frame
from concio.mesh.given.build import GivenFrame
from concio.mesh.given.members import Block, Rod
from concio.mesh.layout import Array
from concio.messages import Message, joined, say
from concio.solver.law import NONE
from concio.solver.strength import diagonal_shear, shape_factor

UNVERIFIED = say(
    "The meaning of the columns of a TREMURI file, which was worked out from examples and not from a manual."
)
_GIVEN = say("given")
_UNBREAKABLE = 1e9  # kPa
_TYING_STRAIN = 0.001  # at which a beam with no strength of its own is taken to tie a spandrel


def _masonry(material: GivenMaterial) -> Masonry:
    values = {
        "fm": material.fm,
        "fh": material.fm / 2,
        "tau0": material.tau0,
        "fv0": material.fv0,
        "fv_lim": material.fv_limit,
    }
    if material.tau0 is None and material.fv0 is None:
        values["fv0"] = _UNBREAKABLE / MPA
    return Masonry({key: Sourced(value, _GIVEN) for key, value in values.items() if value is not None})


def given_laws(frame: GivenFrame, axial: Array) -> Iterator[Law]:
    """The file's strengths in the edition's criteria, with the lower of its drift limits and the edition's."""
    materials, members = frame.given.materials, frame.members
    ties: dict[frozenset[object], float] = {}
    pressed: dict[object, list[tuple[float, float]]] = {}
    for member, force in zip(members, axial.tolist(), strict=True):
        if isinstance(member, Rod):
            ends, own = frozenset((member.start, member.end)), materials[member.described.material]
            ties[ends] = ties.get(ends, 0.0) + MPA * member.area * (own.fm or _TYING_STRAIN * own.E)
        for node in (member.start, member.end) if member.kind == "pier" else ():
            pressed.setdefault(node, []).append((max(force, 0.0), member.area))
    for member in members:
        assert isinstance(member, Block | Rod)
        material = materials[member.described.material]
        if isinstance(member, Rod):
            yield _rod(member, material)
        elif not material.fm:
            yield {}
        elif member.kind == "pier":
            yield _limited(_pier(frame, member, material), material)
        else:
            force, area = np.sum([(0.0, 1e-9), *pressed.get(member.start, ()), *pressed.get(member.end, ())], axis=0)
            tying = ties.get(frozenset((member.start, member.end)), 0.0)
            yield _limited(_spandrel(frame, member, material, tying, float(force / area)), material)


def _limited(law: Law, material: GivenMaterial) -> Law:
    return law | {
        key: min(law[key], own) for key in ("shear_drift", "flexure_drift") if (own := getattr(material, key))
    }


def _pier(frame: GivenFrame, pier: Block, material: GivenMaterial) -> Law:
    subject = frame.subject
    rules = subject.rules.pier(_masonry(material), subject.existing, subject.building.analysis.axial_drift_reduction)
    law = pier_law(
        pier, replace(rules, diagonal_tension=None, cohesion=None, sliding_cap=None, friction=material.friction)
    )
    if material.tau0 is not None:
        law["diagonal_tension"] = 1.5 * MPA * material.tau0
    if material.fv0 is not None and material.whole_section:
        # The criterion of the joints is the same line, divided by the shape factor.
        factor = shape_factor(pier.depth, pier.length)
        law |= {
            "stepped_cohesion": factor * MPA * material.fv0,
            "stepped_friction": factor * material.friction,
            "unit_tension": _UNBREAKABLE,
        }
        law["shear"] = MPA * material.fv_limit * pier.area if material.fv_limit else NONE
    elif material.fv0 is not None:
        law |= {"cohesion": MPA * material.fv0, "sliding_cap": MPA * material.fv_limit if material.fv_limit else NONE}
    return law


def _spandrel(frame: GivenFrame, panel: Block, material: GivenMaterial, tying: float, stress: float) -> Law:
    subject, masonry = frame.subject, _masonry(material)
    if material.tau0 is None:  # the cohesion then bounds its tension by interlocking too
        masonry = Masonry(
            {**masonry.values, "tau0": masonry.values["fv0"]._replace(mean=masonry.values["fv0"].mean / 1.5)}
        )
    shear = partial(diagonal_shear, panel.depth, panel.thickness, panel.length, 0.0)
    stress = stress if subject.building.analysis.spandrel_interlocking else 0.0
    law = spandrel_law(
        subject.rules.spandrel(masonry, subject.existing, panel.depth, panel.thickness, "none", tying, stress, shear)
    )
    return law | {"tension": max(law["tension"], TOKEN_TENSION * panel.area)}


def _rod(rod: Rod, material: GivenMaterial) -> Law:
    beam, strength = rod.described, MPA * material.fm
    law: Law = {"prestrain": beam.prestrain * rod.length}
    if beam.plastic_modulus is not None and strength and beam.area:
        law |= {
            "moment": beam.plastic_modulus * strength,
            **dict.fromkeys(("tension", "compression"), beam.area * strength),
        }
    return law | ({"compression": 0.0, "tension": beam.area * strength or NONE} if beam.tie else {})


def with_own_drifts(frame: GivenFrame, laws: np.ndarray) -> np.ndarray:
    """A time history that is no check of the code keeps the file's limits."""
    laws = laws.copy()
    for member, law in zip(frame.members, laws, strict=True):
        if isinstance(member, Block) and (material := frame.given.materials[member.described.material]).fm:
            law["shear_drift"] = material.shear_drift or law["shear_drift"]
            law["flexure_drift"] = material.flexure_drift or law["flexure_drift"]
    return laws


def given_obstacles(frame: Frame) -> Iterator[Message]:
    if (given := frame.subject.given) is None:
        return
    if given.left_out:
        yield say(
            "The frame lacks parts of its source: {parts} Mend it, and remove 'left_out'.",
            parts=joined(given.left_out[:5]),
        )
    if names := tuple(
        dict.fromkeys(one.material for one in given.panels if _lacks_strength(given.materials[one.material]))
    ):
        yield say("Panels of materials {names} lack a strength or G, and so are too strong or too stiff.", names=names)


def _lacks_strength(material: GivenMaterial) -> bool:
    return not (material.fm and material.G) or (material.tau0 is None and material.fv0 is None)


def given_gaps(frame: Frame) -> Iterator[Message]:
    if (given := frame.subject.given) is None:
        return
    yield say("Local mechanisms, and every check that needs walls, openings and floors: the file gives only a frame.")
    if given.beams:
        yield say("The strength of elastic beams, and the rotation of those that yield.")
