"""The members' laws with the partial factors that a linear analysis asks for."""

from dataclasses import dataclass, replace

import numpy as np

from concio.assessment.laws import build_system, spandrel_rules
from concio.assessment.study import Study
from concio.building.walls import Wall
from concio.codes.masonry import MODULI, Masonry, PierRules, SpandrelRules
from concio.codes.rules.linear import PartialFactors
from concio.codes.sections import MemberMaterial
from concio.mesh.frame import Frame
from concio.mesh.layout import Array
from concio.mesh.members import Bar, Member, Panel

_SHEAR = ("shear", "unloaded_shear", "shear_slope")
_TYING = 0.75  # the most of a ring beam's bars that ties the spandrel: the elastic beam needs the rest to bend


@dataclass(frozen=True)
class Design:
    frame: Frame  # the same members, of weaker materials
    factors: PartialFactors
    laws: np.ndarray
    piers: dict[str, PierRules]  # by material
    spandrels: dict[Panel, SpandrelRules]


def material_of(frame: Frame, member: Member) -> Masonry | MemberMaterial:
    assert isinstance(member, Bar | Panel)
    return frame.materials[member.part.material if isinstance(member, Bar) else member.wall.material]


def design_of(study: Study, axial: Array) -> Design:
    """`axial` is each member's force under gravity."""
    subject, whole = study.subject, study.frame
    factors = subject.rules.linear.partial_factors(subject.existing)
    factors = factors._replace(masonry=subject.building.analysis.linear.gamma_m or factors.masonry)
    frame = replace(
        whole,
        materials={name: _material(material, factors) for name, material in whole.materials.items()},
        members=tuple(replace(m, wall=_wall(m, factors)) if isinstance(m, Panel) else m for m in whole.members),
    )
    laws = build_system(frame)[0].kernel.laws
    for member, law, mean in zip(frame.members, laws, study.system.kernel.laws, strict=True):
        material = material_of(frame, member)
        if member.kind == "ring_beam" or (isinstance(material, MemberMaterial) and material.kind == "concrete"):
            for name in _SHEAR:  # brittle, so it has its partial factors already
                law[name] = factors.fractile * mean[name]
        elif isinstance(material, Masonry) and "fv0" in material.values:
            for name in ("friction", "stepped_friction", "shear_slope"):  # fvd = (fvk0 + 0.4 sigma) / gamma
                law[name] /= factors.masonry
        if member.kind == "tie":
            law["prestrain"] = mean["prestrain"]
    piers = {name: subject.rules.pier(one, subject.existing, None) for name, one in frame.masonries.items()}
    spandrels = spandrel_rules(frame, dict(zip(frame.members, axial.tolist(), strict=True)))
    return Design(frame, factors, laws, piers, spandrels)


def _material(material: Masonry | MemberMaterial, factors: PartialFactors) -> Masonry | MemberMaterial:
    if isinstance(material, Masonry):
        share = factors.fractile / factors.masonry
        values = {
            key: value if key in (*MODULI, "weight") else value._replace(mean=share * value.mean)
            for key, value in material.values.items()
        }
        return replace(material, values=values)
    if material.kind == "concrete":
        return material._replace(fc=material.fc * factors.fractile / factors.concrete, fy=material.fy / factors.bars)
    return material._replace(fy=material.fy / factors.steel)  # timber's rules have their own factors


def _wall(panel: Panel, factors: PartialFactors) -> Wall:
    wall, changes = panel.wall, {}
    for key in ("tie", "ring_beam", "reinforcement", "confinement"):
        if steel := getattr(wall, key):
            values = {"fy": steel.fy / factors.bars}
            if key == "ring_beam":
                values["fc"] = steel.fc * factors.fractile / factors.concrete
                values["fy"] *= _TYING if panel.kind == "spandrel" else 1.0
            changes[key] = steel.model_copy(update=values)
    return wall.model_copy(update=changes) if changes else wall
