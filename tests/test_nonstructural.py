"""Non-structural elements against the floor spectrum worked by hand."""

import math

import pytest
from redo import assert_redone
from sketches import assessed, box_walls, building, floor, pier, rectangle, storey

import concio
from concio.building.nonstructural import Element, element_problems

# Flat from 0.01 s, so that the building's period does not matter.
FLAT = {"spectra": {"SLV": {"points": [[0, 0.2], [0.01, 0.5], [2, 0.5]], "tc": 0.5}}}
AT_ROOF = 0.5 * 6 / 5 * math.sqrt(1.01)
PEAK = 1.1 / math.sqrt(0.05)


def house(**element):
    level = storey(box_walls(8, 6), floor(rectangle(8, 6)))
    return building(level, level | {"nonstructural": [{"id": "tank", "weight": 10, **element}]}, site=FLAT)


def found(**element):
    return assessed(house(**element), only="nonstructural")


@pytest.mark.parametrize(
    ("element", "sa"),
    [
        ({}, PEAK * AT_ROOF),
        ({"period": 0}, AT_ROOF),
        ({"period": 0, "height": 0}, AT_ROOF / 2),
        ({"period": 2}, 0.5),  # far from the building's, so the ground's spectrum holds
    ],
)
def test_the_acceleration(element, sa):
    assert found(**element)["nonstructural"]["elements"][0]["sa"] == pytest.approx(sa)


def test_the_table_of_behaviour_factors():
    for qa, kinds in ((1, "parapet ornament sign cantilever other"), (2, "braced wall partition cabinet ceiling")):
        for kind in kinds.split():
            assert found(kind=kind, period=0)["nonstructural"]["elements"][0]["force"] == pytest.approx(
                10 * AT_ROOF / qa
            )


def test_a_stated_strength_is_a_requirement(tmp_path):
    weak, strong = (found(period=0, strength=share * 10 * AT_ROOF) for share in (0.99, 1.01))
    assert_redone(weak)
    assert (weak["verdict"], strong["nonstructural"]["checks"][0]["passed"]) == ("fail", True)
    assert [any("tank" in line for line in one["not_checked"]) for one in (strong, found())] == [False, True]
    report = concio.assess(house(strength=50), only="nonstructural").write(tmp_path)[1]
    assert "Sa · Wa / qa" in report.read_text(encoding="utf-8")


@pytest.mark.parametrize(("weight", "support", "heavy"), [(30, 100, False), (31, 100, True), (49, None, True)])
def test_heavy_plant_needs_its_own_study(weight, support, heavy):
    result = found(plant=True, weight=weight, support_weight=support, strength=1000)
    assert_redone(result)
    assert result["nonstructural"]["plant_limits"][-1]["capacity"] == pytest.approx(0.1 * 2 * 5 * 48)
    assert bool(result["obstacles"]) == heavy


def test_on_the_ground_of_a_planar_model_it_takes_the_peak_of_the_spectrum():
    site = {"ag": 0.2, "f0": 2.5, "tc_star": 0.3, "soil": "A"}
    described = pier(2, 3, 100, site=site).changed(
        {"storeys.s1.nonstructural": [{"id": "a", "weight": 1, "height": 0}]}
    )
    assert assessed(described, only="nonstructural")["nonstructural"]["elements"][0]["sa"] == pytest.approx(0.5)


def test_problems_between_fields():
    elements = [Element(id="a", weight=1), Element(id="a", weight=1, support_weight=5)]
    assert [problem.path[-1] for problem in element_problems([elements])] == ["id", "support_weight"]
