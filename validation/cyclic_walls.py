"""concio's cyclic laws against two stone walls that Magenes, Penna, Galasco and da Paré (2010) tested.

python validation/cyclic_walls.py [--no-plot]

The loops are read from walls/ in CONCIO_DATA. Only the plot needs matplotlib. Units: m, kN, MPa.
"""

import argparse
import os
from pathlib import Path
from typing import NamedTuple

import numba
import numpy as np

from concio.solver.dynamics.cyclic import PAST_ROWS, cyclic_forces, first_past, remember
from concio.solver.lanes import rack, spread
from concio.solver.law import elastic_laws, unloaded_states
from concio.solver.sparse import store_three

ROOT = Path(__file__).parents[1]
PLOT = ROOT / "docs" / "validation" / "cyclic-walls.png"
HEIGHT, THICKNESS, FM, MODULUS = 2.5, 0.32, 3.28, 2550.0
WALLS = {"CS01": (1.25, 220.0), "CT01": (2.5, 440.0)}  # length and axial force


class Cycle(NamedTuple):
    drift: float
    measured: float  # the energy that it dissipates, kJ
    computed: float


@numba.njit
def _drive(laws, states, past, found, strains, forces):
    for step in range(len(strains)):
        a, b, c = strains[step]
        force, way = cyclic_forces(laws[0], past, 0, (spread(a), spread(b), spread(c)))
        store_three(found, 0, force)
        store_three(found, 3, way)
        force = found[0, 0], found[1, 0], found[2, 0]
        remember(laws[0], states[0], past[:, 0], (a, b, c), force, (found[3, 0], found[4, 0], found[5, 0]))
        forces[step, 0], forces[step, 1], forces[step, 2] = force


def driven(laws, strains):
    """N, s and t of one member that is taken through rows of shortening, sway and bending. It never fails."""
    states, past, forces = unloaded_states(laws), rack(PAST_ROWS), np.zeros_like(strains)
    past[:] = first_past(laws, states)[:, None]
    _drive(laws, states, past, rack(6), strains, forces)
    return forces


def wall_laws(length, **strengths):
    """Cracked to half its stiffness, with G a third of E."""
    laws, modulus, area = elastic_laws(1), 500 * MODULUS, length * THICKNESS
    bending = modulus * area * length**2 / 12
    laws["length"], laws["depth"], laws["thickness"], laws["unreinforced"] = HEIGHT, length, THICKNESS, 1
    laws["axial_stiffness"], laws["bending_stiffness"] = modulus * area / HEIGHT, 4 * bending / HEIGHT
    laws["sway_stiffness"] = 1 / (HEIGHT / (12 * bending) + 1.2 / (modulus / 3 * area * HEIGHT))
    for name, value in ({"squash": 850 * FM * area} | strengths).items():
        laws[name] = value
    return laws


def shears(laws, axial, displacements):
    """Fixed at both ends, under a constant axial force."""
    strains = np.zeros((len(displacements), 3))
    strains[:, 0], strains[:, 1] = axial / laws["axial_stiffness"][0], displacements / HEIGHT
    return driven(laws, strains)[:, 1] / HEIGHT


def compared(data, name):
    """Displacements, measured and computed shears. The tensile strength is that which gives the measured peak."""
    table = np.loadtxt(data / "walls" / f"FD_{name}_Magenes2010.csv", delimiter=",", skiprows=4)
    (length, axial), moved, measured = WALLS[name], table[:, 0] / 1000, table[:, 1]
    peak, shape = (measured.max() - measured.min()) / 2, min(max(HEIGHT / length, 1), 1.5)
    tension = (np.sqrt(axial**2 + 4 * (shape * peak) ** 2) - axial) / 2 / (length * THICKNESS)
    return moved, measured, shears(wall_laws(length, diagonal_tension=tension), axial, moved)


def cycles(moved, measured, computed):
    """From one upward pass through zero to the next, without the jitter around it."""
    sides = np.flatnonzero(abs(moved) > 3e-4)
    turns = sides[1:][(moved[sides[1:]] > 0) & (moved[sides[:-1]] < 0)]
    starts = [int(np.flatnonzero(moved[:turn] <= 0)[-1]) for turn in turns]
    return [
        Cycle(
            np.ptp(moved[a : b + 1]) / 2 / HEIGHT,
            *(np.trapezoid(one[a : b + 1], moved[a : b + 1]) for one in (measured, computed)),
        )
        for a, b in zip([0, *starts], [*starts, len(moved) - 1], strict=True)
    ]


def plot(found):
    from matplotlib.figure import Figure

    figure = Figure(figsize=(12, 6.4), layout="constrained")
    for (name, (moved, measured, computed)), (left, middle, right) in zip(
        found.items(), figure.subplots(2, 3), strict=True
    ):
        for axes, shear, title, colour in ((left, measured, "measured", "0.25"), (middle, computed, "concio", "C0")):
            axes.plot(1000 * moved, shear, colour, linewidth=0.6)
            axes.set(title=f"{name}, {title}", xlabel="Displacement (mm)", ylabel="Shear (kN)")
        middle.sharey(left)
        listed = np.array(cycles(moved, measured, computed))
        numbers = np.arange(1, len(listed) + 1)
        right.bar(numbers - 0.2, listed[:, 1], 0.4, color="0.25", label="measured")
        right.bar(numbers + 0.2, listed[:, 2], 0.4, color="C0", label="concio")
        right.set(title=f"{name}, energy of each cycle", xlabel="Cycle", ylabel="kJ", xticks=numbers[::2])
        right.legend(frameon=False)
    figure.savefig(PLOT, dpi=90, metadata={"Software": None})


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--no-plot", action="store_true", help="only print the energies")
    options, data = parser.parse_args(), Path(os.environ.get("CONCIO_DATA", ROOT.parent / "shared" / "data"))
    found = {name: compared(data, name) for name in WALLS}
    for name, loops in found.items():
        listed = cycles(*loops)
        print(
            name,
            *(
                f"  drift {one.drift:.2%}: {one.measured:.3f} kJ measured, {one.computed:.3f} computed"
                for one in listed
            ),
            sep="\n",
        )
        print(f"  in all: {sum(one.measured for one in listed):.2f} and {sum(one.computed for one in listed):.2f}")
    if not options.no_plot:
        plot(found)


if __name__ == "__main__":
    main()
