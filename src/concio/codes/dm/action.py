"""The action of the decrees of 1984 and 1996: B.4, B.5 and C.6.1, whose figures are the same in both."""

from collections.abc import Iterator

from concio.codes.action import Action
from concio.codes.coefficients import CoefficientSpectrum
from concio.codes.rules.action import ActionRules, Location
from concio.messages import Problem, say

STATE = "design"
SEISMICITY = {1: 12, 2: 9, 3: 6}  # S by zone
MASONRY_BETA = 4.0  # beta1 beta2 = 2 x 2, against ultimate strengths: C.9.5.3 of 1996
_IMPORTANCE = {"I": 1.0, "II": 1.0, "III": 1.2, "IV": 1.4}
_SOFT_SOILS, _SOFT_EPSILON = ("D", "E"), 1.3  # the very compressible soil of 1984, and the shallow alluvium of 1996
_CORNER = 0.8  # s

# Table 3. Garages and bare letters take the largest share that could apply.
_IMPOSED_SHARES = {
    **dict.fromkeys(("A", "B1", "H", "snow", "snow_above_1000m"), 0.33),
    **dict.fromkeys(("B", "B2", "C1", "D", "D1", "D2"), 0.50),
}


def intensity(seismicity: int) -> float:
    """C."""
    return (seismicity - 2) / 100


def response(period: float) -> float:
    """R."""
    return 1.0 if period <= _CORNER else float(0.862 / period ** (2 / 3))


def imposed_share(category: str, on_balcony: bool) -> float:
    """s, Table 3. The category of stairs is that of balconies too, which the table sets apart."""
    return _IMPOSED_SHARES.get("A" if on_balcony and category.endswith("stairs") else category, 1.0)


def torque_arm(elongation: float) -> float:
    """Lambda, Table 4, by D / B."""
    return min(0.03 + 0.02 * (elongation - 2.5), 0.05) if round(elongation, 9) > 2.5 else 0.0


def _problems(site: Location) -> Iterator[Problem]:
    if site.zone not in SEISMICITY:
        what = say("The decrees of 1984 and 1996 need a seismic zone from 1 to 3.")
        remedy = say("Give 'zone' under 'site', or --zone: 1, 2 or 3 for the municipality's S = 12, 9 or 6.")
        yield Problem(what, remedy, ("zone",))


def _action(site: Location, return_period: float | None) -> Action:
    assert site.zone is not None
    degree, usual, warnings = SEISMICITY[site.zone], _IMPORTANCE[site.use_class], []
    soft = _SOFT_EPSILON if site.soil in _SOFT_SOILS else 1.0
    epsilon, beta = (1.0, 1.0) if site.bare else (soft, MASONRY_BETA)
    if site.epsilon is None and not site.bare and (soft > 1 or site.soil is None):
        words = say("ε = {value} was taken on soil {soil}. Give 'epsilon' to change it.", value=soft, soil=site.soil)
        warnings.append(words if site.soil else say("No soil is given, so ε = 1. On soft soil give 'epsilon'."))
    if site.importance is not None and site.importance < usual:
        warnings.append(say("'importance' is under the {value} of this use class.", value=usual))
    factors = site.epsilon or epsilon, site.beta or beta, site.importance or usual
    spectrum = CoefficientSpectrum(degree, intensity(degree), response, _CORNER, *factors, usual)
    origin = say("zone {zone}, degree of seismicity S = {degree}", zone=site.zone, degree=degree)
    return Action({STATE: spectrum}, origin, warnings=tuple(warnings))


def rules(decree: str) -> ActionRules:
    return ActionRules(
        states=(STATE,),
        leading=STATE,
        zoned=True,
        problems=_problems,
        action=_action,
        clause=f"{decree} C.6.1.1",
        index_clause="DM 1996 C.9.5.3",
    )
