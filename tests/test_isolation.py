import math

import numpy as np
import pytest
from quakes import box, noise, shaken
from redo import assert_redone
from sketches import EXAMPLES, SITE, assessed, rectangle
from test_cli import Page, run

import concio
from concio.codes.bearings import Rubber

STIFF = {"E": 90000, "G": 30000, "fm": 30, "tau0": 2}
WEIGHT = 200 + 8 * 24 + 18 * 0.4 * 3 * 20  # the base, the floor and the walls
RUBBER = {"diameter": 0.4, "layers": 30, "layer": 3, "G": 0.4, "damping": 10}
STIFFNESS = 4 * 400 * math.pi * 0.04 / 0.09
PENDULUM = {"pendulum": {"radius": 2.5, "friction": 0.04}}


def device(kind=None, **more):
    return {"id": "a", "displacement": 0.5, **(kind or {"elastomeric": RUBBER}), **more}


def isolated(*devices, site=SITE, code="ntc2018", status="existing", material=STIFF, **more):
    isolation = {"weight": 200, "variation": 0, "gap": 1, "devices": list(devices or [device()])} | more
    return box(material=material, isolation=isolation, site=site, code=code, status=status)


def spectrum(state, period, damping):
    return concio.site(**SITE, periods=[period], damping=damping).to_dict()["action"][state]["se"][0]


def check_of(found, key):
    return next(one for one in found["checks"] + found["conditions"] if one["check"] == key)


def test_lateral_forces_on_rubber_follow_the_hand_calculation():
    found = assessed(isolated(method="linear_static"), "isolation")
    period, own = 2 * math.pi * math.sqrt(WEIGHT / 9.81 / STIFFNESS), found["isolation"]
    acceleration = spectrum("SLC", period, 10)
    moved = acceleration * WEIGHT / STIFFNESS
    assert own["weight"] == pytest.approx(WEIGHT)
    assert own["states"]["SLC"]["displacement"] == pytest.approx([moved, moved])
    along_x, along_y = 1 + 0.05 * 4 * 2 / 13, 1 + 0.05 * 6 * 3 / 13  # 1 + e y / r², with r² = 3² + 2²
    assert [one["displacement"] for one in own["devices"]] == pytest.approx(
        [moved * math.hypot(along_y, 0.3 * along_x)] * 4
    )
    heights = (8 * 24 + 216) * 3.6 + (200 + 216) * 0.3
    gained = (acceleration * heights + WEIGHT * moved) * (1 / 8 + 0.3 / 12)
    assert [one["least_load"] for one in own["devices"]] == pytest.approx([WEIGHT / 4 - gained] * 4, rel=1e-3)
    assert_redone(found)


def test_the_modes_of_a_stiff_building_give_its_lateral_forces():
    static, modal = (assessed(isolated(method=one), "superstructure") for one in ("linear_static", "response_spectrum"))
    for key in ("acceleration", "displacement"):
        assert modal["isolation"]["states"]["SLV"][key] == pytest.approx(
            static["isolation"]["states"]["SLV"][key], rel=0.005
        )
    shear = static["isolation"]["states"]["SLV"]["acceleration"][0] * (8 * 24 + 216)
    for found in (static, modal):
        assert check_of(found["superstructure"] | {"conditions": []}, "storey_shear")["demand"] == pytest.approx(
            shear, rel=0.005
        )


def test_a_time_history_of_linear_devices_agrees_with_the_spectrum():
    static, timed = (
        assessed(isolated(device({"elastomeric": RUBBER | {"damping": 5}}), method=one), "isolation")["isolation"]
        for one in ("linear_static", "history")
    )
    assert timed["states"]["SLV"]["displacement"] == pytest.approx(static["states"]["SLV"]["displacement"], rel=0.08)


def test_a_pendulums_equivalent_system_is_its_own_fixed_point():
    found = assessed(isolated(device(PENDULUM), method="linear_static"), "isolation")
    one = found["isolation"]["states"]["SLV"]["equivalent"][0]
    moved = one["displacement"]
    assert one["period"] == pytest.approx(2 * math.pi / math.sqrt(9.81 * (1 / 2.5 + 0.04 / moved)), rel=1e-3)
    assert one["damping"] == pytest.approx(200 / math.pi * 0.04 * (1 - 0.0005 / moved) / (0.04 + moved / 2.5), rel=1e-3)
    assert moved == pytest.approx(
        spectrum("SLV", one["period"], one["damping"]) * 9.81 * (one["period"] / 2 / math.pi) ** 2
    )
    assert not check_of(found["isolation"], "damping")["passed"]
    assert found["verdict"] == "inconclusive"
    assert "'method' is not allowed here" in found["obstacles"][0]


def test_dampers_add_their_damping_along_their_own_axis():
    viscous = device({"viscous": {"coefficient": 40, "angle": 0}}, id="v", at=[[3, 0], [3, 4]])
    along_x, along_y = assessed(isolated(device(), viscous, method="linear_static"), "isolation")["isolation"][
        "states"
    ]["SLV"]["equivalent"]
    added = 100 * 80 / (2 * math.sqrt(STIFFNESS * WEIGHT / 9.81))
    assert (along_x["damping"], along_y["damping"]) == pytest.approx((10 + added, 10))


@pytest.mark.parametrize(("angle", "at"), [(45, [[3, 2]]), (0, [[3, 0]])])
def test_skew_or_eccentric_dampers_need_a_time_history(angle, at):
    viscous = device({"viscous": {"coefficient": 40, "angle": angle}}, id="v", at=at)
    found = assessed(isolated(device(), viscous, method="response_spectrum"), "isolation")
    assert (found["verdict"], check_of(found["isolation"], "balance")["passed"]) == ("inconclusive", False)


def test_opcm_limits_the_friction_of_pendulums_too():
    rough = device({"pendulum": {"radius": 2.5, "friction": 0.06}})
    found = assessed(
        isolated(rough, site={"zone": 3, "soil": "A"}, code="opcm3431", method="linear_static"), "isolation"
    )
    assert (found["verdict"], check_of(found["isolation"], "friction")["passed"]) == ("fail", False)


def test_every_edition_takes_an_isolated_building_or_says_why_not():
    found = concio.editions(isolated(site=SITE | {"zone": 2})).summary()
    assert "no rules for base isolation" in found
    assert assessed(isolated(code="ntc2008"), None)["isolation"]["device_state"] == "SLC"


def test_the_soft_bound_gives_the_displacement_and_the_stiff_one_the_force():
    found = assessed(isolated(method="linear_static", variation=20), "isolation")["isolation"]["states"]["SLV"]
    soft, stiff = (spectrum("SLV", 2 * math.pi * math.sqrt(WEIGHT / 9.81 / STIFFNESS / k), 10) for k in (0.8, 1.2))
    assert (found["displacement"][0], found["acceleration"][0]) == pytest.approx(
        (soft * WEIGHT / (0.8 * STIFFNESS), stiff)
    )


def test_annex_10a_by_hand():
    """D 500 mm, 20 layers of 5 mm, G 0.8 MPa, plates of 2 mm; 1000 kN at 150 mm."""
    rubber = Rubber(0.5, True, 20, 0.005, 800, 0.002, 275e3, 3.0, 0.005)
    checks = {one.key: (one.demand.value, one.capacity.value) for one in rubber.checks(0.15, 1000, "")}
    # te = 104 mm, S1 = 25, φ = 2.5322, Ar = 0.12249 m²; γc 0.6123, γs 1.4423, γα 0.9014.
    assert checks["rubber_strain"] == pytest.approx((2.956, 5), rel=1e-3)
    assert checks["rubber_shear"] == pytest.approx((1.4423, 2), rel=1e-3)
    assert checks["plate_stress"] == pytest.approx((53066, 275e3), rel=1e-3)
    assert checks["bearing_buckling"] == pytest.approx((1000, 5889), rel=1e-3)
    assert rubber.vertical_stiffness == pytest.approx(1000e3 * 0.19635 / 0.104, rel=1e-3)  # Ec = 1000 MPa


@pytest.mark.parametrize(
    ("described", "key"),
    [
        (lambda: isolated(device(displacement=0.05)), "device_displacement"),
        (lambda: isolated(gap=0.05), "gap"),
        (lambda: isolated(device(load=150)), "bearing_load"),
        (lambda: isolated(device({"elastomeric": RUBBER | {"bond_strain": 1}})), "rubber_shear"),
        (lambda: isolated(device(PENDULUM, at=[[2.8, 1.8], [3.2, 1.8], [3.2, 2.2], [2.8, 2.2]])), "uplift"),
    ],
)
def test_a_limit_of_the_devices_fails_the_building(described, key):
    found = assessed(described(), "isolation")
    assert (found["verdict"], check_of(found["isolation"], key)["passed"]) == ("fail", False)
    assert found["zeta_e"]["SLC"] < 1


def test_the_index_is_the_share_of_the_earthquake_that_the_devices_allow():
    """With friction the response is not proportional, so the action that is just withstood is tried."""

    def at(ag):
        rock = {"ag": ag, "f0": 2.4, "tc_star": 0.35}
        site = {"hazard": {"SLD": rock | {"ag": 0.05}, "SLV": rock | {"ag": 0.2}, "SLC": rock}, "soil": "A"}
        spectra = {
            state: {"points": [[t, one["ag"] * min(2.4, 0.84 / max(t, 0.01))] for t in np.linspace(0, 5, 101)]}
            for state, one in site["hazard"].items()
        }
        return assessed(
            isolated(device(PENDULUM, displacement=0.1), site={"spectra": spectra}, method="linear_static"), "isolation"
        )

    index = at(0.25)["zeta_e"]["SLC"]
    assert abs(index - 1) > 0.2
    limit = check_of(at(0.25 * index)["isolation"], "device_displacement")
    assert limit["demand"] == pytest.approx(limit["capacity"], rel=1e-3)


def test_opcm_takes_a_longer_spectrum_and_a_fifth_more_for_the_devices():
    soft = device({"elastomeric": RUBBER | {"layers": 100}})
    found = assessed(
        isolated(soft, site={"zone": 1, "soil": "A"}, code="opcm3431", method="linear_static"), "isolation"
    )["isolation"]
    period = 2 * math.pi * math.sqrt(WEIGHT / 9.81 / (0.3 * STIFFNESS))
    assert 2 < period < 2.5
    acceleration = 0.35 * 2.5 * math.sqrt(10 / 15) * 0.4 / period
    assert found["states"]["SLU"]["acceleration"][0] == pytest.approx(acceleration)
    assert check_of(found, "device_displacement")["demand"] > 1.2 * found["states"]["SLU"]["displacement"][0]


def test_without_the_collapse_action_the_devices_cannot_pass():
    found = assessed(isolated(site={"ag": 0.1, "f0": 2.4, "tc_star": 0.3, "soil": "A"}), None)
    assert found["verdict"] == "inconclusive"
    assert "must be checked at SLC" in " ".join(found["obstacles"])


def test_a_new_building_is_checked_member_by_member_with_a_small_q():
    found = assessed(isolated(status="new", method="linear_static"), None)
    assert found["parts"][:2] == ["isolation", "superstructure"]
    assert found["linear"]["q"] == 1.5
    assert found["linear"]["directions"][0]["sd"] == pytest.approx(
        found["isolation"]["states"]["SLV"]["acceleration"][0] / 1.5
    )
    assert all(one["checks"]["SLV"]["linear"]["values"]["q"] == 1 for one in found["mechanisms"])
    assert_redone(found)


def test_a_pendulum_slides_at_its_friction_and_swings_at_its_radius():
    series = shaken(isolated(device(PENDULUM)), noise(1, 6.0), series=True).series()
    moved, force = series["base_x"], series["isolation_force_x"]
    assert abs(force - WEIGHT / 2.5 * moved).max() == pytest.approx(0.04 * WEIGHT, rel=0.01)
    assert series["energy_devices"][-1] == pytest.approx(np.trapezoid(force, moved), rel=0.01)


def test_passing_a_devices_displacement_is_a_collapse():
    (found,) = shaken(isolated(device(displacement=0.01)), noise(1, 6.0)).to_dict()["runs"]
    assert "passes its displacement" in found["collapse"]


def test_isolation_reaches_compare_and_the_report(tmp_path):
    outcome = run(
        "compare", EXAMPLES / "isolation" / "isolated.yaml", "-o", tmp_path, "--formats", "html,xlsx", "--lang", "it"
    )
    assert outcome.exit_code == 0
    assert all(
        words in Page(tmp_path / "report.html").text
        for words in ("Isolamento alla base", "pendolo ad attrito", "Sollevamento")
    )
    assert "adeguamento" in outcome.stdout.splitlines()[0]


def test_a_house_that_passes_by_its_storeys_stands_in_the_nonlinear_frame():
    house = concio.load(EXAMPLES / "isolation" / "isolated.yaml")
    found = concio.history(house, listed=concio.records(site=house, generate=3)).to_dict()
    assert found["check"]["verdict"] == "pass"
    assert not any(one["failures"] for one in found["runs"])


@pytest.mark.parametrize(
    ("described", "words"),
    [
        (lambda: isolated(device({"elastomeric": RUBBER, **PENDULUM})), "exactly one kind"),
        (lambda: isolated(device(), device(id="b")), "may omit its places"),
        (lambda: isolated(device(at=[[0, 0], [3, 0], [6, 0]])), "not in one line"),
        (lambda: isolated(device(at=[[0, 0], [1, 0], [0, 1]])), "Gravity alone lifts"),
        (lambda: isolated(device(at=rectangle(600, 400))), "far from the building"),
        (lambda: isolated(device({"sliding": {"friction": 0.02}})), "Nothing brings the base back"),
        (lambda: isolated(site={"zone": 1, "soil": "A"}, code="dm1996"), "no rules for base isolation"),
    ],
)
def test_bad_isolation_is_refused(described, words):
    with pytest.raises(concio.InputError, match=words):
        concio.check(described())


@pytest.mark.parametrize(
    "call",
    [
        lambda b: concio.assess(b, only="pushover"),
        lambda b: concio.suggest(b, 1),
        lambda b: concio.export(b, "never.py"),
    ],
)
def test_what_needs_a_fixed_base_says_so(call):
    with pytest.raises(concio.InputError, match="isolated building"):
        call(isolated())
