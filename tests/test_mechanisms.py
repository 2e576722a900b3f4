"""Local mechanisms against closed forms, each worked out from moments about the hinges."""

import math

import numpy as np
import pytest
from redo import assert_redone
from scipy.optimize import brentq, minimize_scalar
from sketches import TIMBER, assessed, box_walls, building, floor, rectangle, storey, wall

import concio

W, T, H, L, D = 20.0, 0.4, 3.0, 6.0, 4.0  # unit weight; thickness, height and length of a wall; depth of the box
STONE = {"weight": W, "tau0": 0.2}
EDGE = {"hinge_setback": False}
ROCK = {"ag": 0.2, "f0": 2.5, "tc_star": 0.3, "soil": "A"}
TIE = {"diameter": 12, "fy": 210, "confidence_factor": 1, "plate": {"width": 0.5, "height": 0.5}}
BAR = math.pi * 0.006**2 * 210e3 / 1.05
WALL = W * T * H * L


def near(value):
    return pytest.approx(value, rel=0.005)


def local(*storeys, material=STONE, analysis=EDGE, **more):
    return assessed(building(*storeys, material=material, analysis=analysis, site=ROCK, **more), only="mechanisms")


def one(result, kind, name="south", storeys=("s1",)):
    (found,) = (m for m in result["mechanisms"] if (m["kind"], m["wall"], m["storeys"]) == (kind, name, list(storeys)))
    return found


def facade(load=0.0, **more):
    return wall("south", [0, 0], [L, 0], top_load={"g1": load / L}, **more)


def box(south=None, cross=None, **more):
    walls = box_walls(L, D)
    walls[0] |= south or {}
    for side in walls[1::2]:
        side.update(cross or {})
    return storey(walls, **more)


def thrust(force):
    return {"neighbours": [{"side": "left", "thrust": force / L}]}


def rigid_block(weights, pushes=(), holds=()):
    """Rows of (force, distance inside the hinge, height). Gives alpha0, e* and d0*; the holds do not last."""
    (p, x, z), (f, u, h) = np.array(weights, dtype=float).T, np.array([*pushes, (0, 0, 0)], dtype=float).T
    alpha0 = (p @ x - f @ h + sum(force * height for force, height in holds)) / (p @ z)
    e_star = (p @ z) ** 2 / (p.sum() * (p @ z**2))
    tilt = math.atan2(p @ x - f @ h, p @ z + f @ u)  # where the moment about the hinge is zero
    moved = p @ (x * (1 - math.cos(tilt)) + z * math.sin(tilt)) / p.sum()
    return alpha0, e_star, moved / e_star


def figures(mechanism):
    return mechanism["alpha0"], mechanism["e_star"], mechanism["d0_star"]


def test_a_bare_wall_overturns_at_its_thickness_over_its_height():
    assert figures(one(local(storey([facade()])), "overturning")) == near((T / H, 1.0, T / 2))


@pytest.mark.parametrize("pushed", [0.0, 6.0])
@pytest.mark.parametrize("tied", [False, True])
def test_overturning_of_one_storey(tied, pushed):
    result = local(box({"top_load": {"g1": 10}} | thrust(pushed), {"tie": TIE} if tied else None))
    expected = rigid_block([(WALL, T / 2, H / 2), (10 * L, T / 2, H)], [(pushed, T / 2, H)], [(2 * BAR * tied, H)])
    assert figures(one(result, "overturning")) == near(expected)
    assert_redone(result)


@pytest.mark.parametrize("pushed", [0.0, 4.0])
@pytest.mark.parametrize("tied", [False, True])
def test_overturning_of_two_storeys(tied, pushed):
    upper = box({"thickness": 0.3, "top_load": {"g1": 5}} | thrust(pushed), {"tie": TIE} if tied else None)
    result = local(box({"top_load": {"g1": 10}}), upper)
    weights = [(WALL, T / 2, H / 2), (10 * L, T / 2, H), (WALL * 0.75, T / 2, 1.5 * H), (5 * L, T / 2, 2 * H)]
    both = rigid_block(weights, [(pushed, T / 2, 2 * H)], [(2 * BAR * tied, 2 * H)])
    top = rigid_block([(WALL * 0.75, 0.15, H / 2), (5 * L, 0.15, H)], [(pushed, 0.15, H)], [(2 * BAR * tied, H)])
    assert figures(one(result, "overturning", storeys=("s1", "s2"))) == near(both)
    assert figures(one(result, "overturning", storeys=("s2",))) == near(top)


@pytest.mark.parametrize("load", [20.0, 150.0, 600.0])
def test_vertical_bending(load):
    def alpha(low):
        return 2 * T / low + load / WALL * T * (2 / low + 1 / (H - low))

    low = minimize_scalar(alpha, bounds=(0.1, H - 0.01), method="bounded").x
    found = one(local(storey([facade(load)])), "vertical_bending")
    assert (found["alpha0"], found["e_star"]) == near((alpha(low), 1.0))
    assert found["hinge_height"] == pytest.approx(low, abs=0.005 * H)

    def centres(tilt):
        """Of the two blocks and of the top, from the outer toe; the top's outer corner stays over it."""

        def turned(x, z, angle):
            return np.array([x * math.cos(angle) + z * math.sin(angle), z * math.cos(angle) - x * math.sin(angle)])

        hinge = turned(-T, low, tilt)
        back = brentq(lambda angle: hinge[0] + turned(T, H - low, angle)[0], -2.0, 0.0)
        return turned(-T / 2, low / 2, tilt), *(hinge + turned(T / 2, z, back) for z in ((H - low) / 2, H - low))

    sizes = np.array([WALL * low / H, WALL * (H - low) / H, load])
    tilt = minimize_scalar(lambda at: -sizes @ np.array(centres(at))[:, 1], bounds=(0, T / low), method="bounded").x
    assert found["d0_star"] == near(sizes[:2] @ (np.array(centres(tilt))[:2, 0] + T / 2) / WALL)


def test_an_unloaded_wall_bends_at_its_top():
    assert one(local(storey([facade()])), "vertical_bending")["alpha0"] == near(2 * T / H)


def test_the_hinge_is_set_back_by_half_of_the_crushed_width():
    crushed = (WALL + 300) / (0.85 * 3000 / 2 * L)
    found = one(local(storey([facade(300)]), analysis={}), "overturning")
    assert found["alpha0"] == near(rigid_block([(WALL, (T - crushed) / 2, H / 2), (300, (T - crushed) / 2, H)])[0])


def test_openings_lighten_the_wall():
    door = wall("south", [0, 0], [L, 0], (2, 2, 2))
    hole = W * T * 4
    assert one(local(storey([door])), "overturning")["alpha0"] == near(
        (WALL - hole) * T / 2 / (WALL * H / 2 - hole * 1)
    )


def test_a_floor_loads_the_wall_and_its_anchors_hold_it():
    weights = [(WALL, T / 2, H / 2), (5 * L * D / 2, T / 2, H)]
    for anchorage in (0, 3):
        result = local(storey(box_walls(L, D), floor(rectangle(L, D), TIMBER, anchorage=anchorage)))
        assert one(result, "overturning")["alpha0"] == near(rigid_block(weights, holds=[(anchorage * L, H)])[0])
        assert any("'anchorage'" in line for line in result["kinematics"]["assumptions"]) == (not anchorage)


def test_a_roof_pushes_the_wall_and_its_own_anchors_do_not_help():
    roof = floor(rectangle(L, D), TIMBER, g1=0.5, roof={"pitch": 45}, anchorage=50)
    load = 0.5 * math.sqrt(2) * L * D / 2
    expected = rigid_block([(WALL, T / 2, H / 2), (load, T / 2, H)], [(load / 2, T / 2, H)])
    assert figures(one(local(storey(box_walls(L, D), roof)), "overturning")) == near(expected)


def test_a_vault_pushes_at_its_springing_and_allows_no_rocking():
    vault = floor(rectangle(L, D), g1=0.5, vault={"type": "barrel", "rise": 1.0, "thickness": 0.1, "material": "m"})
    found = one(local(storey(box_walls(L, D), vault)), "overturning")
    push = 0.5 * D**2 / 8 * L
    assert found["alpha0"] == near(rigid_block([(WALL, T / 2, H / 2), (0.5 * L * D / 2, T / 2, H)], [(push, 0, 2)])[0])
    assert found["checks"]["SLV"]["zeta_e"] == found["checks"]["SLV"]["linear"]["zeta_e"]


def test_a_beam_hands_its_load_to_the_wall():
    beam = {"id": "b", "from": [L / 2, 0], "to": [L / 2, D], "material": "oak", "section": {"depth": 0.4, "width": 0.3}}
    data = building(storey(box_walls(L, D), floor(rectangle(L, D), span=0)), material=STONE, analysis=EDGE).to_dict()
    data["storeys"][0]["beams"] = [beam]
    data["materials"]["oak"] = {"type": "timber", "fm": 40, "fc": 28, "fv": 4, "E": 11000, "weight": 0}
    found = one(assessed(concio.Building.from_dict(data), only="mechanisms"), "overturning")
    assert found["alpha0"] == near(rigid_block([(WALL, T / 2, H / 2), (5 * L * D / 4, T / 2, H)])[0])


@pytest.mark.parametrize(
    ("material", "plate", "force"),
    [
        ({}, 0.5, BAR),
        ({}, 0.1, 3000 / 2 * 0.1**2),
        ({"tau0": 0.02}, 0.5, 20 / 2 * T * 4 * (0.5 + T)),
    ],
    ids=["bar", "bearing", "punching"],
)
def test_a_tie_holds_the_least_of_bar_bearing_and_punching(material, plate, force):
    tie = TIE | {"plate": {"width": plate, "height": plate}}
    found = one(local(box(cross={"tie": tie}), material=STONE | material), "overturning")
    assert [each["force"] for each in found["forces"]] == near([force, force])


def test_a_tie_at_one_end_alone_does_not_hold_a_wall():
    walls = box_walls(L, D)
    walls[1]["tie"] = TIE
    assert one(local(storey(walls)), "overturning")["alpha0"] == near(T / H)


def test_the_untied_bay_of_a_long_wall_overturns():
    walls = [*box_walls(3 * L, D), wall("a", [L, 0], [L, D]), wall("b", [2 * L, 0], [2 * L, D])]
    for tied in (walls[3], walls[4]):
        tied["tie"] = TIE
    found = one(local(storey(walls)), "overturning")
    assert found["alpha0"] == near(T / H)
    assert found["from"][0] >= L - 1e-6


def test_a_ring_beam_holds_by_the_joint_under_it_only_if_something_holds_the_beam():
    beam = {"ring_beam": {"height": 0.2, "bars": 4, "diameter": 16}}
    material, extra = STONE | {"tau0": 0.02}, (25 - W) * T * 0.2 * L
    weights = [(WALL, T / 2, H / 2), (extra, T / 2, H)]
    joint = (20 * T * L + 0.4 * extra) / 2
    assert one(local(box(beam, beam), material=material), "overturning")["alpha0"] == near(
        rigid_block(weights, (), [(joint, H)])[0]
    )
    assert one(local(box(beam), material=material), "overturning")["alpha0"] == near(rigid_block(weights)[0])


def test_toothing_friction_and_a_released_joint():
    bond = {"toothing": {"course": 0.1, "overlap": 0.15}}
    friction = 0.4 * 30 * 31 * 0.577 * 0.1 * 0.15 * T * W
    assert one(local(box(bond)), "overturning")["alpha0"] == near(T / H + 2 * friction * (H / 3) / (WALL * H / 2))
    released = local(box(bond | {"released_from": ["east", "west"]}))
    assert one(released, "overturning")["alpha0"] == near(T / H)
    assert not [m for m in released["mechanisms"] if m["kind"] == "compound_overturning" and m["wall"] == "south"]


@pytest.mark.parametrize("cross", [None, {"tie": TIE}, {"toothing": {"course": 0.2, "overlap": 0.1}}])
def test_compound_overturning_takes_the_worst_wedge(cross):
    def alpha(angle):
        slope = math.tan(math.radians(angle))
        wedge, stub = W * T * H * H * slope, W * T * T * H  # of both cross walls; they run on to the wall's axis
        weights = [(WALL, T / 2, H / 2), (stub, 0.75 * T, H / 2), (wedge, T + H * slope / 3, 2 * H / 3)]
        friction = 0.4 * 15 * 16 * 0.577 * 0.2 * 0.1 * T * W * max(1 - 2 * slope, 0)
        holds = [(2 * BAR, H)] if "tie" in (cross or ()) else [(2 * friction, H / 3)] if cross else []
        return rigid_block(weights, holds=holds)[0]

    found = one(local(box(cross=cross)), "compound_overturning")
    assert found["alpha0"] == near(alpha(found["wedge_angle"]))
    assert found["alpha0"] == pytest.approx(min(map(alpha, np.arange(5, 45.1, 0.25))), rel=0.01)


@pytest.mark.parametrize("tied", [False, True])
def test_horizontal_bending(tied):
    """Two triangles: 3 t / 2 h by their weight, and 24 H / (w L2 h) more by the arch."""
    found = one(local(box({"tie": TIE} if tied else None)), "horizontal_bending")
    assert found["alpha0"] == near(1.5 * T / H + 24 * BAR * tied / (W * L**2 * H))


def test_a_corner_falls_along_its_bisector():
    reach = H * math.tan(math.radians(15))
    stubs, wedges = (W * T * T * H, T / 4, H / 2), (W * T * H * reach, T / 2 + reach / 3, 2 * H / 3)
    weights = [(size, (T + along) / math.sqrt(2), z) for size, along, z in (stubs, wedges)]
    corners = [m for m in local(box())["mechanisms"] if m["kind"] == "corner"]
    assert len(corners) == 4
    assert all(figures(corner)[0] == near(rigid_block(weights)[0]) for corner in corners)


def test_gables_parapets_and_chimneys():
    walls = box_walls(L, D)
    walls[0]["parapet"] = {"height": 1.0, "thickness": 0.2}
    walls[1]["gable"] = {"height": 1.5}
    walls[2]["chimneys"] = [{"at": 1, "width": 0.6, "depth": 0.3, "height": 2.0, "solid": 0.7}]
    result = local(storey(walls))
    assert one(result, "gable", "east")["alpha0"] == near(T / 2 / 0.5)
    assert one(result, "chimney", "north")["alpha0"] == near(0.3 / 2.0)
    assert one(result, "overturning")["alpha0"] == near(rigid_block([(WALL, T / 2, H / 2), (24, T / 2, H + 0.5)])[0])
    assert result["model"]["weight"] == pytest.approx(2 * W * T * H * (L + D) + 24 + W * T * D * 0.75 + W * 0.7 * 0.36)
    parapet = one(result, "parapet")
    assert parapet["alpha0"] == near(0.2)
    assert parapet["checks"]["SLV"]["linear"]["values"]["T0"] == near(6.2 * 5 * math.sqrt(W / (750e3 * 9.81)))
    assert_redone(result)


def test_a_wall_between_two_floors_only_bends_and_eaves_do_not_hold_a_facade():
    eaves = floor([[-0.8, -0.8], [L + 0.8, -0.8], [L + 0.8, D + 0.8], [-0.8, D + 0.8]], TIMBER)
    result = local(storey([*box_walls(L, D), wall("inner", [3, 0], [3, D])], eaves))
    assert {m["kind"] for m in result["mechanisms"] if m["wall"] == "inner"} == {"vertical_bending"}
    assert one(result, "overturning")["towards"] == [0, -1]


def test_the_checks_on_the_ground():
    checks = one(local(storey([facade()])), "overturning")["checks"]["SLV"]
    assert checks["linear"]["zeta_e"] == near(2 * (T / H) / 1.35 / 0.2)
    capacity, acceleration = 0.4 * T / 2, 0.6 * (T / H) / 1.35 * 9.81
    period = 1.68 * math.pi * math.sqrt(capacity / acceleration)
    demand = 0.2 * 9.81 * 2.5 * math.sqrt(10 / 13) * 0.3 / period * (period / 2 / math.pi) ** 2
    assert checks["nonlinear"]["zeta_e"] == near(capacity / demand)
    assert checks["zeta_e"] == max(checks[method]["zeta_e"] for method in ("linear", "nonlinear"))
    for method in ("linear", "nonlinear"):
        chosen = one(local(storey([facade()]), analysis=EDGE | {"kinematic_check": method}), "overturning")
        assert chosen["checks"]["SLV"]["zeta_e"] == checks[method]["zeta_e"]


def test_the_checks_at_height():
    """The fourth of four storeys: T1 = 0.05 H^0.75 = 0.322 s, and 1.5 times that at 10% once damaged."""
    checks = one(local(*[storey([facade()])] * 4), "overturning", storeys=("s4",))["checks"]["SLV"]
    first, shape = 0.05 * 12**0.75, 0.75 * 12 / 9
    assert checks["linear"]["demand"] == near(0.5 * 0.3 / first * shape * math.sqrt(1.01))
    period = 1.68 * math.pi * math.sqrt(0.4 * T / 2 / (0.6 * (T / H) / 1.35 * 9.81))
    floor_peak = 0.5 * math.sqrt(10 / 15) * 0.3 / (1.5 * first) * shape * math.sqrt(1.04)
    gain = 1.1 / math.sqrt(0.10) * math.sqrt(10 / 13)
    ordinate = gain * floor_peak / (1 + (gain - 1) * (period / (1.1 * 1.5 * first) - 1) ** 1.2)
    assert checks["nonlinear"]["demand"] == near(ordinate * 9.81 * (period / 2 / math.pi) ** 2)


def test_a_tie_that_yields_counts_in_the_curve_until_it_breaks():
    long_box = storey([wall(w["id"], w["from"], w["to"], tie=TIE) for w in box_walls(L, 20)])
    check = one(local(long_box), "overturning")["checks"]["SLV"]["nonlinear"]
    assert check["capacity"] == near(0.4 * T / 2)  # the top moves 0.16 m, and the tie stretches 0.2 m
    tilt = brentq(lambda at: T / 2 * (1 - math.cos(at)) + H / 2 * math.sin(at) - 0.4 * T / 2, 0, 1)
    cos, sin = math.cos(tilt), math.sin(tilt)
    moment = WALL * (T / 2 * cos - H / 2 * sin) + 2 * BAR * H * cos
    assert check["values"]["a"] == near(moment / (WALL * (H / 2 * cos + T / 2 * sin)) / 1.35)


def own(*forces, **more):
    outline = [[-T, 0], [0, 0], [0, H], [-T, H]]
    block = {"hinge": [0, 0], "outline": outline, "length": L, "forces": list(forces)} | more
    return {"chains": [{"name": "mine", "storey": "s1", "wall": "south", "blocks": [block]}]}


def test_the_restraining_force_is_just_enough():
    site = {"site": ROCK | {"ag": 0.4}, "material": STONE, "analysis": EDGE | {"kinematic_check": "linear"}}
    found = one(assessed(building(storey([facade()]), **site), only="mechanisms"), "overturning")
    assert found["restraining_force"] == near((0.4 * 1.35 / 2 - T / H) * WALL / 2)
    hold = {"at": [0, found["restraint_height"]], "horizontal": -found["restraining_force"]}
    held = assessed(building(storey([facade()]), mechanisms=own(hold), **site), only="mechanisms")
    assert one(held, "own")["checks"]["SLV"]["zeta_e"] == pytest.approx(1.0)


def test_a_weight_that_only_pushes_lowers_the_multiplier():
    result = local(storey([facade()]), mechanisms=own(weights=[{"at": [0, H], "weight": 50, "bears": False}]))
    assert one(result, "own")["alpha0"] == near(WALL * T / 2 / (WALL * H / 2 + 50 * H))


def test_an_own_chain_of_two_blocks():
    chains = own(outline=[[-T, 0], [0, 0], [0, 2], [-T, 2]])
    upper = {"hinge": [-T, 2], "held": [0, H], "outline": [[-T, 2], [0, 2], [0, H], [-T, H]], "length": L}
    chains["chains"][0]["blocks"].append(upper)
    assert one(local(storey([facade()]), mechanisms=chains), "own")["alpha0"] == near(2 * T / 2)


@pytest.mark.parametrize(
    ("block", "words"),
    [
        ({"outline": None}, "no mechanism"),
        ({"hinge": [0, 5]}, "no mechanism"),
        ({"held": [0, H]}, "cannot turn"),
        ({"outline": [[0, 0], [1, 1], [1, 0], [0, 1]]}, "crosses itself"),
    ],
)
def test_a_chain_that_cannot_move_is_refused(block, words):
    with pytest.raises(concio.InputError, match=words) as refusal:
        concio.check(building(storey([facade()]), material=STONE, mechanisms=own(**block)))
    assert refusal.value.problems[0].field.startswith("mechanisms.chains[0]")


def test_a_wall_that_is_unstable_at_rest_fails_with_a_message():
    result = assessed(building(box(thrust(12.0)), material=STONE, site=ROCK | {"ag": 0.01}), only=None)
    assert (result["verdict"], result["zeta_e"]["SLV"], result["governing"]["analysis"]) == ("fail", 0, "mechanisms")
    assert not result["mechanisms"][result["governing"]["index"]]["stable"]
    assert any("Unstable at rest" in warning and "south" in warning for warning in result["warnings"])


def test_an_excluded_mechanism_does_not_count_and_its_reason_is_printed(tmp_path):
    rules = [
        {"wall": "south", "kind": "overturning", "reason": "Held by <b>buttresses</b>"},
        {"wall": "south", "kind": "gable", "reason": "None here"},
    ]
    assessment = concio.assess(
        building(storey([facade(50)]), material=STONE, mechanisms={"excluded": rules}), only="mechanisms"
    )
    result = assessment.to_dict()
    assert [m["kind"] for m in result["mechanisms"]] == ["vertical_bending"] * len(result["mechanisms"])
    assert result["zeta_e"]["SLV"] > result["kinematics"]["excluded"][0]["checks"]["SLV"]["zeta_e"]
    assert any("excludes" in line for line in result["not_checked"])
    assert any("Exclusion 2" in line for line in result["warnings"])
    assert "Held by &lt;b&gt;buttresses" in assessment.write(tmp_path)[1].read_text(encoding="utf-8")
    with pytest.raises(concio.InputError, match="Did you mean 'south'"):
        building(storey([facade()]), mechanisms={"excluded": [rules[0] | {"wall": "suoth"}]})


def outward(result, name="south"):
    return min(m["alpha0"] for m in result["mechanisms"] if m["wall"] == name and m["kind"] == "overturning")


def test_deep_eaves_in_a_courtyard_prop_nothing():
    inner = [[3, 3], [10, 3], [10, 10], [3, 10]]
    court = [wall(f"c{k}", inner[k - 1], inner[k]) for k in range(4)]
    roof = floor(rectangle(13, 13), TIMBER, g1=0, holes=[[[4.3, 4.3], [8.7, 4.3], [8.7, 8.7], [4.3, 8.7]]])
    found = one(local(storey([*box_walls(13, 13), *court], roof)), "horizontal_bending", "c0")
    assert (found["alpha0"], found["towards"]) == (near(1.5 * T / H), [1, 0])


def test_a_floor_along_part_of_a_wall_does_not_prop_the_rest():
    walls = [*box_walls(20, 8), wall("inner", [0, 4], [16, 4])]
    assert outward(local(storey(walls, floor(rectangle(9, 8), g1=0))), "inner") == near(T / H)


def test_anchors_at_one_end_hardly_hold_a_wall():
    result = local(storey(box_walls(12, D), floor(rectangle(1.2, D), g1=0, anchorage=40)))
    assert outward(result) == near(T / H + 2 * 0.05 * 48 * H / (2 * WALL * H / 2))


def test_a_tie_in_a_short_return_holds_no_more_than_the_return():
    returns = [wall(name, [x, 0], [x, 0.6], tie=TIE) for name, x in (("a", 0), ("b", L))]
    result = local(storey([facade(**thrust(6.0)), *returns], floor(rectangle(L, 0.6), g1=0)))
    assert outward(result) == near((WALL * T / 2 + 2 * W * T * H * 0.6 * 0.3 - 6.0 * H) / (WALL * H / 2))


def test_a_wall_overturns_on_a_lowered_floor_that_holds_its_lower_part():
    result = local(storey(box_walls(L, D), floor(rectangle(L, D), g1=0, level=-2.0, anchorage=200), height=4.5))
    assert outward(result) == near(T / 2.0)


def test_an_anchored_gable_still_bends():
    walls = box_walls(L, D)
    walls[1]["gable"] = {"height": 3.0, "thickness": 0.12}
    roof = floor(rectangle(L, D), TIMBER, g1=0.5, roof={"pitch": 55, "thrust": False}, anchorage=10)
    assert one(local(storey(walls, roof)), "vertical_bending", "east")["alpha0"] == near(2 * 0.12 / 3.0)


def test_a_cornice_does_not_hold_a_ring_beam():
    beam = {"ring_beam": {"height": 0.2, "bars": 4, "diameter": 16}}
    walls = box_walls(L, D)
    walls[0] |= beam
    result = local(storey(walls, floor([[0, -0.6], [L, -0.6], [L, 0], [0, 0]], g1=0)))
    assert one(result, "overturning")["forces"] == []


def test_an_own_thrust_always_lasts_and_an_own_hinge_lies_in_its_wall():
    push = {"at": [0, H], "horizontal": 5}
    lasting, lost = (
        one(local(storey([facade()]), mechanisms=own(push | more)), "own") for more in ({}, {"lost_at": 0})
    )
    assert figures(lost) == figures(lasting) == near(rigid_block([(WALL, T / 2, H / 2)], [(5, 0, H)]))
    chains = own()
    chains["chains"][0]["storey"] = "s2"
    with pytest.raises(concio.InputError, match=r"starts at 3\.00 m"):
        local(storey([facade()]), storey([facade()]), mechanisms=chains)
