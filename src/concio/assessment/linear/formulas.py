"""One member's check, written out: the formula of the capacity that `capacity.py` found, with its numbers."""

import math

import numpy as np

from concio.assessment.linear.design import Design, material_of
from concio.codes.masonry import Masonry
from concio.codes.verification import Quantity, Side, Verification
from concio.mesh.frame import Frame
from concio.mesh.members import Bar, Member, Panel
from concio.messages import joined, say
from concio.solver.capacities import COMPRESSION, FLEXURE, SHEAR, SLIDING, TENSION, WAYS
from concio.solver.law import NONE
from concio.solver.strength import shape_factor

Values = dict[str, Quantity]
_Written = tuple[str, str, Values]  # the clause's key, the formula and its numbers

_TITLES = {
    "flexure": say("In-plane bending"),
    "shear": say("Shear force"),
    "diagonal": say("Diagonal cracking in plane"),
    "sliding": say("Sliding in plane"),
    "compression": say("Axial compression"),
    "tension": say("Axial tension"),
}
_DEMANDS = (("M", "kNm"), ("V", "kN"), ("V", "kN"), ("N", "kN"), ("T", "kN"))


def written(
    design: Design, index: int, way: int, forces: list[float], sides: tuple[float, float], combination: str
) -> Verification:
    """`sides` are the demand and the capacity."""
    frame, member, law = design.frame, design.frame.members[index], design.laws[index]
    share = member.axial_share if isinstance(member, Bar) else 1.0  # a column's two members halve its force
    name, material = WAYS[way], material_of(frame, member)
    if law["squash"] < NONE:
        assert isinstance(member, Panel)
        clause, formula, values = _pier(design, member, law, way, forces)
        name = "diagonal" if way == SHEAR else name
    elif member in design.spandrels:
        assert isinstance(member, Panel) and isinstance(material, Masonry)
        clause, formula, values = _spandrel(design, member, material, way)
    else:
        clause, (formula, values) = _kind(frame, member), _section(law, way, forces[0], share)
    (symbol, unit), scale = _DEMANDS[way], share if way in (COMPRESSION, TENSION) else 1.0
    demand, capacity = (side / scale for side in sides)
    return Verification(
        key=f"{member.kind}_{name}",
        title=_TITLES[name],
        clause=frame.subject.rules.linear.clauses[clause],
        demand=Side(symbol, demand),
        capacity=Side(formula, capacity),
        unit=unit,
        values={symbol: Quantity(demand, unit)} | values,
        storey=frame.storey_name(member),
        part=member.name,
        detail=joined([member.words, combination], ", "),
    )


def _kind(frame: Frame, member: Member) -> str:
    if member.kind in ("ring_beam", "tie"):
        return member.kind
    if not isinstance(material := material_of(frame, member), Masonry):
        return material.kind
    return "confined" if isinstance(member, Panel) and member.wall.confinement else "reinforced"


def _stresses(**values: float) -> Values:
    return {symbol: Quantity(float(value), "kPa") for symbol, value in values.items()}


def _pier(design: Design, pier: Panel, law: np.void, way: int, forces: list[float]) -> _Written:
    axial, moment, rules = forces[0], max(map(abs, forces[2:])), design.piers[pier.wall.material]
    values = {"N": Quantity(axial, "kN"), "l": Quantity(pier.depth, "m"), "t": Quantity(pier.thickness, "m")}
    if way == FLEXURE:
        formula = f"max(N*l/2*(1 - N/({rules.compression / rules.strength:g}*fd*l*t)), 0)"
        return "pier_flexure", formula, values | _stresses(fd=rules.strength)
    if way == SLIDING:
        values |= {"M": Quantity(moment, "kNm")} | _stresses(fv0d=law["cohesion"])
        if moment >= axial * pier.depth / 2:
            return "sliding", "lc*t*fv0d", values | {"lc": Quantity(0.0, "m")}
        values["mu_d"], section = Quantity(float(law["friction"])), "min(l, 3*(l/2 - M/N))*t"
        if law["sliding_cap"] == NONE:
            return "sliding", f"{section}*fv0d + mu_d*N", values
        formula = f"min({section}*fv0d + mu_d*N, {section}*fvd_lim)"
        return "sliding", formula, values | _stresses(fvd_lim=law["sliding_cap"])
    values["b"], cracking = Quantity(shape_factor(pier.depth, pier.length)), "l*t*{0}/b*sqrt(1 + max(N, 0)/(l*t*{0}))"
    if law["unit_tension"] == NONE:
        return "diagonal", cracking.format("ftd"), values | _stresses(ftd=law["diagonal_tension"])
    values |= {"mu_d": Quantity(float(law["stepped_friction"]))}
    values |= _stresses(fv0d=law["stepped_cohesion"], fbtd=law["unit_tension"])
    return "stepped", f"min((l*t*fv0d + mu_d*max(N, 0))/b, {cracking.format('fbtd')}/2.3)", values


def _spandrel(design: Design, panel: Panel, masonry: Masonry, way: int) -> _Written:
    rules, pier = design.spandrels[panel], design.piers[panel.wall.material]
    values = {"h": Quantity(panel.depth, "m"), "t": Quantity(panel.thickness, "m")}
    if way == SHEAR:
        if "fv0" in masonry.values and math.isclose(rules.shear, panel.area * masonry.design("fv0")):
            return "spandrel", "h*t*fv0d", values | _stresses(fv0d=masonry.design("fv0"))
        if not design.frame.subject.rules.masonry.bare_spandrels:
            return "spandrel", "h*t*tau0d", values | _stresses(tau0d=masonry.design("tau0"))
        values["b"] = Quantity(shape_factor(panel.depth, panel.length))
        return "spandrel", "h*t*1.5*tau0d/b", values | _stresses(tau0d=masonry.design("tau0"))
    if rules.moment and not (rules.tie_force or rules.tension):  # the units break
        return "spandrel", "fbtd/2*t*h^2/6", values | _stresses(fbtd=masonry.design("fbt"))
    block = f"{pier.compression / pier.strength:g}*fhd"
    values |= _stresses(fhd=masonry.design("fh")) | {"Hp": Quantity(rules.tie_force, "kN")}
    tied = f"Hp*h/2*(1 - Hp/({block}*h*t))"
    if not rules.tension:
        return "spandrel", tied, values
    formula = f"max({tied}, ftd*{block}/(ftd + {block})*t*h^2/2)"
    return "spandrel", formula, values | _stresses(ftd=rules.tension / panel.area)


def _section(law: np.void, way: int, axial: float, share: float) -> tuple[str, Values]:
    if way in (COMPRESSION, TENSION):
        return "NRd", {"NRd": Quantity(float(law[WAYS[way]]) / share, "kN")}
    if not (sides := int(law["sides"])):
        symbol, name, unit = ("MRd", "moment", "kNm") if way == FLEXURE else ("VRd", "shear", "kN")
        return symbol, {symbol: Quantity(float(law[name]), unit)}
    values = {"N": Quantity(axial / share, "kN")}
    if way == SHEAR:
        values |= {"V0": Quantity(float(law["unloaded_shear"]), "kN"), "k": Quantity(float(law["shear_slope"]) * share)}
        return "max(min(V0 + k*N, Vmax), 0)", values | {"Vmax": Quantity(float(law["shear"]), "kN")}
    lines = zip(law["side_moments"][:sides].tolist(), law["side_slopes"][:sides].tolist(), strict=True)
    moment, slope = min(lines, key=lambda line: line[0] + line[1] * axial)
    return "max(M0 + k*N, 0)", values | {"M0": Quantity(moment, "kNm"), "k": Quantity(slope * share, "m")}
