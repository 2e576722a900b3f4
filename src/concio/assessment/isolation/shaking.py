"""The linear analysis of a building, on isolators if it has them."""

from collections.abc import Callable
from functools import cache

import numpy as np
from scipy import sparse

from concio.assessment.isolation.transmitted import Analysed, Transmitted
from concio.assessment.linear.shaking import Axis, Shaking
from concio.assessment.study import Study
from concio.codes.spectra import Spectrum
from concio.mesh.layout import Array

_WALL_PERIODS = (0.0, 0.05, 0.1, 0.15, 0.2, 0.3)  # s: those that a wall may have between two floors


def shaking_of(study: Study, modal: bool, regular_in_height: bool) -> Shaking:
    return _OnIsolators(study) if study.transmitted else Shaking(study, modal, regular_in_height)


def _transmitted(spectrum: Spectrum) -> Transmitted:
    assert isinstance(spectrum, Transmitted)
    return spectrum


class _OnIsolators(Shaking):
    """Every level takes the same acceleration (OPCM 3431 eq. 10.3), and q divides all of it."""

    def __init__(self, study: Study) -> None:
        method = _transmitted(study.action.spectra[study.subject.leading_state]).analysed.method
        super().__init__(study, method != "linear_static", False, uniform=True)
        if method == "history":
            self.names = ["±X ±Y"] * len(self.names)

    def acceleration(self, axis: Axis, spectrum: Spectrum, q: float | None) -> float:
        through = _transmitted(spectrum)
        return float((through.growth * through.analysed.demand.acceleration)["XY".index(axis.case.axis)]) / (q or 1.0)

    def static_share(self, axis: Axis, spectrum: Spectrum) -> float:
        return 1.0

    def base_shears(self, spectrum: Spectrum, q: float | None) -> list[float]:
        return [self.static_shear(axis, spectrum, q) for axis in self.axes]

    def dynamic(self, gauge: sparse.csr_array) -> Callable[[Spectrum, float | None], Array]:
        @cache
        def envelope(analysed: Analysed) -> Array:
            return analysed.envelope(gauge)

        def peaks(spectrum: Spectrum, q: float | None) -> Array:
            through = _transmitted(spectrum)
            return np.asarray(envelope(through.analysed) * through.growth[:, None] / (q or 1.0))

        return peaks

    def wall_acceleration(self, spectrum: Spectrum) -> float:
        return max(map(spectrum.elastic, _WALL_PERIODS))

    def base_movement(self, spectrum: Spectrum) -> float:
        return float(_transmitted(spectrum).demand.corner[0])
