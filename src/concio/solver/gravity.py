"""The structure under its own weight: it stands, or it gives way somewhere, or that could not be settled."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from concio.solver.balance import accept, balance, problem_for
from concio.solver.element import NONE, fail, release, unloaded_states
from concio.solver.sparse import Array, largest
from concio.solver.statics import Limits, Rest, push
from concio.solver.system import System

_BALANCE = 1e-8  # of the weight
_FINEST_STEP = 1e-3  # of the load carried so far
_MOST_STEPS = 200


@dataclass(frozen=True)
class Settlement:
    rest: Rest
    carried: float  # the share of the load that was balanced
    crushed: NDArray[np.intp]  # panels
    toppled: NDArray[np.intp]

    @property
    def gives_way(self) -> bool:
        return bool(self.crushed.size or self.toppled.size)

    @property
    def stands(self) -> bool:
        return self.carried == 1 and not self.gives_way


def settle(system: System, gravity: Array, weight: float) -> Settlement:
    """Apply gravity, in parts if it cannot be balanced at once."""
    laws, load = system.kernel.laws, system.inward(gravity)
    is_panel, elastic = laws["squash"] < NONE, system.inward(system.elastic_response(gravity))
    rest = Rest(0 * load, unloaded_states(len(laws)), 0 * load, 0.0)
    carried, step = 0.0, 1.0
    for _ in range(_MOST_STEPS):
        share = min(carried + step, 1.0)
        if settled := _settled(system, share * load, rest.states, rest.movement + (share - carried) * elastic, weight):
            rest, carried = settled, share
        else:
            step /= 2
        if carried == 1 or step < _FINEST_STEP * max(carried, _FINEST_STEP):
            break
    # Short of the full load the last step ends just under the limit that stopped it.
    crushed = np.flatnonzero(rest.states["axial"] >= laws["squash"] * (1.0 if carried == 1 else 0.99))
    toppled = np.flatnonzero(is_panel & (rest.states["usage"] >= 1))
    if carried < 1 and not (crushed.size or toppled.size):
        toppled = _first_to_topple(system, rest, gravity / weight, weight, (1 - carried) * weight)
    return Settlement(rest, carried, crushed, np.setdiff1d(toppled, crushed))


def _settled(system: System, load: Array, states: np.ndarray, movement: Array, weight: float) -> Rest | None:
    """Beams that pass their limit are let go, since the structure may stand without them."""
    kernel, states = system.kernel, states.copy()
    problem = problem_for(kernel, load, np.zeros(len(load)))
    while not math.isnan(balance(kernel, problem, states, movement, _BALANCE, float(weight))):
        accept(kernel, problem, states)
        beams = np.flatnonzero((states["usage"] >= 1) & (kernel.laws["squash"] == NONE))
        if not beams.size:
            return Rest(load, states, movement, largest(problem.residual))
        for beam in beams:
            fail(kernel.laws[beam], states[beam])
            release(kernel.laws[beam], states[beam], 1.0)
    return None


def _first_to_topple(system: System, rest: Rest, pattern: Array, weight: float, missing: float) -> NDArray[np.intp]:
    """A failure to converge proves nothing. Follow the load's own displacement, and see if a panel gives way first."""
    panels = np.flatnonzero(system.kernel.laws["squash"] < NONE)
    each_panel = sparse.eye_array(len(rest.states), format="csr")[panels]
    limits = Limits(-math.inf, 1.0, each_panel, sparse.csr_array((0, len(pattern))), 1.0, missing)
    response = push(system, rest, pattern, pattern, weight, limits)
    return panels[np.isfinite(response.failed_at[panels])]
