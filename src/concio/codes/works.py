"""The kinds of work under each edition."""

from concio.codes.rules.works import KINDS, TRIGGERS, Threshold, Use, WorksRules

NEW_SYSTEM = 0.5  # of a storey's loads on new walls and columns, NTC 2018 §8.4.3 d


def _improvement(use: Use) -> Threshold:
    """NTC 2018 §8.4.2. A building of class III that may be a school has to meet both."""
    if use.heritage or use.use_class == "I":
        return Threshold(gain=0.0)
    if use.use_class == "IV" or (use.use_class == "III" and use.school):
        return Threshold(least=0.6, gain=0.0)
    return Threshold(0.6 if use.use_class == "III" and use.school is None else None, 0.1)


NTC_2018 = WorksRules(
    clauses=dict(zip(KINDS, ("NTC §8.4.1", "NTC §8.4.2", "NTC §8.4.3, C8.4.3"), strict=True)),
    compulsory=dict(zip(TRIGGERS, (1.0, 1.0, 0.8, 1.0, 0.8), strict=True)),
    voluntary=0.8,
    heavier_use=0.1,
    improvement=_improvement,
)


def earlier_works(clauses: dict[str, str], heavier_use: float) -> WorksRules:
    """Before 2018 a full retrofit met the whole action, and an improvement needed only to be one."""
    return WorksRules(clauses, dict.fromkeys(TRIGGERS[:4], 1.0), 1.0, heavier_use, lambda use: Threshold(gain=0.0))
