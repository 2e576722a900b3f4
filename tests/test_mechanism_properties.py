"""What must hold for the local mechanisms of any building."""

import copy
import random

import pytest
from irregular import irregular_building
from redo import assert_redone
from redrawn import WAYS
from sketches import EXAMPLES

import concio
from concio.building.subject import Subject
from concio.mechanisms.chain import activation
from concio.mechanisms.finding import find_mechanisms
from concio.mechanisms.survey import Survey
from concio.mesh.build import build_frame

SEEDS = range(300, 304)


def multipliers(data):
    """Of every bay and side, where a result lists only the worst."""
    found = find_mechanisms(Survey(build_frame(Subject.of(concio.Building.from_dict(data)))))
    return {(m.kind, m.wall, m.storeys, m.towards, tuple(round(x, 3) for x in sum(m.ends, ()))): m for m in found}


def assert_never_lower(weaker, stronger):
    weak, strong = multipliers(weaker), multipliers(stronger)
    gains = [activation(strong[key].chain) - activation(weak[key].chain) for key in weak.keys() & strong.keys()]
    assert len(gains) > 0.8 * len(weak)
    assert min(gains) > -1e-9
    assert max(gains) > 0.01


def with_each_wall(data, change):
    data = copy.deepcopy(data)
    for storey in data["storeys"]:
        for wall in storey["walls"]:
            wall.update(change())
    return data


@pytest.mark.parametrize("seed", SEEDS)
def test_a_stronger_tie_never_lowers_a_multiplier(seed):
    rng = random.Random(seed)
    weak = with_each_wall(irregular_building(seed), lambda: {"tie": {"diameter": 6}})
    strong = with_each_wall(
        weak, lambda: {"tie": {"diameter": 30, "plate": {"width": rng.uniform(0.2, 1), "height": 1}}}
    )
    assert_never_lower(weak, strong)


@pytest.mark.parametrize("seed", SEEDS)
def test_more_thrust_never_raises_a_multiplier_of_the_wall_that_it_pushes_out(seed):
    def roofed(pitch):
        data = irregular_building(seed)
        for floor in data["storeys"][-1]["floors"]:
            floor |= {"g1": 0, "g2": 0, "q": 5, "category": "E", "roof": {"pitch": pitch}}  # the same weight
        return data

    assert_never_lower(roofed(20), roofed(40))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_way_that_a_plan_is_drawn_changes_nothing(seed):
    def least(data):
        result = concio.assess(concio.Building.from_dict(data), only="mechanisms").to_dict()
        found = {}
        for one in result["mechanisms"]:
            key = one["kind"], *one["storeys"]
            found[key] = min(found.get(key, 1e9), one["checks"]["SLV"]["zeta_e_fixed_shape"])
        return found

    original = least(irregular_building(seed))
    for way in ("mirrored", "turned by 90°", "other order and direction", "walls typed as two"):
        assert least(WAYS[way][0](irregular_building(seed))[0]) == pytest.approx(original, rel=1e-4), way


@pytest.mark.parametrize("name", ["house", "palazzo"])
def test_the_buildings_index_is_the_least_and_every_check_can_be_redone(name):
    result = concio.assess(concio.load(EXAMPLES / f"{name}.yaml")).to_dict()
    for state, index in result["zeta_e"].items():
        assert index == min(one["checks"][state]["zeta_e"] for one in result["pushover"] + result["mechanisms"])
    governing = result["governing"]
    assert result[governing["analysis"]][governing["index"]]["checks"]["SLV"]["zeta_e"] == result["zeta_e"]["SLV"]
    assert_redone(result)
