import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sketches import assessed, pier

import concio
from concio.codes.hazard import Rock
from concio.codes.spectra import SOILS, code_spectrum

ROCK = {"ag": 0.25, "f0": 2.4, "tc_star": 0.36}


def slv(**options):
    return concio.site(**ROCK, **options).to_dict()["action"]["SLV"]


@pytest.mark.parametrize(
    ("soil", "ss", "cc"),
    [("A", 1.0, 1.0), ("B", 1.16, 1.3494), ("C", 1.34, 1.4710), ("D", 1.5, 2.0833), ("E", 1.34, 1.7305)],
)
def test_tab_3_2_iv_by_hand(soil, ss, cc):
    found = slv(soil=soil, topography="T4")
    assert (found["s"], found["tc"], found["td"]) == pytest.approx((1.4 * ss, 0.36 * cc, 2.6), rel=1e-4)


def test_horizontal_ordinates_by_hand():
    assert slv(periods=[0, 0.06, 0.2, 0.72, 4])["se"] == pytest.approx([0.25, 0.425, 0.6, 0.3, 0.6 * 0.36 * 2.6 / 16])


@pytest.mark.parametrize(("damping", "eta"), [(0, math.sqrt(2)), (15, math.sqrt(0.5)), (40, 0.55)])
def test_damping(damping, eta):
    assert slv(periods=[0, 0.2], damping=damping)["se"] == pytest.approx([0.25, 0.6 * eta])


def test_vertical_ordinates_ignore_the_soil():
    plateau = 0.25 * 1.35 * 2.4 * 0.5
    expected = [plateau / 2.4, plateau, plateau / 2, plateau * 0.15 / 4]
    assert slv(soil="D", periods=[0, 0.1, 0.3, 2])["sve"] == pytest.approx(expected)


def test_displacement_ordinates_by_hand():
    ground = 0.025 * 0.25 * 9.81 * 0.36 * 2.6
    expected = [0.3 * 9.81 * (0.72 / 2 / math.pi) ** 2, ground * 1.7, ground]
    assert slv(periods=[0.72, 7.25, 12])["sde"] == pytest.approx(expected)


def test_design_ordinates_have_a_floor():
    found = slv(periods=[0, 0.14, 3], q=3)
    assert found["sd"] == pytest.approx([0.25, 0.2, 0.05])
    assert found["svd"][1] == pytest.approx(0.405 / 1.5)


@given(
    st.floats(0.02, 0.6), st.floats(2.2, 3.2), st.floats(0.15, 0.55), st.sampled_from(sorted(SOILS)), st.floats(0, 30)
)
def test_spectra_are_continuous_at_their_corners(ag, f0, tc_star, soil, damping):
    spectrum = code_spectrum(Rock(ag, f0, tc_star), soil)
    for ordinate, corners in (
        (spectrum.elastic, (spectrum.tb, spectrum.tc, spectrum.td)),
        (spectrum.vertical, (0.05, 0.15, 1)),
    ):
        for corner in corners:
            assert ordinate(corner - 1e-9, damping) == pytest.approx(ordinate(corner + 1e-9, damping), rel=1e-6)


def test_topography_fades_towards_the_foot():
    site = {**ROCK, "soil": "A", "topography": "T4", "slope_position": 0.5}
    assert assessed(pier(1, 3, 200, site=site))["action"]["SLV"]["s"] == pytest.approx(1.2)


def test_a_tabulated_code_spectrum_gives_the_same_check():
    periods = [step / 100 for step in range(301)]
    points = list(zip(periods, slv(periods=periods)["se"], strict=True))
    tabulated = assessed(pier(2, 2, 200, site={"spectra": {"SLV": {"points": points}}}))
    parametric = assessed(pier(2, 2, 200, site={**ROCK, "soil": "A"}))
    assert tabulated["action"]["SLV"]["tc"] == pytest.approx(0.36)
    assert tabulated["zeta_e"] == pytest.approx(parametric["zeta_e"], rel=1e-3)
    assert any("SLO, SLD, SLC" in line for line in tabulated["not_checked"])


def test_a_required_state_must_be_given():
    with pytest.raises(concio.InputError, match="also be checked at SLO, SLD"):
        pier(1, 3, 200, site={**ROCK, "soil": "A", "use_class": "IV"})
