"""DM 1984 and DM 1996, against their printed tables and hand calculations."""

import math

import numpy as np
import pytest
from redo import assert_redone
from sketches import EXAMPLES, TIMBER, assessed, box_walls, building, floor, pier, rectangle, storey, wall

import concio
from concio.codes.dm import action, prescriptions_1984, prescriptions_1996
from concio.codes.rules.coefficients import Level

BOTH = pytest.mark.parametrize("code", ["dm1984", "dm1996"])
RING = {"height": 0.25, "bars": 4, "diameter": 16}
DETAILS = {"units": "solid", "fbk": 10, "connections": True, "stirrups": {"diameter": 6, "spacing": 0.25}}


def box(width=6, depth=5, count=1, *, g1=5.0, height=3.0, code="dm1996", site=None, walls=None, slab=None, **more):
    ringed = [one | {"ring_beam": RING, "lintel": "concrete"} for one in walls or box_walls(width, depth)]
    one = storey(ringed, floor(rectangle(width, depth), g1=g1) | (slab or {}), height=height)
    return building(*[one] * count, code=code, site={"zone": 2, "soil": "B"} | (site or {}), **more)


def rules_of(described, kind="checks"):
    """The worst of each."""
    checks = assessed(described, "prescriptions")["prescriptions"][kind]
    return {one["check"]: one for one in sorted(checks, key=lambda one: one["capacity"] - one["demand"], reverse=True)}


def sides(check):
    return pytest.approx((check["demand"], check["capacity"]))


def design(**options):
    return concio.site(**{"code": "dm1996", "zone": 2, "periods": [0.3, 1.5]} | options).to_dict()["action"]["design"]


@BOTH
@pytest.mark.parametrize(("zone", "degree", "c"), [(1, 12, 0.10), (2, 9, 0.07), (3, 6, 0.04)])
def test_the_spectrum_of_a_zone_is_c_r(code, zone, degree, c):
    found = design(code=code, zone=zone, soil="D")
    assert found["se"] == pytest.approx([c, c * 0.65783], rel=1e-4)  # 0.862 / 1.3104
    assert (found["seismicity"], found["intensity"]) == (degree, c)
    assert [found[key] for key in ("return_period", "ag", "f0", "tc_star", "s", "tb", "tc", "td")] == [None] * 8


@pytest.mark.parametrize(
    ("given", "factor"),
    [
        ({"use_class": "I"}, 1.0),
        ({"use_class": "III"}, 1.2),
        ({"use_class": "IV"}, 1.4),
        ({"use_class": "IV", "importance": 1.2}, 1.2),
        ({"epsilon": 1.3, "beta": 1.2}, 1.56),
    ],
)
def test_only_the_coefficients_given_multiply_it(given, factor):
    assert design(**given)["se"][0] == pytest.approx(0.07 * factor)


def test_bologna_in_the_slides_of_de_cocinis_and_ferrari():
    """They take I = 1.1, which is not the decree's."""
    assert design(zone=3, importance=1.1, periods=[0.29, 0.8])["se"] == pytest.approx([0.044, 0.044])


def test_r_is_continuous_to_the_three_figures_of_its_constant():
    assert action.response(0.8) == 1
    assert action.response(0.8 + 1e-9) == pytest.approx(1, abs=0.0005 / 0.862)
    assert action.response(8) == pytest.approx(0.862 / 4)


@pytest.mark.parametrize(
    ("category", "on_balcony", "share"),
    [
        *((name, False, 0.33) for name in ("A", "B1", "H", "snow")),
        ("A_stairs", True, 0.33),
        *((name, False, 0.5) for name in ("B2", "C1", "D1")),
        *((name, False, 1.0) for name in ("C2", "C5", "E1", "A_stairs")),
    ],
)
def test_table_3(category, on_balcony, share):
    assert action.imposed_share(category, on_balcony) == share


def test_table_4():
    assert [action.torque_arm(ratio) for ratio in (2.5, 2.5001, 3, 3.5, 9)] == pytest.approx(
        [0, 0.030002, 0.04, 0.05, 0.05]
    )


def test_storey_forces_torque_and_vertical_action_by_hand():
    """Walls: 32 m x 0.4 x 3 x 18 = 691.2 kN a storey. Floor: 48 (5 + 0.33 x 2) = 271.68. Ring beams: 22.4."""
    described = box(12, 4, 2, slab={"q": 2}, material={"weight": 18}, site={"soil": "D", "use_class": "III"})
    result = assessed(described, "lateral_forces")
    found = result["lateral_forces"]
    w1, w2, k = 985.28, 639.68, 0.07 * 1.3 * 4 * 1.2
    gamma = 3 * (w1 + w2) / (3 * w1 + 6 * w2)
    arm = (0.03 + 0.02 * (12.4 / 4.4 - 2.5)) * 12.4
    assert result["model"]["weight"] == pytest.approx(w1 + w2 + 691.2 / 2)
    assert found["coefficients"] == {"C": 0.07, "R": 1, "epsilon": 1.3, "beta": 4, "I": 1.2}
    figures = [[one[key] for key in ("weight", "gamma", "force", "torque")] for one in found["storeys"]]
    assert figures[0] == pytest.approx([w1, gamma, k * gamma * w1, arm * k * (w1 + w2)])
    assert figures[1] == pytest.approx([w2, 2 * gamma, 2 * k * gamma * w2, arm * 2 * k * gamma * w2])
    assert found["vertical"] == {"coefficient": 0.168, "force": pytest.approx(0.168 * (w1 + w2)), "floors": []}


def test_the_vertical_action_on_balconies_thrusting_roofs_and_long_spans():
    def floors(described):
        found = assessed(described, "lateral_forces")["lateral_forces"]["vertical"]["floors"]
        return [(one["kind"], pytest.approx(one["pressure"])) for one in found]

    balcony = {"outline": [[1, 0], [3, 0], [3, -1], [1, -1]], "g1": 3}
    roofed = box(slab={"roof": {"pitch": 20}}).changed({"storeys.s1.balconies": [balcony]})
    assert floors(roofed) == [("thrusting", 0.2 * 5), ("cantilever", 0.4 * (3 + 0.33 * 4))]
    assert floors(box(22, 5, slab={"span": 0})) == [("long_span", 1.0)]
    assert floors(box(22, 5, slab={"span": 0}, walls=[*box_walls(22, 5), wall("mid", [9, 0], [9, 5])])) == []
    assert floors(box(22, 5, slab={"span": "two_way"})) == []


@BOTH
@pytest.mark.parametrize(("zone", "c", "verdict"), [(1, 0.10, "fail"), (3, 0.04, "pass")])
def test_the_index_and_verdict_by_hand(code, zone, c, verdict):
    """A square box under a two-way floor: each wall has a quarter of the weight, and two resist."""
    described = box(5, 5, g1=38, code=code, site={"zone": zone}, slab={"span": "two_way"}, material={"tau0": 0.04})
    weight = 25 * 38 + 20 * 0.4 * 0.25 * 25
    strength = 2 * 2.0 * 40 * math.sqrt(1 + weight / 4 / 2.0 / 60)
    result = assessed(described, None)
    assert result["zeta_e"] == {"design": pytest.approx(strength / (4 * c * weight), rel=1e-3)}
    assert (result["verdict"], result["static_verdict"], result["complete"]) == (verdict, None, True)
    assert_redone(result)


def test_the_least_torque_lowers_the_strength_of_a_long_plan():
    """With no twist the two end walls would give their whole strength."""
    result = assessed(box(20, 4, g1=0.01), "storey_shear")
    across = result["storey_shear"]["checks"][1]
    assert "e = " in across["detail"] and "1.02" in across["detail"]  # 0.05 x 20.4
    assert 0.9 * 2 * 1.6 * 200 < across["capacity"] < 0.99 * 2 * 1.6 * 200 * math.sqrt(1 + 10 / 1.6 / 300)


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"slab": {"diaphragm": TIMBER}}, "rigid floor"),
        ({"site": {"beta": 1}}, "'beta' is lower"),
        ({"slab": {"vault": {"type": "barrel", "rise": 1, "thickness": 0.12, "material": "m"}}}, "thrusts on"),
    ],
)
def test_no_pass_where_the_method_does_not_apply(more, words):
    assert assessed(box(material={"weight": 18}), None)["verdict"] == "pass"
    result = assessed(box(material={"weight": 18}, **more), None)
    assert result["verdict"] == "inconclusive"
    assert any(words in obstacle for obstacle in result["obstacles"])


def test_walls_out_of_plane_by_hand():
    """A metre of wall weighs 21.6 kN, and its section modulus is 0.4^2 / 6."""

    def checks(*floors, **more):
        walls = [one | more for one in box_walls(5, 5)]
        described = building(storey(walls, *floors), material={"weight": 18}, code="dm1996", site={"zone": 2})
        return {one["check"]: one for one in assessed(described, "out_of_plane")["out_of_plane"]["checks"]}

    modulus, slab = 5 * 0.4**2 / 6, floor(rectangle(5, 5), span="two_way", g1=8)
    assert sides(checks(slab)["out_of_plane"]) == (0.28 * 108 * 3 / 8, (200 + (54 + 50) / 2) * modulus)
    loose = checks(slab | {"diaphragm": TIMBER})["out_of_plane"]
    assert sides(loose) == (0.28 * (54 + 50) * 3, (200 + (108 + 50) / 2) * modulus)
    assert sides(checks(slab, parapet={"height": 1})["free_standing"]) == (0.28 * 7.2 / 2, 218 * modulus / 5)


@BOTH
@pytest.mark.parametrize(("zone", "most"), [(1, 7.5), (2, 11), (3, 16)])
def test_the_table_of_heights_binds_only_new_buildings(code, zone, most):
    options = {"count": 3, "code": code, "site": {"zone": zone}}
    assert sides(rules_of(box(status="new", **options))["height"]) == (9, most)
    assert "height" not in rules_of(box(**options))
    assert sides(rules_of(box(**options), "advisory")["height"]) == (9, most)


def test_the_heights_of_reinforced_masonry_in_1996():
    assert [prescriptions_1996.RULES.most_height(degree, True) for degree in (6, 9, 12)] == [25, 19, 13]


@pytest.mark.parametrize(
    ("code", "zone", "count", "width", "expected"),
    [
        ("dm1984", 2, 3, 4, {"street_width": (10, 4), "street_height": (9, 8)}),
        ("dm1984", 2, 2, 4, {}),
        ("dm1984", 3, 3, 4, {}),
        ("dm1996", 2, 2, 2, {"street_height": (6, 3)}),
        ("dm1996", 1, 2, 8, {"street_height": (6, 8)}),
        ("dm1996", 2, 2, 13, {"street_height": (6, 17)}),
        ("dm1996", 3, 2, 2, {}),
    ],
)
def test_streets(code, zone, count, width, expected):
    found = rules_of(box(count=count, code=code, status="new", site={"zone": zone, "street_width": width}))
    assert {key: sides(one) for key, one in found.items() if key.startswith("street")} == expected


@BOTH
def test_a_joint_is_a_hundredth_of_the_height_that_faces_it(code):
    joints = [{"id": "east", "gap": 0.05, "direction": 0, "height": 10}]
    assert sides(rules_of(box(count=2, code=code, joints=joints))["joint_width"]) == (0.06, 0.05)
    assert assessed(box(count=2, code=code, joints=joints), None)["verdict"] == "fail"


@pytest.mark.parametrize(
    ("units", "row"), [("solid", (0.24, 0.24, 0.36)), ("semisolid", (0.3, 0.3, 0.4)), ("banded_stone", (0.4, 0.4, 0.5))]
)
def test_table_2_of_1984(units, row):
    assert tuple(prescriptions_1984.RULES.least_thickness(Level(s, 0, 1), units) for s in (6, 9, 12)) == row


@pytest.mark.parametrize(
    ("degree", "downward"),
    [(12, [0.36, 0.48]), (9, [0.24, 0.24, 0.36]), (9, [0.24, 0.36, 0.48, 0.6]), (6, [0.24, 0.24, 0.36, 0.36, 0.48])],
)
def test_walls_thicken_downward_in_1984(degree, downward):
    levels = [Level(degree, index, len(downward)) for index in reversed(range(len(downward)))]
    assert [prescriptions_1984.RULES.least_thickness(level, "solid") for level in levels] == downward


def test_the_rules_of_1984_for_openings_and_cross_walls():
    walls = [wall("south", [0, 0], [8, 0], (0.3, 1.2, 2), (2.5, 1.0, 2)), *box_walls(8, 5)[1:]]
    found = rules_of(box(8, 5, walls=walls, code="dm1984", status="new", details=DETAILS))
    failed = {key: sides(one) for key, one in found.items() if not one["passed"]}
    assert failed == {"end_pier": (0.6, 0.5), "inner_pier": (1.2, 1.0), "cross_walls": (8, 7)}


def test_the_area_of_walls_in_1996_matters_only_without_a_calculation():
    described = box(7, 6.9, walls=[one | {"thickness": 0.26} for one in box_walls(7, 6.9)], count=3, status="new")
    described = described.changed({"site.zone": 1})
    assert sides(rules_of(described, "advisory")["wall_area"]) == (0.07 * 7.26 * 7.16, 2 * 6.9 * 0.26)
    assert "wall_area" not in rules_of(described)


@BOTH
def test_a_new_building_passes_on_the_rules_alone_only_if_all_is_stated(code):
    def verdict(**more):
        return assessed(box(code=code, analysis={"method": "simple"}, **more), None)["verdict"]

    assert verdict(status="new", details=DETAILS) == "pass"
    assert verdict(status="new", details=DETAILS | {"connections": None}) == "inconclusive"
    assert verdict(status="new", details=DETAILS | {"units": "rubble_stone"}) == "fail"
    assert verdict(details=DETAILS) == "inconclusive"
    assert verdict(status="new", details=DETAILS | {"fbk": 9.9 if code == "dm1984" else 6.9}) == "fail"
    assert verdict(status="new", details=DETAILS | {"mortar_strength": 2.5}) == "fail"


def test_too_low_an_importance_gives_no_pass():
    def verdict(importance):
        return assessed(box(site={"zone": 3, "use_class": "IV", "importance": importance}), None)["verdict"]

    assert (verdict(1.4), verdict(1.0)) == ("pass", "inconclusive")


@BOTH
def test_what_the_file_cannot_tell_is_listed_and_not_passed(code):
    result = assessed(box(code=code, status="new"), "prescriptions")
    checked = {one["check"] for one in result["prescriptions"]["checks"]}
    assert not checked & {"released_walls", "other_floors"}
    assert not checked & {"connections", "stirrup_spacing", "thickness", "allowed_units", "street_height"}
    assert all(word in " ".join(result["not_checked"]) for word in ("stirrups", "units", "street_width", "foundations"))


@pytest.mark.parametrize(("code", "key"), [("dm1984", "missing_ring_beam"), ("dm1996", "untied_walls")])
def test_existing_walls_must_be_tied_and_roofs_must_not_thrust(code, key):
    roof = floor(rectangle(6, 5), TIMBER, roof={"pitch": 20})
    found = rules_of(building(storey(box_walls(6, 5), roof), code=code, site={"zone": 2}))
    assert {name: one["demand"] for name, one in found.items()} == {key: 4, "thrusting_roofs": 1}


def thrusts(**wall):
    walls = [{"id": "garden", "height": 4, "weight": 100, "soil_weight": 18, "friction": 30} | wall]
    return assessed(box(site={"zone": 1, "retaining_walls": walls}), "earth_thrust")


def test_earth_thrust_by_hand():
    """Ka = 1/3; the tables of Mononobe and Okabe give 0.397 at kh = 0.1."""
    (found,) = thrusts()["earth_thrust"]["walls"]
    assert found["static"] == pytest.approx(144 / 3)
    assert (found["static"] + found["increment"]) / 144 == pytest.approx(0.397, abs=5e-4)
    assert (found["inertia"], found["increment_height"], found["required"]) == (10, pytest.approx(8 / 3), True)


@pytest.mark.parametrize(("rough", "slope", "batter"), [(20, 10, 12), (10, -15, -8), (0, 20, 0)])
def test_earth_thrust_is_that_of_the_worst_sliding_wedge(rough, slope, batter):
    (found,) = thrusts(wall_friction=rough, slope=slope, batter=batter)["earth_thrust"]["walls"]
    phi, delta, i, beta = np.radians([30, rough, slope, batter])
    plane = np.linspace(max(i, 0) + 1e-3, np.pi / 2, 20_000)
    weight = 144 * np.cos(beta - i) * np.cos(plane - beta) / (np.cos(beta) ** 2 * np.sin(plane - i))
    for c, thrust in ((0, found["static"]), (0.1, found["static"] + found["increment"])):
        held = weight * (np.sin(plane - phi) + c * np.cos(plane - phi)) / np.cos(plane - phi - delta - beta)
        assert thrust == pytest.approx(held.max(), rel=1e-5)


def test_ground_too_steep_to_stand_fails_unless_the_wall_is_low():
    result = thrusts(slope=28)
    assert (result["verdict"], result["earth_thrust"]["walls"][0]["increment"]) == ("fail", None)
    assert_redone(result)
    assert thrusts(slope=28, height=2.9)["earth_thrust"]["checks"] == []


@pytest.mark.parametrize(
    ("call", "field"),
    [
        (lambda: concio.site(code="dm1996"), "zone"),
        (lambda: concio.site(code="dm1984", zone=4), "zone"),
        (lambda: design(q=2), "q"),
        (lambda: design(damping=10), "damping"),
        (lambda: design(return_period=475), "return_period"),
        (lambda: concio.site(42, 13, beta=4), "beta"),
        (lambda: concio.n2("curve.csv", gamma=1, mass=1, soil="A", code="dm1996", zone=2), "code"),
        (lambda: assessed(box(), "pushover"), "only"),
        (lambda: assessed(pier(2, 3, 100), "storey_shear"), "only"),
        (lambda: assessed(pier(2, 3, 100), None, code="dm1984"), "site.zone"),
        (lambda: assessed(box(analysis={"method": "linear_static"}), None), "analysis.method"),
        (lambda: concio.check(pier(2, 3, 100, analysis={"method": "storey_shear"})), "analysis.method"),
        (lambda: thrusts(wall_friction=35), "site.retaining_walls[0].wall_friction"),
    ],
)
def test_bad_input(call, field):
    with pytest.raises(concio.InputError) as raised:
        call()
    assert [problem.field for problem in raised.value.problems] == [field]


def test_check_and_export(tmp_path):
    assert concio.check(box()).to_dict()["code"] == "dm1996"
    concio.export(box(), tmp_path / "model.py")
    assert compile((tmp_path / "model.py").read_text(encoding="utf-8"), "model.py", "exec")


def test_the_index_does_not_depend_on_how_the_plan_is_drawn():
    house = concio.load(EXAMPLES / "house.yaml")
    data, way = house.to_dict(), complex(math.cos(0.6), math.sin(0.6))

    def moved(point):
        there = complex(point[0], -point[1]) * way + 100 + 40j
        return [there.real, there.imag]

    for one in data["storeys"]:
        for part in one.get("walls", ()):
            part["from"], part["to"] = moved(part["from"]), moved(part["to"])
        for part in one.get("floors", ()):
            part["outline"], part["span"] = list(map(moved, part["outline"])), math.degrees(0.6) - part["span"]
    for part in ("storey_shear", "out_of_plane"):
        first, second = (assessed(b, part, code="dm1996", zone=2) for b in (house, concio.Building.from_dict(data)))
        assert second["zeta_e"] == pytest.approx(first["zeta_e"], rel=1e-3)


@pytest.mark.parametrize(("code", "lang"), [("dm1984", "it"), ("dm1996", "en")])
@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.yaml")), ids=lambda path: path.stem)
def test_every_example_is_assessed_and_reported(path, code, lang, tmp_path):
    assessment = concio.assess(concio.load(path), code=code, zone=2)
    page = assessment.write(tmp_path, lang=lang)[1].read_text(encoding="utf-8")
    assert {"en": "Storey forces", "it": "Forze di piano"}[lang] in page
    assert list(assessment.zeta_e) == ["design"]
    assert_redone(assessment.to_dict())
