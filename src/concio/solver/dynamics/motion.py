"""The state of the runs that one thread has under way, one in each lane."""

from typing import NamedTuple

import numpy as np

from concio.solver.anderson import Memory, new_memory
from concio.solver.compiler import formula
from concio.solver.dynamics.cyclic import PAST_ROWS
from concio.solver.dynamics.structure import Body
from concio.solver.lanes import LANES, Rack, rack
from concio.solver.law import STATE
from concio.solver.sparse import BLOCK

CHUNK = 512  # steps between two visits of Python

# A member's rows in `Motion.trial` and `Motion.last`, three of each.
STRAINS, FORCES, EXTRA, FOUND, MEMBER_ROWS = 0, 3, 6, 9, 12  # EXTRA is what damping and lag add to the forces
CARRIED = EXTRA  # in `trial`: the part of that which the last step fixes
RATES = FOUND  # in `last`: of the forces that yielding has taken off the elastic ones

# The rows of `Motion.figures`.
INPUT, KINETIC, DAMPED, ABSORBED, IN_DEVICES = range(5)  # energies
MOST_INPUT, MOST_IMBALANCE, PEAK_SHEAR, TIME, COUNT, MOVING = range(5, 11)
SHEARS, GROUND, BASE_FORCES, TRIAL_BASE_FORCES, FIGURE_ROWS = 11, 13, 16, 19, 22
ENERGIES = 5

RUNNING, STUCK, GROUP_FAILED, OVERTURNED, CRUSHED = range(5)
STATUS = np.dtype([(name, np.int64) for name in ("steps", "stop", "culprit")])  # `steps` are those left to take
EVENTS = np.dtype([(name, np.float64) for name in ("yielded_at", "failed_at", "drift", "usage")])


class Motion(NamedTuple):
    movement: Rack
    velocity: Rack
    acceleration: Rack
    at_rest: Rack
    dragging: Rack  # the damping forces of the linear stiffness
    guess: Rack
    constant: Rack
    residual: Rack
    scratch: Rack
    trial: Rack
    last: Rack
    past: Rack
    slips: Rack  # two rows a device
    figures: Rack
    found: Rack  # the gauges of movement, those of inertia, the energies
    readings: Rack  # the same for each step of a chunk
    memory: Memory
    states: np.ndarray  # a row a lane, as the next two
    events: np.ndarray
    status: np.ndarray


@formula
def reading_rows(body: Body) -> tuple[int, int, int]:
    """Where the gauges of inertia and the energies start among a step's readings, and how many those are."""
    inertia = BLOCK * (len(body.movement_gauges.starts) - 1)
    energies = inertia + BLOCK * (len(body.inertia_gauges.starts) - 1)
    return inertia, energies, energies + ENERGIES


def new_motion(body: Body) -> Motion:
    dofs, members, readings = body.loads.shape[1], len(body.laws), reading_rows(body)[2]
    return Motion(
        *(rack(dofs), rack(dofs), rack(dofs), rack(dofs), rack(dofs)),
        *(rack(dofs), rack(dofs), rack(dofs), rack(dofs)),
        *(rack(MEMBER_ROWS * members), rack(MEMBER_ROWS * members), rack(PAST_ROWS * members)),
        *(rack(2 * len(body.devices)), rack(FIGURE_ROWS), rack(readings), rack(CHUNK * readings)),
        new_memory(dofs),
        *(np.zeros((LANES, members), STATE), np.zeros((LANES, members), EVENTS), np.zeros(LANES, STATUS)),
    )
