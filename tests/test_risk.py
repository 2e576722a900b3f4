"""The risk class of DM 58/2017, and the Civil Protection's figures."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sketches import EXAMPLES, SITE, assessed, pier

import concio
from concio.codes.risk import Risk, is_v_class, local_slope, pam_class

EXCEEDANCE = {"SLO": 0.81, "SLD": 0.63, "SLV": 0.10, "SLC": 0.05}


def periods(reference=50):
    return {state: -reference / math.log(1 - chance) for state, chance in EXCEEDANCE.items()}


@pytest.mark.parametrize(("reference", "pam", "name"), [(50, 1.13, "B"), (75, 0.87, "A"), (100, 0.74, "A")])
def test_a_building_that_just_complies_has_the_pam_of_the_decree(reference, pam, name):
    risk = Risk.of(periods(reference), dict.fromkeys(EXCEEDANCE, 1.0))
    assert (round(risk.pam, 2), risk.is_v, risk.risk_class) == (pam, 100, name)


def test_two_states_stand_for_the_other_two():
    damage, life = 1 / (50 * 0.8 ** (1 / 0.41)), 1 / (475 * 0.5 ** (1 / 0.41))
    use, collapse = 1.67 * damage, 0.49 * life
    area = (0.1 - use) * 3.5 + (use - damage) * 11 + (damage - life) * 32.5 + (life - collapse) * 65 + collapse * 100
    assert Risk.of({"SLD": 50, "SLV": 475}, {"SLD": 0.8, "SLV": 0.5}).pam == pytest.approx(area)


def test_damage_is_never_rarer_than_the_loss_of_life_safety():
    yearly = Risk.of(periods(), {"SLO": 3, "SLD": 3, "SLV": 0.5, "SLC": 0.5}).yearly
    assert yearly["SLO"] == yearly["SLD"] == yearly["SLV"]


def test_a_ruin_loses_everything_every_ten_years():
    risk = Risk.of(periods(), dict.fromkeys(EXCEEDANCE, 0.0))
    assert (risk.pam, risk.risk_class) == (pytest.approx(10), "G")


def test_the_tables_of_the_classes():
    order = ["A+", "A", "B", "C", "D", "E", "F", "G"]
    assert [pam_class(pam) for pam in (0.5, 1.0, 1.5, 2.5, 3.5, 4.5, 7.49, 7.5)] == order
    assert [pam_class(pam + 0.001) for pam in (0, 0.5, 1.0, 1.5, 2.5, 3.5, 4.5, 7.5)] == order
    assert [is_v_class(is_v + 0.01) for is_v in (100, 80, 60, 45, 30, 15, 0)] == order[:-1]
    assert [is_v_class(is_v) for is_v in (100, 80, 60, 45, 30, 15)] == order[1:-1]
    assert [local_slope(ag) for ag in (0.3, 0.2, 0.1, 0.04)] == [0.49, 0.43, 0.356, 0.34]


@given(st.lists(st.floats(0, 3), min_size=4, max_size=4), st.sampled_from(list(EXCEEDANCE)), st.floats(0, 1))
def test_a_higher_index_never_raises_the_loss(indices, state, gain):
    before = dict(zip(EXCEEDANCE, indices, strict=True))
    low, high = (Risk.of(periods(), one).pam for one in (before, before | {state: before[state] + gain}))
    assert 0 < high <= low + 1e-9


@pytest.fixture(scope="module")
def house():
    return assessed(concio.load(EXAMPLES / "house.yaml"), None)


def test_the_class_has_return_periods_of_its_own(house):
    index, demand = house["zeta_e"]["SLV"], house["action"]["SLV"]["return_period"]
    (point,) = (one for one in house["risk"]["loss_curve"] if one["state"] == "SLV")
    assert house["risk"]["is_v"] == pytest.approx(100 * index)
    assert point["conventional_return_period"] == pytest.approx(demand * index ** (1 / 0.41))
    assert point["conventional_return_period"] < 0.9 * house["civil_protection"]["SLV"]["return_period_capacity"]


def test_the_sheet_gives_the_action_that_the_site_has_at_the_capacity_period(house):
    row = house["civil_protection"]["SLV"]
    there = concio.site(44.807, 8.9006, soil="D", return_period=row["return_period_capacity"]).to_dict()["action"]
    assert row["pga_capacity"] == pytest.approx(there["custom"]["ag"] * there["custom"]["s"], rel=2e-3)
    assert row["indicator_pga"] == pytest.approx(row["pga_capacity"] / row["pga_demand"])
    assert row["indicator_return_period"] == pytest.approx((row["return_period_capacity"] / 475) ** 0.41, rel=1e-3)


def test_no_class_is_claimed_from_half_of_an_assessment():
    described = pier(2, 3, 100)
    assert assessed(described, "mechanisms")["risk"] is None
    assert assessed(described, "pushover")["risk"]["complete"] is False
    assert "at best" in concio.assess(described, only="pushover").summary()


def test_an_action_without_damage_states_or_return_periods_gives_no_class():
    rock = {"ag": 0.2, "f0": 2.5, "tc_star": 0.3, "soil": "A"}
    assert assessed(pier(2, 3, 100, site=rock))["risk"]["class"] is None
    assert assessed(pier(2, 3, 100, site=SITE | {"zone": 2}, code="dm1996"), None)["risk"] is None
