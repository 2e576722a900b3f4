"""Rules of NTC 2018 that stand in where another edition has none, cited so that nobody takes them for its own."""

import re
from dataclasses import replace

from concio.codes.masonry import Masonry
from concio.codes.ntc2018 import reinforced, statics
from concio.codes.sections import SectionRules

_LIFE_SAFETY = 0.75  # of the displacement at collapse


def borrowed(clause: str) -> str:
    return re.sub(r"\bC(?=\d)", "Circ. 2019 C", clause.replace("NTC ", "NTC 2018 "))


INDEX_CLAUSE = borrowed("NTC §8.3")
STATIC = replace(
    statics.RULES,
    clause=borrowed(statics.RULES.clause),
    slenderness_clause=borrowed(statics.RULES.slenderness_clause),
    wind_clause=borrowed(statics.RULES.wind_clause),
    existing_clause=borrowed(statics.RULES.existing_clause),
)


def confined_pier(
    masonry: Masonry, length: float, thickness: float, post_width: float, steel: float, fy: float, reduced: bool
) -> SectionRules:
    """For an edition whose drift limits are those of life safety, and not of collapse."""
    rules = reinforced.confined_pier_rules(masonry, length, thickness, post_width, steel, fy, reduced)
    return replace(
        rules,
        shear_drift=_LIFE_SAFETY * rules.shear_drift,
        flexure_drift=_LIFE_SAFETY * rules.flexure_drift,
        unloaded_drift=_LIFE_SAFETY * rules.unloaded_drift,
        drift_slope=_LIFE_SAFETY * rules.drift_slope,
    )
