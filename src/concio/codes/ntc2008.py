"""DM 14/1/2008 with Circolare 617/2009: the check of a capacity curve."""

from concio.codes import works
from concio.codes.edition import CurveRules, Edition
from concio.codes.ntc2018 import action
from concio.messages import say

# The secant, the 20% loss at SLV and the limit on q* are as Galasco and Frumento apply them in §5.5.
EDITION = Edition(
    key="ntc2008",
    title=say("NTC 2008 with Circolare 617/2009"),
    action=action.RULES,
    works=works.NTC_2018,
    curve=CurveRules(
        secant=0.7,
        remaining=0.8,
        ultimate_shares={"SLV": 1.0},
        q_limits={"SLV": 3.0},
        clause="NTC 2008 §7.8.1.6; C7.3.4.1, C7.8.1.5.4",
    ),
)
