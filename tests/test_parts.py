"""How the parts of an assessment make its two verdicts."""

import re

import pytest
from sketches import TIMBER, assessed, box_walls, building, floor, rectangle, storey
from test_cli import run

from concio.assessment.scope import PARTS

CALM = {"ag": 0.03, "f0": 2.5, "tc_star": 0.3, "soil": "A"}


def hut(**more):
    return building(storey(box_walls(6, 4), floor(rectangle(6, 4), g1=3)), material={"weight": 18}, site=CALM, **more)


def test_the_help_names_every_part():
    assert set(re.findall(r"\w+", run("assess", "--help").stdout)) >= set(PARTS)


def test_a_whole_assessment_gives_both_verdicts():
    result = assessed(hut(), only=None)
    assert (result["verdict"], result["static_verdict"], result["complete"]) == ("pass", "pass", True)
    assert result["parts"] == ["pushover", "mechanisms", "conformity", "nonstructural", "forces", "static"]


@pytest.mark.parametrize("only", ["static", "conformity", "forces", "nonstructural", "por"])
def test_a_part_without_an_index_is_no_seismic_pass(only):
    result = assessed(hut(), only=only)
    assert (result["verdict"], result["zeta_e"]["SLV"], result["governing"]) == ("inconclusive", None, None)
    assert any("global response" in line for line in result["not_checked"])
    assert any("Local mechanisms" in line for line in result["not_checked"])


def test_a_static_failure_leaves_the_seismic_verdict_alone():
    overloaded = hut().changed({"storeys.s1.floors.0.q": 400, "storeys.s1.floors.0.category": "H"})  # psi2 = 0
    result = assessed(overloaded, only=None)
    assert (result["verdict"], result["static_verdict"]) == ("pass", "fail")


def test_a_mechanism_fails_a_building_whose_pushovers_pass():
    walls = [one | {"thickness": 0.2} for one in box_walls(6, 4)]
    level = storey(walls, floor(rectangle(6, 4), TIMBER, g1=1), height=4.0)
    described = building(level, material={"weight": 18}, site=CALM | {"ag": 0.3})
    assert assessed(described)["verdict"] == "pass"
    result = assessed(described, only=None)
    assert (result["verdict"], result["governing"]["analysis"]) == ("fail", "mechanisms")
