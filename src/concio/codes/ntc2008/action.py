"""The action of NTC 2008 §3.2: that of 2018, but for the start of the vertical spectrum."""

import math
from dataclasses import replace

from concio.codes.action import Action
from concio.codes.borrowing import INDEX_CLAUSE
from concio.codes.ntc2018 import action as later
from concio.codes.rules.action import Location
from concio.codes.spectra import VERTICAL_CORNERS, CodeSpectrum, shape


class _Spectrum(CodeSpectrum):
    def _vertical(self, period: float, eta: float) -> float:
        """Eq. 3.2.10 has Fv in its rising branch, so it starts from ag S."""
        fv = 1.35 * self.f0 * math.sqrt(self.ag)
        return self.ag * self.st * fv * shape(period, eta, fv, *VERTICAL_CORNERS)


def action(site: Location, return_period: float | None) -> Action:
    found = later.action(site, return_period)
    spectra = found.spectra.items()
    own = {state: _Spectrum(**vars(one)) for state, one in spectra if isinstance(one, CodeSpectrum)}
    return replace(found, spectra={**found.spectra, **own})


RULES = replace(later.RULES, action=action, clause="NTC 2008 §3.2", index_clause=INDEX_CLAUSE)
