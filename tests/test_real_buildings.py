"""Roofs, vaults, foundations and the like, against hand calculations."""

import math

import numpy as np
import pytest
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
from test_hand_calculations import T, cantilever_stiffness, rocking_moment
from test_mesh import boxes, facade, floor_load

import concio
from concio.assessment.laws import build_system
from concio.codes.loads import SEISMIC
from concio.solver.gravity import settle

HEAVY = {"weight": 20}
BOX = rectangle(6, 4)


def thrusts(frame, name):
    """The resultant on a wall, along x and y."""
    run = next(run for run in frame.runs if run.name == name)
    forces = [line.extent * SEISMIC.combine(*line[1:5]) * np.array(way) for line, way in frame.loads[run].thrusts]
    return sum(forces, np.zeros(2)).tolist()


def first_slope(pushover):
    return pushover["curve"]["base_shear"][1] / pushover["curve"]["displacement"][1]


def peak(pushover):
    return max(pushover["curve"]["base_shear"])


def test_a_gable_weighs_as_a_triangle_with_its_mass_at_a_third_of_its_height():
    frame = facade(wall("w", [0, 0], [6, 0], gable={"height": 1.5, "at": 2, "thickness": 0.3}))
    raised = frame.masses.height > 3
    assert frame.weight == pytest.approx(20 * (0.4 * 18 + 0.3 * 4.5))
    assert frame.masses.height[raised] == pytest.approx(3.5)
    assert np.average(frame.masses.position[raised, 0], weights=frame.masses.mass[raised]) == pytest.approx(8 / 3)


def test_a_roof_weighs_by_its_slope_and_its_rafters_thrust_as_a_three_hinged_arch():
    def roofed(**roof):
        return frame_of(building(storey(box_walls(6, 4), floor(BOX, TIMBER, g1=1.0, roof={"pitch": 30, **roof}))))

    frame, load, rise = roofed(), 1 / math.cos(math.radians(30)), 2 * math.tan(math.radians(30))
    assert frame.weight == pytest.approx(24 * load)
    assert frame.masses.height == pytest.approx(3 + rise / 2)
    assert thrusts(frame, "north") == pytest.approx([0, 6 * load * 4**2 / (8 * rise)], abs=1e-9)
    assert thrusts(frame, "south") == pytest.approx([0, -6 * load * 4**2 / (8 * rise)], abs=1e-9)
    assert thrusts(roofed(thrust=False), "north") == [0, 0]


def vaulted(kind, diaphragm="vault", walls=None):
    vault = {"type": kind, "rise": 0.8, "thickness": 0.12, "material": "m"}
    return building(storey(walls or box_walls(6, 4), floor(BOX, diaphragm, vault=vault)), material=HEAVY)


def test_a_barrel_vault_thrusts_on_its_two_walls_and_shears_along_its_arc():
    frame = frame_of(vaulted("barrel"))
    assert thrusts(frame, "north") == pytest.approx([0, 6 * 5 * 16 / 6.4], abs=1e-9)
    assert thrusts(frame, "east") == [0, 0]
    radius = (2**2 + 0.8**2) / 1.6
    assert pytest.approx(250 * 4 / (2 * radius * math.asin(2 / radius))) == frame.decks[0][0].membrane.G


def test_a_cross_vault_loads_and_thrusts_at_its_corners():
    frame = frame_of(vaulted("cross"))
    own = 0.4 * 1.5 * 20
    assert [floor_load(frame, "south") - 6 * own, floor_load(frame, "west") - 4 * own] == pytest.approx([30, 30])
    # Each wall takes half of each of its two corners.
    assert thrusts(frame, "north") == pytest.approx([0, 120 * 4 / 12.8], abs=1e-9)
    assert thrusts(frame, "east") == pytest.approx([120 * 6 / 12.8, 0], abs=1e-9)


def test_a_thrust_pulls_the_cross_walls_apart_and_their_ties_take_it():
    def tie_forces(tie):
        walls = box_walls(6, 4)
        for cross in walls[1::2]:
            cross |= {"openings": [{"at": 1.5, "width": 1.0, "height": 2.2}], "tie": tie}
        frame = frame_of(vaulted("barrel", "none", walls).changed({"analysis.spandrel_interlocking": False}))
        states = settle(build_system(frame)[0], frame.gravity, frame.weight).rest.states
        ties = [member.kind == "tie" for member in frame.members]
        shears = [member.kind == "pier" and member.name == "east" for member in frame.members]
        return states["axial"][ties], abs(states["shear"][shears])

    ties, shears = tie_forces({"diameter": 30, "confidence_factor": 1})
    assert -ties + shears == pytest.approx([75 / 2] * 2, rel=1e-4)
    assert (-ties > 25).all()
    yielded, _ = tie_forces({"diameter": 8, "fy": 400, "confidence_factor": 1})
    assert yielded == pytest.approx([-math.pi * 0.004**2 * 400e3] * 2, rel=1e-3)


def test_a_pretensioned_tie_presses_the_spandrel_and_never_pushes():
    frame = facade(wall("w", [0, 0], [5, 0], (2, 1, 2.2), tie={"diameter": 20, "pretension": 20}))
    system, _ = build_system(frame)
    axial = settle(system, frame.gravity, frame.weight).rest.states["axial"]
    assert [member.kind for member in frame.members[2:]] == ["spandrel", "tie"]
    assert -20 < axial[3] < -18
    assert system.kernel.laws["compression"][3] == 0


def test_a_stair_well_takes_its_area_off_the_floor_and_the_stairs_weigh_again():
    well = [[0, 0], [2, 0], [2, 3], [0, 3]]
    floors = floor(BOX, holes=[well]), floor(well, "none", span=90, g1=3.0)
    frame = frame_of(building(storey(box_walls(6, 4), *floors)))
    assert frame.weight == pytest.approx(5 * 18 + 3 * 6)
    assert [floor_load(frame, name) for name in ("south", "north")] == pytest.approx([40 + 18, 40 + 10])


def test_a_well_in_a_flexible_floor_softens_it():
    def coupling(**more):
        frame = frame_of(building(storey(box_walls(6, 4), floor(BOX, TIMBER, **more))))
        south = next(band.nodes[0] for band in frame.bands if band.below[0].name == "south")
        (dof,) = frame.node_motion[[3 * south.index]].indices
        return frame.linear_stiffness[dof, dof]

    assert coupling(holes=[[[2, 0], [4, 0], [4, 4], [2, 4]]]) == pytest.approx(coupling() * 4 / 6, rel=1e-3)


def test_a_balcony_loads_its_wall_with_the_load_of_its_category():
    level = storey(box_walls(6, 4), floor(BOX)) | {
        "balconies": [{"outline": [[1, 0], [4, 0], [4, -1], [1, -1]], "g1": 3}]
    }
    frame = frame_of(building(level))
    assert floor_load(frame, "south") == pytest.approx(60 + 3 * (3 + 0.3 * 4))
    assert frame.rigid


def test_floors_at_two_levels_are_two_bodies():
    walls = [*box_walls(8, 4), wall("party", [4, 0], [4, 4])]
    left, right = floor(rectangle(4, 4)), floor([[4, 0], [8, 0], [8, 4], [4, 4]], level=-1.0)
    frame = frame_of(building(storey(walls, left, right)))
    assert not frame.rigid
    assert np.average(frame.masses.height, weights=frame.masses.mass) == pytest.approx(2.5)
    assert "between their levels" in str(frame.warnings[0])
    assert frame_of(building(storey(walls, left, right | {"level": 0}))).rigid


@pytest.mark.parametrize("level", [-1.0, 0.8])
def test_a_pier_is_as_high_as_its_foundation_leaves_it(level):
    result = assessed(pier(1.0, 3.0, 200).changed({"storeys.s1.foundation": {"level": level}}))["pushover"][0]
    height = 3 - level
    assert (first_slope(result), peak(result), result["checks"]["SLC"]["capacity"]) == pytest.approx(
        (cantilever_stiffness(1, height), rocking_moment(1, 200) / height, 0.01 * height), rel=0.005
    )


def test_springs_add_the_tilt_of_a_rigid_footing():
    springs = {"springs": {"width": 0.8, "modulus": 50000}}
    result = assessed(pier(2.0, 3.0, 200).changed({"storeys.s1.walls.pier.foundation": springs}))
    tilting = 50000 * 0.8 * 2**3 / 12
    assert first_slope(result["pushover"][0]) == pytest.approx(
        1 / (1 / cantilever_stiffness(2, 3) + 9 / tilting), rel=1e-3
    )
    assert result["gravity"]["reaction"] == pytest.approx(200)


def test_on_a_slope_an_upper_wall_stands_on_the_ground():
    upper = [wall("over", [0, 0], [3, 0]), wall("uphill", [3, 0], [8, 0], foundation={})]
    result = assessed(building(storey([wall("cellar", [0, 0], [3, 0])]), storey(upper), material=HEAVY))
    assert (result["model"]["piers"], result["gravity"]["reaction"]) == (3, pytest.approx(20 * 0.4 * 3 * 11))
    copied = building(
        storey([wall("w", [0, 0], [3, 0], foundation={"level": -1})]), {"height": 3, "like": "s1"}, material=HEAVY
    )
    assert [member.founded for member in frame_of(copied).members] == [True, False]


def test_a_lower_wall_weighs_and_deforms_over_its_own_height():
    frame = facade(wall("w", [0, 0], [2, 0], height=2.0))
    assert (frame.weight, *boxes(frame, "pier")[0]) == pytest.approx((32, 0, 2, 0, 2))


def test_an_arch_is_squared_for_the_piers_and_its_spandrel_starts_at_the_crown():
    arched = wall("w", [0, 0], [6, 0], lintel="steel") | {"openings": [{"at": 2, "width": 2, "height": 2.6, "rise": 1}]}
    frame, area = facade(arched), 2 * 1.6 + math.pi / 2
    assert frame.weight == pytest.approx((18 - area) * 8)
    assert boxes(frame, "pier")[0] == pytest.approx([0, 2, 0, (3 + area / 2) / 2])
    assert boxes(frame, "spandrel")[0] == pytest.approx([2, 4, 2.6, 3])
    assert frame.members[2].wall.lintel == "arch"


def test_a_niche_lightens_and_thins_its_pier():
    frame = facade(wall("w", [0, 0], [4, 0], niches=[{"at": 1, "width": 1, "height": 1.5, "sill": 1, "depth": 0.2}]))
    assert frame.members[0].area == pytest.approx(1.6 - 0.2)
    assert frame.weight == pytest.approx(20 * (4.8 - 0.3))


def test_released_corners_leave_each_wall_a_cantilever():
    walls = box_walls(6, 4)
    for cross in walls[1::2]:
        cross["released_from"] = ["south", "north"]
    released = assessed(building(storey(walls, floor(BOX, g1=20))))["pushover"][0]
    joined = assessed(building(storey(box_walls(6, 4), floor(BOX, g1=20))))["pushover"][0]
    assert first_slope(released) == pytest.approx(2 * cantilever_stiffness(6, 3), rel=1e-3)
    assert first_slope(joined) > 1.03 * first_slope(released)


def test_a_released_joint_in_a_line_makes_two_piers():
    load = {"top_load": {"g1": 200}}
    walls = [wall("a", [0, 0], [1, 0], **load), wall("b", [1, 0], [2, 0], released_from=["a"], **load)]
    result = assessed(building(storey(walls, floor([[0, -1], [2, -1], [2, 1], [0, 1]], g1=0))))
    assert peak(result["pushover"][0]) == pytest.approx(2 * rocking_moment(1, 200) / 3, rel=0.002)


def test_a_preset_that_is_only_derived_is_listed_as_unverified():
    def listed(preset):
        return assessed(building(storey(box_walls(6, 4), floor(BOX, preset))))["unverified"]

    assert listed("Timber single planks") == []
    assert "steel_jack_arches" in listed("steel_jack_arches")[0]


def test_slivers_are_reported_with_what_to_do():
    (warning,) = facade(wall("w", [0, 0], [5, 0], (0.25, 1, 2.2))).warnings
    assert "0.25 m wide" in str(warning)
    assert "keep the lower index" in str(warning)


def test_p_delta_takes_the_weight_over_the_height_off_the_stiffness():
    result = assessed(pier(1.0, 3.0, 400, analysis={"p_delta": True}))
    stiffness, curve = cantilever_stiffness(1, 3) - 400 / 3, result["pushover"][0]["curve"]
    assert first_slope(result["pushover"][0]) == pytest.approx(stiffness, rel=1e-3)
    assert result["modes"][0]["period"] == pytest.approx(2 * math.pi * math.sqrt(400 / 9.81 / stiffness))
    shear = np.interp(0.028, curve["displacement"], curve["base_shear"])
    assert shear == pytest.approx((rocking_moment(1, 400) - 400 * 0.028) / 3, rel=2e-3)


def test_p_delta_counts_the_walls_that_lean_across_their_planes():
    box = building(
        storey(box_walls(6, 4), floor(BOX, g1=200, span=0)), material={"fm": 20}, analysis={"flange_effect": False}
    )
    box = box.changed({"storeys.s1.walls.south.top_load": {"g1": 100}, "storeys.s1.walls.north.top_load": {"g1": 100}})
    slopes = [first_slope(assessed(box.changed({"analysis.p_delta": on}))["pushover"][0]) for on in (False, True)]
    assert slopes[0] - slopes[1] == pytest.approx(6000 / 3, rel=0.01)


def test_the_modal_pattern_gives_the_first_mode_of_a_two_storey_cantilever():
    level = storey([wall("w", [0, 0], [2, 0], top_load={"g1": 49.05})])  # 10 t
    result = assessed(building(level, level, analysis={"patterns": ["modal", "uniform"]}))
    pairs = [[(min(a, b), max(a, b)) for a in (3, 6)] for b in (3, 6)]
    flexibility = [[a**2 * (3 * b - a) / (6 * E * T * 8 / 12) + 1.2 * a / (G * T * 2) for a, b in row] for row in pairs]
    values, vectors = np.linalg.eigh(10 * np.array(flexibility))
    shape, modal = vectors[0, 1] / vectors[1, 1], result["pushover"][1]
    assert (modal["pattern"], modal["gamma"]) == ("modal", pytest.approx((1 + shape) / (1 + shape**2)))
    assert result["modes"][0]["mass_x"] == pytest.approx((1 + shape) ** 2 / (1 + shape**2) / 2)
    assert first_slope(modal) == pytest.approx(10 * (1 + shape) / values[1], rel=1e-3)
    assert peak(modal) == pytest.approx(rocking_moment(2, 196.2) * (1 + shape) / (3 * shape + 6), rel=2e-3)


def test_a_push_at_an_angle_ends_when_the_weaker_direction_gives():
    box = building(storey(box_walls(4, 4), floor(rectangle(4, 4), span="two_way", g1=40)), material={"tau0": 0.03})
    result = assessed(box.changed({"analysis": {"angles": [30], "flange_effect": False}}))["pushover"]
    assert (len(result), result[24]["direction"], result[24]["angle"]) == (30, "30°", 30)
    assert peak(result[24]) == pytest.approx(2 * rocking_moment(4, 160) / 3 / math.cos(math.pi / 6), rel=2e-3)


def test_a_new_building_whose_main_mode_moves_too_little_cannot_pass():
    walls = [*box_walls(12, 4), *(wall(f"x{x}", [x, 0], [x, 4], thickness=0.2 + x / 30) for x in (3, 6, 9))]
    walls[1]["thickness"], walls[3]["thickness"] = 0.7, 0.15
    soft = {"thickness": 0.01, "E1": 1000, "E2": 1000, "G": 1}
    site = {"ag": 0.01, "f0": 2.4, "tc_star": 0.3}
    hazard = {"soil": "A", "hazard": dict.fromkeys(("SLD", "SLV", "SLC"), site)}
    existing = building(storey(walls, floor(rectangle(12, 4), soft, span=0, g1=10)), material=HEAVY, site=hazard)
    outcomes = [concio.assess(existing.changed({"status": status}), only="pushover") for status in ("existing", "new")]
    assert [outcome.verdict for outcome in outcomes] == ["pass", "inconclusive"]
    assert all("main mode along Y" in "".join(outcome.warnings()) for outcome in outcomes)


def test_the_palazzo_stands_on_reactions_that_equal_its_weight():
    result = assessed(concio.load(EXAMPLES / "palazzo.yaml"))
    assert result["complete"]
    assert result["gravity"]["reaction"] == pytest.approx(result["model"]["weight"], rel=1e-6)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"walls.south.gable": {"height": 1}}, r"walls\[0\].gable: Wall 'south' of the storey above"),
        ({"walls.south.height": 2.5}, r"walls\[0\].height: Wall 'south' of the storey above"),
        ({"walls.south.height": 3.5}, "higher than its storey"),
        ({"walls.south.foundation": {"level": 2.9}}, "leaves no height"),
        ({"walls.south.released_from": ["easst"]}, "Did you mean 'east'"),
        ({"walls.south.niches": [{"at": 1, "width": 1, "height": 1, "depth": 0.4}]}, "under 'openings'"),
        ({"walls.south.niches": [{"at": 5.5, "width": 1, "height": 1, "depth": 0.1}]}, "leaves the wall"),
        ({"walls.south.openings": [{"at": 1, "width": 1, "height": 2, "rise": 1.5}]}, "arch rises"),
        ({"floors.0.level": 0.5}, "negative level"),
        ({"floors.0.diaphragm": "vault"}, "has no vault"),
        ({"floors.0.diaphragm": "wood"}, "timber_single_planks"),
        ({"floors.0.holes": [[[7, 0], [8, 0], [8, 1]]]}, "misses the floor"),
        ({"floors.0.roof": {"pitch": 20}, "floors.0.span": "two_way"}, "spans one way"),
    ],
)
def test_what_does_not_fit_is_refused_with_a_remedy(changes, words):
    described = building(storey(box_walls(6, 4), floor(BOX)), {"height": 3, "like": "s1"})
    with pytest.raises(concio.InputError, match=words):
        frame_of(described.changed({f"storeys.s1.{path}": value for path, value in changes.items()}))
