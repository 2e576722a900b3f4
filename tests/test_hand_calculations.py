"""Whole assessments against closed forms. docs/validation.md sets them out."""

import math

import numpy as np
import pytest
from sketches import EXAMPLES, E, G, assessed, box_walls, building, floor, pier, rectangle, storey, wall

import concio

T, FC = 0.4, 0.85 * 3000


def cantilever_stiffness(length, height):
    return 1 / (height**3 / (3 * E * T * length**3 / 12) + 1.2 * height / (G * T * length))


def rocking_moment(length, axial):
    return axial * length / 2 * (1 - axial / (FC * length * T))


def assert_curve(result, stiffness, strength, ultimate):
    for pushover in result["pushover"]:
        curve = pushover["curve"]
        assert pushover["stop"] == "strength_drop"
        assert curve["base_shear"][1] / curve["displacement"][1] == pytest.approx(stiffness, rel=0.01)
        assert max(curve["base_shear"]) == pytest.approx(strength, rel=0.01)
        assert pushover["checks"]["SLC"]["capacity"] == pytest.approx(ultimate, rel=0.01)
        assert pushover["checks"]["SLV"]["capacity"] == pytest.approx(0.75 * ultimate, rel=0.01)


PIERS = {
    "rocking": (1.0, 3.0, 200, {}, rocking_moment(1.0, 200) / 3, 0.010, "flexure"),
    "diagonal, b = 1": (3.0, 2.0, 600, {"tau0": 0.05}, 1.2 * 75 * math.sqrt(1 + 500 / 75), 0.005, "diagonal"),
    "diagonal, b = h/l": (2.0, 2.5, 600, {"tau0": 0.03}, 0.8 * 45 / 1.25 * math.sqrt(1 + 750 / 45), 0.005, "diagonal"),
    # V = 100 x 3 (1.5 - 2 V / 200) x 0.4 + 0.4 x 200
    "sliding, partly compressed": (3.0, 2.0, 200, {"fv0": 0.1}, 260 / 2.2, 0.005, "sliding"),
    "sliding, wholly compressed": (6.0, 1.5, 600, {"fv0": 0.05}, 50 * 2.4 + 0.4 * 600, 0.005, "sliding"),
    "sliding at its cap": (6.0, 1.5, 600, {"fv0": 0.1, "fb": 1.4}, 2.4 * 130, 0.005, "sliding"),
    "stepped cracking": (
        *(3.0, 1.5, 600, {"fv0": 0.1, "fb": 20, "diagonal_cracking": "stepped"}),
        *((1.2 * 100 + 0.577 * 600) / 1.577, 0.005, "diagonal"),
    ),
    "hollow blocks": (3.0, 2.0, 600, {"tau0": 0.05, "hollow_blocks": True}, 249.2, 0.004, "diagonal"),
    "confidence factor": (3.0, 2.0, 600, {"tau0": 0.06, "confidence_factor": 1.2}, 249.2, 0.005, "diagonal"),
}


@pytest.mark.parametrize("name", PIERS)
def test_single_pier(name):
    length, height, axial, material, strength, drift, mode = PIERS[name]
    result = assessed(pier(length, height, axial, material))
    stiffness, mass = cantilever_stiffness(length, height), axial / 9.81
    assert_curve(result, stiffness, strength, drift * height)
    assert [(p["direction"], p["eccentricity"]) for p in result["pushover"]] == [("+X", 0)] * 2 + [("-X", 0)] * 2
    first = result["pushover"][0]
    assert [first[key] for key in ("gamma", "m_star", "k_star", "fy_star")] == pytest.approx(
        [1, mass, stiffness, strength], rel=0.01
    )
    assert first["checks"]["SLD"]["capacity"] == pytest.approx(strength / stiffness, rel=0.01)
    assert first["checks"]["SLO"]["capacity"] == pytest.approx(2 / 3 * strength / stiffness, rel=0.01)
    assert [(failure["wall"], failure["mode"]) for failure in first["failures"]] == [("pier", mode)]
    assert result["modes"] == [
        pytest.approx({"period": 2 * math.pi * math.sqrt(mass / stiffness), "mass_x": 1, "mass_y": 0})
    ]


def test_a_new_pier_under_high_stress_has_less_drift_and_a_drift_limited_sld():
    result = assessed(pier(1.0, 3.0, 480, status="new"))  # nu = 0.4
    assert_curve(result, cantilever_stiffness(1, 3), rocking_moment(1, 480) / 3, 0.0125 * 0.6 * 3)
    checks = result["pushover"][0]["checks"]
    assert (checks["SLD"]["capacity"], checks["SLO"]["capacity"]) == pytest.approx((0.006, 0.004), rel=0.01)
    assert result["required_states"] == ["SLD", "SLV", "SLC"]


def test_a_skew_planar_wall_is_pushed_along_its_plane():
    result = assessed(building(storey([wall("w", [5, 5], [5.6, 5.8], top_load={"g1": 200})])))
    assert_curve(result, cantilever_stiffness(1, 3), rocking_moment(1, 200) / 3, 0.03)
    assert result["pushover"][0]["angle"] == pytest.approx(53.13, abs=0.01)


def test_portal_whose_axial_forces_shift():
    """Piers 1.5 x 2.5 m at 3.5 m; a tied spandrel 1 x 2 m with its axis at their top; the push is at 3 m."""
    portal = wall(
        "portal", [0, 0], [5, 0], (1.5, 2.0, 2.0), top_load={"g1": 240}, tie={"diameter": 28, "confidence_factor": 1}
    )
    result = assessed(building(storey([portal]), material={"tau0": 0.3, "fh": 3.0}))
    pier_bending, pier_shear, pier_axial = E * T * 1.5**3 / 12, G * T * 1.5 / 1.2, E * T * 1.5

    # Half of the frame under a unit force, with the spandrel's shear as the redundant.
    sway = (3**3 - 0.5**3) / 3 / pier_bending + 2.5 / pier_shear
    coupling = 1.75 * (3**2 - 0.5**2) / 2 / pier_bending
    redundant = 1.75**2 * 2.5 / pier_bending + 2.5 / pier_axial + 1 / (3 * E * T / 12) + 1.2 / (G * T)
    stiffness = 2 / (sway - coupling**2 / redundant)

    tie = math.pi * 0.014**2 * 235e3
    spandrel_shear = 2 * (tie / 2 * (1 - tie / (FC * T))) / 2
    base_moments = [rocking_moment(1.5, 600 + sign * spandrel_shear) for sign in (-1, 1)]
    strength = (sum(base_moments) + spandrel_shear * 3.5) / 3

    # The piers fail at a chord rotation of 1%; their elastic bending turns the rigid top a little further.
    top, base = spandrel_shear * 1.75 - strength / 2 * 0.5, sum(base_moments) / 2
    turn = 0.01 - 2.5 * (2 * top - base) / (6 * pier_bending) - strength / 2 / pier_shear
    assert_curve(result, stiffness, strength, 0.01 * 2.5 + 0.5 * turn)


def test_portal_with_a_rigid_beam_sheds_axial_force_from_the_windward_pier():
    """Both piers hinge at both ends, so the strength is well under that at constant axial force."""
    door = wall("door", [0, 0], [3, 0], (1.0, 1.0, 3.0))
    above = wall("above", [0, 0], [3, 0], top_load={"g1": 400})
    described = building(storey([door]), storey([above], height=1.5), material={"tau0": 0.5})
    shear = 0.0
    for _ in range(100):
        shift = shear * (1.5 + 3 / 2) / 2
        shear = 2 * (rocking_moment(1, 600 - shift) + rocking_moment(1, 600 + shift)) / 3
    assert shear < 0.85 * 4 * rocking_moment(1, 600) / 3
    for pushover in assessed(described)["pushover"]:
        assert max(pushover["curve"]["base_shear"]) == pytest.approx(shear, rel=0.01)


def test_an_untied_spandrel_couples_the_piers_by_interlocking():
    result = assessed(building(storey([wall("portal", [0, 0], [5, 0], (1.5, 2.0, 2.0), top_load={"g1": 80})])))
    tension, compression = 0.577 * (200 / 0.6) / 2, FC / 2
    spandrel_shear = tension * compression / (tension + compression) * T / 2
    strength = (sum(rocking_moment(1.5, 200 + sign * spandrel_shear) for sign in (-1, 1)) + spandrel_shear * 3.5) / 3
    assert max(result["pushover"][0]["curve"]["base_shear"]) == pytest.approx(strength, rel=0.01)


@pytest.mark.parametrize(("lintel", "share"), [("none", 0.0), ("arch", 0.1), ("timber", 0.4), ("steel", 0.6)])
def test_a_spandrel_keeps_the_residual_shear_of_its_lintel(lintel, share):
    """The spandrel turns 1.6 / 0.6 times as much as the piers: it passes 0.5% near 6 mm, and 1.5% near 17 mm."""
    portal = wall(
        "portal", [0, 0], [2.6, 0], (1.0, 0.6, 2.4), top_load={"g1": 200 / 2.6}, tie={"diameter": 16}, lintel=lintel
    )
    curve = assessed(building(storey([portal]), material={"tau0": 0.015}))["pushover"][0]["curve"]

    def strength(spandrel_shear):
        return (sum(rocking_moment(1, 100 + sign * spandrel_shear) for sign in (-1, 1)) + spandrel_shear * 1.6) / 3

    found = np.interp([0.013, 0.026], curve["displacement"], curve["base_shear"])
    assert found == pytest.approx([strength(share * 0.6 * T * 22.5), strength(0)], rel=1e-3)


def test_a_ring_beam_ties_the_spandrel_and_bends_with_the_steel_that_is_left():
    beam = {"height": 0.25, "bars": 4, "diameter": 16, "confidence_factor": 1}
    portal = wall("portal", [0, 0], [5, 0], (1.5, 2.0, 2.4), top_load={"g1": 240}, ring_beam=beam)
    curve = assessed(building(storey([portal]), material={"tau0": 0.3}))["pushover"][0]["curve"]
    tie = 0.4 * 1500 * 0.6 * T
    bars = (4 * math.pi * 0.008**2 * 450e3 - tie) / 2
    moments = tie * 0.3 * (1 - 0.4 / 0.85) + bars * (0.21 - bars / (2 * T * 20e3))
    shear = 2 * moments / 2
    strength = (sum(rocking_moment(1.5, 600 + sign * shear) for sign in (-1, 1)) + shear * 3.5) / 3
    assert max(curve["base_shear"]) == pytest.approx(strength, rel=0.01)


def test_a_box_with_a_rigid_floor():
    """Without the flange effect each loaded wall is a cantilever, and the others add only torsional stiffness."""
    described = building(storey(box_walls(6, 4), floor(rectangle(6, 4), g1=20)), material={"tau0": 0.03})
    result = assessed(described.changed({"analysis.flange_effect": False}))
    along, across = cantilever_stiffness(6, 3), cantilever_stiffness(4, 3)
    twist = 2 * along * 2**2 + 2 * across * 3**2
    centred, eccentric = result["pushover"][0], result["pushover"][8]
    assert centred["k_star"] == pytest.approx(2 * along, rel=0.01)
    assert centred["fy_star"] == pytest.approx(2 * 2.4 * 45 * math.sqrt(1 + 100 / 45), rel=0.01)
    assert (eccentric["eccentricity"], result["pushover"][16]["eccentricity"]) == pytest.approx((0.2, 0.3))
    inertia = 480 / 9.81 * (2**2 + 6**2 / 12)
    assert 2 * math.pi * math.sqrt(inertia / twist) in [
        pytest.approx(mode["period"], rel=1e-3) for mode in result["modes"]
    ]


def test_two_storeys_participate_as_their_deflected_shape_says():
    level = storey([wall("w", [0, 0], [2, 0], top_load={"g1": 49.05})])  # 10 t
    pushover = assessed(building(level, level))["pushover"][0]

    def flexibility(low, high):
        return low**2 * (3 * high - low) / (6 * E * T * 8 / 12) + 1.2 * low / (G * T * 2)

    shape = (flexibility(3, 3) + 2 * flexibility(3, 6)) / (flexibility(3, 6) + 2 * flexibility(6, 6))
    assert (pushover["gamma"], pushover["m_star"]) == pytest.approx(((1 + shape) / (1 + shape**2), 10 * (1 + shape)))


def test_the_house_weighs_what_a_sum_by_hand_gives_and_the_reactions_agree():
    perimeter, area = 2 * 17.64 + 4 * 4.64, 17.64 * 4.64
    ground = (perimeter * 3.0 - 8 * 1.4 - 1.5 * 2.2 - 2 * 0.9 * 2.2) * 0.36 * 18
    first = (perimeter * 2.95 - 10 * 1.4 - 2 * 0.9 * 2.2) * 0.25 * 18
    weight = ground + first + area * (3.0 + 1.5 + 0.3 * 2.0) + area * (5.5 + 1.0)
    result = assessed(concio.load(EXAMPLES / "house.yaml"))
    assert result["model"]["weight"] == pytest.approx(weight, rel=1e-9)
    assert result["gravity"]["reaction"] == pytest.approx(weight, rel=1e-6)
