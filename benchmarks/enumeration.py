"""The true least cost of a retrofit, by assessing every set of measures from the cheapest up."""

from itertools import combinations

import concio
from concio.assessment.retrofit.measures import Catalogue, cost_of
from concio.building.subject import Subject


def least_cost(building, target):
    catalogue = Catalogue(Subject.of(building))
    plans = (plan for size in range(len(catalogue.measures) + 1) for plan in combinations(catalogue.measures, size))
    for plan in sorted(filter(catalogue.possible, plans), key=cost_of):
        changed = building.changed({"interventions": catalogue.written(plan)})
        parts = (concio.assess(changed, only=part) for part in ("pushover", "mechanisms"))
        if all(part.complete and part.zeta_e["SLV"] >= target for part in parts):
            return cost_of(plan)
    return None
