import cmath
import json
import math
from dataclasses import replace

import pytest
from sketches import EXAMPLES, SITE, TIMBER, assessed, box_walls, building, floor, pier, rectangle, storey, wall
from typer.testing import CliRunner

import concio
from concio.assessment import pushovers, study
from concio.cli.commands import app

SARDINIA = {"lat": 39.22, "lon": 9.12, "soil": "A"}


def assert_sound(result):
    assert len(result["pushover"]) == 24
    assert result["gravity"]["reaction"] == pytest.approx(result["model"]["weight"], rel=1e-6)
    for pushover in result["pushover"]:
        assert pushover["stop"] in ("strength_drop", "storey_mechanism")
        assert pushover["max_residual"] < 1e-3
        assert pushover["curve"]["displacement"] == sorted(pushover["curve"]["displacement"])
        for check in pushover["checks"].values():
            within = check["demand"] <= check["capacity"] and check["q_star"] <= (check["q_star_limit"] or math.inf)
            assert check["passed"] == within == (check["zeta_e"] >= 1)
    assert result["zeta_e"]["SLV"] == min(pushover["checks"]["SLV"]["zeta_e"] for pushover in result["pushover"])


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.yaml")), ids=lambda path: path.stem)
def test_every_example_meshes_and_all_but_the_largest_finish(path):
    described = concio.load(path)
    assert concio.check(described).to_dict()["model"]["piers"] > 0
    if path.stem != "block_large":
        assert_sound(assessed(described))


def test_a_plan_turned_mirrored_and_moved_to_map_coordinates_has_the_same_indices():
    house = concio.load(EXAMPLES / "house.yaml")
    data = house.to_dict()
    for level in data["storeys"]:
        for one in level["walls"]:
            one["from"], one["to"] = ([y + 492_000.0, x + 4_960_000.0] for x, y in (one["from"], one["to"]))
        for one in level["floors"]:
            one["outline"], one["span"] = [[y + 492_000.0, x + 4_960_000.0] for x, y in one["outline"]], 0
    before, after = (
        sorted(pushover["checks"]["SLV"]["zeta_e"] for pushover in assessed(one)["pushover"])
        for one in (house, concio.Building.from_dict(data))
    )
    assert after == pytest.approx(before, rel=0.01)


def test_the_index_is_the_ratio_of_ag_s_at_the_return_period_that_uses_up_the_capacity():
    site = SITE | {"soil": "C"}
    pushover = assessed(pier(2.0, 2.0, 400, {"tau0": 0.03}, site=site))["pushover"][0]
    check, period = pushover["checks"]["SLV"], pushover["t_star"]
    assert check["outside_table"] is None
    asked = concio.site(**site).to_dict()["action"]["SLV"]
    met = concio.site(**site, return_period=check["return_period"], periods=[period]).to_dict()["action"]["custom"]
    q = met["se"][0] * 9.81 * pushover["m_star"] / pushover["fy_star"]
    assert met["sde"][0] / q * (1 + (q - 1) * met["tc"] / period) == pytest.approx(check["capacity"])
    assert check["zeta_e"] == pytest.approx(met["ag"] * met["s"] / (asked["ag"] * asked["s"]))


def test_an_index_outside_the_hazard_table_is_marked():
    strong = assessed(pier(2.0, 2.0, 200, site=SARDINIA))
    weak = assessed(pier(0.3, 4.0, 200, site=SITE | {"soil": "D", "topography": "T4"}))
    above, below = (result["pushover"][0]["checks"]["SLV"] for result in (strong, weak))
    assert (strong["verdict"], above["outside_table"], above["return_period"]) == ("pass", "above", 2475)
    assert (weak["verdict"], below["outside_table"], below["return_period"]) == ("fail", "below", 30)
    assert above["zeta_e"] > 0.0747 / 0.05


def test_class_iv_fails_on_damage_alone():
    described = pier(
        2.0,
        2.0,
        200,
        site={
            "soil": "A",
            "hazard": {
                s: {"ag": ag, "f0": 2.5, "tc_star": 0.3} for s, ag in (("SLO", 0.2), ("SLD", 0.2), ("SLV", 0.21))
            },
        },
    )
    assert concio.assess(described, only="pushover").verdict == "pass"
    strategic = concio.assess(described.changed({"site.use_class": "IV"}), only="pushover")
    assert (strategic.verdict, strategic.to_dict()["governing"]["state"]) == ("fail", "SLO")


def test_a_crushed_pier_fails_the_building_and_is_named():
    assessment = concio.assess(pier(1.0, 3.0, 2 * 2550 * 0.4))
    result = assessment.to_dict()
    assert (result["verdict"], result["complete"], result["zeta_e"]["SLV"], result["pushover"]) == ("fail", True, 0, [])
    assert result["gravity"]["carried"] == pytest.approx(0.5, rel=0.01)
    assert "storey s1, wall pier: 1 pier by crushing" in assessment.summary()


def test_a_wall_that_topples_under_an_overhang_fails_and_is_named():
    lower, upper = wall("lower", [0, 0], [2, 0]), wall("upper", [0, 0], [8, 0])
    assessment = concio.assess(building(storey([lower]), storey([upper]), material={"weight": 18}))
    assert assessment.verdict == "fail"
    assert "cannot carry its own weight" in assessment.summary()
    assert "wall lower" in assessment.summary()


def test_walls_without_axial_force_have_no_strength():
    described = building(storey(box_walls(6, 4), floor(rectangle(6, 4))), analysis={"flange_effect": False})
    assessment = concio.assess(described)
    assert (assessment.verdict, assessment.zeta_e["SLV"]) == ("fail", 0)
    assert "no strength" in " ".join(assessment.summary().split())


def test_one_wall_can_end_a_pushover_under_flexible_floors():
    walls = [*box_walls(12, 4), wall("inner", [6, 0], [6, 4], (1.5, 1.0, 2.2))]
    stiff = TIMBER | {"G": 1500}
    result = assessed(
        building(storey(walls, floor(rectangle(12, 4), stiff, span=0)), material={"weight": 18, "tau0": 0.02})
    )
    assert_sound(result)
    assert "inner" in {failure["wall"] for failure in result["pushover"][4]["failures"]}


@pytest.fixture
def first_pushover_stalls(monkeypatch):
    real = pushovers.push

    def stalling(*arguments):
        first, *others = real(*arguments)
        return [replace(first.until(0.8), stop="not_converged", remaining=0 * first.until(0.8).remaining + 1), *others]

    monkeypatch.setattr(pushovers, "push", stalling)


@pytest.mark.usefixtures("first_pushover_stalls")
@pytest.mark.parametrize(("site", "verdict"), [(SARDINIA, "inconclusive"), (SITE | {"soil": "D"}, "fail")])
def test_a_pushover_that_does_not_converge_is_never_a_pass(tmp_path, site, verdict):
    path = tmp_path / "pier.json"
    path.write_text(json.dumps(pier(1.0, 3.0, 200, site=site).to_dict()), encoding="utf-8")
    outcome = CliRunner().invoke(app, ["assess", str(path), "--json", "--jobs", "1", "--out", str(tmp_path)])
    result = json.loads(outcome.stdout)
    assert (outcome.exit_code, result["verdict"], result["pushover"][0]["checks"]) == (3, verdict, {})
    assert "did not converge" in outcome.stderr
    assert "NOT CONVERGED" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_gravity_that_does_not_converge_is_not_a_collapse(monkeypatch):
    real = study.settle
    monkeypatch.setattr(study, "settle", lambda *arguments: replace(real(*arguments), carried=0.4))
    assessment = concio.assess(pier(1.0, 3.0, 200, site=SARDINIA))
    assert (assessment.verdict, assessment.zeta_e["SLV"]) == ("inconclusive", None)
    assert "40%" in assessment.warnings()[0]


def test_a_plan_drawn_askew_is_pushed_along_its_walls():
    def turned(degrees):
        corners = [complex(*corner) * cmath.rect(1, math.radians(degrees)) for corner in rectangle(10, 6)]
        outline = [[corner.real, corner.imag] for corner in corners]
        walls = [wall(f"w{k}", outline[k], outline[k - 3], (2.5, 1.0, 1.4, 0.9)) for k in range(4)]
        level = storey(walls, floor(outline, span=90 + degrees))
        return assessed(building(level, level, material={"weight": 18, "tau0": 0.05}))

    square, askew = turned(0), turned(35)
    for before, after in zip(square["pushover"], askew["pushover"], strict=True):
        assert (after["angle"] - before["angle"], after["eccentricity"]) == pytest.approx((35, before["eccentricity"]))
        assert after["checks"]["SLV"]["zeta_e"] == pytest.approx(before["checks"]["SLV"]["zeta_e"], rel=0.01)
    assert "35.0°" in askew["warnings"][0]


def test_no_village_pushover_collapses_without_a_cause():
    for pushover in assessed(concio.load(EXAMPLES / "village_4.yaml"))["pushover"]:
        assert pushover["failures"]
