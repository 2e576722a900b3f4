"""The elastic frame under a spectrum: lateral forces or modes, accidental torsion, and the two directions together.

A gauge is a matrix that gives some effects, one a row, from the movements of the freedoms.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import permutations, product

import numpy as np
from scipy import sparse

from concio.assessment.cases import Case, pushover_cases
from concio.assessment.linear.contacts import extent_in_height
from concio.assessment.loadings import shifted_masses
from concio.assessment.modal import Vibration
from concio.assessment.study import Study
from concio.codes.spectra import Spectrum
from concio.codes.units import GRAVITY
from concio.mesh.frame import Frame
from concio.mesh.layout import Array

_DAMPING = 0.05
_SIGNS = {1: "+", -1: "-"}


def member_forces(frame: Frame) -> sparse.csr_array:
    """Four rows a member: the axial force, positive in compression; the shear; the moments at its start and end."""
    ends = sparse.kron(
        sparse.eye_array(len(frame.members)), np.array([[2, 0, 0], [0, 2, 0], [0, 1, 1], [0, 1, -1]]) / 2
    )
    levers = np.ones((len(frame.members), 4))
    levers[:, 1] = [member.length for member in frame.members]
    forces = sparse.diags_array(frame.member_stiffness.ravel()) @ frame.deformation
    return sparse.csr_array(sparse.diags_array(1 / levers.ravel()) @ ends @ forces)


def mass_movement(frame: Frame, unit: Array) -> sparse.csr_array:
    return sparse.csr_array(unit[0] * frame.masses.x + unit[1] * frame.masses.y)


@dataclass(frozen=True)
class Axis:
    case: Case  # with the positive eccentricity
    period: float
    level_forces: Array  # by storey; they add up to 1
    level_movement: sparse.csr_array  # the gauge of each level's centre of mass
    sway: Array  # under lateral forces that add up to 1
    twist: Array  # under those forces times the eccentricity


def _axis(study: Study, case: Case, uniform: bool) -> Axis:
    frame, masses = study.frame, study.frame.masses
    along, respond = mass_movement(frame, case.unit), study.system.elastic_response
    level_mass = np.bincount(masses.level, masses.mass)[masses.level]
    shares = sparse.csr_array((masses.mass / level_mass, (masses.level, np.arange(len(masses.mass)))))
    levels = sparse.csr_array(shares @ along)
    profile = np.ones(len(masses.mass)) if uniform else masses.height
    forces = masses.mass * profile / (masses.mass @ profile)
    level_forces = np.bincount(masses.level, forces).astype(float)
    moved = shifted_masses(frame, case.across, case.eccentricity) - masses.mass
    loads = np.column_stack([GRAVITY * masses.mass, forces, level_forces[masses.level] * moved / level_mass])
    sideways, sway, twist = respond(along.T @ loads).T
    period = frame.subject.rules.linear.static_period(abs(float((levels @ sideways)[-1])), extent_in_height(frame)[1])
    return Axis(case, period, level_forces, levels, sway, twist)


def _enough_modes(study: Study, axes: list[Axis]) -> tuple[Array, Array, Array]:
    """Periods, shapes and participation by axis. Together, the modes left out move less than a significant one."""
    units, vibration = np.array([axis.case.unit for axis in axes]), study.vibration
    count = len(vibration.periods)

    def short(modes: Vibration) -> int:
        gathered = ((units @ modes.participation) ** 2).cumsum(axis=1).min(axis=0)
        return int((gathered < 1 - study.subject.rules.linear.significant_mass).sum())

    if short(vibration) == count:
        vibration = Vibration.of(study.frame, study.system, study.frame.dofs)
        count = short(vibration) + 1
    return vibration.periods[:count], vibration.shapes[:, :count], units @ vibration.participation[:, :count]


class Shaking:
    def __init__(self, study: Study, modal: bool, regular_in_height: bool, uniform: bool = False) -> None:
        self.modal, self.rules, self._regular = modal, study.subject.rules.linear, regular_in_height
        cases = (one for one in pushover_cases(study.frame) if one.direction[0] == "+" and one.eccentricity >= 0)
        self.axes = [_axis(study, case, uniform) for case in {case.axis: case for case in cases}.values()]
        self.weight = GRAVITY * float(study.frame.masses.mass.sum())
        self.periods, self.shapes, self.participation = _enough_modes(study, self.axes) if modal else _no_modes()
        ratio = self.periods[:, None] / self.periods
        self._correlation = 8 * _DAMPING**2 * ratio**1.5 / (1 + ratio) / ((1 - ratio) ** 2 + 4 * _DAMPING**2 * ratio)
        self.names, self.factors = self._combinations()

    def _combinations(self) -> tuple[list[str], Array]:
        """Factors on each axis's sway and twist. Those with the same leading axis follow each other."""
        if len(self.axes) == 1:
            name = self.axes[0].case.axis
            return [f"+{name}", f"-{name}"], np.array([[1.0, 0.0], [-1.0, 0.0]])
        names, factors, share = [], [], self.rules.other_direction
        for (lead, other), (a, b, c, d) in product(permutations((0, 1)), product(_SIGNS, repeat=4)):
            first, second = self.axes[lead].case.axis, self.axes[other].case.axis
            with_other = f" {_SIGNS[c]}{share:.0%}{second}({_SIGNS[d]}e)" if share else ""
            names.append(f"{_SIGNS[a]}{first}({_SIGNS[b]}e){with_other}")
            factors.append(np.roll([a, a * b, share * c, share * c * d], 2 * lead))
        return names, np.array(factors)

    def ordinate(self, spectrum: Spectrum, period: float, q: float | None) -> float:
        """Without q, the elastic one."""
        return spectrum.elastic(period) if q is None else self.rules.design_ordinate(spectrum, period, q)

    def static_share(self, axis: Axis, spectrum: Spectrum) -> float:
        return self.rules.static_share(axis.period, spectrum, int(np.count_nonzero(axis.level_forces)), self._regular)

    def static_shear(self, axis: Axis, spectrum: Spectrum, q: float | None) -> float:
        return self.acceleration(axis, spectrum, q) * self.static_share(axis, spectrum) * self.weight

    def acceleration(self, axis: Axis, spectrum: Spectrum, q: float | None) -> float:
        return self.ordinate(spectrum, axis.period, q)

    def wall_acceleration(self, spectrum: Spectrum) -> float:
        """That of whatever the walls stand on."""
        return spectrum.pga

    def base_movement(self, spectrum: Spectrum) -> float:
        return 0.0

    def dynamic(self, gauge: sparse.csr_array) -> Callable[[Spectrum, float | None], Array]:
        """What gives a gauge's peaks, by axis."""
        reach = np.sqrt(self.weight * GRAVITY) * (self.periods / (2 * np.pi)) ** 2
        return partial(self.combined, (gauge @ self.shapes) * (self.participation * reach)[:, None])

    def combined(self, by_mode: Array, spectrum: Spectrum, q: float | None) -> Array:
        """CQC, NTC eq. 7.3.4, of effects under 1 g with a column for each mode."""
        peaks = by_mode * [self.ordinate(spectrum, period, q) for period in self.periods.tolist()]
        return np.asarray(np.sqrt(np.maximum((peaks @ self._correlation * peaks).sum(axis=-1), 0.0)))

    def base_shears(self, spectrum: Spectrum, q: float | None) -> list[float]:
        if self.modal:
            return list(self.combined(self.weight * self.participation**2, spectrum, q).tolist())
        return [self.static_shear(axis, spectrum, q) for axis in self.axes]


def _no_modes() -> tuple[Array, Array, Array]:
    return np.zeros(0), np.zeros((0, 0)), np.zeros((2, 0))


class Effects:
    """What a gauge reads, for any spectrum."""

    def __init__(self, shaking: Shaking, gauge: sparse.csr_array) -> None:
        self._shaking = shaking
        self.static = np.array([[gauge @ axis.sway, gauge @ axis.twist] for axis in shaking.axes])
        self._peaks = shaking.dynamic(gauge) if shaking.modal else None

    def apart(self, spectrum: Spectrum, q: float | None) -> Array:
        """By axis, then sway and twist. CQC has no sign, so it takes that of the lateral forces."""
        shaking = self._shaking
        parts = self.static * np.array([shaking.static_shear(one, spectrum, q) for one in shaking.axes])[:, None, None]
        if self._peaks:
            parts[:, 0] = np.copysign(self._peaks(spectrum, q), parts[:, 0])
        return np.asarray(parts)

    def cases(self, spectrum: Spectrum, q: float | None) -> Array:
        """A row for each combination."""
        factors = self._shaking.factors
        return factors @ self.apart(spectrum, q).reshape(factors.shape[1], -1)

    def envelope(self, spectrum: Spectrum, q: float | None) -> Array:
        return np.asarray(abs(self.cases(spectrum, q)).max(axis=0))
