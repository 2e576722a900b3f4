"""The kinds of work under each edition."""

from concio.codes.rules.works import KINDS, Threshold, Use, WorksRules
from concio.messages import say

NEW_SYSTEM = 0.5  # of a storey's loads on new walls and columns, NTC 2018 §8.4.3 d


def _improvement(use: Use) -> Threshold:
    """NTC 2018 §8.4.2. A building of class III that may be a school has to meet both."""
    if use.isolated:
        return Threshold(least=1.0)
    if use.heritage or use.use_class == "I":
        return Threshold(gain=0.0)
    if use.use_class == "IV" or (use.use_class == "III" and use.school):
        return Threshold(least=0.6, gain=0.0)
    return Threshold(0.6 if use.use_class == "III" and use.school is None else None, 0.1)


def _any_gain(use: Use) -> Threshold:
    return Threshold(gain=0.0)


NTC_2018 = WorksRules(
    clauses=dict(zip(KINDS, ("NTC §8.4.1", "NTC §8.4.2", "NTC §8.4.3, C8.4.3"), strict=True)),
    compulsory={"added_storey": 1.0, "extension": 1.0, "heavier_use": 0.8, "new_system": 1.0, "higher_class": 0.8},
    voluntary=0.8,
    heavier_use=0.1,
    improvement=_improvement,
)

# Before 2018 a full retrofit met the whole action, and an improvement needed only to be one.
_WHOLE = dict.fromkeys(("added_storey", "extension", "heavier_use", "new_system"), 1.0)
NTC_2008 = WorksRules(
    clauses=dict(zip(KINDS, ("NTC 2008 §8.4.3", "NTC 2008 §8.4.2", "NTC 2008 §8.4.1"), strict=True)),
    compulsory=_WHOLE,
    voluntary=1.0,
    heavier_use=0.1,
    improvement=_any_gain,
    unverified=(say("The kinds of work of NTC 2008 §8.4, whose text was not consulted."),),
)


def before_2008(improvement: str, full_retrofit: str) -> WorksRules:
    """An improvement was work on single members: whatever altered the whole compelled a full retrofit."""
    clauses = {"improvement": improvement, "full_retrofit": full_retrofit}
    return WorksRules(clauses, _WHOLE | {"global_change": 1.0}, 1.0, 0.2, _any_gain, by_storey=True)
