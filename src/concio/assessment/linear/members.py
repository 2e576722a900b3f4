"""The strength of every member in its plane, under gravity and a share of the earthquake."""

from collections.abc import Callable, Hashable
from functools import partial

import numpy as np
from numpy.typing import NDArray

from concio.assessment.linear.capacity import Mask, capacities, demands, failing, usages
from concio.assessment.linear.coupling import at_rest, uncoupling
from concio.assessment.linear.design import design_of
from concio.assessment.linear.formulas import written
from concio.assessment.linear.redistribution import sharing_groups
from concio.assessment.linear.shaking import Effects, Shaking, member_forces
from concio.assessment.study import Study
from concio.codes.spectra import Spectrum
from concio.codes.verification import Verification
from concio.mesh.layout import Array
from concio.mesh.members import Bar, Member
from concio.solver.capacities import COMPRESSION, WAYS
from concio.solver.law import NONE

Indices = NDArray[np.intp]

_LEAST, _MOST = 1e-6, 2.0**20  # shares of an earthquake
_IDLE = 0.1  # kN of shear
_PRECISION = 1e-11


class Members:
    def __init__(self, study: Study, shaking: Shaking) -> None:
        frame, gauge = study.frame, member_forces(study.frame)
        self._shaking, self._effects = shaking, Effects(shaking, gauge)
        built, movement = at_rest(frame)
        self.gravity = (member_forces(built) @ movement).reshape(-1, 4)
        self.design = design_of(study, self.gravity[:, 0])
        self._laws = laws = self.design.laws.copy()
        self.gravity[:, 0] -= laws["prestrain"] * laws["axial_stiffness"]
        # A pier's bending covers its axial force, a spandrel's is not relied on, and a tie may go slack.
        kinds = np.array([member.kind for member in frame.members])
        panels = (laws["squash"] < NONE) | ((kinds == "spandrel") & (laws["sides"] == 0))
        laws["tension"][panels] = laws["compression"][panels | (kinds == "tie")] = NONE
        idle = uncoupling(frame) & (abs(self.gravity[:, 1]) < _IDLE)
        laws["moment"][idle] = laws["shear"][idle] = laws["unloaded_shear"][idle] = NONE
        laws["sides"][idle] = 0
        self._checked = ~idle | (laws["tension"] < NONE)

        lateral = self._effects.static[:, 0].reshape(len(shaking.axes), -1, 4)
        shares = study.subject.building.analysis.linear.redistribution
        self._groups = sharing_groups(frame, laws, lateral) if shares else []
        self._upright = np.array([member.upright for member in frame.members])
        self._alone = np.ones(len(laws), dtype=bool)
        self._alone[[index for group in self._groups for index in group.members]] = False

    @property
    def families(self) -> dict[str, bool]:
        """Whether the members of each are upright. Columns count as piers; ring beams, ties and beams as spandrels."""
        return {"piers": True} | ({"spandrels": False} if (self._checked & ~self._upright).any() else {})

    def _seismic(self, spectrum: Spectrum, q: float) -> Array:
        forces = self._effects.cases(spectrum, q).reshape(-1, len(self._laws), 4)
        if not self._shaking.modal:
            return forces
        # CQC does not tell which axial force goes with a moment, so each combination takes both extremes.
        by_lead = abs(forces[..., 0]).reshape(len(self._shaking.axes), -1, len(self._laws))
        extreme = np.repeat(by_lead.max(axis=1), by_lead.shape[1], axis=0)
        forces = np.concatenate([forces, forces])
        forces[..., 0] = np.concatenate([extreme, -extreme])
        return forces

    def _forces(self, seismic: Array, scale: float, members: Indices) -> Array:
        return np.asarray(self.gravity[members] + scale * seismic[:, members])

    def _limit(self, seismic: Array, upright: bool) -> tuple[float, Indices]:
        """The largest share of the earthquake that is borne, and the members among which one then gives way."""

        def alone(scale: float, members: Indices) -> Mask:
            return np.asarray(failing(self._laws[members], self._forces(seismic, scale, members)).any(axis=0))

        def together(scale: float, numbers: Indices) -> Mask:
            groups = (self._groups[number] for number in numbers.tolist())
            return np.array([not one.bears(self._forces(seismic, scale, one.members)).all() for one in groups], bool)

        scale, members = _largest_scale(alone, np.flatnonzero(self._alone & (self._upright == upright)))
        shared, numbers = _largest_scale(together, np.arange(len(self._groups) if upright else 0))
        if members.size and scale <= shared:
            return scale, members
        return shared, self._groups[numbers[0]].members

    def bearable_scale(self, spectrum: Spectrum, q: float, upright: bool) -> float:
        return self._limit(self._seismic(spectrum, q), upright)[0]

    def checks(self, spectrum: Spectrum, q: float, upright: bool) -> tuple[list[Verification], int]:
        """The worst of each way for each element, and the place of the one that gives way first."""
        seismic = self._seismic(spectrum, q)
        forces = self.gravity + seismic
        for group in self._groups if upright else ():
            forces[:, group.members] = group.redistributed(forces[:, group.members])
        demand, capacity, usage = demands(forces), capacities(self._laws, forces), usages(self._laws, forces)
        cases, worst = usage.argmax(axis=0).tolist(), usage.max(axis=0).tolist()

        chosen: dict[Hashable, tuple[int, int]] = {}
        key = partial(_element, self.design.frame.members)
        for index, way in np.argwhere((capacity[0] < NONE) & (self._upright == upright)[:, None]).tolist():
            rival = chosen.setdefault((key(index), way), (index, way))[0]
            if worst[index][way] > worst[rival][way]:
                chosen[key(index), way] = index, way
        scale, members = self._limit(seismic, upright)
        at_limit = usages(self._laws[members], self._forces(seismic, max(scale, _LEAST) * (1 + 1e-6), members))
        at_limit = np.where(capacity[0, members] < NONE, at_limit.max(axis=0), -1.0)
        first, first_way = divmod(int(at_limit.argmax()), len(WAYS))
        governing = key(int(members[first])), first_way

        checks: list[Verification] = []
        place, names = 0, self._shaking.names
        for element, (index, way) in chosen.items():
            if element == governing:
                place = len(checks)
            elif way >= COMPRESSION and not worst[index][way]:
                continue
            case = cases[index][way]
            sides = float(demand[case, index, way]), float(capacity[case, index, way])
            checks.append(
                written(self.design, index, way, forces[case, index].tolist(), sides, names[case % len(names)])
            )
        return checks, place


def _element(members: tuple[Member, ...], index: int) -> Hashable:
    """The segments of a beam are one element, and so are the two members of a column."""
    member = members[index]
    return (member.storey, member.name) if isinstance(member, Bar) else index


def _largest_scale(fails: Callable[[float, Indices], Mask], suspects: Indices) -> tuple[float, Indices]:
    """By bisection from the design action, so that it agrees with the checks. Only what fails is tried again."""
    low, high = 0.0, 1.0
    while not (failed := fails(high, suspects)).any():
        if high >= _MOST or not suspects.size:
            return _MOST, suspects
        low, high = high, 2 * high
    suspects = suspects[failed]
    if not low and (failed := fails(_LEAST, suspects)).any():
        return 0.0, suspects[failed]
    while high - low > _PRECISION * high:
        middle = (low + high) / 2
        if (failed := fails(middle, suspects)).any():
            high, suspects = middle, suspects[failed]
        else:
            low = middle
    return low, suspects
