"""Before and after: the kind of work, its threshold, and the wall with a new opening."""

import json

import pytest
from sketches import EXAMPLES, SITE, E, G, building, storey, wall
from test_cli import Page, run
from test_interventions import RUBBLE, STEEL, hut

import concio
from concio.codes.rules.works import Use
from concio.codes.works import NTC_2018

STORY = EXAMPLES / "story"
RIGID = {"diaphragm": "rigid"}
STOREY = {"added_storey": {"name": "s2", "height": 3, "like": "s1"}}


def compared(*buildings):
    return concio.compare(*buildings).to_dict()


def kinds(result):
    return {one["kind"]: one for one in result["work"]["kinds"]}


@pytest.mark.parametrize(
    ("use", "least", "gain"),
    [
        (Use("II", None, False), None, 0.1),
        (Use("III", False, False), None, 0.1),
        (Use("III", True, False), 0.6, 0.0),
        (Use("III", None, False), 0.6, 0.1),
        (Use("IV", None, False), 0.6, 0.0),
        (Use("IV", None, True), None, 0.0),
    ],
)
def test_what_an_improvement_must_reach(use, least, gain):
    assert NTC_2018.improvement(use) == (least, gain)


def test_the_same_building_is_no_work():
    result = compared(hut(), hut())
    assert (result["gain"], result["classes_gained"], result["work"]["kind"]) == (0, 0, None)
    assert result["before"] == result["after"]


def test_one_file_is_compared_without_and_with_its_interventions():
    injected = hut({"injection": {}})
    result = compared(injected)
    assert result == compared(hut(), injected)
    assert result["after"]["zeta_e"] == concio.assess(injected).zeta_e
    with pytest.raises(concio.InputError, match="no interventions"):
        concio.compare(hut())


@pytest.mark.parametrize(
    ("after", "trigger", "least"),
    [
        (hut(STOREY, slab=RIGID), "added_storey", 1.0),
        (hut(slab=RIGID | {"q": 6.0, "category": "E"}), "heavier_use", 0.8),
        (hut(slab=RIGID, site=SITE | {"use_class": "IV"}), "higher_class", 0.8),
        (
            hut(
                {
                    "new_walls": {
                        "walls": [wall("a", [6, 0], [9, 0]), wall("b", [9, 0], [9, 4]), wall("c", [9, 4], [6, 4])]
                    }
                },
                slab=RIGID,
            ),
            "extension",
            1.0,
        ),
    ],
    ids=["storey", "use", "class", "extension"],
)
def test_what_compels_a_full_retrofit(after, trigger, least):
    result = compared(hut(slab=RIGID), after)
    assert (result["work"]["kind"], result["work"]["triggers"]) == ("full_retrofit", [trigger])
    assert kinds(result)["full_retrofit"]["least_index"] == least
    assert [kinds(result)[kind]["met"] for kind in ("local_repair", "improvement")] == [False, False]
    assert not result["work"]["met"] or result["after"]["zeta_e"]["SLV"] >= least


def test_a_loss_meets_nothing():
    strong = {"site": SITE | {"soil": "C"}}
    result = compared(hut({"ties": {}}, {"injection": {}}, **strong), hut(**strong))
    assert result["gain"] < 0
    assert [one["met"] for one in result["work"]["kinds"]] == [False] * 3


def test_before_2008_work_on_the_whole_compels_a_full_retrofit():
    result = compared(hut({"injection": {}}, code="opcm3431", site={"zone": 1, "soil": "B"}))
    assert (result["work"]["triggers"], list(kinds(result))) == (["global_change"], ["improvement", "full_retrofit"])


def test_opcm_weighs_a_change_of_use_in_the_seismic_combination():
    zoned = {"code": "opcm3431", "site": {"zone": 2, "soil": "B"}}
    before, after = (hut(slab={"g1": 1.5, "q": 2, "category": category}, **zoned) for category in ("A", "D1"))
    assert compared(before, after)["work"]["triggers"] == ["heavier_use"]  # from 2.1 to 2.7 kN/m2


def test_better_knowledge_is_not_work():
    known = hut(materials={"m": {"type": "rubble", "knowledge": "LC1"}})
    result = compared(known, hut())
    assert any("is no work" in warning for warning in result["warnings"])
    assert (result["gain"], result["classes_gained"], result["work"]["met"]) == (None, None, None)


def test_a_small_window_changes_a_blind_wall_little_and_never_for_the_better():
    hole = {"storey": "s1", "wall": "south", "at": 2.5, "width": 0.5, "height": 0.5, "sill": 1.2}
    result = compared(hut({"new_opening": hole}))
    before, after = (result["walls"][0][side] for side in ("before", "after"))
    assert 0.85 * before["stiffness"] < after["stiffness"] < before["stiffness"]
    assert after["strength"] <= before["strength"]
    assert result["work"]["kind"] == "local_repair"


def test_no_improvement_may_break_the_static_check():
    load = {"new_walls": {"walls": [wall("thin", [3, 0], [3, 4], thickness=0.1)]}}
    result = compared(hut(), hut({"ties": {}}, {"injection": {}}, load))
    assert [result[side]["static_verdict"] for side in ("before", "after")] == ["pass", "fail"]
    assert [one["met"] for one in result["work"]["kinds"]] == [False] * 3


def test_a_wall_with_a_new_opening_against_its_piers_by_hand():
    def stiffness(length, height):
        return 1 / (height**3 / (E * 0.4 * length**3) + 1.2 * height / (G * 0.4 * length))

    solid = storey([wall("w", [0, 0], [5, 0], top_load={"g1": 40})])
    door = {"new_opening": {"storey": "s1", "wall": "w", "at": 2, "width": 1, "height": 3}}
    (altered,) = compared(building(solid, interventions=[door]))["walls"]
    assert altered["before"]["stiffness"] == pytest.approx(stiffness(5, 3))
    assert altered["after"]["stiffness"] == pytest.approx(2 * stiffness(2, 3))
    rocking = 2 * 2**2 * 0.4 * 125 / 3 * (1 - 125 / (0.85 * 3000))
    assert altered["after"]["strength"] == pytest.approx(rocking, rel=0.01)
    assert altered["equivalent"] is False


def test_a_frame_gives_back_stiffness_and_strength():
    def after(**frame):
        door = {"storey": "s1", "wall": "south", "at": 2.0, "width": 1.6, "height": 2.2, **frame}
        return compared(hut({"new_opening": door}, materials=RUBBLE | {"s": STEEL}))["walls"][0]["after"]

    bare, framed = after(), after(frame={"material": "s", "section": {"profile": "HEB200"}})
    assert framed["stiffness"] > 1.05 * bare["stiffness"]
    assert framed["strength"] > 1.3 * bare["strength"]


@pytest.mark.parametrize("lang", ["en", "it"])
def test_the_command_prints_json_and_writes_a_report(tmp_path, lang):
    outcome = run("compare", STORY / "survey.yaml", STORY / "retrofit.yaml", "--json", "-o", tmp_path, "--lang", lang)
    result = json.loads(outcome.stdout)
    assert (outcome.exit_code, result["work"]["kind"], result["work"]["met"]) == (0, "improvement", True)
    assert result["classes_gained"] >= 2
    assert "svg" in Page(tmp_path / "report.html").tags


def test_the_editions_side_by_side_are_those_of_assess():
    outcome = run("editions", EXAMPLES / "house.yaml", "--zone", 3, "--json")
    rows = {one["code"]: one for one in json.loads(outcome.stdout)["editions"]}
    assert list(rows) == ["ntc2018", "ntc2008", "opcm3431", "dm1996", "dm1984"]
    for code in ("ntc2008", "dm1984"):
        assert rows[code]["zeta_e"] == concio.assess(concio.load(EXAMPLES / "house.yaml", code=code, zone=3)).zeta_e


def test_an_edition_that_lacks_its_zone_is_listed_as_not_assessed():
    result = concio.editions(hut(analysis={"method": "linear_static"}))
    assert [one["assessed"] for one in result.to_dict()["editions"]] == [True, True, False, False, False]
    assert "needs the seismic zone" in result.summary()
    zoned = concio.editions(hut(analysis={"method": "linear_static"}, site=SITE | {"zone": 2})).to_dict()
    assert all(one["assessed"] for one in zoned["editions"])
