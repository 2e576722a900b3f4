"""Masonry that is injected, jacketed, repointed or tied through: its values against those that were surveyed."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from concio.building.material import Material, masonry
from concio.codes.edition import BuildingRules
from concio.codes.masonry import MODULI, STRENGTHS, Masonry, Sourced, Survey
from concio.messages import Problem, say

CORRECTIONS = {
    "injection": "injection",
    "reinforced_plaster": "reinforced_plaster",
    "reinforced_repointing": "reinforced_repointing",
    "transverse_connectors": "transverse_ties",
}
# A masonry of the user's own has no row. This one, whose factors are the largest, gives its limits.
_PATTERN_ROW = "rubble"


class Treated(NamedTuple):
    base: str  # the surveyed material
    factors: tuple[tuple[str, float | None], ...] = ()  # each correction, with the user's factor
    weight: float = 0.0  # added, kN/m3
    mesh: float = 0.0  # design strength on each face, kN/m


def _survey(material: Material, *added: str) -> Survey:
    return Survey(material.type or _PATTERN_ROW, "LC2", (*material.corrections, *added), material.mortar_strength)


def _gains(before: Survey, added: tuple[str, ...], rules: BuildingRules) -> dict[str, float]:
    old = rules.tabulated_values(before)
    new = rules.tabulated_values(replace(before, corrections=(*before.corrections, *added)))
    return {key: new[key].mean / old[key].mean for key in old} | {"fh": new["fm"].mean / old["fm"].mean}


def _alone(material: Material, correction: str, rules: BuildingRules) -> dict[str, float]:
    gains = _gains(replace(_survey(material), corrections=()), (correction,), rules)
    return {"fv0": gains["tau0"]} | gains


def treatment_problems(material: Material, treated: Treated, rules: BuildingRules, share: float) -> Iterator[Problem]:
    """Of the last treatment, which may have that share of the table's gain. Paths start at it."""
    correction, factor = treated.factors[-1]
    if refused := list(rules.survey_problems(_survey(material, *dict(treated.factors)))):
        remedy = say("Choose another technique for this wall, or name the walls that it is for.")
        yield Problem(refused[0].what, remedy)
    elif material.type is None and factor is None:
        what = say("Material {name} is not a row of the code's table, which gives it no factor.", name=treated.base)
        yield Problem(what, say("Add '{key}'.", key="factor"))
    elif factor and factor > (most := 1 + share * (_alone(material, correction, rules)["fm"] - 1)) + 1e-9:
        what = say("At most {most:.3g} is allowed for {name}.", most=most, name=treated.base)
        yield Problem(what, say("Give a value within the limit."), ("factor",))


def treated_masonry(material: Material, treated: Treated, rules: BuildingRules) -> Masonry:
    """Tests were made on the masonry as it stood, so the gain multiplies their result too."""
    surveyed, products = masonry(material, rules), dict.fromkeys((*STRENGTHS, "fh", *MODULI), 1.0)
    for correction, factor in treated.factors:
        gains = _alone(material, correction, rules)
        share = 1.0 if factor is None or gains["fm"] == 1 else (factor - 1) / (gains["fm"] - 1)
        products = {key: product * (1 + share * (gains[key] - 1)) for key, product in products.items()}
    caps = _gains(_survey(material), tuple(dict(treated.factors)), rules)
    values = dict(surveyed.values)
    for key in (key for key in products if key in values):
        if (gain := min(products[key], caps.get(key, math.inf))) != 1:
            origin = say("{origin}, strengthened × {factor:.3g}", origin=values[key].origin, factor=gain)
            least = 1.0 if key in MODULI else rules.masonry.strengthened_confidence
            values[key] = Sourced(gain * values[key].mean, origin, max(values[key].confidence_factor, least))
    if treated.weight:
        old = values["weight"]
        origin = say("{origin}, plus {weight:.2f} for the works", origin=old.origin, weight=treated.weight)
        values["weight"] = old._replace(mean=old.mean + treated.weight, origin=origin)
    return replace(surveyed, values=values, mesh=treated.mesh)
