"""Linear static and response-spectrum analysis, against hand calculations and OpenSees."""

import copy
import json
import math
import pickle

import numpy as np
import pytest
from irregular import irregular_building
from redo import assert_redone
from redrawn import WAYS
from scipy import sparse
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
from test_mixed_buildings import MATERIALS, TIED, beside_a_pier, column
from test_opensees import exported, opensees, python  # noqa: F401

import concio
from concio.assessment.laws import build_system
from concio.assessment.linear.capacity import usages
from concio.assessment.linear.members import Members
from concio.assessment.linear.run import linear
from concio.assessment.linear.shaking import Effects, Shaking, member_forces
from concio.assessment.modal import Vibration
from concio.assessment.study import Study
from concio.building.subject import Subject
from concio.codes.ntc2018.linear import RULES
from concio.codes.rules.linear import Typology
from concio.codes.spectra import TabulatedSpectrum
from concio.solver.gravity import settle

ROCK = {"ag": 0.2, "f0": 2.5, "tc_star": 0.3}
SITE = {"soil": "A", "hazard": {"SLV": ROCK, "SLC": ROCK, "SLD": ROCK | {"ag": 0.08}, "SLO": ROCK | {"ag": 0.06}}}
METHODS = ("linear_static", "response_spectrum")
RING_BEAM = {"height": 0.25, "bars": 4, "diameter": 16}


def studied(described):
    frame = frame_of(described)
    system, _ = build_system(frame)
    settlement = settle(system, frame.gravity, frame.weight)
    return Study(frame, system, Vibration.of(frame, system), settlement, 1, print)


def regular(described, method="linear_static"):
    return linear(studied(described), method, True, True)


def options(**chosen):
    return {"site": SITE, "analysis": {"linear": chosen, "flange_effect": False}}


def check(data, key, state="SLV", **where):
    checks = (one for one in data["checks"] if (one["check"], one["state"]) == (key, state))
    return next(one for one in checks if where.items() <= one.items())


def stiffness(length, height=3.0, thickness=0.4):
    return 1 / (height**3 / (3 * E * thickness * length**3 / 12) + 1.2 * height / (G * thickness * length))


def box(storeys=1, material=None, diaphragm="rigid", more_floor=None, **chosen):
    level = storey(box_walls(8, 5), floor(rectangle(8, 5), diaphragm, "two_way", g1=10.0, **more_floor or {}))
    return building(*[level] * storeys, material=material, **options(**chosen))


@pytest.mark.parametrize(
    ("system", "existing", "solid", "in_plan", "in_height", "given", "q"),
    [
        ("unreinforced", False, True, True, True, None, 1.75 * 1.7),
        ("reinforced", False, True, True, True, None, 2.5 * 1.5),
        ("confined", False, True, True, True, None, 2.0 * 1.6),
        ("unreinforced", False, True, False, False, None, 1.75 * 1.35 * 0.8),
        ("unreinforced", False, True, False, True, 2.2, 1.75 * 2.2),
        ("unreinforced", True, True, True, True, None, 3.0),
        ("unreinforced", True, True, True, False, None, 2.25),
        ("reinforced", True, False, True, True, None, 1.75 * 1.5),
    ],
)
def test_behaviour_factors(system, existing, solid, in_plan, in_height, given, q):
    assert RULES.behaviour(Typology(system, existing, solid, in_plan, in_height), given).q == pytest.approx(q)


@pytest.mark.parametrize(("system", "limit"), [("unreinforced", 0.002), ("confined", 0.0025), ("reinforced", 0.003)])
def test_drift_limits(system, limit):
    assert RULES.drift_limits(system) == pytest.approx({"SLD": limit, "SLO": 2 / 3 * limit})


@pytest.mark.parametrize("method", METHODS)
def test_a_cantilever_by_hand(method):
    """l = 2, t = 0.4, h = 3, N = 200; the period is on the plateau; fd = 1500, ftd = 150, fv0d = 50 kPa."""
    data = assessed(pier(2.0, 3.0, 200, {"fv0": 0.1}, **options(q=1.5)), only=method)
    found, shear, sway = data["linear"], 200 * 0.5 / 1.5, 200 / stiffness(2.0)
    assert found["directions"][0]["period"] == pytest.approx(2 * math.sqrt(sway))
    assert found["directions"][0]["base_shear"] == pytest.approx(shear)
    assert found["directions"][0]["displacement"] == pytest.approx(shear / stiffness(2.0))
    moment = 200 * (1 - 250 / (0.85 * 1500))
    assert [check(found, "pier_flexure")[side] for side in ("demand", "capacity")] == pytest.approx([3 * shear, moment])
    assert check(found, "pier_diagonal")["capacity"] == pytest.approx(0.8 * 150 / 1.5 * math.sqrt(1 + 250 / 150))
    sliding = (3 * 0.4 * 50 + 0.2 * 200) / (1 + 3 * 0.4 * 50 * 3 / 200)  # V = 3 (l/2 - V h / N) t fv0d + 0.2 N
    assert data["zeta_e"]["SLV"] == pytest.approx(min(sliding, moment / 3) / shear)
    assert found["checks"][data["governing"]["index"]]["check"] == "pier_sliding"
    assert data["zeta_e"]["SLD"] == pytest.approx(0.002 * 3 / (0.08 * 2.5 * sway))
    assert data["zeta_e"]["SLO"] == pytest.approx(0.004 / (0.06 * 2.5 * sway))
    assert data["verdict"] == "fail"
    assert_redone(found)


def test_a_new_building_takes_characteristic_strengths():
    def strength(**chosen):
        found = regular(pier(2.0, 3.0, 200, status="new", **options(**chosen))).to_dict()["linear"]
        return check(found, "pier_flexure")["values"]["fd"]

    assert [strength(), strength(gamma_m=2)] == pytest.approx([0.7 * 3000 / 2.4, 0.7 * 3000 / 2])


def test_the_index_is_the_action_at_which_the_first_check_is_just_met():
    data = assessed(pier(2.0, 3.0, 200), only="linear_static")
    period = data["linear"]["indices"]["SLV"]["piers"]["return_period"]
    action = Subject.of(pier(2.0, 3.0, 200)).action
    spectrum, one = action.hazard.spectrum(period), data["linear"]["directions"][0]
    moment = 3 * 200 * spectrum.design(one["period"], data["linear"]["q"])
    assert moment == pytest.approx(200 * (1 - 250 / 1275))
    assert data["zeta_e"]["SLV"] == pytest.approx(spectrum.pga / action.spectra["SLV"].pga)


def test_torsion_and_the_two_directions_by_hand():
    found = regular(box(q=2)).to_dict()["linear"]
    long, short = stiffness(8), stiffness(5)
    periods = [2 * math.sqrt(400 / (2 * k)) for k in (long, short)]
    fx, fy = (400 * (0.2 + (0.25 - 0.2) * min(period / 0.1, 1)) for period in periods)
    twist = 2 * long * 2.5**2 + 2 * short * 4**2
    south = fx / 2 + (fx * 0.25 + 0.3 * fy * 0.4) * long * 2.5 / twist
    east = fy / 2 + (fy * 0.4 + 0.3 * fx * 0.25) * short * 4 / twist
    shears = [check(found, "pier_diagonal", part=name)["demand"] for name in ("south", "east")]
    assert shears == pytest.approx([south, east])


def test_lateral_forces_grow_with_height_and_lambda_needs_regularity():
    level = storey([wall("w", [0, 0], [5, 0], top_load={"g1": 20})])
    study = studied(building(level, level, level, material={"hollow_blocks": False}, **options(q=2)))
    for in_height, share in ((True, 0.85), (False, 1.0)):
        found = linear(study, "linear_static", True, in_height).to_dict()["linear"]
        period = found["directions"][0]["period"]
        base = 300 * share * 0.25 * min(0.3 / period, 1)
        shears = [check(found, "pier_diagonal", storey=name)["demand"] for name in ("s1", "s2", "s3")]
        assert shears == pytest.approx([base, base * 5 / 6, base / 2])


_MODES = """
import pickle, runpy, sys
import numpy as np
import openseespy.opensees as ops
script = runpy.run_path(sys.argv[1])
script["MEMBERS"][:] = [(*member[:-2], None, None) for member in script["MEMBERS"]]
with open(sys.argv[2], "rb") as stream:
    mass, x, y, count = pickle.load(stream)
script["PERIODS"][:] = [0] * count
periods = script["periods"]()
shapes = np.array([[ops.nodeEigenvector(n + 1, k + 1, 1) for k in range(count)] for n in range(script["FREEDOMS"])])
model, forces = script["Model"](), []
model.add_springs()
script["set_up"]({**script["SOLVER"], "system": ("UmfPack",), "algorithm": ("Linear", "-factorOnce")}, 1e9)
before = 0
for shape in shapes.T:
    inertia = x.T @ (mass * (x @ shape)) + y.T @ (mass * (y @ shape))
    model.add_loads(dict(enumerate((inertia - before).tolist(), start=1)))
    ops.analyze(1)
    ops.loadConst("-time", 0.0)
    forces.append([ops.basicForce(tag) for tag in sorted(ops.getEleTags())[: len(script["MEMBERS"])]])
    before = inertia
with open(sys.argv[2], "wb") as stream:
    pickle.dump((np.array(periods), shapes, np.array(forces)), stream)
"""


@pytest.mark.parametrize("seed", [8, 1], ids=["rigid floors", "timber floors"])
def test_response_spectrum_agrees_with_opensees(opensees, tmp_path, seed):  # noqa: F811
    """OpenSees gives the modes, and its members' forces under each mode's inertia. The CQC is the test's own."""
    bars = {"storeys.*.walls.*.reinforcement": {"ends": {"bars": 1, "diameter": 12}}}  # so that every spandrel couples
    described = concio.Building.from_dict(irregular_building(seed)).changed(bars)
    study = studied(described)
    found, masses = linear(study, "response_spectrum", False, False), study.frame.masses
    exchange = tmp_path / "modes.pickle"
    exchange.write_bytes(pickle.dumps((masses.mass, masses.x, masses.y, found.modes)))
    outcome = python("-c", _MODES, exported(described, tmp_path), exchange)
    assert outcome.returncode == 0, outcome.stderr
    periods, shapes, forces = pickle.loads(exchange.read_bytes())

    spectrum, q, omega = study.action.spectra["SLV"], found.factor.q, 2 * np.pi / periods
    r = omega[:, None] / omega  # Der Kiureghian's form
    rho = 8 * 0.05**2 * (1 + r) * r**1.5 / ((1 - r**2) ** 2 + 4 * 0.05**2 * r * (1 + r) ** 2)

    def cqc(peaks):
        return np.sqrt(np.einsum("i...,ij,j...->...", peaks, rho, peaks))

    shaking, lengths = Shaking(study, True, False), np.array([member.length for member in study.frame.members])
    ours = Effects(shaking, member_forces(study.frame)).apart(spectrum, q)
    moved = Effects(shaking, sparse.csr_array(sparse.vstack([masses.x, masses.y]))).apart(spectrum, q)
    x, y, top = masses.x @ shapes, masses.y @ shapes, masses.mass * (masses.level == masses.level.max())
    for number, direction in enumerate(found.directions):
        along = math.cos(math.radians(direction.angle)) * x + math.sin(math.radians(direction.angle)) * y
        pull = masses.mass @ along
        gain = pull / (masses.mass @ (x**2 + y**2)) * [9.81 * spectrum.design(period, q) for period in periods]
        assert direction.modal_mass > 0.95
        assert direction.base_shear == pytest.approx(cqc(gain * pull), rel=1e-3)
        assert direction.displacement == pytest.approx(cqc(gain / omega**2 * (top @ along)) / top.sum(), rel=1e-3)
        assert abs(moved[number, 0]) == pytest.approx(cqc((np.vstack([x, y]) * gain / omega**2).T), rel=0.01)
        n, start, end = np.moveaxis(gain[:, None, None] * forces, 2, 0)
        theirs = np.column_stack([cqc(one) for one in (n, (start + end) / lengths, start, end)])
        assert abs(ours[number, 0]) == pytest.approx(theirs.ravel(), rel=0.01, abs=1e-3)


def test_more_modes_are_found_where_the_first_move_too_little():
    study = studied(concio.load(EXAMPLES / "block_timber.yaml"))
    few = Study(**vars(study) | {"vibration": Vibration.of(study.frame, study.system, 2)})
    whole, grown = (linear(one, "response_spectrum", False, False).directions for one in (study, few))
    assert min(one.modal_mass for one in grown) >= 0.95
    assert [one.base_shear for one in grown] == pytest.approx([one.base_shear for one in whole], rel=0.01)


def two_piers(weak_load, **chosen):
    """Equal piers in one plane, which differ only in their loads."""
    walls = [wall("a", [0, 0], [2, 0], top_load={"g1": weak_load / 2}), wall("b", [4, 0], [6, 0], top_load={"g1": 100})]
    return building(storey(walls, floor([[0, -1], [6, -1], [6, 1], [0, 1]], g1=0)), **options(q=2, **chosen))


@pytest.mark.parametrize("weak_load", [140, 60], ids=["both reach their strength", "a quarter may leave"])
def test_redistribution_by_hand(weak_load):
    weak, strong = (load * (1 - load / 0.8 / 1275) / 3 for load in (weak_load, 200))
    shear = (weak_load + 200) * 0.25
    plain, shared = (regular(two_piers(weak_load, redistribution=one)).findings["SLV"] for one in (False, True))
    assert plain.safety.value == pytest.approx(2 * weak / shear)
    assert shared.safety.value == pytest.approx(min(weak + strong, 2 * weak / 0.75) / shear)


@pytest.mark.parametrize("seed", [0, 3, 22])
def test_redistribution_keeps_equilibrium_and_its_limits(seed):
    data = irregular_building(seed) | {"analysis": {"linear": {"redistribution": True}}}
    study = studied(concio.Building.from_dict(data))
    members, spectrum = Members(study, Shaking(study, False, False)), study.action.spectra["SLV"]
    seismic, moved = members._seismic(spectrum, 2.0), 0.0
    for group in members._groups:
        piers = [study.frame.members[index] for index in group.members]
        assert study.frame.rigid or len({one.run for one in piers}) == 1
        ways = np.array([one.plane.direction for one in piers])
        arms = [x * dy - y * dx for (x, y), (dx, dy) in zip((one.plane.origin for one in piers), ways, strict=True)]
        for scale in (0.1, 0.2, 0.4, 0.8):
            before = (members.gravity + scale * seismic)[:, group.members]
            after = group.redistributed(before)
            change = (after - before)[..., 1]
            assert abs(change @ np.column_stack([ways, arms])).max() < 1e-5
            limit = np.maximum(0.25 * abs(before[..., 1]), 0.1 * abs(before[..., 1] @ ways @ ways.T))
            assert (abs(change) <= limit + 1e-9).all()
            assert (usages(members._laws[group.members], after)[group.bears(before)] <= 1 + 1e-9).all()
            moved += abs(change).sum()
    assert moved > 1


def test_out_of_plane_by_hand():
    """The south wall: W = 18 x 0.4 x 8 x 3; it carries a trapezium of floor, 13.75 m2."""
    weight, carried = 172.8, 137.5

    def south(diaphragm, **more):
        found = regular(box(material={"weight": 18}, diaphragm=diaphragm, more_floor=more)).to_dict()["linear"]
        assert_redone(found)
        return [check(found, "out_of_plane", part="south")[side] for side in ("demand", "capacity")]

    def strength(axial):
        return axial * 0.2 * (1 - axial / (1275 * 3.2))

    held = [0.2 * 1.75 / 3 * weight * 3 / 8, strength(carried + weight / 2)]
    assert south("rigid") == south(TIMBER, anchorage=5) == pytest.approx(held, rel=2e-3)
    free = [0.2 * 4 / 3 * (weight / 2 + carried) * 3, strength(carried + weight)]
    assert south(TIMBER) == pytest.approx(free, rel=2e-3)


def test_a_tied_spandrel_and_its_ring_beam_by_hand():
    door = wall("w", [0, 0], [5, 0], (2.0, 1.0, 2.0, 0.0), top_load={"g1": 40}, ring_beam=RING_BEAM | {"diameter": 8})
    described = building(storey([door]), material={"fv0": 0.2}, status="new", **options())
    found, share = regular(described).to_dict()["linear"], 0.7 / 2.4
    bars = 4 * math.pi * 0.004**2 * 450e3 / 1.15
    tie, left = 0.75 * bars, 0.25 * bars / 2
    assert check(found, "spandrel_flexure")["capacity"] == pytest.approx(
        tie / 2 * (1 - tie / (0.85 * 1500 * share * 0.4))
    )
    assert check(found, "spandrel_shear")["capacity"] == pytest.approx(0.4 * 200 * share)
    concrete = 20e3 * 0.7 / 1.5
    assert check(found, "ring_beam_flexure")["capacity"] == pytest.approx(left * (0.21 - left / (0.8 * concrete)))
    assert_redone(found)


def test_a_sound_new_building_passes_and_says_what_it_leaves():
    site = {"lat": 45.46, "lon": 9.19, "soil": "B", "use_class": "III"}
    described = box(material={"weight": 12, "fm": 8, "fv0": 0.4, "fb": 15}).changed({"status": "new", "site": site})
    data = assessed(described, only="response_spectrum")
    assert (data["verdict"], data["zeta_e"]["SLC"]) == ("pass", None)
    assert all(one["passed"] for one in data["linear"]["checks"])
    assert set(data["linear"]["indices"]["SLD"]) == {"piers", "drift"}
    assert any(line.startswith("SLC") for line in data["not_checked"])
    assert_redone(data["linear"])


def with_bars(**steel):
    one = wall("w", [0, 0], [2, 0], top_load={"g1": 50}, **steel)
    found = regular(building(storey([one]), material={"fm": 8, "fv0": 0.2}, status="new")).to_dict()["linear"]
    assert_redone(found)
    return found


def test_reinforced_and_confined_piers_by_hand():
    fd, fv0d, pull = 8000 * 0.7 / 2.4, 200 * 0.7 / 2.4, 2 * math.pi * 0.008**2 * 450e3 / 1.15
    found = with_bars(reinforcement={"ends": {"bars": 2, "diameter": 16}})
    assert (found["system"], found["q"]) == ("reinforced", 3.75)
    assert check(found, "pier_shear")["capacity"] == pytest.approx(1.88 * 0.4 * fv0d + 0.4 / 2.4 * 100)
    block = (100 + pull) / (0.85 * fd * 0.4)
    exact = pull * 0.88 + (100 + pull) * (1 - block / 2)
    assert 0.97 * exact < check(found, "pier_flexure")["capacity"] <= exact  # a polygon inside the domain
    found = with_bars(confinement={"width": 0.25, "bars": 4, "diameter": 12})
    assert (found["system"], check(found, "drift", "SLD")["capacity"]) == ("confined", 0.25)


def test_concrete_walls_bars_out_of_plane_and_untied_spandrels():
    mesh, door = {"diameter": 10, "spacing": 0.25}, (2.0, 1.0, 2.0, 0.0)
    walls = [
        wall("south", [0, 0], [5, 0], door, material="concrete", reinforcement={"vertical": mesh, "horizontal": mesh}),
        wall("east", [5, 0], [5, 5], reinforcement={"vertical": mesh}),
        wall("north", [0, 5], [5, 5], door),
        wall("west", [0, 0], [0, 5]),
    ]
    materials = MATERIALS | {"m": MATERIALS["m"] | {"weight": 18, "fbt": 0.01}}
    outcome = regular(building(storey(walls, floor(rectangle(5, 5))), materials=materials))
    found = outcome.to_dict()["linear"]
    assert_redone(found)
    assert "C7.8.5" in str(outcome.obstacles[0])
    assert "concrete walls out of plane" in str(outcome.not_checked[0])
    assert check(found, "spandrel_flexure", part="south")["capacity"] > 0
    assert found["uncoupled"] == 1
    bars = 20 * math.pi * 0.005**2 * 450e3 / 1.15 / 1.35
    assert check(found, "out_of_plane", part="east")["values"]["Fs"] == pytest.approx(bars)


def obstacles(described, method="linear_static"):
    return " ".join(map(str, regular(described, method).obstacles))


def test_what_the_code_does_not_allow_is_an_obstacle():
    assert not obstacles(box())
    slender = pier(1.0, 4.0, 200, **options())
    assert "Use 'response_spectrum'" in obstacles(slender)
    assert "Use 'response_spectrum'" not in obstacles(slender, "response_spectrum")
    assert "theta" in obstacles(pier(0.8, 6.0, 100, **options()), "response_spectrum")
    assert "C7.8.5" in obstacles(beside_a_pier(column("c", [2, 0], "concrete", TIED, ends="fixed")))


@pytest.mark.parametrize(
    ("holding", "status", "chosen", "coupled"),
    [
        ({}, "new", "effective", False),
        ({"lintel": "steel"}, "new", "effective", True),
        ({"lintel": "steel"}, "existing", "effective", False),
        ({"lintel": "steel", "tie": {"diameter": 16}}, "existing", "effective", True),
        ({"ring_beam": RING_BEAM}, "existing", "effective", True),
        ({"ring_beam": RING_BEAM}, "existing", "none", False),
    ],
)
def test_piers_that_no_spandrel_couples_are_cantilevers(holding, status, chosen, coupled):
    door = wall("w", [0, 0], [5, 0], (2.0, 1.0, 2.0, 0.0), top_load={"g1": 40}, **holding)
    found = regular(building(storey([door]), status=status, **options(spandrels=chosen))).to_dict()["linear"]
    cantilever = found["directions"][0]["base_shear"] / 2 * 3.0
    moment = check(found, "pier_flexure")["demand"]
    assert any(one["check"] == "spandrel_flexure" for one in found["checks"]) == coupled
    assert moment < 0.9 * cantilever if coupled else moment == pytest.approx(cantilever, rel=0.01)


def test_q_cannot_exceed_the_code_and_bad_options_are_refused():
    found = regular(box(q=5, material={"hollow_blocks": False}))
    assert (found.factor.q, "q = 5 is more" in str(found.warnings[0])) == (3.0, True)
    for chosen in ({"overstrength": 2.6}, {"q": 0.9}, {"gamma_m": 1}, {"overstrength": 2, "redistribution": True}):
        with pytest.raises(concio.InputError, match=r"analysis\.linear"):
            assessed(box(**chosen), only="linear_static")


def test_a_table_of_the_code_spectrum_gives_the_code_design_spectrum():
    code = Subject.of(box()).action.spectra["SLV"]
    periods = (0.0, 0.1, 0.3, 0.6, 2.0)
    table = TabulatedSpectrum(periods, tuple(map(code.elastic, periods)))
    for period in (0.0, 0.04, 0.2, 0.6, 2.0):
        assert RULES.design_ordinate(table, period, 3.0) == pytest.approx(code.design(period, 3.0))
    site = {"spectra": {"SLV": {"points": [[period, code.elastic(period)] for period in periods]}}}
    tabulated, plain = (assessed(one, only="response_spectrum") for one in (box().changed({"site": site}), box()))
    assert tabulated["zeta_e"] == {"SLV": pytest.approx(plain["zeta_e"]["SLV"])}


def test_the_drawing_does_not_matter():
    def indices(data):
        found = linear(studied(concio.Building.from_dict(data)), "response_spectrum", False, False)
        return [family.safety.fixed_shape for family in found.families]

    data = irregular_building(22) | {"analysis": {"linear": {"redistribution": True}}}
    original = indices(data)
    for way in list(WAYS)[:5]:
        assert indices(WAYS[way][0](copy.deepcopy(data))[0]) == pytest.approx(original, rel=5e-3), way


@pytest.mark.parametrize("name", ["house", "palazzo"])
def test_every_member_is_checked_and_every_check_can_be_redone(name, tmp_path):
    described = concio.load(EXAMPLES / f"{name}.yaml")
    result = concio.assess(described, only="response_spectrum")
    found = json.loads(result.to_json())["linear"]
    assert_redone(found)
    frame = frame_of(described)
    listed = {(one["storey"], one["part"], one["check"].rpartition("_")[0]) for one in found["checks"]}
    counted = (member for member in frame.members if member.kind != "spandrel" or member.wall.lintel == "timber")
    tied = (member for member in counted if member.kind != "spandrel" or member.wall.tie)
    assert {(frame.storey_name(member), member.name, member.kind) for member in tied} <= listed
    assert "CQC" in result.write(tmp_path, lang="it")[1].read_text(encoding="utf-8")
