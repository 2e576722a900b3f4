"""How the parts of an assessment make its two verdicts."""

import re

import pytest
from sketches import SITE, TIMBER, assessed, box_walls, building, floor, rectangle, storey
from test_cli import run

import concio
from concio.assessment.scope import PARTS

CALM = {"ag": 0.03, "f0": 2.5, "tc_star": 0.3, "soil": "A"}


def hut(site=CALM, **more):
    return building(storey(box_walls(6, 4), floor(rectangle(6, 4), g1=3)), material={"weight": 18}, site=site, **more)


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


RING = {"ring_beam": {"height": 0.25, "bars": 4, "diameter": 16}}


@pytest.mark.parametrize(("length", "verdict"), [(6, "pass"), (20, "inconclusive")])
def test_a_ring_beam_with_no_floor_holds_only_a_short_wall(length, verdict):
    walls = [one | RING for one in box_walls(length, 4)]
    hall = building(storey(walls), storey(walls, floor(rectangle(length, 4), g1=3)), material={"weight": 18})
    assert assessed(hall, only="static")["static_verdict"] == verdict


def test_nothing_holds_the_free_end_of_a_wall_and_parapets_are_listed():
    fin = hut().changed({"storeys.s1.walls.south.to": [9, 0], "storeys.s1.walls.*.ring_beam": RING["ring_beam"]})
    result = assessed(fin.changed({"storeys.s1.walls.north.parapet": {"height": 1}}), only="static")
    assert result["static_verdict"] == "inconclusive"
    assert any("parapets" in line for line in result["not_checked"])


def test_a_method_that_ignores_the_neighbours_action_gives_no_pass():
    result = assessed(hut(aggregate={"position": "corner", "action_factor": 1.5}), only=None)
    assert (result["verdict"], result["complete"]) == ("inconclusive", False)
    assert "action_factor" in result["obstacles"][0]


def test_concrete_floors_do_not_allow_the_walls_alone_and_a_refused_method_gives_no_index():
    concrete = hut().changed({"storeys.s1.floors.0.diaphragm": "clay_concrete"})
    assert assessed(concrete, only="walls")["verdict"] == "inconclusive"
    result = assessed(concrete.changed({"analysis.method": "storeys"}), only=None)
    assert (result["verdict"], result["zeta_e"]["SLV"]) == ("inconclusive", None)


def test_a_simple_building_counts_only_masonry_that_reaches_the_ground():
    def level(at):
        walls = box_walls(6, 4)
        for one in walls[::2]:
            one["openings"] = [{"at": at, "width": 1.0, "height": 1.4, "sill": 0.9}]
        return storey(walls, floor(rectangle(6, 4), g1=3))

    checks = assessed(building(level(1.5), level(3.5), material={"weight": 18}), only="conformity")["conformity"]
    areas = [one for one in checks["simple"]["checks"] if one["check"] == "wall_area"]
    assert min(one["capacity"] for one in areas) == pytest.approx(2 * 4.0 * 0.4)


def test_new_rubble_masonry_is_known_from_its_row():
    described = hut(status="new", site=SITE).changed({"materials.m": {"type": "rubble", "knowledge": "LC2"}})
    checks = assessed(described, only="conformity")["conformity"]["new_masonry"]
    assert [one["passed"] for one in checks if one["check"] == "units"] == [False]


def test_a_part_without_an_index_prints_its_own_section():
    assert "fundamental" in concio.assess(hut(), only="forces").summary()


WIND = {"zone": 3, "altitude": 100, "exposure": "III", "cpe": [0.8], "cpi": [0.2]}
FAR = {
    "name": "far",
    "storey": "s1",
    "wall": "south",
    "blocks": [{"hinge": [0, 0], "weights": [{"at": [0, 75], "weight": 1}]}],
}


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"site.wind": WIND | {"altitude": "1.200"}}, "whole number"),
        ({"site.wind": WIND | {"cpi": [0, 2]}}, "decimals with a point"),
        ({"storeys.s1.floors.0.anchorage": 800}, "kN/m"),
        ({"storeys.s1.floors.0.bearing": 1.5}, "longer than any wall"),
        ({"mechanisms.chains": [FAR]}, "over 40 m"),
    ],
)
def test_slips_in_units_are_refused(change, words):
    with pytest.raises(concio.InputError, match=words):
        hut().changed(change)


def test_walls_and_storeys_may_be_named_in_any_letter_case():
    rule = {"wall": "South", "kind": "overturning", "storeys": ["S1"], "reason": "Buttressed"}
    (excluded,) = hut(mechanisms={"excluded": [rule]}).mechanisms.excluded
    assert (excluded.wall, excluded.storeys) == ("south", ("s1",))
