"""DM 17/1/2018 with Circolare 7/2019."""

from concio.codes import accelerograms, concrete_members, isolation, steel, timber, works
from concio.codes.edition import BuildingRules, Clauses, Edition
from concio.codes.ntc2018 import (
    action,
    aggregates,
    conformity,
    kinematics,
    limit_states,
    linear,
    materials,
    nonstructural,
    panels,
    reinforced,
    statics,
)
from concio.messages import say

EDITION = Edition(
    key="ntc2018",
    title=say("NTC 2018 with Circolare 7/2019"),
    texts=(
        say("DM 17/1/2018, the technical standards for construction (NTC 2018)"),
        say("Circolare 21/1/2019 no. 7, the instructions for them; its clauses start with C"),
        say("DM 14/1/2008, Allegati A and B, for the seismic hazard"),
    ),
    action=action.RULES,
    records=accelerograms.NTC_2018,
    isolation=isolation.NTC_2018,
    works=works.NTC_2018,
    curve=limit_states.CURVE_RULES,
    buildings=BuildingRules(
        masonry=materials.RULES,
        tabulated_values=materials.tabulated_values,
        survey_problems=materials.survey_problems,
        pier=panels.pier_rules,
        spandrel=panels.spandrel_rules,
        concrete=concrete_members.concrete_rules,
        steel=steel.steel_rules,
        timber=timber.timber_rules,
        reinforced_pier=reinforced.reinforced_pier_rules,
        confined_pier=reinforced.confined_pier_rules,
        damage_capacities=limit_states.damage_capacities,
        member_capacities=limit_states.member_capacities,
        required_states=limit_states.required_states,
        kinematics=kinematics.RULES,
        linear=linear.RULES,
        static=statics.RULES,
        conformity=conformity.RULES,
        nonstructural=nonstructural.RULES,
        aggregates=aggregates.RULES,
        eccentricity=0.05,  # NTC §7.2.6
        modal_mass=0.60,  # NTC §7.8.1.5.4
        member_confidence_factor=materials.CONFIDENCE_FACTORS["LC1"],
        clauses=Clauses(
            cracking="NTC §7.8.1.5.2",
            pier_strength="NTC eq. 7.8.2, 7.8.3; Circolare C8.7.1.3.1.1",
            sliding="NTC eq. 7.8.3",
            drift="C8.7.1.3.1.1",
            reduced_drift="C7.8.2.2.1",
            existing_patterns="C8.7.1.3.1",
            new_patterns="NTC §7.8.1.5.4",
            one_member="C8.7.2.3",
        ),
    ),
)
