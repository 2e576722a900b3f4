"""OPCM 3274/2003, annex 2, as amended by OPCM 3431/2005."""

from dataclasses import replace
from functools import partial

from concio.codes import accelerograms, borrowing, isolation, ntc2018, works
from concio.codes.edition import BuildingRules, Clauses, CurveRules, Edition, Setting
from concio.codes.opcm3431 import action, conformity, kinematics, linear, loads, nonstructural, panels
from concio.codes.opcm3431.materials import TABLE
from concio.codes.rules.aggregates import AggregateRules
from concio.messages import say

BORROWED = {
    "members": say("Borrowed from NTC 2018: the strengths and rotations of concrete, steel and timber members."),
    "confined": say("Borrowed from NTC 2018, as this edition has none: confined piers, at 3/4 of their drift limits."),
    "storey_mechanism": say("Borrowed from Circolare 2019: a pushover also ends when one storey of a wall has failed."),
}
_CAVEATS = BORROWED | {
    "mechanisms": say("The formulas of OPCM 3431 annex 11.C, of which the copy consulted shows only eq. 11.C.8."),
    "panels": say("The drift limits of spandrels, which OPCM 3431 does not give: they are taken as those of piers."),
    "nonstructural": say("OPCM 3431 eq. 4.12, which the copy consulted does not show."),
    "static": say("Borrowed from NTC 2018, as OPCM 3431 has none: the static check, its loads and its combinations."),
}
_OF_NEW_MASONRY = {"conformity": say("New masonry must also meet DM 20/11/1987, whose rules are not applied.")}


def building_rules(setting: Setting) -> BuildingRules:
    assert ntc2018.EDITION.buildings
    return replace(
        ntc2018.EDITION.buildings,
        masonry=TABLE.rules(setting.fbk_horizontal),
        tabulated_values=TABLE.values,
        survey_problems=TABLE.problems,
        pier=panels.pier_rules,
        spandrel=panels.spandrel_rules,
        reinforced_pier=panels.reinforced_pier_rules,
        confined_pier=borrowing.confined_pier,
        damage_capacities=partial(panels.damage_capacities, {"SLD": panels.storey_drift(setting.reinforced)}),
        member_capacities=panels.member_capacities,
        required_states=lambda existing, use_class: ("SLD", "SLU"),  # §2.1, §2.2 and §11.5.1
        kinematics=kinematics.RULES,
        linear=linear.rules(setting),
        static=borrowing.STATIC,
        conformity=conformity.rules(setting),
        nonstructural=nonstructural.RULES,
        aggregates=AggregateRules("OPCM 3431 §11.5.5.1", "OPCM 3431 §11.5.5.1", amplified=()),
        modal_mass=0.0,  # §8.1.5.4 sets no least share
        clauses=Clauses(
            cracking="OPCM 3431 §8.1.5.2",
            pier_strength="OPCM 3431 eq. 8.2, 8.3, §11.5.8.1",
            sliding="OPCM 3431 eq. 8.3",
            drift="OPCM 3431 §8.2.2.1, §11.5.8.1",
            reduced_drift=borrowing.borrowed("C7.8.2.2.1"),
            existing_patterns="OPCM 3431 §8.1.5.4",
            new_patterns="OPCM 3431 §8.1.5.4",
            one_member="OPCM 3431 §11.3.2",
        ),
        loads=loads.rules(setting.independent_loads),
        caveats=_CAVEATS if setting.existing else _CAVEATS | _OF_NEW_MASONRY,
        for_setting=building_rules,
    )


EDITION = Edition(
    key="opcm3431",
    title=say("OPCM 3274/2003 as amended by OPCM 3431/2005"),
    action=action.RULES,
    records=accelerograms.OPCM_3431,
    isolation=isolation.OPCM_3431,
    works=works.before_2008("OPCM 3431 §11.1", "OPCM 3431 §11.1"),
    curve=CurveRules(
        secant=0.7,
        remaining=0.8,
        ultimate_shares={"SLU": 1.0},
        q_limits={"SLU": 3.0},
        clause="OPCM 3431 §4.5.4, §8.1.5.4, §8.1.6",
    ),
    buildings=building_rules(Setting()),
)
