"""Units in an aggregate, against hand calculations (kN, m, t) and against how the plan is drawn."""

import json
import math
from dataclasses import replace

import numpy as np
import pytest
from redo import assert_redone
from sketches import EXAMPLES, TIMBER, E, G, assessed, box_walls, building, floor, frame_of, rectangle, storey, wall

import concio
from concio.assessment import pushovers
from concio.assessment.aggregates import storey_model
from concio.assessment.aggregates.points import Points
from concio.codes import por
from concio.codes.units import GRAVITY

INNER, END = {"position": "inner"}, {"position": "end", "action_factor": 1.0}
T, H = 0.4, 3.0


def box(*, storeys=1, diaphragm="rigid", tau0=0.04, g1=10.0, walls=None, **more):
    """Its floors rest on the south and north walls, 6 m long, and no wall hangs on another."""
    one = storey(walls or box_walls(6, 4), floor(rectangle(6, 4), diaphragm, g1=g1))
    options = {"flange_effect": False} | more.pop("analysis", {})
    return building(*[one] * storeys, material={"tau0": tau0}, analysis=options, **more)


def analysis(result, name="s1", direction="+X", pattern="uniform"):
    wanted = name, direction, pattern, 0
    listed = result["storeys"]["analyses"]
    return next(a for a in listed if (a["storey"], a["direction"], a["pattern"], a["eccentricity"]) == wanted)


def pier_of(result, part, name="s1", pattern="uniform"):
    return next(
        p for p in result["storeys"]["piers"] if (p["storey"], p["part"], p["pattern"]) == (name, part, pattern)
    )


def moment(length, axial):
    return axial * length / 2 * (1 - axial / (0.85 * 3000 * length * T))


def cracking(length, axial, tau0, b=1.0):
    return length * T * 1.5 * tau0 / b * math.sqrt(1 + axial / (length * T) / (1.5 * tau0))


def cantilever(length, height=H):
    return 1 / (height**3 / (3 * E * T * length**3 / 12) + 1.2 * height / (G * length * T))


def plateau(result):
    action = result["action"]["SLV"]
    return action["ag"] * action["s"] * action["f0"] * GRAVITY, action["tb"], action["tc"]


def test_one_storey_matches_the_hand_calculation_down_to_the_index():
    result = assessed(box(g1=50, aggregate=INNER), "storeys")
    strength, stiffness, mass = 2 * cracking(6, 600, 40), 2 * cantilever(6), 1200 / GRAVITY
    period, (acceleration, tb, tc) = 2 * math.pi * math.sqrt(mass / stiffness), plateau(result)
    assert tb < period < tc
    assert cracking(6, 600, 40) < moment(6, 600) / H
    q, capacity, at_yield = acceleration * mass / strength, 0.75 * 0.005 * H, strength / stiffness
    bearable = min(1 + (capacity / at_yield - 1) * period / tc, 3.0)
    found = analysis(result)
    check = found["checks"]["SLV"]
    assert (max(found["curve"]["shear"]), found["t_star"]) == pytest.approx((strength, period), rel=1e-3)
    assert (check["capacity"], check["q_star"]) == pytest.approx((capacity, q), rel=1e-3)
    assert check["demand"] == pytest.approx(at_yield * (1 + (q - 1) * tc / period), rel=1e-3)
    assert check["zeta_e_fixed_shape"] == pytest.approx(bearable / q, rel=1e-3)
    assert not found["torsion"]


def test_a_weak_upper_storey_takes_its_share_of_the_shear_and_all_of_the_plastic_drift():
    result = assessed(box(storeys=2, g1=30, aggregate=INNER), "storeys")
    found, strength = analysis(result, "s2", pattern="triangular"), 2 * cracking(6, 360, 40)
    # Two cantilevers with forces of 1/3 at 3 m and 2/3 at 6 m.
    ei, ga = 2 * E * T * 6**3 / 12, 2 * G * 6 * T / 1.2
    first, top = (9 / 3 + 2 / 3 * 22.5) / ei + H / ga, (22.5 / 3 + 2 / 3 * 72) / ei + 5 / 3 * H / ga
    shape, base_shear = first / top, strength / (2 / 3)
    assert found["shear_share"] == pytest.approx(2 / 3)
    assert found["gamma"] == pytest.approx((1 + shape) / (1 + shape**2), rel=1e-3)
    assert found["t_star"] == pytest.approx(2 * math.pi * math.sqrt(720 / GRAVITY * (1 + shape) * top), rel=1e-3)
    ultimate = base_shear * top + 0.005 * H - strength / (2 * cantilever(6))
    assert found["checks"]["SLC"]["capacity"] == pytest.approx(ultimate, rel=1e-3)


def test_a_wall_that_nothing_couples_rocks_with_all_that_stands_on_it():
    result = assessed(box(storeys=2, tau0=0.5, aggregate=INNER), "storeys")
    for pattern, lever in (("uniform", 4.5), ("triangular", 5.0)):
        assert pier_of(result, "south", "s1", pattern)["strength"] == pytest.approx(moment(6, 240) / lever)
        assert pier_of(result, "south", "s2", pattern)["strength"] == pytest.approx(moment(6, 120) / H)


@pytest.mark.parametrize("tie", [None, 4, 24])
def test_a_pier_is_fixed_as_far_as_its_spandrel_holds_it(tie):
    """Two piers 2 m wide and 2.5 m high, 4 m apart, under a spandrel 2 m long and 1 m deep."""
    more = {"tie": {"diameter": tie, "fy": 300, "confidence_factor": 1}} if tie else {}
    one = storey([wall("w", [0, 0], [6, 0], (2, 2, 2), top_load={"g1": 10}, **more)], floor(rectangle(6, 1), g1=0))
    result = assessed(building(one, material={"tau0": 0.5}, analysis={"spandrel_interlocking": False}), "storeys")
    force = 300e3 * math.pi * ((tie or 0) / 2000) ** 2
    spandrel = 2 * force / 2 * (1 - force / (0.85 * 1500 * T)) / 2
    expected = min((moment(2, 30) + spandrel * 2) / H, 2 * moment(2, 30) / 2.5)
    assert pier_of(result, "w")["strength"] == pytest.approx(expected, rel=1e-3)
    assert (expected == 2 * moment(2, 30) / 2.5) == (tie == 24)


@pytest.mark.parametrize(
    ("material", "more"),
    [
        ({"fv0": 0.05}, {}),
        ({"fv0": 0.3, "fb": 2}, {}),
        ({"fv0": 0.2}, {"reinforcement": {"ends": {"bars": 2, "diameter": 12}}}),
        ({"fv0": 0.2}, {"confinement": {"width": 0.25, "bars": 4, "diameter": 12}}),
    ],
    ids=["sliding", "sliding at its cap", "reinforced", "confined"],
)
def test_a_single_pier_has_the_strength_that_the_frame_gives_it(material, more):
    one = storey([wall("w", [0, 0], [4, 0], top_load={"g1": 80}, **more)], floor(rectangle(4, 1), g1=0))
    described = building(one, material=material)
    peak = max(assessed(described)["pushover"][0]["curve"]["base_shear"])
    assert max(analysis(assessed(described, "storeys"))["curve"]["shear"]) == pytest.approx(peak, rel=2e-3)


def test_a_skew_wall_counts_by_its_direction():
    loaded = {"top_load": {"g1": 60}}
    walls = [wall("a", [0, 0], [5, 0], **loaded), wall("b", [0, 2], [4, 5], **loaded), wall("c", [6, 0], [6, 5])]
    described = building(storey(walls, floor(rectangle(6, 5), g1=0)), material={"tau0": 0.04}, aggregate=INNER)
    curve = analysis(assessed(described.changed({"analysis.axes": 0}), "storeys"))["curve"]
    assert max(curve["shear"]) == pytest.approx(1.8 * cracking(5, 300, 40), rel=1e-3)
    assert curve["shear"][1] / curve["displacement"][1] == pytest.approx(1.64 * cantilever(5), rel=1e-3)


def test_torsion_is_dropped_only_where_the_neighbours_hold_an_inner_unit():
    def twisting(**more):
        listed = assessed(box(storeys=2, **more), "storeys")["storeys"]["analyses"]
        assert all(one["torsion"] for one in listed if one["eccentricity"])
        return sorted({one["storey"] for one in listed if one["eccentricity"]})

    assert twisting(aggregate=INNER) == []
    assert twisting(aggregate=INNER | {"free_from": "s2"}) == ["s2"]
    assert twisting(aggregate=END) == twisting(aggregate={"position": "corner"}) == twisting() == ["s1", "s2"]


def test_with_nothing_to_resist_the_twist_the_nearer_wall_sets_the_strength():
    """The unloaded cross walls have no strength, and the force acts 2.2 m from the farther of two walls 4 m apart."""
    listed = assessed(box(g1=30, aggregate=END), "storeys")["storeys"]["analyses"]
    shifted = next(one for one in listed if one["direction"] == "+X" and one["eccentricity"])
    assert max(shifted["curve"]["shear"]) == pytest.approx(cracking(6, 360, 40) * 4 / 2.2, rel=1e-3)


@pytest.mark.parametrize(("method", "diaphragm"), [("storeys", "rigid"), ("walls", TIMBER)])
def test_a_pass_needs_what_the_code_asks_and_the_factor_divides_the_index(method, diaphragm):
    walls = [one | {"top_load": {"g1": 30}} for one in box_walls(6, 4)]
    site = {"lat": 45.46, "lon": 9.19, "soil": "A"}

    def run(**more):
        options = {"diaphragm": diaphragm, "g1": 2, "walls": walls, "site": site, "analysis": {"method": method}}
        return assessed(box(**options | more), method)

    def least(result):
        checks = [one for one in result[method]["verifications"] if one["check"] == "force"]
        return min(one["capacity"] / one["demand"] for one in checks)

    plain, amplified = run(aggregate=END), run(aggregate=END | {"action_factor": 1.25})
    assert (plain["verdict"], plain["obstacles"]) == ("pass", [])
    assert least(amplified) == pytest.approx(least(plain) / 1.25)
    assert_redone(amplified)
    refused = {
        "action_factor": run(aggregate={"position": "corner"}),
        "existing": run(aggregate=END, status="new"),
        "rigid": run(aggregate=END, diaphragm=TIMBER if diaphragm == "rigid" else "rigid"),
    } | ({"'aggregate'": run()} if method == "storeys" else {})
    for word, result in refused.items():
        assert result["verdict"] == "inconclusive"
        assert word in " ".join(result["obstacles"])


@pytest.mark.parametrize("method", ["storeys", "walls"])
def test_a_tabulated_spectrum_for_one_state_is_enough(method):
    site = {"spectra": {"SLV": {"points": [[0, 0.3], [0.15, 0.72], [0.5, 0.72], [1, 0.36], [2, 0.18]]}}}
    walls = [one | {"top_load": {"g1": 30}} for one in box_walls(6, 4)]
    result = assessed(box(walls=walls, site=site, aggregate=INNER), method)
    assert list(result["zeta_e"]) == ["SLV"]
    assert_redone(result)


def test_an_unknown_free_storey_is_refused_by_name():
    with pytest.raises(concio.InputError, match=r"aggregate\.free_from.*s22"):
        assessed(box(storeys=2, aggregate=INNER | {"free_from": "s22"}), "storeys")


def test_a_concrete_column_that_breaks_in_shear_ends_the_capacity():
    section = {"depth": 0.6, "width": 0.3, "bars": 10, "diameter": 26, "stirrups": {"diameter": 6, "spacing": 0.4}}
    column = {"id": "C", "at": [3, 2], "material": "c", "section": section, "ends": "fixed"}
    beam = {"id": "B", "from": [3, 0], "to": [3, 4], "material": "c", "section": section}
    data = box(g1=30, tau0=0.5, aggregate=INNER).to_dict()
    without = analysis(assessed(concio.Building.from_dict(data), "storeys"))
    data["materials"]["c"] = {"type": "concrete", "fc": 20, "fy": 400}
    data["storeys"][0] |= {"columns": [column], "beams": [beam]}
    result = assessed(concio.Building.from_dict(data), "storeys")
    broken, checks = pier_of(result, "C"), analysis(result)["checks"]
    assert broken["mode"] == "shear"
    assert checks["SLC"]["capacity"] == checks["SLV"]["capacity"] < without["checks"]["SLV"]["capacity"]
    assert checks["SLC"]["capacity"] == pytest.approx(broken["ultimate"], rel=2e-3)


def test_a_thrust_that_one_wall_alone_receives_uses_up_strength_in_its_own_sense():
    """A barrel vault between two boxes pushes on each with w L^2 / 8 f = 20 kN/m, over 4 m."""
    walls = [one | {"top_load": {"g1": 60}} for one in box_walls(6, 4)]
    walls += [w | {"id": w["id"] + "2"} | {k: [w[k][0] + 10, w[k][1]] for k in ("from", "to")} for w in walls]
    vault = {"type": "barrel", "rise": 1.0, "thickness": 0.12, "material": "m"}
    bay = floor([[6, 0], [10, 0], [10, 4], [6, 4]], "none", 0, g1=10, vault=vault)
    result = assessed(building(storey(walls, bay), material={"tau0": 0.04}), "walls")
    north = next(one for one in result["walls"]["analyses"] if one["wall"] == "north")
    peaks = {one["direction"]: max(one["curve"]["base_shear"]) for one in north["pushover"]}
    assert peaks == pytest.approx({"+X": cracking(6, 360, 40) + 40, "-X": cracking(6, 360, 40) - 40}, rel=2e-3)


def test_a_thrust_on_a_storey_uses_up_strength_in_its_own_sense(monkeypatch):
    thrust = Points(np.array([80.0]), np.array([[0.0, 2.0]]), 0, H, None), (1.0, 0.0)
    monkeypatch.setattr(storey_model, "thrust_points", lambda _: [thrust])
    result = assessed(box(g1=30, aggregate=INNER), "storeys")
    peaks = [max(analysis(result, direction=way)["curve"]["shear"]) for way in ("+X", "-X")]
    assert peaks == pytest.approx([2 * cracking(6, 360, 40) - 80, 2 * cracking(6, 360, 40) + 80], rel=1e-3)


@pytest.mark.parametrize("span", [0, 90])
def test_walls_share_floors_and_cross_walls_by_tributary_width(span):
    walls = [*box_walls(6, 8), wall("spine", [0, 2], [6, 2])]
    described = building(storey(walls, floor(rectangle(6, 8), TIMBER, span, g1=5)), material={"weight": 20})
    weights = {one["wall"]: one["mass"] * GRAVITY for one in assessed(described, "walls")["walls"]["analyses"]}
    metre = 20 * T * H / 2
    expected = {
        name: 6 * metre + width * (6 * 5 + 2 * metre) for name, width in (("south", 1), ("spine", 4), ("north", 3))
    }
    expected |= dict.fromkeys(("west", "east"), 8 * metre + 3 * (8 * 5 + 3 * metre))
    assert weights == pytest.approx(expected)


@pytest.mark.parametrize("foundation", [{}, {"springs": {"width": 0.8, "modulus": 20000}}])
def test_a_wall_alone_is_the_planar_model_of_that_wall(foundation):
    openings = (1, 1, 1.4, 0.9), (4, 1, 2.2)
    front = wall("south", [0, 0], [6, 0], *openings, lintel="timber", tie={"diameter": 16})
    walls = [front, wall("north", [0, 4], [6, 4], *openings), *box_walls(6, 4)[1::2]]
    described, ground = box(storeys=2, diaphragm=TIMBER, walls=walls), {"storeys.s1.foundation": foundation}
    result = assessed(described.changed(ground | {"analysis.flange_effect": True}), "walls")
    alone = storey([front | {"top_load": {"g1": 20}}])
    planar = assessed(building(alone, alone, material={"tau0": 0.04}).changed(ground))["pushover"]
    south = next(one for one in result["walls"]["analyses"] if one["wall"] == "south")
    for one, other in zip(south["pushover"], planar, strict=True):
        assert max(one["curve"]["base_shear"]) == pytest.approx(max(other["curve"]["base_shear"]), rel=5e-3)
        assert one["checks"]["SLV"]["zeta_e"] == pytest.approx(other["checks"]["SLV"]["zeta_e"], rel=1e-2)
    # The cross walls carry nothing, so they resist nothing.
    assert result["zeta_e"]["SLV"] == 0
    assert result["walls"]["analyses"][result["governing"]["index"]]["wall"] in ("east", "west")


def test_a_wall_carries_the_beam_that_rests_on_it():
    beam = {"id": "B", "from": [3, 0], "to": [3, 4], "material": "s", "section": {"profile": "HEB300"}}
    data = building(storey(box_walls(6, 4), floor(rectangle(6, 4), TIMBER, 0, g1=10))).to_dict()
    data["storeys"][0]["beams"] = [beam]
    data["materials"]["s"] = {"type": "steel", "fy": 275, "weight": 0}
    listed = assessed(concio.Building.from_dict(data), "walls")["walls"]["analyses"]
    south = next(one for one in listed if one["wall"] == "south")
    assert max(south["pushover"][0]["curve"]["base_shear"]) == pytest.approx(moment(6, 60) / H, rel=2e-3)


def test_a_wall_on_a_beam_is_an_obstacle_and_keeps_its_mass():
    result = assessed(concio.load(EXAMPLES / "palazzo.yaml"), "walls")
    assert "rest on beams" in " ".join(result["obstacles"])
    along = [sum(one["mass"] for one in result["walls"]["analyses"] if one["axis"] == axis) for axis in "XY"]
    whole = frame_of(concio.load(EXAMPLES / "palazzo.yaml")).masses.mass.sum()
    assert along == pytest.approx([whole, whole])


@pytest.mark.parametrize(("method", "module"), [("storeys", storey_model), ("walls", pushovers)])
def test_an_analysis_that_does_not_converge_is_neither_a_pass_nor_a_collapse(monkeypatch, method, module):
    solve = module.push

    def stalling(*given):
        return [replace(one, stop="not_converged", remaining=np.ones(1)) for one in solve(*given)]

    monkeypatch.setattr(module, "push", stalling)
    result = concio.assess(box(aggregate=INNER, diaphragm=TIMBER if method == "walls" else "rigid"), only=method)
    assert (result.verdict, result.complete, result.zeta_e["SLV"]) == ("inconclusive", False, None)
    assert "did not converge" in " ".join(result.to_dict()["warnings"])


def test_por_matches_the_hand_calculation_and_has_no_say():
    described = box(storeys=2, aggregate=INNER, analysis={"method": "storeys"})
    result = assessed(described, None)
    strength = 6 * T * 40 * math.sqrt(1 + 240 / (6 * T) / 60)
    stiffness = 44000 * 6 * T / (1.2 * H) / (1 + (H / 6) ** 2 / (1.2 * 6))
    ground, upper = (one for one in result["por"]["analyses"] if one["direction"] == "+X")
    expected = 2 * strength, 1.5 * strength / stiffness, 2 * strength / 480
    assert (ground["strength"], ground["ultimate"], ground["coefficient"]) == pytest.approx(expected, rel=1e-3)
    assert upper["coefficient"] == pytest.approx(2 * 6 * T * 40 * math.sqrt(1 + 50 / 60) / 320, rel=1e-3)
    assert result["por"]["superseded"]
    assert "superseded" in " ".join(result["unverified"])
    assert result["zeta_e"] == assessed(described, "storeys")["zeta_e"]
    assert pytest.approx({12: 0.40, 9: 0.28, 6: 0.16}) == por.REQUIRED


def redrawn(data, place):
    for level in data["storeys"]:
        for one in level.get("walls", ()):
            one["from"], one["to"] = place(*one["from"]), place(*one["to"])
        for one in level.get("floors", ()):
            one["outline"] = [place(*corner) for corner in one["outline"]]
            if one["span"] != "two_way":
                way = math.cos(math.radians(one["span"])), math.sin(math.radians(one["span"]))
                (x0, y0), (x1, y1) = place(0, 0), place(*way)
                one["span"] = math.degrees(math.atan2(y1 - y0, x1 - x0)) % 180
    return concio.Building.from_dict(data)


@pytest.mark.parametrize(("method", "name"), [("storeys", "house"), ("por", "house"), ("walls", "village_3")])
def test_the_way_the_plan_is_drawn_changes_nothing(method, name):
    def found(place):
        result = assessed(redrawn(concio.load(EXAMPLES / f"{name}.yaml").to_dict(), place), method)
        return result["por"]["coefficient"] if method == "por" else result["zeta_e"]["SLV"]

    places = (lambda x, y: [50 - x, y + 7], lambda x, y: [0.8 * x - 0.6 * y + 100, 0.6 * x + 0.8 * y])
    assert [found(place) for place in places] == pytest.approx([found(lambda x, y: [x, y])] * 2, rel=5e-3)


@pytest.mark.parametrize("name", ["house", "village_1", "village_2", "village_4"])
def test_the_storeys_do_not_rate_the_examples_above_the_pushovers(name):
    described = concio.Building.from_dict(concio.load(EXAMPLES / f"{name}.yaml").to_dict() | {"aggregate": END})
    assert 0 < assessed(described, "storeys")["zeta_e"]["SLV"] < assessed(described)["zeta_e"]["SLV"]


@pytest.mark.parametrize(
    ("method", "name"), [("storeys", "house"), ("storeys", "palazzo"), ("walls", "palazzo"), ("por", "house")]
)
def test_the_report_and_the_json_are_written(method, name, tmp_path):
    data, report = concio.assess(concio.load(EXAMPLES / f"{name}.yaml"), only=method).write(tmp_path, lang="it")
    assert method in json.loads(data.read_text(encoding="utf-8"))
    heading = {"storeys": "piano per piano", "walls": "parete per parete", "por": "metodo superato"}[method]
    assert heading in report.read_text(encoding="utf-8")
