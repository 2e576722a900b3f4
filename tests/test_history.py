import json
import math
import tracemalloc
from dataclasses import replace

import cyclic_walls
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from quakes import HEIGHT, STEP, STIFFNESS, STRONG, box, cantilever, noise, shaken
from redo import assert_redone
from scipy import linalg, signal, stats
from sketches import EXAMPLES, TIMBER, WEIGHTLESS, assessed, frame_of
from test_cli import Page, run
from test_records import written

import concio
from concio.assessment.fragility import fitted
from concio.solver.dynamics import running, stepping
from concio.solver.probe import forces_at

QUAKE = noise(1, 1.0)
WEAK = {"tau0": 0.03}


def oscillator(ground, omega, damping):
    padded = np.concatenate([ground, np.zeros(600)])
    times = STEP / 4 * np.arange(4 * len(padded))
    return signal.lsim(
        ([-1.0], [1, 2 * damping * omega, omega**2]), np.interp(times, STEP * np.arange(len(padded)), padded), times
    )[1]


def test_an_elastic_pier_is_an_oscillator():
    found = shaken(cantilever(), 0.3 * QUAKE, damping=2).to_dict()
    peak = abs(oscillator(0.3 * QUAKE, math.sqrt(STIFFNESS * 9.81 / 100), 0.02)).max()
    assert found["peak_displacement"] == pytest.approx({"x": peak, "y": 0}, rel=0.005)
    assert found["peak_base_shear"]["x"] == pytest.approx(STIFFNESS * peak, rel=0.005)


@pytest.mark.parametrize("name", ["house", "block_timber"])
def test_an_elastic_building_is_the_sum_of_its_modes(name):
    described, grounds = concio.load(EXAMPLES / f"{name}.yaml"), [1e-4 * noise(seed, 1.0) for seed in (1, 2)]
    data = described.to_dict()
    # So strong that gravity cracks nothing.
    data["materials"] = dict.fromkeys(data["materials"], WEIGHTLESS | STRONG | {"weight": 18})
    data["analysis"] = {"flange_effect": False}
    described = concio.Building.from_dict(data)
    found, frame = shaken(described, *grounds).to_dict(), frame_of(described)
    mass, (x, y) = frame.masses.mass, (one.toarray() for one in (frame.masses.x, frame.masses.y))
    flexibility, shapes = linalg.eigh(x.T @ (mass[:, None] * x) + y.T @ (mass[:, None] * y), frame.stiffness.toarray())
    top, moved = mass * (frame.masses.level == frame.masses.level.max()), 0.0
    massive = flexibility > max(flexibility[-40], 1e-9 * flexibility[-1])
    for omega, shape in zip(
        flexibility[massive] ** -0.5, (shapes[:, massive] / flexibility[massive] ** 0.5).T, strict=True
    ):
        damping = found["settings"]["mass_damping"] / (2 * omega) + found["settings"]["stiffness_damping"] * omega / 2
        ground = sum(mass @ one @ shape * values for one, values in zip((x, y), grounds, strict=True))
        moved = moved + np.outer(oscillator(ground, omega, damping), [top @ one @ shape / top.sum() for one in (x, y)])
    assert list(found["peak_displacement"].values()) == pytest.approx(abs(moved).max(axis=0), rel=0.005)


def test_a_vertical_record_shakes_the_axial_force():
    """Far below the pier's own frequency it only scales the weight: at half of it, the rocking strength is half."""
    times = np.arange(0, 8, STEP)
    lighter = -9.81 / 2 * np.minimum(times / 2, 1) * np.minimum((8 - times) / 2, 1)
    pulse = 2.0 * np.sin(np.pi * (times - 4) / 0.15) * (abs(times - 4.15) < 0.15)
    shears = [shaken(cantilever(), pulse, z=z).to_dict()["peak_base_shear"]["x"] for z in (None, lighter)]
    assert shears == pytest.approx([100 * 0.5 / HEIGHT, 50 * 0.5 / HEIGHT], rel=0.01)


def test_rocking_recentres_and_sliding_does_not():
    rocking = shaken(cantilever(), 2.2 * QUAKE).to_dict()["runs"][0]
    assert rocking["yielded"][0]["mode"] == "flexure"
    assert abs(rocking["residual_displacement"]["x"]) < 0.01 * rocking["peak_displacement"]["x"]
    laws, cycle = cyclic_walls.wall_laws(4.0, cohesion=0.0, friction=0.4), np.array([0.01, 0.0])
    assert cyclic_walls.shears(laws, 100, cycle) == pytest.approx([40, -40])


def test_a_rocking_loop_is_a_flag_a_fifth_of_its_strength_high():
    laws, up = cyclic_walls.wall_laws(1.0), np.linspace(0, 0.02, 2001)
    moved = np.concatenate([up, up[::-1]])
    shears = cyclic_walls.shears(laws, 100, moved)
    strength = 100 * 1.0 / 2.5 * (1 - 100 / (0.85 * 3280 * 0.32))
    opening = 0.02 - strength * 2.5**2 / laws["sway_stiffness"][0]
    assert (shears.max(), shears[-1]) == pytest.approx((strength, 0), abs=1e-6)
    assert np.trapezoid(shears, moved) == pytest.approx(0.2 * strength * opening, rel=0.01)


def test_diagonal_cracks_lose_stiffness_and_strength():
    moved = 0.008 * np.sin(np.linspace(0, 6 * np.pi, 1201))
    shears = cyclic_walls.shears(cyclic_walls.wall_laws(2.5, diagonal_tension=100.0), 440, moved)
    first, third = shears[:400].max(), shears[800:].max()
    assert first == pytest.approx(80 * math.sqrt(1 + 440 / 80))
    assert 0.8 * first < third < 0.95 * first
    assert (shears[100] - shears[105]) / (moved[100] - moved[105]) < 0.5 * shears[1] / moved[1]


LAWS = st.sampled_from([{}, {"diagonal_tension": 60.0}, {"cohesion": 50.0, "friction": 0.3}, {"unreinforced": 0.0}])


@given(LAWS, st.floats(20, 600))
def test_pushed_one_way_a_member_follows_the_pushovers_law(strengths, axial):
    laws, steps = cyclic_walls.wall_laws(2.0, **strengths), np.linspace(0, 0.004, 30)
    strains = np.column_stack([np.full(30, axial / laws["axial_stiffness"][0]), steps, 0 * steps])
    assert cyclic_walls.driven(laws, strains) == pytest.approx(
        forces_at(np.repeat(laws, 30), strains), rel=1e-6, abs=1e-6
    )


@given(LAWS, st.integers(0, 10**6))
def test_no_path_draws_energy_out_of_a_member(strengths, seed):
    """Not even with an axial force that changes as it likes."""
    laws, random, times = (
        cyclic_walls.wall_laws(2.0, **strengths),
        np.random.default_rng(seed),
        np.linspace(0, 30, 4000),
    )
    axial, sway, bending = (np.sin(random.uniform(0.5, 3) * times + random.uniform(0, 6)) for _ in range(3))
    strains = np.column_stack([(300 + 280 * axial) / laws["axial_stiffness"][0], 0.003 * sway, 0.002 * bending])
    strains[:, 1:] *= np.minimum(times, 1)[:, None]
    forces = cyclic_walls.driven(laws, strains)[:, 1:]
    work = ((forces[1:] + forces[:-1]) / 2 * np.diff(strains[:, 1:], axis=0)).sum(axis=1).cumsum()
    assert work.min() > -1e-6


def test_the_squat_wall_dissipates_what_was_measured(data):
    cycles = cyclic_walls.cycles(*cyclic_walls.compared(data, "CT01"))
    assert sum(one.computed for one in cycles) == pytest.approx(sum(one.measured for one in cycles), rel=0.2)


def test_energy_balances_and_half_the_step_changes_little():
    house, grounds = concio.load(EXAMPLES / "house.yaml"), [noise(seed, 1.1) for seed in (3, 4)]
    usual, finer = (shaken(house.changed({"analysis.refinement": k}), *grounds).to_dict() for k in (1, 2))
    (one,) = usual["runs"]
    assert one["outcome"] == "stands"
    assert one["yielded"]
    assert usual["energy_error"] < 0.01
    assert one["energy"]["structure"] > 0.02 * one["energy"]["input"]
    for key in ("peak_displacement", "peak_base_shear"):
        assert usual[key] == pytest.approx(finer[key], rel=0.02)


def test_the_input_energy_is_the_work_of_the_ground():
    series = shaken(cantilever(), 2 * QUAKE, series=True).series()
    ground = np.interp(series["time"], STEP * np.arange(len(QUAKE)), 2 * QUAKE, right=0)
    assert series["energy_input"][-1] == pytest.approx(
        -100 / 9.81 * np.trapezoid(ground, series["displacement_x"]), rel=1e-3
    )
    assert series["energy_structure"][-1] == pytest.approx(
        np.trapezoid(series["base_shear_x"], series["displacement_x"]), rel=0.02
    )


def test_a_collapse_is_a_result(tmp_path):
    (tmp_path / "box.json").write_text(json.dumps(box(material=WEAK).to_dict()))
    outcome = run("history", tmp_path / "box.json", "--y", written(tmp_path, QUAKE), "--scale", 15, "--json")
    found = json.loads(outcome.stdout)
    (one,) = found["runs"]
    assert (outcome.exit_code, found["converged"], found["collapsed"]) == (0, True, True)
    assert one["collapse"] == "half of the piers along Y fail in storey s1"
    assert one["storeys"][0]["peak_drift"] == pytest.approx(0.005, rel=0.1)  # the limit in shear
    assert one["residual_displacement"] is None


def stuck_when(monkeypatch, condition):
    """Every step of the chosen lengths finds no balance."""
    real = stepping.run

    def failing(body, stride, motion, ground, first, end, slot):
        active = (motion.status["steps"] > 0) & (motion.status["stop"] == running.rows.RUNNING)
        if first < end and active.any() and condition(stride.step, motion.figures[running.rows.TIME, 0]):
            motion.status["stop"][active] = running.rows.STUCK
            return first
        return real(body, stride, motion, ground, first, end, slot)

    monkeypatch.setattr(running, "run", failing)


def test_a_step_that_is_cut_is_a_finer_step(monkeypatch):
    finer = shaken(cantilever(analysis={"refinement": 4}), 2 * QUAKE[:600]).to_dict()
    stuck_when(monkeypatch, lambda step, _: step > 1.5 * finer["settings"]["step"])
    (cut,) = shaken(cantilever(), 2 * QUAKE[:600]).to_dict()["runs"]
    assert cut["cut_steps"] == cut["steps"]
    assert cut["peak_displacement"] == pytest.approx(finer["peak_displacement"], rel=0.005)


def test_no_balance_is_neither_a_collapse_nor_a_pass(monkeypatch, tmp_path):
    stuck_when(monkeypatch, lambda _, time: time > 1)
    (tmp_path / "pier.json").write_text(json.dumps(cantilever().to_dict()))
    outcome = run("history", tmp_path / "pier.json", "--x", written(tmp_path, QUAKE), "--json")
    found = json.loads(outcome.stdout)
    assert (outcome.exit_code, found["converged"], found["collapsed"]) == (3, False, False)
    assert "no balance was found" in outcome.stderr


def test_a_run_does_not_depend_on_those_beside_it():
    described, grounds = box(2, WEAK, diaphragm=TIMBER), [noise(seed, 0.6 * seed, 1 + seed / 2) for seed in range(1, 7)]
    together = shaken(described, grounds, grounds[::-1], jobs=1).to_dict()["runs"]
    assert shaken(described, grounds, grounds[::-1], jobs=3).to_dict()["runs"] == together
    (alone,) = shaken(described, grounds[4], grounds[1]).to_dict()["runs"]
    assert alone | {"records": None} == together[4] | {"records": None}


def test_memory_grows_only_for_the_histories_that_are_kept():
    def peak(repeats, series):
        ground = np.tile(QUAKE, repeats)
        tracemalloc.start()
        shaken(cantilever(), ground, series=series)
        found = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return found / ground.nbytes

    peak(1, False)
    assert peak(60, False) < 6 < 11 < peak(60, True)  # a few copies of the record, against eleven series


@pytest.fixture(scope="module")
def seven():
    return concio.records(site=box(), generate=7)


def test_a_set_of_seven_is_judged_by_its_mean_against_the_pushovers(seven):
    found = concio.history(box(), listed=seven).to_dict()
    pushovers, checks = assessed(box())["pushover"], found["check"]["checks"]
    assert (found["check"]["verdict"], found["check"]["demand"], found["check"]["runs"]) == ("pass", "mean", 28)
    for axis, check in zip("xy", checks, strict=True):
        mean = np.mean([one["peak_displacement"][axis] for one in found["runs"]])
        assert found["peak_displacement"][axis] == pytest.approx(mean)
        assert check["demand"] == pytest.approx(1000 * mean, rel=0.1)
        capacities = [one["checks"]["SLV"]["capacity"] for one in pushovers if one["direction"][1] == axis.upper()]
        assert check["capacity"] == pytest.approx(1000 * min(capacities))
    assert_redone(found)


def test_a_smaller_set_is_judged_by_its_worst(tmp_path):
    concio.records(site=box(), generate=3).write(tmp_path, formats="json")
    found = concio.history(box(), listed=tmp_path / "set.csv").to_dict()
    assert found["check"]["demand"] == "worst"
    assert found["peak_displacement"]["y"] == max(one["peak_displacement"]["y"] for one in found["runs"])


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda groups: groups[:2], "At least 3 groups"),
        (lambda groups: [groups[0], groups[1], groups[0]._replace(scale=-1.1)], "repeat the same"),
        (lambda groups: [one._replace(y=None) for one in groups[:3]], "two different horizontal"),
        (lambda groups: [one._replace(scale=0.8) for one in groups[:3]], "do not match"),
        (
            lambda groups: [
                one._replace(x=replace(one.x, values=1.6 * one.x.values), y=replace(one.y, values=0.5 * one.y.values))
                for one in groups[:3]
            ],
            "much weaker",
        ),
    ],
)
def test_a_set_that_the_code_does_not_allow_cannot_pass(seven, monkeypatch, change, words):
    monkeypatch.setattr(seven, "_match", replace(seven._match, groups=change(seven._match.groups)))
    found = concio.history(box(), listed=seven)
    assert (found.to_dict()["check"]["verdict"], found.complete) == ("inconclusive", False)
    assert words in " ".join(found.to_dict()["check"]["obstacles"])


def test_a_collapse_fails_the_check(seven):
    found = concio.history(box(3, WEAK), listed=seven).to_dict()["check"]
    assert found["verdict"] == "fail"
    assert found["collapses"]
    assert not any(one["passed"] for one in found["checks"])


def test_incremental_analysis_brackets_each_collapse():
    described, grounds = box(2, WEAK), [noise(seed, 1.0, 3) for seed in range(3)]
    found = shaken(described, y=grounds, ida=True).to_dict()["ida"]
    for ground, curve in zip(grounds, found["curves"], strict=True):
        stood, fell = curve["pga"][-2:]
        assert stood < curve["reaches"]["collapse"] < fell < 1.07 * stood
        assert [shaken(described, y=9.81 * pga * ground).collapsed for pga in (stood, fell)] == [False, True]
        assert curve["reaches"]["SLD"] < curve["reaches"]["SLV"] <= curve["reaches"]["collapse"]
    collapses = [curve["reaches"]["collapse"] for curve in found["curves"]]
    assert found["fragility"]["collapse"]["pga"]["median"] == pytest.approx(stats.gmean(collapses))


def test_survivors_raise_a_fragility_curve_as_scipy_finds():
    reached, survived = [0.3, 0.42, 0.5, 0.61], [0.65, 0.65, 0.4]
    mean, spread = stats.norm.fit(stats.CensoredData(np.log(reached), right=np.log(survived)))
    assert fitted(reached, survived)[:2] == pytest.approx((math.exp(mean), spread), rel=1e-3)


@pytest.mark.parametrize("lang", ["en", "it"])
def test_out_writes_the_histories_and_a_report(tmp_path, lang):
    (tmp_path / "box.json").write_text(json.dumps(box(2, WEAK, name="<i>Casa</i>").to_dict()))
    record = written(tmp_path, noise(1, 1.5, 3))
    outcome = run(
        "history", tmp_path / "box.json", "--x", record, "--y", record, "--ida", "-o", tmp_path / "out", "--lang", lang
    )
    assert outcome.exit_code == 0
    table, page = (
        np.genfromtxt(tmp_path / "out/history-1.csv", delimiter=",", names=True),
        Page(tmp_path / "out/report.html"),
    )
    found = json.loads((tmp_path / "out/results.json").read_text())
    assert abs(table["base_shear_y"]).max() == pytest.approx(found["peak_base_shear"]["y"], rel=1e-6)
    assert "<i>Casa</i>" in page.text
    assert {one.suffix for one in (tmp_path / "out").iterdir()} == {".json", ".csv", ".html", ".pdf", ".docx", ".xlsx"}


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({}, "exactly one way"),
        ({"y": QUAKE}, "Give the record as --x"),
        ({"x": [QUAKE, QUAKE], "z": QUAKE}, "same number of records"),
        ({"x": np.array([0, np.nan])}, "finite numbers"),
        ({"x": QUAKE, "state": "SLU"}, "not a known value"),
        ({"x": 0 * QUAKE, "ida": True}, "zeros cannot be scaled"),
    ],
)
def test_bad_arguments_are_refused(arguments, words):
    with pytest.raises(concio.InputError, match=words):
        shaken(cantilever(), **arguments)


def test_a_building_that_cannot_stand_is_not_shaken():
    found = shaken(cantilever(2000, {"fm": 3.0}), QUAKE)
    assert (found.collapsed, found.to_dict()["runs"]) == (True, [])
    assert "cannot carry its own weight" in found.summary()
