"""The members' strengths under given forces, for the checks of a linear analysis."""

import numpy as np

from concio.solver.compiler import compiled
from concio.solver.law import NONE
from concio.solver.sparse import Array
from concio.solver.strength import diagonal_shear, rocking_moment, sliding_shear, stepped_shear

WAYS = ("flexure", "shear", "sliding", "compression", "tension")
FLEXURE, SHEAR, SLIDING, COMPRESSION, TENSION = range(5)


@compiled
def fill_capacities(laws: np.ndarray, forces: Array, levers: Array, found: Array) -> None:
    for member in range(len(laws)):
        law = laws[member]
        depth, width, length = law["depth"], law["thickness"], law["length"]
        for case in range(len(forces)):
            axial = forces[case, member, 0]
            moment, shear, sliding = law["moment"], law["shear"], NONE
            for side in range(int(law["sides"])):
                moment = min(moment, law["side_moments"][side] + law["side_slopes"][side] * axial)
            shear = min(shear, law["unloaded_shear"] + law["shear_slope"] * axial)
            if law["squash"] < NONE:
                pressed, moment = max(axial, 0.0), rocking_moment(depth, axial, law["squash"])
                if law["diagonal_tension"] < NONE:
                    shear = diagonal_shear(depth, width, length, pressed, law["diagonal_tension"])
                if law["unit_tension"] < NONE:
                    cohesion, friction = law["stepped_cohesion"], law["stepped_friction"]
                    shear = stepped_shear(depth, width, length, pressed, cohesion, friction, law["unit_tension"])
                for end in range(2 if law["cohesion"] < NONE else 0):
                    bent, lever = abs(forces[case, member, 2 + end]), levers[member, end]
                    if bent >= axial * depth / 2:  # nothing is left in compression
                        sliding = 0.0
                        break
                    cohesion, cap = law["cohesion"], law["sliding_cap"]
                    sliding = min(sliding, sliding_shear(depth, width, axial, cohesion, law["friction"], bent, lever))
                    if cap < NONE:
                        sliding = min(sliding, sliding_shear(depth, width, axial, cap, 0.0, bent, lever))
            found[case, member, FLEXURE], found[case, member, SHEAR] = max(moment, 0.0), max(shear, 0.0)
            found[case, member, SLIDING] = sliding
            found[case, member, COMPRESSION], found[case, member, TENSION] = law["compression"], law["tension"]
