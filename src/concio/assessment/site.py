"""The seismic action as data: its parameters and, on request, its ordinates."""

from collections.abc import Sequence
from typing import Any

from concio.codes.action import Action
from concio.codes.coefficients import CoefficientSpectrum
from concio.codes.spectra import VERTICAL_Q, CodeSpectrum, Spectrum

_PARAMETERS = ("return_period", "ag", "f0", "tc_star", "s", "ss", "st", "cc", "tb", "tc", "td", "pga")
_COEFFICIENTS = ("seismicity", "intensity", "epsilon", "beta", "importance")


def action_dict(action: Action) -> dict[str, dict[str, Any]]:
    """A tabulated spectrum has only `tc` and `pga`; its other parameters are None."""
    return {state: _parameters(spectrum) for state, spectrum in action.spectra.items()}


def _parameters(spectrum: Spectrum) -> dict[str, Any]:
    if isinstance(spectrum, CoefficientSpectrum):
        factors = {name: getattr(spectrum, name) for name in _COEFFICIENTS}
        return dict.fromkeys(_PARAMETERS) | factors | {"coefficient": spectrum.pga}
    return {name: getattr(spectrum, name, None) for name in _PARAMETERS}


def ordinates(spectrum: Spectrum, periods: Sequence[float], damping: float, q: float | None) -> dict[str, list[float]]:
    if isinstance(spectrum, CoefficientSpectrum):
        return {"se": list(map(spectrum.elastic, periods)), "r": list(map(spectrum.response, periods))}
    assert isinstance(spectrum, CodeSpectrum)
    columns = {
        "se": [spectrum.elastic(period, damping) for period in periods],
        "sve": [spectrum.vertical(period, damping) for period in periods],
        "sde": [spectrum.displacement(period, damping) for period in periods],
    }
    if q is not None:
        columns["sd"] = [spectrum.design(period, q) for period in periods]
        columns["svd"] = [spectrum.vertical_design(period, min(q, VERTICAL_Q)) for period in periods]
    return columns
