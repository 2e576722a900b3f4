"""Regularity, the limits for new masonry and simple buildings, against the printed tables and hand calculations."""

import math

import pytest
from redo import assert_redone
from sketches import EXAMPLES, TIMBER, assessed, box_walls, building, floor, pier, rectangle, storey, wall

import concio
from concio.codes.ntc2018.conformity import pier_limits, wall_share

RING = {"height": 0.25, "bars": 4, "diameter": 16}
DETAILS = {
    "units": "semisolid",
    "fbk": 10,
    "fbk_horizontal": 2,
    "mortar_strength": 10,
    "mortar_joints": "ordinary",
    "stirrups": {"diameter": 6, "spacing": 0.15},
    "connections": True,
}
BARS = {
    "vertical": {"diameter": 16, "spacing": 1.2},
    "horizontal": {"diameter": 6, "spacing": 0.4, "bars": 2},
    "ends": {"bars": 1, "diameter": 16},
}
WALLS = "storeys.*.walls.*."


def box(width=8, depth=6, height=3.0, **options):
    return storey(box_walls(width, depth), floor(rectangle(width, depth), **options), height=height)


def judged(*storeys, **more):
    found = assessed(building(*storeys, **more), only="conformity")["conformity"]
    assert_redone(found)
    return found


def failed(checks):
    return {check["check"] for check in checks if not check["passed"]}


def worst(checks, key):
    found = max((c for c in checks if c["check"] == key), key=lambda c: c["demand"] / max(c["capacity"], 1e-9))
    return found["demand"], found["capacity"]


def house(changes=None, floors=2):
    """6.4 m square outside, with a window of 1.2 m in the middle of each wall."""
    window = {"openings": [{"at": 2.4, "width": 1.2, "height": 1.4, "sill": 0.9}]}
    walls = [one | window | {"ring_beam": RING, "lintel": "concrete"} for one in box_walls(6, 6)]
    return building(
        *[storey(walls, floor(rectangle(6, 6), span="two_way", g1=4, q=2))] * floors,
        material={"weight": 10, "fm": 6.0, "tau0": 0.025},
        status="new",
        site={
            "soil": "A",
            "hazard": {state: {"ag": 0.2, "f0": 2.4, "tc_star": 0.3} for state in ("SLD", "SLV", "SLC")},
        },
        details=DETAILS,
        analysis={"method": "simple"},
    ).changed(changes or {})


def simple(changes=None, **options):
    result = assessed(house(changes, **options), only="simple")
    assert_redone(result)
    return result


def test_a_box_is_regular():
    found = judged(box(), box())
    assert found["regular_in_plan"]
    assert worst(found["plan"], "elongation") == pytest.approx((8.4, 4 * 6.4))
    assert not failed(found["height"]) - {"strength_change"}


@pytest.mark.parametrize(("notch", "regular"), [(2, True), (4, False)])
def test_a_recess(notch, regular):
    corners = [[0, 0], [10, 0], [10, 10 - notch], [10 - notch, 10 - notch], [10 - notch, 10], [0, 10]]
    walls = [wall(f"w{k}", corners[k - 1], corners[k]) for k in range(6)]
    found = judged(storey(walls, floor(corners)))
    assert worst(found["plan"], "recess") == pytest.approx((notch**2 / 2, 0.05 * (10.4**2 - notch**2)), rel=1e-3)
    assert ("recess" not in failed(found["plan"])) == regular


def test_symmetry_sets_the_centre_of_stiffness_against_that_of_mass():
    one = box()
    one["walls"][3]["thickness"] = 1.2
    found = judged(one)
    assert worst(found["plan"], "symmetry")[0] == pytest.approx(4 - 8 / 4)
    assert not found["regular_in_plan"]


def test_a_long_plan_and_soft_floors():
    assert failed(judged(box(20, 4))["plan"]) == {"elongation"}
    assert failed(judged(box(diaphragm=TIMBER))["plan"]) == {"rigid_floor", "walls_off_rigid_floor"}
    assert judged(box(diaphragm="clay_concrete"))["regular_in_plan"]
    assert not assessed(pier(2, 3, 100), only="conformity")["conformity"]["regular_in_plan"]


def test_mass_stiffness_and_strength_over_the_height():
    upper = box(g1=3.5)
    upper["walls"] = [one | {"thickness": 0.26} for one in upper["walls"]]
    height = judged(box(), upper)["height"]
    assert worst(height, "mass_change") == pytest.approx((1.5 * 48, 0.25 * 5 * 48))
    demand, capacity = worst(height, "stiffness_loss")
    assert capacity / demand == pytest.approx(0.65 / 0.7)


def test_walls_of_constant_section_excuse_a_change_of_stiffness():
    lower, upper = box(height=3.6), box()
    assert not failed(judged(lower, upper)["height"]) & {"stiffness_gain", "constant_walls"}
    upper["walls"] = [one | {"thickness": 0.39} for one in upper["walls"]]
    assert "stiffness_gain" in failed(judged(lower, upper)["height"])


def test_strength_over_demand_of_two_rocking_piers():
    level = storey([wall("w", [0, 0], [1, 0], top_load={"g1": 100})])
    shears = [2 * n / 2 * (1 - n / (0.85 * 3000 * 0.4)) / 3 for n in (200, 100)]
    ratios = shears[0] / 200, shears[1] / (200 * 2 / 3)
    assert worst(judged(level, level)["height"], "strength_change") == pytest.approx(
        (ratios[0] - ratios[1], 0.3 * ratios[1])
    )


def test_setbacks_and_walls_that_stop():
    lower = box(12)
    lower["walls"].append(wall("cross", [8, 0], [8, 6]))
    height = judged(lower, box())["height"]
    assert worst(height, "setback") == pytest.approx((4, 1.24))
    assert worst(height, "total_setback") == pytest.approx((4, 3.72))
    assert "discontinuous_walls" not in failed(height)
    assert not failed(judged(lower, lower, lower, box())["height"]) & {"setback", "total_setback"}
    for storeys in ((lower, box(12)), (box(12), lower)):
        assert worst(judged(*storeys)["height"], "discontinuous_walls") == pytest.approx((6, 0))


@pytest.mark.parametrize(
    ("case", "rows"),
    [
        (("unreinforced", "squared_stone", 0.2), [(0.30, 10, 0.5)]),
        (("unreinforced", "semisolid", 0.1), [(0.24, 12, 0.4)]),
        (("reinforced", "solid", 0.1), [(0.24, 15, 0)]),
        (("confined", "solid", 0.1), [(0.24, 15, 0.3)]),
        (("unreinforced", "squared_stone", 0.15), [(0.30, 10, 0.5), (0.24, 12, 0.3)]),
        (("unreinforced", "semisolid", 0.075), [(0.24, 12, 0.4), (0.20, 20, 0.3)]),
        (("unreinforced", "solid", 0.075), [(0.24, 12, 0.4), (0.15, 20, 0.3)]),
    ],
)
def test_the_table_of_resisting_walls(case, rows):
    assert pier_limits(*case) == rows


@pytest.mark.parametrize(
    ("system", "storeys", "row"),
    [
        ("unreinforced", 1, "3.5 3.5 4.0 4.5 5.5 6.0 6.0 6.0 6.0 6.5"),
        ("unreinforced", 2, "4.0 4.0 4.5 5.0 6.0 6.5 6.5 6.5 6.5 7.0"),
        ("confined", 3, "4.5 4.5 5.0 6.0 6.5 7.0 7.0 0 0 0"),
        ("reinforced", 1, "2.5 3.0 3.0 3.0 3.5 3.5 4.0 4.0 4.5 4.5"),
        ("reinforced", 2, "3.0 3.5 3.5 3.5 4.0 4.0 4.5 5.0 5.0 5.0"),
        ("reinforced", 3, "3.5 4.0 4.0 4.0 4.5 5.0 5.5 5.5 6.0 6.0"),
        ("reinforced", 4, "4.0 4.5 4.5 5.0 5.5 5.5 5.5 6.0 6.5 6.5"),
    ],
)
def test_the_table_of_wall_areas(system, storeys, row):
    for less in (0, 0.029):
        columns = (0.07, 0.10, 0.15, 0.20, 0.25, 0.30, 0.35, 0.40, 0.45, 0.50)
        found = [100 * (wall_share(system, storeys, acceleration - less) or 0) for acceleration in columns]
        assert found == pytest.approx([float(cell) for cell in row.split()])


def test_a_simple_house_passes_without_an_analysis():
    result = simple()
    assert (result["verdict"], result["obstacles"]) == ("pass", [])
    checks = result["conformity"]["simple"]["checks"]
    assert worst(checks, "wall_area") == pytest.approx((0.05 * 6.4**2, 2 * 4.8 * 0.4))
    assert worst(checks, "line_length") == pytest.approx((3.2, 4.8))
    assert worst(checks, "line_distance") == pytest.approx((4.8, 6))
    assert worst(checks, "wall_spacing") == pytest.approx((6, 7))
    assert worst(checks, "ring_beam") == pytest.approx((800, 4 * math.pi * 64))
    assert worst(checks, "corner_length") == pytest.approx((1, 2.6))
    load = 2 * (36 * 6 + 4 * 0.4 * (10 * (18 - 1.2 * 1.4) + 15 * 0.25 * 6))
    assert worst(checks, "seismic_stress") == pytest.approx((load / 7680, 0.25 * 4.2 / 2.4))
    assert worst(checks, "static_stress") == pytest.approx((load / 7680, 0.65 * 4.2 / 4.2))


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"site.hazard.SLV.ag": 0.36}, "acceleration"),
        ({"storeys.*.height": 3.6}, "storey_height"),
        ({"storeys.*.floors.*.q": 3.5}, "imposed_load"),
        ({"materials.m.fm": 1.0}, "seismic_stress"),
        ({WALLS + "thickness": 0.26, "site.hazard.SLV.ag": 0.3}, "wall_area"),
        ({WALLS + "openings.0.at": 1.4, WALLS + "openings.0.width": 3.2}, "line_length"),
    ],
)
def test_a_house_that_is_not_simple_has_not_failed(changes, key):
    result = simple(changes)
    assert key in failed(result["conformity"]["simple"]["checks"])
    assert result["verdict"] == "inconclusive"


def test_four_storeys_need_bars():
    assert "storeys" in failed(simple(floors=4)["conformity"]["simple"]["checks"])
    checks = simple({WALLS + "reinforcement": BARS}, floors=4)["conformity"]["simple"]["checks"]
    assert worst(checks, "reinforced_storeys") == (4, 4)
    assert worst(checks, "least_bed_bars") == pytest.approx((0.04, 100 * 2 * math.pi * 9 / 400 / 400))
    assert worst(checks, "least_upright_bars")[1] == pytest.approx(100 * math.pi * 64 * (1 / 1200 + 2 / 2400) / 400)


@pytest.mark.parametrize("key", DETAILS)
def test_what_is_not_stated_is_listed_and_blocks_the_simple_route(key):
    result = simple({f"details.{key}": None})
    assert result["verdict"] == "inconclusive"
    assert key in result["obstacles"][0]
    assert any(key in line for line in result["not_checked"])


@pytest.mark.parametrize(
    ("changes", "keys"),
    [
        ({WALLS + "ring_beam.diameter": 14}, {"ring_beam"}),
        ({"storeys.s2.walls.east.ring_beam": None}, {"ring_beam"}),
        ({WALLS + "lintel": "arch"}, {"missing_lintels"}),
        ({"storeys.*.walls.south.openings.0.at": 0.7}, {"corner_length", "corner_share"}),
        ({"storeys.s2.floors.0.span": 0, "storeys.s2.floors.0.roof": {"pitch": 20}}, {"thrusting_floors"}),
        ({"storeys.s2.floors.0.diaphragm": "none"}, {"walls_off_diaphragm"}),
        ({"storeys.s1.height": 5.1, WALLS + "thickness": 0.5}, {"floor_spacing"}),
        ({WALLS + "thickness": 0.22}, {"secondary_piers"}),
        ({"details.units": "rubble_stone"}, {"units", "wall_thickness"}),
        ({"details.fbk": 4, "details.mortar_strength": 2.5}, {"unit_strength", "mortar"}),
        ({"details.mortar_joints": "thin"}, {"joints_acceleration"}),
        ({"details.connections": False}, {"connections"}),
        ({WALLS + "reinforcement": BARS}, {"least_bed_bars"}),
        (
            {WALLS + "confinement": {"width": 0.12, "bars": 4, "diameter": 8}},
            {"confining_side", "confining_bars", "confining_ratio"},
        ),
    ],
)
def test_a_limit_binds_only_a_new_building(changes, keys):
    result = simple(changes)
    assert (failed(result["conformity"]["new_masonry"]), result["verdict"]) == (keys, "fail")
    assert simple(changes | {"status": "existing"})["verdict"] == "inconclusive"


def test_a_short_pier_that_the_frame_counts_blocks_a_pass():
    windows = [{"at": at, "width": 0.8, "height": 1.4, "sill": 0.9} for at in (2.0, 3.2)]
    changes = {"storeys.*.walls.south.openings": windows}
    assert simple(changes)["verdict"] == "pass"
    result = assessed(house(changes | {"analysis.method": "pushover"}), only="conformity")
    assert failed(result["conformity"]["piers"]) == {"pier_shape", "pier_length"}
    assert not failed(result["conformity"]["new_masonry"])
    assert "the frame counts them" in result["obstacles"][0]


def test_an_existing_house_needs_two_more_statements():
    assert simple({"status": "existing"})["verdict"] == "inconclusive"
    result = simple({"status": "existing", "details.sound_masonry": True, "details.hazards_secured": True})
    assert result["verdict"] == "pass"
    assert worst(result["conformity"]["simple"]["checks"], "seismic_stress")[1] == pytest.approx(0.25 * 6 / 2)


def test_the_sections_of_the_report(tmp_path):
    mixed = concio.load(EXAMPLES / "palazzo.yaml").changed({"status": "new"})
    for part, heading in (
        ("conformity", "Requisiti per la muratura nuova"),
        ("static", "Verifica statica delle pareti"),
    ):
        result = concio.assess(mixed, only=part)
        assert_redone(result.to_dict())
        assert heading in result.write(tmp_path, lang="it")[1].read_text(encoding="utf-8")
