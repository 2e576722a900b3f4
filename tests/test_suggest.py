"""The search, against a full enumeration and against `assess`."""

import json

import pytest
from enumeration import least_cost
from sketches import SITE
from test_cli import run
from test_interventions import hut

import concio
from concio.assessment.retrofit.search import Search

SHAKY = SITE | {"soil": "C"}


def small(techniques=("ties", "injection"), **options):
    return hut(site=SHAKY, suggest={"techniques": list(techniques), **options})


@pytest.fixture(scope="module")
def found():
    return concio.suggest(small(), 0.8)


def test_the_cost_is_within_a_tenth_of_the_true_least(found, monkeypatch):
    least = least_cost(small(), 0.8)
    assert found.to_dict()["proposals"][0]["cost"] == pytest.approx(least)
    monkeypatch.setattr(Search, "exhaust", lambda self: False)  # as on a building too large for it
    assert least <= concio.suggest(small(), 0.8).to_dict()["proposals"][0]["cost"] <= 1.1 * least


def test_every_proposal_is_what_assess_finds_in_its_file(found, tmp_path):
    proposals, paths = found.to_dict()["proposals"], found.write(tmp_path)
    assert len(paths) == len(proposals) > 1
    assert [concio.assess(concio.load(path)).zeta_e for path in paths] == [one["zeta_e"] for one in proposals]
    assert [one["reaches_target"] for one in proposals] == [one["zeta_e"]["SLV"] >= 0.8 for one in proposals]
    by_cost = [one["zeta_e"]["SLV"] for one in sorted(proposals, key=lambda one: one["cost"])]
    assert by_cost == sorted(by_cost)
    assert "ILLUSTRATIVE" in found.summary()


def test_the_users_costs_and_limits_hold():
    result = concio.suggest(small(["ties"], costs={"ties": 10}, untouched=["north"]), 0.6)
    (best, *_) = result.to_dict()["proposals"]
    walls = [name for one in best["interventions"] for name in one["ties"]["walls"]]
    assert "north" not in walls
    assert best["cost"] == pytest.approx(10 * sum({"south": 6, "east": 4, "west": 4}[name] for name in walls))
    assert "ILLUSTRATIVE" not in result.summary()


def test_a_target_out_of_reach_is_said_plainly():
    result = concio.suggest(small(["ties"]), 2.5)
    assert not result.reached
    assert result.summary().startswith("OUT OF REACH")
    assert not any(one["reaches_target"] for one in result.to_dict()["proposals"])


def test_a_target_that_is_met_costs_nothing():
    assert [(one["cost"], one["interventions"]) for one in concio.suggest(small(), 0.1).to_dict()["proposals"]] == [
        (0, [])
    ]


def test_the_command_takes_a_class_and_keeps_the_users_files(tmp_path):
    (survey := tmp_path / "hut.json").write_text(json.dumps(small(["ties"]).to_dict()), encoding="utf-8")
    outcome = run("suggest", survey, "--target", "d", "--json", "--out", tmp_path / "out")
    assert (outcome.exit_code, json.loads(outcome.stdout)["reached"]) == (0, True)
    first = tmp_path / "out" / "hut-proposal-1.yaml"
    assert "survey: ../hut.json" in first.read_text(encoding="utf-8")
    assert concio.assess(concio.load(first)).to_dict()["risk"]["class"] <= "D"
    first.write_text("mine", encoding="utf-8")
    assert run("suggest", survey, "--target", "D", "--out", tmp_path / "out").exit_code == 2
    assert first.read_text(encoding="utf-8") == "mine"


@pytest.mark.parametrize("target", ["H", "0", "-1", "nan", "60"])
def test_a_target_that_means_nothing_is_refused(target):
    with pytest.raises(concio.InputError, match="target"):
        concio.suggest(small(), target)


def test_nothing_is_anchored_to_an_untouched_wall():
    assert not concio.suggest(small(["floor_anchorage", "floor_topping"], untouched=["north"]), 0.8).to_dict()[
        "proposals"
    ]


def test_a_method_that_the_survey_does_not_admit_is_cured_too():
    described = hut(code="dm1996", site={"zone": 3, "soil": "B"}, suggest={"techniques": ["floor_topping", "ties"]})
    assert concio.assess(described).to_dict()["obstacles"]
    assert concio.suggest(described, 0.5).reached
