"""examples/block.yaml under 20 s of two records, in concio and in OpenSeesPy, on one core. Linux.

python benchmarks/history_speed.py FOLDER_OF_RECORDS
"""

import math
import multiprocessing
import os
import statistics
import sys
import time
import tracemalloc
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path
from unittest import mock

import numpy as np
from speed import BLOCK, Peer, describe, summary

import concio
from concio.assessment.held import gravity_strengths, held_system
from concio.assessment.history.bodies import Bodies
from concio.assessment.history.model import Settings, Shakeable
from concio.assessment.loadings import control_level
from concio.assessment.study import studied
from concio.building.subject import Subject
from concio.formats.records.reading import Hints, read_record
from concio.formats.records.record import Group
from concio.mesh.build import build_frame
from concio.solver.gravity import settle

SECONDS, START, SCALE = 20.0, 29.0, 0.5  # of L'Aquila's two components: the building yields widely, and stands
TRIAL = 3.5  # s, on which OpenSees's settings are raced
SOLVERS = [
    {"system": (system,), "numberer": (numberer,), "algorithm": algorithm}
    for system, numberer in (("SparseSYM", "Plain"), ("UmfPack", "Plain"), ("ProfileSPD", "RCM"))
    for algorithm in (("KrylovNewton",), ("Newton",), ("ModifiedNewton", "-factoronce"))
]


def records(folder):
    found = (read_record(next(Path(folder).glob(f"*AQK..{name}*ACC*")), Hints()) for name in ("HNE", "HNN"))
    return [
        replace(one, values=SCALE * one.values[round(START / one.step) :][: round(SECONDS / one.step)]) for one in found
    ]


def form(vector):
    return {int(place) + 1: float(vector[place]) for place in np.flatnonzero(abs(vector) > 1e-9 * abs(vector).max())}


class Shaken:
    """The exported frame, with the fewest masses that give concio's mass matrix, and the same damping and step."""

    def __init__(self, building, ground):
        self.script, self.ground = Peer(building).script, ground
        self.study = studied(build_frame(Subject.of(building)))
        frame, self.settings = self.study.frame, Settings.of(self.study, False)
        self.bodies, top = (
            Bodies(frame, frame.masses.mass),
            frame.masses.mass * (frame.masses.level == control_level(frame)),
        )
        self.controls = [form(top @ one / top.sum()) for one in self.bodies.whole]
        rest, self.masses = self.bodies.inertia(self.bodies.whole).toarray(), []
        for place in np.flatnonzero(rest.diagonal()):  # LDL'
            if (pivot := rest[place, place]) > 1e-6:
                column = rest[:, place] / pivot
                rest, self.masses = rest - pivot * np.outer(column, column), [*self.masses, (pivot, form(column))]

    def run(self, solver, seconds):
        """The peak displacements along x and y."""
        script, settings, ops = self.script, self.settings, self.script["ops"]
        model = script["Model"]()
        masses, controls = (
            [(model.follower(one), mass) for mass, one in self.masses],
            [model.gauge(one) for one in self.controls],
        )
        model.add_springs()
        for freedom, mass in masses:
            ops.mass(freedom, mass)
        script["set_up"](solver | {"algorithm": ("KrylovNewton",)}, 1e-3 * 0.2 * self.study.frame.weight)
        model.add_loads(script["GRAVITY"])
        assert script["advance"](("LoadControl",), 1.0, solver)
        ops.loadConst("-time", 0.0)
        for record, pulls in zip(self.ground, self.bodies.pulls, strict=False):
            ops.timeSeries("Path", tag := next(model.tags), "-dt", record.step, "-values", *record.values.tolist())
            ops.pattern("Plain", tag, tag)
            for freedom, mass in form(pulls).items():
                ops.load(freedom, -mass)
        ops.rayleigh(settings.mass_damping, 0.0, settings.stiffness_damping, 0.0)
        ops.wipeAnalysis()
        ops.constraints("Plain")
        ops.numberer(*solver["numberer"])
        ops.system(*solver["system"])
        ops.test("NormUnbalance", 1e-3 * 0.2 * self.study.frame.weight, 100)
        ops.algorithm(*solver["algorithm"])
        ops.integrator("Newmark", 0.5, 0.25)
        ops.analysis("Transient")
        origin, peaks = np.array([ops.nodeDisp(one, 1) for one in controls]), np.zeros(2)
        for _ in range(round(seconds / settings.step)):
            if ops.analyze(1, settings.step):
                return None
            peaks = np.maximum(peaks, abs([ops.nodeDisp(one, 1) for one in controls] - origin))
        return peaks

    def timed(self, solver, seconds, limit=600):
        """In a process of its own, since some settings crash OpenSees."""
        context = multiprocessing.get_context("fork")
        found = context.Array("d", [math.inf, 0, 0])

        def run():
            start = time.process_time()
            if (peaks := self.run(solver, seconds)) is not None:
                found[:] = [time.process_time() - start, *peaks]

        process = context.Process(target=run)
        process.start()
        process.join(limit)
        process.kill()
        return found[0], np.array(found[1:])

    def held_peaks(self):
        """concio's, with what OpenSees has: strengths held, plain hinges, and damping on the initial stiffness."""
        frame, system = self.study.frame, self.study.system
        held = held_system(system, gravity_strengths(frame, system))
        study = replace(self.study, system=held, settlement=settle(held, frame.gravity, frame.weight))
        with mock.patch.object(
            Settings, "of", return_value=replace(self.settings, lag=self.settings.stiffness_damping)
        ):
            model = Shakeable(study, False)
        return model.shake([Group(*self.ground)])[0].peaks[model.channels["top"]]


def ours(building, ground, repeats=1, **options):
    x, y = (np.tile(one.values, repeats) for one in ground)
    return concio.history(building, x, y, units="m/s2", dt=ground[0].step, jobs=1, **options)


def memory(building, ground):
    print("\nPeak memory of the analysis, MB, under weaker records of 20, 80 and 320 s")
    for series in (False, True):
        peaks = []
        for repeats in (1, 4, 16):
            tracemalloc.start()
            ours(building, ground, repeats, scale=0.2, series=series)
            peaks.append(f"{tracemalloc.get_traced_memory()[1] / 2**20:.1f}")
            tracemalloc.stop()
        print(f"  {'with' if series else 'without'} the histories: {', '.join(peaks)}")


def main():
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    building, ground = concio.load(BLOCK), records(sys.argv[1])
    peer, found = Shaken(building, ground), ours(building, ground).to_dict()["runs"][0]
    print(
        f"concio: {found['outcome']}, {found['steps']} steps of {peer.settings.step} s, peaks "
        f"{found['peak_displacement']}"
    )
    times = []
    for solver in SOLVERS:
        seconds = peer.timed(solver, TRIAL, 1.5 * min(times, default=40))[0]
        print(f"  {describe(solver):<54}{f'{seconds:.2f} s' if seconds < math.inf else 'given up'}", flush=True)
        times.append(seconds)

    def our_seconds():
        start = time.process_time()
        ours(building, ground)
        return time.process_time() - start

    solver, runs = SOLVERS[int(np.argmin(times))], [our_seconds() for _ in range(5)]
    theirs, peaks = peer.timed(solver, SECONDS + peer.settings.tail)
    runs += [our_seconds() for _ in range(5)]
    print(f"\nOpenSeesPy {version('openseespy')} ({describe(solver)}): {theirs:.1f} s")
    print(f"concio {concio.__version__}: {summary(runs)}\nRatio: {theirs / statistics.median(runs):.1f}")
    print(
        "Peaks with the same laws, mm: OpenSees", (1000 * peaks).round(2), "concio", (1000 * peer.held_peaks()).round(2)
    )
    memory(building, ground)


if __name__ == "__main__":
    main()
