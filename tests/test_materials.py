import pytest
from sketches import box_walls, building, floor, pier, rectangle, storey

import concio
from concio.building.material import masonry
from concio.codes.loads import COMBINATIONS
from concio.codes.ntc2018 import EDITION


def values(**material):
    described = pier(1, 3, 100).changed({"materials.m": material})
    return masonry(described.materials["m"], EDITION.buildings).values


def means(**material):
    return {key: value.mean for key, value in values(**material).items()}


@pytest.mark.parametrize(
    ("row", "fm", "tau0", "fv0", "e", "g", "weight"),
    [
        ("rubble", (1.0, 2.0), (0.018, 0.032), None, 870, 290, 19),
        ("rough_cut_stone", (2.0, 2.0), (0.035, 0.051), None, 1230, 410, 20),
        ("split_stone", (2.6, 3.8), (0.056, 0.074), None, 1740, 580, 21),
        ("irregular_soft_stone", (1.4, 2.2), (0.028, 0.042), None, 1080, 360, 16),
        ("regular_soft_stone", (2.0, 3.2), (0.04, 0.08), (0.10, 0.19), 1410, 450, 16),
        ("squared_stone", (5.8, 8.2), (0.09, 0.12), (0.18, 0.28), 2850, 950, 22),
        ("solid_brick_lime", (2.6, 4.3), (0.05, 0.13), (0.13, 0.27), 1500, 500, 18),
        ("semisolid_brick_cement", (5.0, 8.0), (0.08, 0.17), (0.20, 0.36), 4550, 1137.5, 15),
    ],
)
def test_tab_c8_5_i(row, fm, tau0, fv0, e, g, weight):
    ranges = {"fm": fm, "tau0": tau0} | ({"fv0": fv0} if fv0 else {})
    for level, factor, pick in (("LC1", 1.35, min), ("LC2", 1.2, lambda pair: sum(pair) / 2)):
        found = values(type=row, knowledge=level)
        assert ("fv0" in found) == bool(fv0)
        assert [found[key].mean for key in ("E", "G", "weight")] == [e, g, weight]
        assert found["E"].confidence_factor == 1
        for key, pair in ranges.items():
            assert (found[key].mean, found[key].confidence_factor) == pytest.approx((pick(pair), factor))


@pytest.mark.parametrize(
    ("row", "factors"),
    [
        ("rubble", (1.5, 1.3, 1.5, 2.0, 2.5, 1.6)),
        ("rough_cut_stone", (1.4, 1.2, 1.5, 1.7, 2.0, 1.5)),
        ("split_stone", (1.3, 1.1, 1.3, 1.5, 1.5, 1.4)),
        ("irregular_soft_stone", (1.5, 1.2, 1.3, 1.4, 1.7, 1.1)),
        ("regular_soft_stone", (1.6, None, 1.2, 1.2, 1.5, 1.2)),
        ("squared_stone", (1.2, None, 1.2, 1.2, 1.2, None)),
        ("solid_brick_lime", (1.6245, None, 1.3, 1.2, 1.5, 1.2)),
        ("semisolid_brick_cement", (1.2, None, None, None, 1.3, None)),
    ],
)
def test_tab_c8_5_ii(row, factors):
    names = ("good_mortar", "courses", "transverse_ties", "injection", "reinforced_plaster", "reinforced_repointing")
    plain = {"type": row, "knowledge": "LC1", "mortar_strength": 4}
    for name, factor in zip(names, factors, strict=True):
        if factor is None:
            with pytest.raises(concio.InputError, match="gives no factor"):
                means(**plain, corrections=[name])
        else:
            assert means(**plain, corrections=[name])["fm"] == pytest.approx(factor * means(**plain)["fm"], rel=1e-4)


@pytest.mark.parametrize(
    ("corrections", "strength", "modulus"),
    [
        (["good_mortar", "courses", "transverse_ties"], 1.5 * 1.5, 1.5),  # the two largest
        (["courses"], 1.3, 1.0),
        (["reinforced_repointing"], 1.6, 1.3),
        (["injection", "reinforced_plaster"], 3.5, 3.5),  # capped
        (["poor_mortar"], 0.7, 0.8),
    ],
)
def test_rules_of_use(corrections, strength, modulus):
    found = means(type="rubble", knowledge="LC1", corrections=corrections)
    assert (found["tau0"], found["E"]) == pytest.approx((0.018 * strength, 870 * modulus))


def test_lc3_updates_only_what_was_tested():
    tests = [
        {"parameter": "fm", "method": "double_flat_jack", "values": [4.0, 4.4, 4.2]},
        {"parameter": "E", "method": "double_flat_jack", "values": [2000]},
    ]
    found = values(type="solid_brick_lime", knowledge="LC3", tests=tests)
    assert found["fm"][::2] == pytest.approx(((3 * 4.2 + 2 * 3.45) / 5, 1.0))
    assert found["E"].mean == pytest.approx((2000 + 1.5 * 1500) / 2.5)
    assert found["tau0"][::2] == pytest.approx((0.09, 1.2))


@pytest.mark.parametrize(
    ("material", "words"),
    [
        ({"type": "rubble", "knowledge": "LC3"}, "Tests update the table"),
        ({"type": "rubble"}, "knowledge: It is missing"),
        ({"type": "rubble", "knowledge": "LC1", "fm": 3}, "from the table"),
        ({"type": "rubble", "knowledge": "LC1", "corrections": ["reinforced_plaster", "transverse_ties"]}, "exclude"),
        ({"type": "solid_brick_lime", "knowledge": "LC1", "corrections": ["good_mortar"]}, "mortar_strength"),
        ({"type": "rubble", "knowledge": "LC1", "diagonal_cracking": "stepped", "fb": 10}, "regular masonry"),
        ({"fm": 3, "E": 1500}, "tau0, G, weight, confidence_factor"),
        (
            {
                "type": "rubble",
                "knowledge": "LC3",
                "tests": [{"parameter": "fm", "method": "joint_shear", "values": [1]}],
            },
            "does not update",
        ),
    ],
)
def test_what_is_not_allowed(material, words):
    with pytest.raises(concio.InputError, match=words):
        values(**material)


def test_a_strength_in_the_wrong_unit_is_doubted():
    assert "tau0 = 5 MPa" in concio.check(pier(1, 3, 100, {"tau0": 5})).warnings()[0]


def test_combinations_by_hand():
    outline = rectangle(5, 4)
    offices = floor(outline, g1=3, g2=1, category="B2") | {"q": None}
    shop = floor(outline, g1=2, category="D1") | {"q": None}
    found = concio.check(building(storey(box_walls(5, 4), shop), storey(box_walls(5, 4), offices))).to_dict()
    g1, g2, b, d = 100, 20, 60, 80
    assert set(found["vertical_load"]) == {combination.name for combination in COMBINATIONS}
    assert found["vertical_load"] == pytest.approx(
        {
            "fundamental": 1.3 * g1 + 1.5 * g2 + 1.5 * (d + 0.7 * b),
            "characteristic": g1 + g2 + d + 0.7 * b,
            "frequent": g1 + g2 + 0.5 * b + 0.6 * d,
            **dict.fromkeys(("quasi_permanent", "seismic", "exceptional"), g1 + g2 + 0.3 * b + 0.6 * d),
        }
    )
    assert found["model"]["weight"] == pytest.approx(found["vertical_load"]["seismic"])
