"""DM 19/6/1984 and DM 16/1/1996.

Neither has a table of masonry or a law for panels. Those of NTC 2018 are borrowed, to build the frame that gives the
weights and the piers' axial forces.
"""

from dataclasses import replace

from concio.codes import borrowing, ntc2018, por, works
from concio.codes.dm import action, prescriptions_1984, prescriptions_1996
from concio.codes.edition import Clauses, Edition
from concio.codes.loads import CATEGORIES, SEISMIC
from concio.codes.rules.coefficients import CoefficientRules, PrescriptionRules
from concio.codes.rules.loads import LoadRules
from concio.codes.rules.scope import SEISMIC_COEFFICIENT
from concio.messages import Message, say

# A category cannot tell stairs from balconies. The smaller share is on the safe side for the piers' strength.
_SHARES = {name: row._replace(psi2=action.imposed_share(name, True)) for name, row in CATEGORIES.items()}
_LOADS = LoadRules(
    seismic=replace(SEISMIC, equation="G + s Q", categories=_SHARES),
    convention=say("The frame carries G + s Q, with 0.33 on stairs. Its materials and members follow NTC 2018."),
)
_WORKS = replace(
    works.before_2008("DM 1996 C.9.1.2", "DM 1996 C.9.1.1"),
    unverified=(say("The kinds of work of DM 1996 C.9.1, which also stand for the decree of 1984."),),
)


def _edition(
    year: int, title: Message, prescribed: PrescriptionRules, check: Message, **unverified: Message
) -> Edition:
    decree, borrowed = f"DM {year}", ntc2018.EDITION.buildings
    assert borrowed is not None
    unverified |= {"storey_shear": check, "out_of_plane": check, "earth_thrust": _THRUST}
    own = {"forces": "C.6.1.1", "torque": "C.6.1.2", "vertical": "C.6.1.3", "thrust": "D"}
    rules = CoefficientRules(
        imposed_share=action.imposed_share,
        structure_factor=action.MASONRY_BETA,
        torque_arm=action.torque_arm,
        vertical_factor=2.0,
        vertical_shares={"long_span": 0.2, "thrusting": 0.2, "cantilever": 0.4},
        long_span=20.0,
        lowest_retaining_wall=3.0,
        prescriptions=prescribed,
        clauses={key: f"{decree} {clause}" for key, clause in own.items()}
        | {"storey_shear": f"DM 1996 C.9.5.3; {por.CLAUSE}", "out_of_plane": "DM 1996 C.9.5.3"},
    )
    buildings = replace(
        borrowed,
        required_states=lambda existing, use_class: (action.STATE,),
        scope=SEISMIC_COEFFICIENT,
        coefficients=rules,
        loads=_LOADS,
        clauses=Clauses(*map(borrowing.borrowed, borrowed.clauses)),
        caveats={**borrowed.caveats, **unverified},
    )
    return Edition(f"dm{year}", title, action.rules(decree), ntc2018.EDITION.curve, buildings, works=_WORKS)


_BORROWED_CHECK = say(
    "β = 4, POR and the check out of plane. The decree of 1984 asks no calculation of masonry: these follow DM 1996."
)
_CHECK = say("β = 4, POR and the check out of plane (DM 1996 C.9.5.3).")
_THRUST = say("The formula of the seismic earth thrust, taken as that of Mononobe and Okabe.")

EDITION_1984 = _edition(
    1984,
    say("DM 19/6/1984"),
    prescriptions_1984.RULES,
    _BORROWED_CHECK,
    lateral_forces=say("The formulas of γ and of the least torque."),
    prescriptions=say("The width of joints, h/100."),
)
EDITION_1996 = _edition(
    1996,
    say("DM 16/1/1996"),
    prescriptions_1996.RULES,
    _CHECK,
    lateral_forces=say("The formulas of γ and of the least torque; s and the vertical action, taken from DM 1984."),
    prescriptions=say("The rules of DM 1996 on streets, joints and masonry."),
)
