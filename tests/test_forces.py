"""Joints, diaphragms and foundation loads, against hand calculations and equilibrium."""

import copy
import math

import numpy as np
import pytest
from irregular import irregular_building
from redo import assert_redone
from redrawn import WAYS
from sketches import EXAMPLES, assessed, box_walls, building, floor, frame_of, pier, rectangle, storey, wall
from test_linear import SITE, stiffness, studied

import concio
from concio.assessment.forces.run import forces
from concio.assessment.pushover_set import pushover_set
from concio.codes.loads import SEISMIC

STATIC = {"site": SITE, "analysis": {"method": "linear_static", "linear": {"q": 1.5}, "flange_effect": False}}
JOINT = {"id": "east", "gap": 0.05, "direction": 0, "height": 9}


def test_a_joint_by_hand():
    joints = [JOINT, JOINT | {"id": "west", "gap": 0.02, "direction": 180, "height": 2, "displacement": 0.015}]
    data = assessed(pier(2.0, 3.0, 200, joints=joints, **STATIC), only="forces")
    period = 2 * math.sqrt(200 / stiffness(2.0))
    own = (1 + 0.5 * 0.3 / period) * 200 * 0.5 / 1.5 / stiffness(2.0)
    demands = [0.03 * 0.4, own + 0.09 * 0.2, 0.02 * 0.4, own + 0.015]
    assert [one["demand"] for one in data["forces"]["joints"]] == pytest.approx(demands)
    assert [one["passed"] for one in data["forces"]["joints"]] == [True, True, True, False]
    assert data["verdict"] == "fail"
    assert_redone(data["forces"])


def test_a_joint_takes_the_same_uncoupled_piers_as_the_linear_analysis():
    door = wall("w", [0, 0], [5, 0], (2.0, 1.0, 2.0, 0.0), top_load={"g1": 40})
    data = assessed(building(storey([door]), joints=[JOINT], **STATIC), only=None)
    (direction,) = data["linear"]["directions"]
    assert data["linear"]["uncoupled"] == 1
    own = direction["ductility"] * direction["displacement"]
    assert data["forces"]["joints"][1]["values"]["d1"] == pytest.approx(own, rel=1e-3)


def test_pushovers_give_their_demand_and_their_strength():
    study = studied(pier(2.0, 3.0, 200, joints=[JOINT], site=SITE))
    pushovers = pushover_set(study).pushovers
    found = forces(study, pushovers, True, True)
    assert found.joints[1].values["d1"].value == pytest.approx(pushovers[0].checks["SLV"].demand)
    strength = 200 * (1 - 250 / 2550)
    assert found.foundations[0].earthquake[:3] == pytest.approx((0, 1.1 * strength / 3, 1.1 * strength), 1e-3, 1e-9)
    lost = [*pushovers[1:], type(pushovers[0])(**vars(pushovers[0]) | {"checks": {}})]
    assert (found.method, forces(study, lost, True, True).method) == ("pushover", "response_spectrum")


def test_what_is_not_checked_is_listed():
    def lines(described):
        return " ".join(assessed(described, only="forces")["not_checked"])

    assert "no 'joints'" in lines(pier(2.0, 3.0, 200))
    assert "Pounding" not in lines(pier(2.0, 3.0, 200, joints=[]))
    assert "joints east: a planar model" in lines(pier(2.0, 3.0, 200, joints=[JOINT | {"direction": 90}]))
    plain = lines(building(storey(box_walls(5, 5), floor(rectangle(5, 5)))))
    assert "no 'shear_strength'" in plain
    assert "bearing capacity" in plain
    with pytest.raises(concio.InputError, match="gap"):
        pier(2.0, 3.0, 200, joints=[JOINT | {"gap": 50}])


@pytest.mark.parametrize(("strength", "verdict"), [(30, "inconclusive"), (10, "fail")])
def test_a_floor_hands_its_walls_all_but_their_own_inertia(strength, verdict):
    """A square box. Each wall takes half of the force, and a quarter of the torque over its arm."""
    level = storey(box_walls(5, 5), floor(rectangle(5, 5), span="two_way", g1=10.0, shear_strength=strength))
    data = assessed(building(level, material={"weight": 20}, **STATIC), only="forces")
    own, weight = 20 * 0.4 * 5 * 1.5, 250 + 4 * 60
    period = 2 * math.sqrt(weight / 2 / stiffness(5))
    sd = 0.2 + (0.5 / 1.5 - 0.2) * min(period / 0.1, 1)
    handed = sd * (weight / 2 + 1.3 * weight * 0.25 / 4 / 2.5 - own)
    assert data["forces"]["diaphragms"][0]["shear"] == pytest.approx(1.3 * handed / 5)
    assert data["verdict"] == verdict
    assert_redone(data["forces"])


def test_foundation_loads_of_a_wall_by_hand():
    """Two walls in line are one. The left half carries a load 1 m from the middle; the whole weighs 96 kN."""
    left = wall("a", [0, 0], [2, 0], top_load={"g1": 10, "g2": 5, "q": 4, "category": "C"})
    data = assessed(
        building(storey([left, wall("b", [2, 0], [4, 0])]), material={"weight": 20}, **STATIC), only="forces"
    )
    (footing,) = data["forces"]["foundations"]
    loads = {
        "fundamental": (1.3 * 96, 1.3 * 20 + 1.5 * 18),
        "characteristic": (96, 38),
        "frequent": (96, 30 + 0.7 * 8),
        "quasi_permanent": (96, 30 + 0.6 * 8),
        "seismic": (96, 30 + 0.6 * 8),
    }
    assert list(footing["loads"]) == list(loads)
    for name, (weight, load) in loads.items():
        assert [footing["loads"][name][key] for key in "nvm"] == pytest.approx([weight + load, 0, -load], abs=1e-6)
    shear = 1.1 * 82.8 * (0.2 + (0.5 / 1.5 - 0.2) * 2 * math.sqrt(82.8 / stiffness(4)) / 0.1)
    assert [footing["earthquake"][key] for key in "nvm"] == pytest.approx([0, shear, 3 * shear], abs=1e-6)


def on_springs():
    return concio.load(EXAMPLES / "house.yaml").changed(
        {"storeys.0.foundation": {"level": -0.5, "springs": {"width": 0.8, "modulus": 30000}}}
    )


@pytest.mark.parametrize(
    "described",
    [
        lambda: concio.load(EXAMPLES / "palazzo.yaml"),
        lambda: concio.load(EXAMPLES / "block_timber.yaml"),
        lambda: concio.Building.from_dict(irregular_building(5)),
        on_springs,
    ],
)
def test_the_foundations_carry_the_whole_load(described, tmp_path):
    result = concio.assess(described(), only="forces")
    footings, totals = result.to_dict()["forces"]["foundations"], frame_of(described()).vertical_loads()
    for name in footings[0]["loads"]:
        assert sum(one["loads"][name]["n"] for one in footings) == pytest.approx(totals[name], rel=1e-9)
    assert "fondazioni" in result.write(tmp_path, lang="it")[1].read_text(encoding="utf-8")


def test_the_foundations_balance_the_moment_of_the_weights():
    described = concio.Building.from_dict(irregular_building(8))
    moment = np.zeros(2)
    for one in assessed(described, only="forces")["forces"]["foundations"]:
        load, angle = one["loads"]["seismic"], math.radians(one["direction"])
        moment += load["n"] * np.array(one["centre"]) + load["m"] * np.array([math.cos(angle), math.sin(angle)])
    frame, expected = frame_of(described), np.zeros(2)
    for run, loads in frame.loads.items():
        for line in (*loads.top, *loads.foot):
            for x0, x1, q0, q1 in line.under(SEISMIC).tolist():  # two triangles
                for size, x in ((q0, (2 * x0 + x1) / 3), (q1, (x0 + 2 * x1) / 3)):
                    expected += size * (x1 - x0) / 2 * np.array(run.plane.point(x))
    # Lintels' loads act on the piers' axes, which shifts them a little.
    assert moment / frame.weight == pytest.approx(expected / frame.weight, abs=0.05)


@pytest.mark.parametrize("way", list(WAYS)[:5])
def test_the_drawing_does_not_matter(way):
    def figures(data):
        found = assessed(concio.Building.from_dict(data), only="forces")["forces"]
        loads = [(one["loads"]["fundamental"], one["earthquake"]) for one in found["foundations"]]
        columns = [sorted(abs(pair[side][key]) for pair in loads) for side in (0, 1) for key in "nvm"]
        return np.concatenate([sorted(one["shear"] for one in found["diaphragms"]), *columns])

    data = irregular_building(0)
    assert figures(WAYS[way][0](copy.deepcopy(data))[0]) == pytest.approx(figures(data), rel=0.01, abs=0.05)
