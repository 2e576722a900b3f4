"""The action from the hazard at a place, NTC §3.2: the same in 2008 and 2018."""

from collections.abc import Mapping

from concio.codes.action import EXCEEDANCE, Action, SiteHazard, national_action, reference_period, return_periods
from concio.codes.hazard import hazard_at
from concio.codes.rules.action import ActionRules, Location
from concio.codes.spectra import Spectrum, code_spectrum, topographic_factor
from concio.messages import say


def action(site: Location, return_period: float | None) -> Action:
    if site.tables:
        return Action(_in_order(site.tables), say("spectra of a site study, given by the user"))
    assert site.soil is not None
    st = topographic_factor(site.topography, site.slope_position)
    if site.lat is not None and site.lon is not None:
        periods = return_periods(reference_period(site.nominal_life, site.use_class))
        hazard = SiteHazard(hazard_at(site.lat, site.lon, site.datum), site.soil, st)
        return national_action(hazard, periods if return_period is None else {"custom": return_period})
    spectra = {state: code_spectrum(rock, site.soil, st) for state, rock in site.rocks.items()}
    return Action(_in_order(spectra), say("ag, F0 and Tc* given by the user"))


def _in_order(spectra: Mapping[str, Spectrum]) -> dict[str, Spectrum]:
    return {state: spectra[state] for state in EXCEEDANCE if state in spectra}


RULES = ActionRules(
    states=tuple(EXCEEDANCE),
    leading="SLV",
    zoned=False,
    problems=lambda site: iter(()),
    action=action,
    clause="NTC §3.2",
    index_clause="NTC §8.3",
)
