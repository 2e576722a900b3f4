"""An edition's rules for a pier or a spandrel of masonry, as the numbers that the solver takes."""

from concio.assessment.section_laws import Law
from concio.codes.masonry import PierRules, SpandrelRules
from concio.mesh.members import Panel

TOKEN_TENSION = 1.0  # kPa: with none at all, piers under flexible floors often find no balance


def pier_law(member: Panel, rules: PierRules) -> Law:
    law = {
        **dict.fromkeys(("squash", "compression"), rules.compression * member.area),
        "tension": 0.0,
        "bearing": 1.0,
        "unreinforced": 1.0,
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


def spandrel_law(rules: SpandrelRules) -> Law:
    names = ("moment", "shear", "tension", "shear_drift", "flexure_drift", "residual_shear", "residual_drift")
    return {name: getattr(rules, name) for name in names} | {"unreinforced": 1.0}
