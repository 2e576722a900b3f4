"""DM 14/1/2008 with Circolare 617/2009. For masonry it kept most of OPCM 3431, so only the differences are here."""

from dataclasses import replace
from functools import partial

from concio.codes import accelerograms, borrowing, isolation, ntc2018, opcm3431, works
from concio.codes.edition import BuildingRules, Clauses, CurveRules, Edition, Setting
from concio.codes.ntc2008 import conformity, kinematics, linear
from concio.codes.ntc2008.materials import TABLE
from concio.codes.ntc2018.limit_states import member_capacities
from concio.codes.opcm3431.materials import BLOCKS
from concio.codes.opcm3431.panels import damage_capacities
from concio.codes.rules.aggregates import AggregateRules
from concio.codes.rules.loads import LoadRules
from concio.messages import say

_CAVEATS = {
    **opcm3431.BORROWED,
    **dict.fromkeys(
        ("semisolid_brick_cement", *BLOCKS), say("The rows of Circ. 617 Tab. C8A.2.1 for semi-solid bricks and blocks.")
    ),
    **dict.fromkeys(("corrections", "tests"), say("The corrections and the use of tests, Circ. 617 C8A.1 and C8A.2.")),
    **dict.fromkeys(
        ("panels", "reinforced"), say("The drift limits and panel rules of NTC 2008, taken as those of OPCM 3431.")
    ),
    "mechanisms": say("The checks of local mechanisms, Circ. 617 C8A.4."),
    **dict.fromkeys(
        ("linear_static", "response_spectrum", "forces", "nonstructural", "conformity", "storeys", "walls", "static"),
        say("The other rules and clause numbers of NTC 2008, whose text was not consulted. Wind is that of NTC 2018."),
    ),
}


def required_states(existing: bool, use_class: str) -> tuple[str, ...]:
    """§8.3 asks only for the ultimate states of an existing building; §7.3.7 adds those of service for a new one."""
    if existing:
        return ("SLV",)
    return ("SLO", "SLD", "SLV") if use_class in ("III", "IV") else ("SLD", "SLV")


def building_rules(setting: Setting) -> BuildingRules:
    earlier = opcm3431.building_rules(setting)
    return replace(
        earlier,
        masonry=TABLE.rules(setting.fbk_horizontal),
        tabulated_values=TABLE.values,
        survey_problems=TABLE.problems,
        damage_capacities=partial(damage_capacities, linear.storey_drifts(setting.reinforced)),  # C7.8.1.5.4
        member_capacities=member_capacities,
        required_states=required_states,
        kinematics=kinematics.RULES,
        linear=linear.RULES,
        static=replace(
            borrowing.STATIC,
            clause="NTC 2008 §4.5.6.2",
            slenderness_clause="NTC 2008 §4.5.4",
            favourable=(1.0, 0.0),  # Tab. 2.6.I
        ),
        conformity=conformity.rules(setting),
        nonstructural=replace(
            earlier.nonstructural, state="SLV", clause="NTC 2008 §7.2.3, eq. 7.2.2", plant_clause="NTC 2008 §7.2.4"
        ),
        aggregates=AggregateRules("NTC 2008 §8.7.1", "NTC 2008 §8.7.1", amplified=()),
        modal_mass=0.75,  # §7.3.4.1
        clauses=Clauses(
            cracking="NTC 2008 §7.8.1.5.2",
            pier_strength="NTC 2008 §7.8.2.2; Circ. 617 C8.7.1.5",
            sliding="NTC 2008 §7.8.2.2.2",
            drift="NTC 2008 §7.8.2.2.1; Circ. 617 C8.7.1.4",
            reduced_drift=earlier.clauses.reduced_drift,
            existing_patterns="Circ. 617 C8.7.1.4",
            new_patterns="NTC 2008 §7.3.4.1",
            one_member="Circ. 617 C8.7.2.5",
        ),
        loads=LoadRules(),
        unchecked_states={"SLC": say("SLC: NTC 2008 gives masonry no check of its own there. SLV stands for it.")},
        caveats=_CAVEATS,
        for_setting=building_rules,
    )


# The secant, the 20% loss at SLV and the limit on q* are as Galasco and Frumento apply them in §5.5.
EDITION = Edition(
    key="ntc2008",
    title=say("NTC 2008 with Circolare 617/2009"),
    texts=(
        say("DM 14/1/2008, the technical standards for construction (NTC 2008), with Allegati A and B"),
        say("Circolare 2/2/2009 no. 617, the instructions for them"),
    ),
    action=replace(ntc2018.EDITION.action, clause="NTC 2008 §3.2", index_clause=borrowing.INDEX_CLAUSE),
    records=accelerograms.NTC_2008,
    isolation=isolation.NTC_2008,
    works=works.NTC_2008,
    curve=CurveRules(
        secant=0.7,
        remaining=0.8,
        ultimate_shares={"SLV": 1.0},
        q_limits={"SLV": 3.0},
        clause="NTC 2008 §7.8.1.6; C7.3.4.1, C7.8.1.5.4",
    ),
    buildings=building_rules(Setting()),
)
