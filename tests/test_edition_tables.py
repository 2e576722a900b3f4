"""The printed tables and the spectra of NTC 2008 and OPCM 3431."""

import pytest
from sketches import building, frame_of, pier, storey, wall

import concio
from concio.codes.edition import Setting
from concio.codes.editions import EDITIONS
from concio.codes.masonry import Measurement, Survey
from concio.codes.rules.linear import Typology

ZONED = {"lat": 42.349, "lon": 13.398, "soil": "A", "zone": 2}
# As printed: fm and tau0 in N/cm2, E and G in N/mm2, w in kN/m3; then the row of the table of corrections.
PRINTED = {
    "opcm3431": """
        rubble                     60  90  2.0  3.2  690 1050  115  175 19 | 1.5 1.3 1.5 2   2.5
        rough_cut_stone           110 155  3.5  5.1 1020 1440  170  240 20 | 1.4 1.2 1.5 1.7 2
        split_stone               150 200  5.6  7.4 1500 1980  250  330 21 | 1.3 1.1 1.3 1.5 1.5
        irregular_soft_stone       80 120  2.8  4.2  900 1260  150  210 16 | 1.5 -   1.5 1.7 2
        regular_soft_stone         80 120  2.8  4.2  900 1260  150  210 16 | 1.5 -   1.5 1.7 2
        squared_stone             300 400  7.8  9.8 2340 2820  390  470 22 | 1.2 -   1.2 1.2 1.2
        solid_brick_lime          180 280  6.0  9.2 1800 2400  300  400 18 | 1.5 -   1.3 1.5 1.5
        semisolid_brick_cement    380 500 24   32   2800 3600  560  720 15 | 1.3 -   -   -   1.3
        clay_blocks               460 600 30   40   3400 4400  680  880 12 | 1.3 -   -   -   1.3
        clay_blocks_dry_joints    300 400 10   13   2580 3300  430  550 11 | 1.3 -   -   -   1.3
        hollow_concrete_blocks    150 200  9.5 12.5 2200 2800  440  560 12 | 1.3 -   -   -   1.3
        semisolid_concrete_blocks 300 440 18   24   2700 3500  540  700 14 | 1.3 -   -   -   1.3""",
    "ntc2008": """
        rubble                    100 180  2.0  3.2  690 1050  230  350 19 | 1.5 1.3 1.5 2   2.5 -   0.9
        rough_cut_stone           200 300  3.5  5.1 1020 1440  340  480 20 | 1.4 1.2 1.5 1.7 2   1.2 0.8
        split_stone               260 380  5.6  7.4 1500 1980  500  660 21 | 1.3 1.1 1.3 1.5 1.5 -   0.8
        irregular_soft_stone      140 240  2.8  4.2  900 1260  300  420 16 | 1.5 -   1.5 1.7 2   1.5 0.9
        regular_soft_stone        140 240  2.8  4.2  900 1260  300  420 16 | 1.5 -   1.5 1.7 2   1.5 0.9
        squared_stone             600 800  9.0 12.0 2400 3200  780  940 22 | 1.2 -   1.2 1.2 1.2 1.2 0.7
        solid_brick_lime          240 400  6.0  9.2 1200 1800  400  600 18 | 1.5 -   1.3 1.5 1.5 1.5 0.7
        semisolid_brick_cement    500 800 24   32   3500 5600  875 1400 15 | -   -   -   -   -   -   -
        clay_blocks               400 600 30   40   3600 5400 1080 1620 12 | -   -   -   -   -   -   -
        clay_blocks_dry_joints    300 400 10   13   2700 3600  810 1080 11 | -   -   -   -   -   -   -
        hollow_concrete_blocks    150 200  9.5 12.5 1200 1600  300  400 12 | -   -   -   -   -   -   -
        semisolid_concrete_blocks 300 440 18   24   2400 3520  600  880 14 | -   -   -   -   -   -   -""",
}
ROWS = [(code, *line.split("|")) for code, table in PRINTED.items() for line in table.strip().splitlines()]
COLUMNS = ("good_mortar", "courses", "transverse_ties", "injection", "reinforced_plaster", "thin_joints", "poor_core")
KEYS = ("fm", "tau0", "E", "G")
both = pytest.mark.parametrize("code", PRINTED)


def rules(code, **setting):
    return EDITIONS[code].buildings.fitted(Setting(**setting))


def means(code, *survey, **more):
    values = rules(code).tabulated_values(Survey(*survey, **more))
    return [values[key].mean for key in KEYS]


@pytest.mark.parametrize(("code", "values", "factors"), ROWS, ids=[f"{row[0]}-{row[1].split()[0]}" for row in ROWS])
def test_masonry_rows_and_corrections(code, values, factors):
    row, *numbers, weight = values.split()
    numbers = [float(number) / (100 if place < 4 else 1) for place, number in enumerate(numbers)]
    least, middle = numbers[::2], [(a + b) / 2 for a, b in zip(numbers[::2], numbers[1::2], strict=True)]
    assert means(code, row, "LC1") == pytest.approx(least if code == "opcm3431" else least[:2] + middle[2:])
    assert means(code, row, "LC2") == pytest.approx(middle)
    assert rules(code).tabulated_values(Survey(row, "LC1"))["weight"].mean == float(weight)
    for name, printed in zip(COLUMNS, factors.split(), strict=False):
        assert bool(list(rules(code).survey_problems(Survey(row, "LC2", [name])))) == (printed == "-")
        if printed != "-":
            factor = float(printed)
            shear = (1 + factor) / 2 if name == "thin_joints" else factor
            moduli = 1 if name in ("courses", "transverse_ties") else factor
            expected = [a * b for a, b in zip(middle, (factor, shear, moduli, moduli), strict=True)]
            assert means(code, row, "LC2", [name]) == pytest.approx(expected)


def test_the_brick_of_galasco_and_frumento():
    """Their Tab. 5.3: 177.8 and 4.4 N/cm2, and cracked moduli of 750 and 250 MPa."""
    one = pier(2, 3, 100).changed({"code": "ntc2008", "materials.m": {"type": "solid_brick_lime", "knowledge": "LC1"}})
    brick = frame_of(one).masonries["m"]
    assert [brick.design(key) for key in KEYS] == pytest.approx([1778, 44.4, 2 * 750e3, 2 * 250e3], rel=2e-3)


@both
def test_corrections_together(code):
    def gain(*names):
        return means(code, "rubble", "LC1", names)[1] / 0.020

    assert gain("good_mortar", "courses", "transverse_ties") == pytest.approx(1.5 * 1.3 * 1.5)
    assert gain("good_mortar", "injection") == pytest.approx(2.0)
    assert gain("good_mortar", "reinforced_plaster") == pytest.approx(1.5 * 2.5)
    assert gain("injection", "reinforced_plaster") == pytest.approx(2.5)


@both
@pytest.mark.parametrize(
    ("results", "mean"),
    [
        ([0.09, 0.10, 0.11], 0.10),
        ([0.057, 0.059], 0.065),
        ([0.09, 0.11], 0.074),
        ([0.03, 0.05], 0.04),
        ([0.11], 0.065),
        ([0.04], 0.04),
    ],
)
def test_the_three_cases_of_lc3(code, results, mean):
    survey = Survey("split_stone", "LC3", measurements=[Measurement("tau0", "diagonal_compression", results)])
    values = rules(code).tabulated_values(survey)
    assert values["tau0"].mean == pytest.approx(mean)
    assert (values["tau0"].confidence_factor, values["fm"].confidence_factor) == (1.0, 1.2)


@pytest.mark.parametrize(
    ("code", "material", "words"),
    [
        ("ntc2018", {"type": "clay_blocks"}, "no row 'clay_blocks'.*use one of: rubble"),
        ("ntc2018", {"corrections": ["poor_core"]}, "no factor 'poor_core'"),
        ("opcm3431", {"corrections": ["poor_core"]}, "11.D.2 gives no factor 'poor_core'.*good_mortar"),
        ("ntc2008", {"corrections": ["reinforced_repointing"]}, "C8A.2.2 gives no factor"),
        ("ntc2008", {"corrections": ["reinforced_plaster", "transverse_ties"]}, "Keep one"),
        ("ntc2008", {"diagonal_cracking": "stepped", "fb": 20}, "no criterion for stepped"),
        ("opcm3431", {"knowledge": "LC3"}, "Tests count at LC3"),
        (
            "opcm3431",
            {"knowledge": "LC3", "tests": [{"parameter": "fv0", "method": "joint_shear", "values": [0.1]}]},
            "direct tests",
        ),
    ],
)
def test_an_edition_refuses_what_it_lacks(code, material, words):
    described = {"type": "rubble", "knowledge": "LC1"} | material
    with pytest.raises(concio.InputError, match=words):
        pier(2, 3, 100).changed({"code": code, "site": ZONED, "materials.m": described})


def opcm(zone=1, **options):
    return concio.site(code="opcm3431", zone=zone, **options).to_dict()["action"]


@pytest.mark.parametrize(("zone", "ag"), [(1, 0.35), (2, 0.25), (3, 0.15), (4, 0.05)])
@pytest.mark.parametrize(
    ("soils", "s", "tb", "tc"), [("A", 1.0, 0.15, 0.4), ("BCE", 1.25, 0.15, 0.5), ("D", 1.35, 0.2, 0.8)]
)
def test_zones_and_soils(zone, ag, soils, s, tb, tc):
    """The slides print the zones' ag too."""
    for soil in soils:
        action = opcm(zone, soil=soil, periods=[0, tb / 2, 0.3, 1, 4], q=3)
        slu, sld = action["SLU"], action["SLD"]
        assert list(action) == ["SLD", "SLU"]
        assert [slu[key] for key in ("ag", "s", "tb", "tc", "td")] == pytest.approx([ag, s, tb, tc, 2.0])
        assert slu["tc_star"] is slu["return_period"] is None
        assert slu["se"] == pytest.approx([ag * s * k for k in (1, 1.75, 2.5, 2.5 * tc, 2.5 * tc * 2 / 16)])
        assert sld["se"] == pytest.approx([se / 2.5 for se in slu["se"]])
        assert slu["sd"][::2] == pytest.approx([ag * s, ag * s * 2.5 / 3, 0.2 * ag])


@pytest.mark.parametrize(
    ("use_class", "soil", "topography", "factor"),
    [
        ("I", "A", "T1", 1.0),
        ("II", "A", "T4", 1.0),
        ("III", "A", "T1", 1.2),
        ("III", "B", "T2", 1.2 * 1.25 * 1.2),
        ("IV", "A", "T3", 1.4 * 1.2),
        ("IV", "A", "T4", 1.4 * 1.4),
        ("IV", "D", "T4", 1.4 * 1.6),
    ],
)
def test_importance_and_topography(use_class, soil, topography, factor):
    action = opcm(soil=soil, topography=topography, use_class=use_class, periods=[0])
    assert action["SLU"]["se"] == pytest.approx([0.35 * factor])


def test_vertical_spectra():
    found = opcm(soil="D", periods=[0, 0.1, 0.3, 2], q=3)["SLU"]
    assert found["sve"] == pytest.approx([0.9 * 0.35 * k for k in (1, 3, 1.5, 3 * 0.15 / 4)])
    assert found["svd"][:2] == pytest.approx([0.9 * 0.35, 0.9 * 0.35 * 2])


@both
@pytest.mark.parametrize("soil", "ABCDE")
def test_spectra_are_continuous(code, soil):
    place = ZONED | {"soil": soil, "code": code}
    for state, action in concio.site(**place).to_dict()["action"].items():
        corners = (0.05, 0.15, 1.0, action["tb"], action["tc"], action["td"])
        periods = [corner + step for corner in corners for step in (-1e-9, 1e-9)]
        found = concio.site(**place, periods=periods, damping=10, q=2.5).to_dict()["action"][state]
        for key in ("se", "sve", "sde", "sd", "svd"):
            assert found[key][::2] == pytest.approx(found[key][1::2], rel=1e-6)


def test_bologna_as_the_slides_print_it():
    found = concio.site(44.494363, 11.34901, datum="ed50", soil="C", code="ntc2008", periods=[0.29], q=3.9).to_dict()
    slv, printed = (
        found["action"]["SLV"],
        {"ag": 0.1669, "f0": 2.396, "ss": 1.46, "cc": 1.545, "tc": 0.479, "td": 2.268},
    )
    assert list(found["action"]) == ["SLO", "SLD", "SLV", "SLC"]
    assert {key: slv[key] for key in printed} == pytest.approx(printed, rel=2e-3)
    assert slv["sd"] == pytest.approx([0.1669 * 1.46 * 2.396 / 3.9], rel=2e-3)


@pytest.mark.parametrize(("use_class", "reference"), [("I", 35), ("II", 50), ("III", 75), ("IV", 100)])
def test_reference_periods(use_class, reference):
    found = concio.site(44.49, 11.35, code="ntc2008", use_class=use_class).to_dict()
    assert found["action"]["SLV"]["return_period"] == pytest.approx(9.491 * reference, rel=1e-4)


def test_opcm_needs_a_zone_and_has_no_return_periods():
    with pytest.raises(concio.InputError, match="zone 1"):
        concio.site(42.349, 13.398, code="opcm3431")
    with pytest.raises(concio.InputError, match="return"):
        concio.site(42.349, 13.398, code="opcm3431", zone=1, return_period=100)
    with pytest.raises(concio.InputError, match="soil"):
        pier(2, 3, 100, code="opcm3431", site={"zone": 2})


@pytest.mark.parametrize(
    ("category", "independent", "psi2", "phi"),
    [
        ("A", False, 0.3, 0.8),
        ("A", True, 0.3, 0.5),
        ("B1", False, 0.3, 0.8),
        *((name, True, 0.6, 0.5) for name in ("B2", "C1", "D", "F")),
        ("A_stairs", False, 0.8, 0.8),
        ("E", True, 0.8, 1.0),
        ("snow", True, 0.2, 1.0),
    ],
)
def test_loads_and_masses(category, independent, psi2, phi):
    level = storey([wall("w", [0, 0], [2, 0], top_load={"g1": 50, "q": 10, "category": category})])
    frame = frame_of(building(level, level, code="opcm3431", site=ZONED, analysis={"independent_loads": independent}))
    assert 9.81 * frame.masses.mass.sum() == pytest.approx(200 + 20 * (psi2 * phi + psi2))
    assert [frame.weight, frame.vertical_loads()["seismic"]] == pytest.approx([200 + 40 * psi2] * 2)


@pytest.mark.parametrize(
    ("system", "existing", "one_storey", "in_plan", "in_height", "by_opcm", "by_ntc"),
    [
        ("unreinforced", True, False, True, True, 3.0, 3.0),
        ("unreinforced", True, False, False, False, 2.25, 2.25),
        ("unreinforced", False, True, True, True, 2.0 * 1.4, 2.0 * 1.4),
        ("unreinforced", False, False, True, False, 1.5 * 1.8, 2.0 * 1.8 * 0.8),
        ("unreinforced", False, False, False, True, 2.0 * 1.8, 2.0 * 1.4),
        ("confined", False, False, True, True, 2.0 * 1.8, 2.0 * 1.8),
        ("reinforced", False, True, True, True, 2.5 * 1.3, 2.5 * 1.3),
        ("reinforced", False, False, True, False, 2.0 * 1.5, 2.5 * 1.5 * 0.8),
    ],
)
def test_behaviour_factors(system, existing, one_storey, in_plan, in_height, by_opcm, by_ntc):
    kind = Typology(system, existing, True, in_plan, in_height, one_storey)
    assert [rules(code).linear.behaviour(kind, None).q for code in PRINTED] == pytest.approx([by_opcm, by_ntc])


@both
def test_wall_areas_of_simple_buildings(code):
    printed = """
        unreinforced 1 3.5 3.5 4.0 4.5 5.0 5.5 6.0 6.0 6.0 6.5
        unreinforced 2 4.0 4.0 4.5 5.0 5.5 6.0 6.5 6.5 6.5 7.0
        unreinforced 3 4.5 4.5 5.0 5.5 6.0 6.5 7.0
        reinforced   1 2.5 3.0 3.0 3.0 3.5 3.5 4.0 4.0 4.5 4.5
        reinforced   2 3.0 3.5 3.5 3.5 4.0 4.0 4.5 5.0 5.0 5.0
        reinforced   3 3.5 4.0 4.0 4.0 4.5 5.0 5.5 5.5 6.0 6.0
        reinforced   4 4.0 4.5 4.5 5.0 5.5 5.5 6.0 6.0 6.5 6.5"""
    table = rules(code).conformity
    for system, storeys, *shares in map(str.split, printed.strip().splitlines()):
        columns = (0.07, 0.10, 0.15, 0.20, 0.25, 0.30, 0.35, 0.40, 0.45, 0.4725)[: len(shares)]
        found = [100 * table.wall_share(system, int(storeys), column) for column in columns]
        assert found == pytest.approx(list(map(float, shares)))
        assert table.most_acceleration(system, int(storeys)) == columns[-1]


@both
@pytest.mark.parametrize(
    ("zone", "system", "units", "rows"),
    [
        (2, "unreinforced", "squared_stone", [(0.30, 10, 0.5)]),
        (2, "unreinforced", "solid", [(0.24, 12, 0.4)]),
        (1, "reinforced", "semisolid", [(0.24, 15, 0.0)]),
        (3, "unreinforced", "squared_stone", [(0.30, 10, 0.5), (0.24, 12, 0.3)]),
        (3, "confined", "semisolid", [(0.24, 12, 0.4)]),
        (4, "unreinforced", "semisolid", [(0.24, 12, 0.4), (0.20, 20, 0.3)]),
        (4, "unreinforced", "solid", [(0.24, 12, 0.4), (0.15, 20, 0.3)]),
    ],
)
def test_resisting_piers_go_by_zone(code, zone, system, units, rows):
    assert rules(code, zone=zone).conformity.pier_limits(system, units, 0.01) == rows


def test_heights_by_zone():
    limits = [rules("opcm3431", zone=z, reinforced=r).conformity.limits for r in (False, True) for z in (4, 3, 2, 1)]
    assert [one["height"].value if "height" in one else None for one in limits] == [None, 16, 11, 7.5, None, 25, 19, 13]
