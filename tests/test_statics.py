"""The static check against the printed tables and hand calculations."""

import math

import numpy as np
import pytest
from irregular import irregular_building
from redo import assert_redone
from sketches import EXAMPLES, SITE, assessed, box_walls, building, floor, frame_of, pier, rectangle, storey, wall

import concio
from concio.assessment.statics.takedown import take_down
from concio.assessment.statics.walling import wallings
from concio.codes import wind
from concio.codes.ntc2018.statics import RULES

WIND = {"zone": 3, "altitude": 0, "exposure": "III", "cpe": [0.8, -0.6], "cpi": [0.2, -0.3]}
HEAVY = {"weight": 18}
PHI = {
    0: (1.00, 0.74, 0.59, 0.44, 0.33),
    5: (0.97, 0.71, 0.55, 0.39, 0.27),
    10: (0.86, 0.61, 0.45, 0.27, 0.16),
    15: (0.69, 0.48, 0.32, 0.17, 0),
    20: (0.53, 0.36, 0.23, 0, 0),
}


def static(described):
    result = assessed(described, only="static")
    assert_redone(result["static"])
    return result


def check(result, key, part, storey="s1"):
    found = [c for c in result["static"]["checks"] if (c["check"], c["part"], c["storey"]) == (key, part, storey)]
    return max(found, key=lambda c: c["demand"] / c["capacity"])


def room(thickness=0.3, side=8, **loads):
    """Its joists bear on south and north, 4 m of floor on each."""
    walls = [one | {"thickness": thickness} for one in box_walls(side, side)]
    return storey(walls, floor(rectangle(side, side), **loads))


def phi(slenderness, m):
    return RULES.reduction.factor(np.array(float(slenderness)), np.array(float(m)))


def test_the_table_of_phi_is_interpolated_and_never_extrapolated():
    for slenderness, row in PHI.items():
        assert [phi(slenderness, m / 2) for m in range(5)] == pytest.approx(row)
    assert phi(7.5, 0.75) == pytest.approx((0.71 + 0.55 + 0.61 + 0.45) / 4)
    assert [phi(*at) for at in ((20.1, 0), (0, 2.01), (10.1, 1.51), (15.1, 1.01), (1e3, 1e9))] == [0] * 5


@pytest.mark.parametrize(
    ("units", "mortar", "factors"),
    [("I", "designed", (2.0, 2.5)), ("I", "prescribed", (2.2, 2.7)), ("II", "designed", (2.5, 3.0))],
)
def test_the_table_of_partial_factors(units, mortar, factors):
    for execution, factor in enumerate(factors, start=1):
        options = {"execution_class": execution, "unit_category": units, "mortar": mortar}
        assert static(pier(2, 3, 100, analysis={"static": options}))["static"]["gamma_m"] == factor


def test_a_centred_pier_and_the_strength_of_new_and_old_masonry():
    # Slenderness 7.5; m = 6 (3 / 200) / 0.4 = 0.225; Phi = 0.915 - 0.45 (0.915 - 0.66).
    capacity = 0.80025 * 2 * 0.4 * 3000 / 3
    for status, material, share in (("existing", {"confidence_factor": 1.2}, 1 / 1.2), ("new", {}, 0.7)):
        found = check(static(pier(2, 3, 100, material, status=status)), "compression", "pier")
        assert (found["demand"], found["capacity"]) == pytest.approx((130, share * capacity))
    verdicts = [static(pier(2, 3, share * capacity / 1.3))["static_verdict"] for share in (0.999, 1.001)]
    assert verdicts == ["pass", "fail"]


def test_a_floor_on_one_side():
    result = static(building(room(g1=4, g2=1, q=2), material=HEAVY))
    # e = 0.3 / 6 + 0.015, so m = 1.3 at a slenderness of 10.
    found = check(result, "compression", "south")
    assert found["demand"] == pytest.approx(32 * (1.3 * 4 + 1.5 * 1 + 1.5 * 2))
    assert found["capacity"] == pytest.approx((0.45 - 0.6 * 0.18) * 8 * 0.3 * 1000)
    assert "top" in found["detail"]
    assert result["static_verdict"] == "pass"
    assert any("site.wind" in line for line in result["not_checked"])


def test_a_short_bearing_leaves_the_table_and_fails():
    result = static(building(room(bearing=0.12)))
    found = check(result, "eccentricity", "south")
    assert (found["demand"], found["capacity"]) == pytest.approx((0.15 - 0.04 + 0.015, 0.33 * 0.3))
    assert result["static_verdict"] == "fail"
    assert any("C8.7.1.1" in line for line in result["warnings"])


@pytest.mark.parametrize(("thickness", "key"), [(0.14, "slenderness"), (0.19, "eccentricity")])
def test_a_slender_wall_fails_however_little_it_carries(thickness, key):
    result = static(building(room(thickness, g1=0.1)))
    assert not check(result, key, "south")["passed"]
    assert result["static_verdict"] == "fail"


@pytest.mark.parametrize(("shift", "moment"), [(0.05, 1), (-0.05, -1)])
def test_an_upper_wall_flush_with_one_face(shift, moment):
    upper = room(g1=3)
    upper["walls"][0] |= {"from": [0, shift], "to": [8, shift]}
    result = static(building(room(0.4, g1=6), upper))
    n1, n2 = 3 * 32, 6 * 32
    expected = (n2 * 0.4 / 6 + moment * n1 * 0.05) / (n1 + n2) + 0.015
    assert check(result, "eccentricity", "south")["demand"] == pytest.approx(expected, rel=2e-3)


def test_an_inner_wall_is_loaded_on_one_side_and_gets_no_wind():
    one = room(g1=4, q=2)
    one["walls"].append(wall("spine", [0, 5], [8, 5], thickness=0.3))
    result = static(building(one, site=SITE | {"wind": WIND}))
    long, short = 2.5 * (4 + 1.5 * 2), 1.5 * 4
    expected = 0.05 * (long - short) / (long + short) + 0.015
    assert check(result, "eccentricity", "spine")["demand"] == pytest.approx(expected)


def test_a_neighbour_bears_on_its_own_side():
    found = {}
    for side in ("left", "right"):
        one = room(g1=5)
        one["walls"][0]["neighbours"] = [{"side": side, "g1": 20}]
        found[side] = check(static(building(one)), "eccentricity", "south")["demand"]
    assert found == pytest.approx({"left": 0.05 + 0.015, "right": 0.015})


@pytest.mark.parametrize(("spacing", "rho"), [(7, 1), (4, 0.75), (3, 0.5), (1.5, 0.2)])
def test_cross_walls_stiffen_a_blind_wall(spacing, rho):
    def found(change=None, index=0):
        walls = box_walls(spacing, 5)
        walls[index] |= change or {}
        return check(static(building(storey(walls, floor(rectangle(spacing, 5))))), "slenderness", "south")["values"]

    assert found()["rho"] == pytest.approx(rho)
    if spacing == 4:
        door = {"openings": [{"at": 0.7, "width": 0.8, "height": 2}]}
        spoilt = [(door, 0), (door, 1), ({"thickness": 0.19}, 1), ({"released_from": ["south"]}, 3)]
        assert [found(*one)["rho"] for one in spoilt] == [1] * 4


def test_the_tables_of_the_wind():
    assert [wind.reference_speed(zone, 0, 50) for zone in range(1, 10)] == [25, 25, 27, 28, 28, 28, 28, 30, 31]
    high = [30, 36.25, 46.98, 48.16, 39.2, 48.16, 35.56, 30, 50.84]
    assert [wind.reference_speed(zone, 2000, 50) for zone in range(1, 10)] == pytest.approx(high)
    assert wind.reference_speed(1, 0, 10) / 25 == pytest.approx(0.903, abs=5e-4)
    lowest = [wind.exposure_factor(category, 0, 1) for category in ("I", "II", "III", "IV", "V")]
    assert lowest == pytest.approx([1.883, 1.801, 1.708, 1.634, 1.479], abs=1e-3)
    assert wind.exposure_factor("II", 10, 1.2) == pytest.approx(0.19**2 * 6.358 * 13.358, rel=1e-4)


@pytest.mark.parametrize("eaves", [0, 0.6])
def test_wind_on_a_wall_that_carries_only_itself(eaves):
    one = room(0.4, g1=0)
    one["floors"][0]["outline"] = [[-eaves, 0], [8 + eaves, 0], [8 + eaves, 8], [-eaves, 8]]
    result = static(building(one, material=HEAVY, site=SITE | {"wind": WIND}))
    pressure = 0.625e-3 * 27**2 * 0.04 * math.log(50) * (7 + math.log(50)) * 1.1
    assert result["static"]["wind"]["pressure"] == pytest.approx(pressure)
    found = check(result, "eccentricity", "east")
    assert found["demand"] == pytest.approx(0.0075 + 1.5 * pressure * 9 / 8 / (18 * 0.4 * 1.5))
    assert "mid-height; 1.0 G1 + 0.8 G2, wind leading" in found["detail"]


@pytest.mark.parametrize(
    ("category", "snow", "variable"), [("snow", 1, 2.5), ("snow", 3, 4.4), ("snow_above_1000m", 1, 2.7)]
)
def test_snow_leads_or_accompanies(category, snow, variable):
    lower, upper = (
        storey([wall("w", [0, 0], [2, 0], top_load={"g1": 10, **load})])
        for load in ({"q": 2}, {"q": snow, "category": category})
    )
    result = static(building(lower, upper))
    assert check(result, "compression", "w")["demand"] == pytest.approx(2 * (1.3 * 20 + 1.5 * variable))
    assert not any(line.startswith("Snow") for line in result["not_checked"])


def test_a_load_on_half_of_a_wall_is_eccentric_along_it():
    halves = [wall("a", [0, 0], [2, 0], top_load={"g1": 50}), wall("b", [2, 0], [4, 0])]
    found = next(c for c in static(building(storey(halves)))["static"]["checks"] if c["check"] == "compression")
    assert (found["values"]["e_l"], found["values"]["Phi_l"]) == pytest.approx((1, 0.44))


def test_a_beam_brings_its_load():
    one = room(g1=5, span=0)
    one["beams"] = [{"id": "b", "from": [4, 0], "to": [4, 8], "material": "steel", "section": {"profile": "HEB400"}}]
    data = building(room()).to_dict()
    data["materials"]["steel"] = {"type": "steel", "fy": 275, "weight": 0}
    data |= {"storeys": [one | {"name": "s1"}], "analysis": {"flange_effect": False}}
    result = static(concio.Building.from_dict(data))
    assert check(result, "compression", "south")["demand"] == pytest.approx(1.3 * 5 * 4 * 4, rel=1e-3)
    assert any("beams" in line for line in result["not_checked"])


def test_a_thrust_or_a_free_top_never_passes():
    assert static(building(room(0.6, g1=1, roof={"pitch": 20, "thrust": False})))["static_verdict"] == "pass"
    for one, word in ((room(0.6, g1=1, roof={"pitch": 20}), "thrusts"), (storey(box_walls(8, 8)), "holds the top")):
        result = static(building(one, material=HEAVY))
        assert result["static_verdict"] == "inconclusive"
        assert word in result["static"]["obstacles"][0]


@pytest.mark.parametrize("seed", [0, 3, 8])
def test_every_load_reaches_the_ground(seed):
    frame = frame_of(concio.Building.from_dict(irregular_building(seed)))
    burdens = take_down(wallings(frame), ["A", "H"])
    reaction = sum(burden.force.sum(axis=0) for one, burden in burdens.items() if one.storey == 0)
    assert reaction @ (1, 1, 0.3, 0) == pytest.approx(frame.weight, rel=2e-3)


def test_a_wall_typed_as_two_is_the_same_wall():
    whole, split = room(side=4, q=2), room(side=4, q=2)
    split["walls"][:1] = [wall("south", [0, 0], [1, 0], thickness=0.3), wall("b", [4, 0], [1, 0], thickness=0.3)]
    results = [static(building(one, one, material=HEAVY, site=SITE | {"wind": WIND})) for one in (whole, split)]
    first, second = (sorted(c["demand"] / c["capacity"] for c in one["static"]["checks"]) for one in results)
    assert first == pytest.approx(second)


def test_the_drawing_does_not_matter():
    data = concio.load(EXAMPLES / "village_1.yaml").changed({"site.wind": WIND}).to_dict()

    def figures():
        result = assessed(concio.Building.from_dict(data), only="static")["static"]["checks"]
        shape = assessed(concio.Building.from_dict(data), only="conformity")["conformity"]
        checks = [*result, *shape["plan"], *shape["height"], *shape["simple"]["checks"]]
        return sorted(c["demand"] / (c["capacity"] or 1) for c in checks)

    def moved(point):  # mirrored in a line at 15 degrees, and shifted
        cos, sin = math.cos(math.radians(30)), math.sin(math.radians(30))
        return [500 + cos * point[0] + sin * point[1], sin * point[0] - cos * point[1] - 70]

    before = figures()
    for one in data["storeys"]:
        for part in one.get("walls", ()):
            part |= {end: moved(part[end]) for end in ("from", "to")}
        for part in one.get("floors", ()):
            part |= {"outline": [moved(point) for point in part["outline"]], "span": 30 - part["span"]}
    assert figures() == pytest.approx(before, rel=1e-4, abs=1e-6)
