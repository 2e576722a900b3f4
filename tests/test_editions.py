"""Buildings under NTC 2008, OPCM 3431 and a made-up edition, against hand calculations."""

import math
import re
from dataclasses import replace

import pytest
from redo import assert_redone
from sketches import (
    EXAMPLES,
    TIMBER,
    E,
    G,
    assessed,
    box_walls,
    building,
    floor,
    frame_of,
    pier,
    rectangle,
    storey,
    wall,
)
from test_conformity import BARS, failed, house, worst
from test_mechanisms import EDGE, STONE, H, T, box, one, rigid_block

import concio
from concio.assessment.laws import build_system
from concio.codes.editions import EDITIONS
from concio.codes.rules.kinematics import Branch, Place, Rocker

# On rock both have ag = 0.25 g, a plateau of 2.5 ag and TC = 0.4 s. TB differs.
ROCK = {"ag": 0.25, "f0": 2.5, "tc_star": 0.4}
SITE = {"soil": "A", "zone": 2, "hazard": dict.fromkeys(("SLD", "SLV"), ROCK)}
LEADING, TB = {"ntc2008": "SLV", "opcm3431": "SLU"}, {"ntc2008": 0.4 / 3, "opcm3431": 0.15}
both = pytest.mark.parametrize("code", LEADING)


def spectrum(code, period):
    return 0.25 * min(1 + 1.5 * period / TB[code], 2.5, 2.5 * 0.4 / period, 2.5 * 0.4 * 2 / period**2)


def under(code, described, **changes):
    return described.changed({"code": code, "site": SITE, **changes})


@both
@pytest.mark.parametrize(
    ("status", "length", "tau0", "drift"),
    [("existing", 2, 0.2, 0.006), ("new", 2, 0.2, 0.008), ("new", 4, 0.02, 0.004)],
)
def test_a_pier_by_hand(code, status, length, tau0, drift):
    axial, area = 300, 0.4 * length
    rocking = axial * length / 2 * (1 - axial / (0.85 * 3000 * area)) / 3
    cracking = area * 1500 * tau0 / max(3 / length, 1) * math.sqrt(1 + axial / area / (1500 * tau0))
    strength, stiffness = min(rocking, cracking), 1 / (27 / (E * area * length**2 / 4) + 1.2 * 3 / (G * area))
    period, yields = 2 * math.pi * math.sqrt(axial / 9.81 / stiffness), strength / stiffness
    q = spectrum(code, period) * axial / strength
    result = assessed(under(code, pier(length, 3, axial, {"tau0": tau0}), status=status))
    checks = result["pushover"][0]["checks"]
    check, ultimate = checks[LEADING[code]], checks[LEADING[code]]["capacity"]
    # The limit is on the larger end rotation about the chord, which at a cantilever's foot is its drift.
    assert ultimate == pytest.approx(3 * drift, rel=0.01)
    assert [check["q_star"], check["demand"]] == pytest.approx([q, yields * (1 + (q - 1) * 0.4 / period)], rel=0.01)
    bearable = min(1 + (3 * drift / yields - 1) * period / 0.4, 3)
    assert check["zeta_e"] == pytest.approx(bearable / q, rel=0.01)
    assert checks["SLD"]["capacity"] == pytest.approx(min(yields, 0.003 * 3), rel=0.02)


@both
def test_drifts_of_piers_with_bars_and_the_cap_in_sliding(code):
    def law(changes, **more):
        return build_system(frame_of(under(code, pier(2, 3, 100, {"fv0": 0.2}, **more), **changes)))[0].kernel.laws[0]

    reinforced = law({"storeys.*.walls.*.reinforcement": BARS})
    confined = law({"storeys.*.walls.*.confinement": {"width": 0.25, "bars": 4, "diameter": 12}})
    assert [reinforced["shear_drift"], reinforced["flexure_drift"]] == pytest.approx([0.006, 0.012])
    assert [confined["shear_drift"], confined["flexure_drift"]] == pytest.approx([0.75 * 0.005, 0.75 * 0.012])
    assert law({}, details={"fbk_horizontal": 0.5})["sliding_cap"] == pytest.approx(2.0 * 500)


@both
@pytest.mark.parametrize(("tied", "lintel"), [(True, "steel"), (True, "none"), (False, "steel")])
def test_a_spandrel_needs_a_tie_and_a_lintel(code, tied, lintel):
    tie = {"tie": {"diameter": 16, "fy": 200, "confidence_factor": 1}} if tied else {}
    portal = wall("w", [0, 0], [5, 0], (2, 1, 2), lintel=lintel, top_load={"g1": 50}, **tie)
    frame = frame_of(under(code, building(storey([portal]))))
    law = build_system(frame)[0].kernel.laws[[member.kind for member in frame.members].index("spandrel")]
    force = math.pi * 0.008**2 * 200e3 * (tied and lintel == "steel")
    assert law["moment"] == pytest.approx(force * 1 / 2 * (1 - force / (0.85 * 1500 * 0.4)))
    assert (law["shear"], law["residual_shear"]) == pytest.approx((1 * 0.4 * 200, 0))


def overturning(code, *storeys, names=("s1",)):
    result = assessed(under(code, building(*storeys, material=STONE, analysis=EDGE)), only="mechanisms")
    assert_redone(result)
    return result, one(result, "overturning", storeys=names)["checks"]


def secant(alpha0, collapse):
    """Ts, on the straight curve of the text."""
    return 2 * math.pi * math.sqrt(0.16 * collapse / (0.84 * alpha0 * 9.81))


def test_overturning_by_annex_11c():
    """A wall under a load on its axis as heavy as itself: Z = 3/4 H."""
    result, checks = overturning("opcm3431", box({"top_load": {"g1": 20 * T * H}}))
    alpha0, e_star, collapse = rigid_block([(1, T / 2, H / 2), (1, T / 2, H)])
    assert (alpha0, e_star) == pytest.approx((2 * T / (3 * H), 0.9))
    assert checks["SLU"]["linear"]["zeta_e"] == pytest.approx(2 * alpha0 / 0.9 / (0.25 * (1 + 1.5 * 0.75)))
    assert checks["SLD"]["zeta_e"] == pytest.approx(alpha0 / 0.9 / (0.1 * (1 + 1.5 * 0.75)))
    nonlinear, mean = checks["SLU"]["nonlinear"], e_star * collapse
    t1 = max(0.05 * H**0.75, nonlinear["values"]["T1"])
    demand = 0.25 * 9.81 * 1.5 * t1 * secant(alpha0 / 0.9, mean) / (4 * math.pi**2) * (1.9 + 2.4 * 0.75)
    assert (nonlinear["capacity"], nonlinear["demand"]) == pytest.approx((0.4 * mean, demand), rel=0.005)
    assert result["zeta_e"]["SLD"] is None  # the annex does not ask for it


def test_overturning_by_c8a4():
    result, checks = overturning("ntc2008", box(), box(), names=("s2",))
    alpha0, _, collapse = rigid_block([(1, T / 2, H / 2)])
    start = alpha0 / 1.35
    linear, nonlinear, ts = checks["SLV"]["linear"], checks["SLV"]["nonlinear"], secant(alpha0 / 1.35, collapse)
    assert linear["zeta_e"] == pytest.approx(2 * start / (0.25 * 2.5 * 0.5 * 6 / 5))
    assert checks["SLD"]["zeta_e"] == pytest.approx(linear["zeta_e"] / 2)
    ground = spectrum("ntc2008", ts) * 9.81 * (ts / (2 * math.pi)) ** 2
    assert (nonlinear["capacity"], nonlinear["demand"]) == pytest.approx((0.4 * collapse, ground), rel=0.005)
    alpha0, e_star, _ = rigid_block([(1, T / 2, H / 2), (1, T / 2, 1.5 * H)])
    whole = one(result, "overturning", storeys=("s1", "s2"))["checks"]["SLV"]["linear"]
    assert whole["zeta_e"] == pytest.approx(2 * alpha0 / (e_star * 1.35) / 0.25, rel=0.005)


@pytest.mark.parametrize(("code", "ts"), [("opcm3431", 0.3), ("opcm3431", 0.75), ("opcm3431", 3.0), ("ntc2008", 0.6)])
def test_displacement_demands_high_in_a_building(code, ts):
    subject = frame_of(under(code, pier(2, 3, 100))).subject
    collapse, t1 = 0.1 * 9.81 * (ts / (2 * math.pi)) ** 2 / 0.16, 0.5
    rocker = Rocker(0.1, 1.0, 1.0, 0.0, (Branch(collapse, math.inf, math.inf, lambda _: 0.1),))
    ground = subject.action.spectra[LEADING[code]]
    (check,) = subject.rules.kinematics.nonlinear(LEADING[code], ground, rocker, Place(9, 9, 3, t1, 9))
    to_metres = 0.25 * 9.81 / (4 * math.pi**2)
    by_hand = {
        0.3: 0.09 * (6 / (1 + 0.4**2) - 0.5),
        0.75: 0.75**2 * (6 / 1.25 - 0.5),  # where the first two branches meet
        3.0: 0.75 * 2.0 * 4.3,
        0.6: 2.0 * 0.25 * 9 / 7 * 1.2**2 / math.sqrt(0.2**2 + 0.02 * 1.2),
    }
    assert check.demands[-1].under(ground) == pytest.approx(to_metres * by_hand[ts])


def test_n2_by_zone(tmp_path):
    path = tmp_path / "curve.csv"
    path.write_text("0,0\n0.005,500\n0.02,500")
    found = concio.n2(path, gamma=1.25, mass=100, soil="B", code="opcm3431", zone=2).to_dict()["checks"]
    q, period = 0.25 * 1.25 * 2.5 * 9.81 * 100 / 400, 2 * math.pi * math.sqrt(100 / 100_000)
    assert list(found) == ["SLU"]
    assert [found["SLU"][key] for key in ("capacity", "q_star", "demand")] == pytest.approx(
        [0.02, q, 0.005 * (1 + (q - 1) * 0.5 / period)]
    )


def cube(**more):
    return building(storey(box_walls(6, 6), floor(rectangle(6, 6), span="two_way")), material=STONE, **more)


@both
def test_lateral_forces_joints_and_a_ceiling(code):
    elements = [{"id": "c", "weight": 2, "kind": "ceiling", "strength": 5}, {"id": "r", "weight": 2, "period": 0}]
    described = cube(
        joints=[{"id": "j", "gap": 0.1, "direction": 0, "height": 7}], analysis={"method": "linear_static"}
    )
    result = assessed(under(code, described, **{"storeys.s1.nonstructural": elements}), only=None)
    assert_redone(result)
    linear, period = result["linear"], 0.05 * 3**0.75
    sd = 0.25 * (1 + period / TB[code] * (2.5 / 3 - 1))
    assert (linear["q"], linear["directions"][0]["period"]) == pytest.approx((3.0, period))
    assert linear["directions"][0]["base_shear"] == pytest.approx(sd * linear["weight"])
    assert {check["capacity"] for check in linear["checks"] if check["check"] == "drift"} == {0.3}
    forces = [element["force"] for element in result["nonstructural"]["elements"]]
    assert forces == pytest.approx([0.25 * 5.5 * 2 / 2, 0.25 * 2.5 * 2])
    width, pounding = result["forces"]["joints"]
    share = 0.25 / (0.5 if code == "ntc2008" else 0.35) / 100
    assert (width["demand"], pounding["demand"] - pounding["values"]["d1"]) == pytest.approx((3 * share, 7 * share))


@pytest.mark.parametrize(
    ("status", "bars", "use_class", "sd"),
    [
        ("new", None, "II", 0.07),
        ("new", BARS, "II", 0.04),
        ("existing", None, "IV", 0.112),
        ("existing", BARS, "I", 0.05),
    ],
)
def test_zone_4(status, bars, use_class, sd, tmp_path):
    described = cube(code="opcm3431", status=status, site={"zone": 4, "soil": "D", "use_class": use_class})
    found = concio.assess(described.changed({"storeys.*.walls.*.reinforcement": bars}), only="linear_static")
    linear = found.to_dict()["linear"]
    assert_redone(linear)
    assert linear["directions"][0]["base_shear"] == pytest.approx(sd * (5 * 36 + 20 * 0.4 * 24 * 1.5))
    bending = next(check for check in linear["checks"] if check["check"] == "out_of_plane")
    assert bending["demand"] == pytest.approx(sd * 20 * 0.4 * 6 * 3 * 3 / 8)
    assert "30%" not in found.to_json()
    assert "no behaviour factor" in found.write(tmp_path)[1].read_text(encoding="utf-8")


@both
def test_a_simple_building(code):
    def judged(floors=2, **changes):
        return assessed(under(code, house(floors=floors), **changes), only="simple")

    result = judged()
    assert_redone(result)
    assert result["verdict"] == "pass"
    assert worst(result["conformity"]["simple"]["checks"], "wall_area")[0] == pytest.approx(0.055 * 6.4**2)
    assert failed(judged(**{"details.mortar_joints": "unfilled"})["conformity"]["new_masonry"]) == {"filled_joints"}
    # Past the end of its row in the table.
    strong = {"zone": 1, "soil": "B", "hazard": dict.fromkeys(("SLD", "SLV"), ROCK | {"ag": 0.4})}
    found = judged(3, site=strong)["conformity"]["simple"]
    assert {"acceleration", "zone" if code == "ntc2008" else "height"} <= failed(found["checks"])


def test_ntc_2008_cannot_call_a_building_simple_without_its_zone():
    assert assessed(house({"code": "ntc2008"}), only="simple")["verdict"] == "inconclusive"


@both
@pytest.mark.parametrize(("notch", "regular"), [((2, 2), LEADING), ((2, 4), ["opcm3431"]), ((4, 4), [])])
def test_a_recess_by_its_sides(code, notch, regular):
    x, y = 10 - notch[0], 10 - notch[1]
    corners = [[0, 0], [10, 0], [10, y], [x, y], [x, 10], [0, 10]]
    walls = [wall(f"w{k}", corners[k - 1], corners[k]) for k in range(6)]
    plan = assessed(under(code, building(storey(walls, floor(corners)))), only="conformity")["conformity"]["plan"]
    assert any(key.startswith("recess") for key in failed(plan)) == (code not in regular)


def test_ntc_2008_has_no_check_at_collapse():
    result = assessed(pier(2, 3, 100, code="ntc2008", status="new"))
    assert list(result["zeta_e"]) == list(result["pushover"][0]["checks"]) == ["SLO", "SLD", "SLV"]
    assert result["required_states"] == ["SLD", "SLV"]
    assert [line for line in result["not_checked"] if "SLC" in line] == [
        "SLC: NTC 2008 gives masonry no check of its own there. SLV stands for it."
    ]


def page(found, folder):
    """The report and the results, less the line on the action's origin."""
    text = " ".join(path.read_text(encoding="utf-8") for path in found.write(folder))
    return re.sub(r"Seismic action \(.*?\)", "", text)


def assert_cites_its_own(code, text):
    assert not re.findall(r"NTC (?:§|eq\.|Tab\.)|C8\.5|C8\.7\.1\.[23]\.1", text)
    assert not re.findall(r"SL[VOC]|NTC 2008|Circ\. 617" if code == "opcm3431" else r"SLU|OPCM 3431 (?:§|eq|Tab)", text)


@both
@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.yaml")), ids=lambda path: path.stem)
def test_every_example(code, path, tmp_path):
    # The frame of the largest takes several seconds, and shows nothing that the smaller blocks do not.
    only = "mechanisms" if path.stem == "block_large" else None
    found = concio.assess(concio.load(path), code=code, zone=2, only=only)
    assert found.complete
    assert found.zeta_e[LEADING[code]] is not None
    assert_cites_its_own(code, page(found, tmp_path))


@both
@pytest.mark.parametrize("method", ["response_spectrum", "storeys", "walls", "simple"])
def test_every_method(code, method, tmp_path):
    changes = {"analysis": {"method": method}, "aggregate": {"position": "end"}, "site.zone": 3}
    found = concio.assess(concio.load(EXAMPLES / "house.yaml").changed(changes), code=code)
    assert_redone(found.to_dict())
    assert_cites_its_own(code, page(found, tmp_path))


@pytest.fixture
def made_up(monkeypatch):
    """OPCM 3431 with its states renamed. It takes a key that the file's format already accepts."""
    model, names = EDITIONS["opcm3431"], {"SLD": "often", "SLU": "seldom"}
    rules, back = model.buildings, {new: old for old, new in names.items()}

    def renamed(function):
        return lambda *given: {names[state]: value for state, value in function(*given).items()}

    def action(*given):
        found = model.action.action(*given)
        return replace(found, spectra={names[state]: one for state, one in found.spectra.items()})

    buildings = replace(
        rules,
        for_setting=None,
        damage_capacities=renamed(rules.damage_capacities),
        member_capacities=renamed(rules.member_capacities),
        required_states=lambda *_: tuple(back),
        kinematics=replace(
            rules.kinematics,
            linear=lambda state, *given: rules.kinematics.linear(back[state], *given),
            nonlinear=lambda state, *given: rules.kinematics.nonlinear(back[state], *given),
            advisory=("often",),
        ),
        linear=replace(
            rules.linear,
            strength_states=renamed(rules.linear.strength_states),
            drift_limits=renamed(rules.linear.drift_limits),
        ),
        conformity=replace(rules.conformity, state="seldom"),
        nonstructural=replace(rules.nonstructural, state="seldom"),
    )
    edition = replace(
        model,
        key="ntc2008",
        action=replace(model.action, states=tuple(back), leading="seldom", action=action),
        curve=replace(model.curve, ultimate_shares={"seldom": 1.0}, q_limits={"seldom": 3.0}),
        buildings=buildings,
    )
    monkeypatch.setitem(EDITIONS, "ntc2008", edition)
    return "ntc2008"


@pytest.mark.parametrize("method", ["pushover", "linear_static", "storeys", "walls", "simple"])
def test_a_made_up_edition_needs_nothing_outside_codes(made_up, method, tmp_path):
    slab = floor(rectangle(6, 5), TIMBER if method == "walls" else "rigid")
    level = storey(box_walls(6, 5), slab) | {"nonstructural": [{"id": "c", "weight": 2}]}
    described = building(level, material=STONE, site={"zone": 1, "soil": "B"} | ROCK, analysis={"method": method})
    found, model = (concio.assess(described, code=code) for code in (made_up, "opcm3431"))
    assert found.zeta_e == {"often": model.zeta_e["SLD"], "seldom": model.zeta_e["SLU"]}
    assert found.verdict == model.verdict
    text = re.sub(r"over 2.5 at SLD", "", page(found, tmp_path))
    assert "seldom" in text
    assert not re.findall(r"SL[ODVCU]", text)
