import json
import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats
from sketches import EXAMPLES, frame_of, pier
from test_cli import Page, run

import concio
from concio.assessment.run import assess_frame
from concio.assessment.uncertainty import variant
from concio.assessment.uncertainty.estimates import estimate, normal_scores, yearly_rates
from concio.assessment.uncertainty.inputs import Input, uncertain_inputs
from concio.assessment.uncertainty.ranking import ranked
from concio.building.subject import Subject
from concio.codes.hazard import RETURN_PERIODS
from concio.codes.spectra import CodeSpectrum
from concio.mesh.build import build_frame

HOUSE = concio.load(EXAMPLES / "house.yaml")
LENGTH, HEIGHT, AXIAL, AG, F0, SCATTER = 1.0, 3.0, 100.0, 0.25, 2.5, 0.2
ROCK = {"ag": AG, "f0": F0, "tc_star": 0.3, "soil": "A"}


def inputs_of(building):
    return {one.name: one for one in uncertain_inputs(frame_of(building))[0]}


def varying(building, *stated):
    """With every other input held, and the pier kept in its plane."""
    excluded = [{"kind": kind, "wall": "pier", "reason": "propped"} for kind in ("overturning", "vertical_bending")]
    held = [{"name": name} for name in inputs_of(building) if name not in {one["name"] for one in stated}]
    return building.changed({"uncertainty": {"inputs": [*held, *stated]}, "mechanisms": {"excluded": excluded}})


def rocking_pier():
    """Its period is past Tc, so the demand is the elastic one and the index is proportional to its drift limit."""
    one = pier(LENGTH, HEIGHT, AXIAL, site=ROCK, analysis={"cracked_stiffness": 0.5})
    drift = {"name": "flexure_drift", "lognormal": {"median": 0.5, "dispersion": SCATTER}}
    return varying(
        one,
        drift,
        {"name": "imposed_load", "uniform": {"least": 0.5, "most": 2}},
        {"name": "m.tau0", "uniform": {"least": 0.2, "most": 0.3}},
    )


def median_index():
    stiffness = 1 / (HEIGHT**3 / (3 * 750e3 * 0.4 * LENGTH**3 / 12) + 1.2 * HEIGHT / (250e3 * 0.4 * LENGTH))
    period = 2 * math.pi * math.sqrt(AXIAL / 9.81 / stiffness)
    assert period > 0.3
    demand = AG * 9.81 * F0 * 0.3 / period * (period / (2 * math.pi)) ** 2
    return 0.75 * 0.5 * 0.01 * HEIGHT / demand


@pytest.fixture(scope="module")
def sampled():
    return concio.uncertainty(rocking_pier(), samples=256, target=1.1 * median_index(), jobs=1).to_dict()


def agrees(found, expected):
    return abs(found["value"] - expected) <= 3 * found["error"] + 1e-3 * expected and found["error"] < 0.05 * max(
        expected, 0.4
    )


def test_a_single_pier_has_its_lognormal_distribution(sampled):
    exact, state = stats.lognorm(SCATTER, scale=median_index()), sampled["states"]["SLV"]
    assert agrees(state["mean"], exact.mean())
    for share, found in state["fractiles"].items():
        assert agrees(found, exact.ppf(int(share) / 100))
    assert agrees(state["shortfall"], exact.cdf(sampled["target"]))
    curve = state["fragility"]
    assert agrees(curve["median"], AG * median_index())
    assert agrees(curve["dispersion"], SCATTER)
    assert (abs(curve["probability"] - exact.cdf(np.array(curve["pga"]) / AG)) <= 3 * np.array(curve["error"])).all()
    assert state["annual_rate"] is None  # the site has no hazard curve


def test_an_input_that_cannot_matter_ranks_last(sampled):
    first, *idle = sampled["ranking"]
    assert (first["input"], first["clear"]) == ("flexure_drift", True)
    assert first["share"] == pytest.approx(1, abs=0.01)
    assert first["gain"] == pytest.approx(math.exp(2 * 1.2816 * SCATTER), rel=0.01)
    assert {one["input"]: one["clear"] for one in idle} == {"imposed_load": False, "m.tau0": False}


def test_an_input_gets_no_credit_for_one_that_it_follows():
    scores, _ = normal_scores(np.array([[1, 0.9, 0], [0.9, 1, 0], [0, 0, 1]]), 256, 1)
    assert np.corrcoef(scores.T)[0, 1:] == pytest.approx([0.9, 0], abs=0.03)
    inputs = [Input(name, name, "lognormal", (1, 1)) for name in "abc"]
    found, _ = ranked(inputs, scores, 2 * scores[:, 0] + scores[:, 2])
    assert [(one.input.name, round(one.share, 1)) for one in found] == [("a", 0.8), ("c", 0.2), ("b", 0)]


def test_the_stated_error_is_the_scatter_between_seeds():
    found = [
        estimate(np.mean, np.exp(scores).sum(axis=1), groups)
        for scores, groups in (normal_scores(np.eye(5), 128, seed) for seed in range(100))
    ]
    actual = math.sqrt(np.mean([(one.value - 5 * math.exp(0.5)) ** 2 for one in found]))
    assert math.sqrt(np.mean([one.error**2 for one in found])) == pytest.approx(actual, rel=0.25)


def test_the_annual_rate_is_the_hazards_at_the_capacity():
    hazard = Subject.of(HOUSE).action.hazard
    at_points = np.array([hazard.spectrum(period).pga for period in RETURN_PERIODS])
    assert yearly_rates(hazard, at_points, 0.0) == pytest.approx(1 / np.array(RETURN_PERIODS), rel=1e-5)


def test_on_a_power_law_the_rate_follows_cornells_formula():
    class PowerLaw:
        def spectrum(self, period):
            return CodeSpectrum(0.2 * (period / 475) ** (1 / 2.5), *[1.0] * 10)

    assert yearly_rates(PowerLaw(), np.array([0.3]), 0.3)[0] == pytest.approx(
        1.5**-2.5 / 475 * math.exp((2.5 * 0.3) ** 2 / 2), rel=1e-3
    )


def test_a_masonry_spans_the_codes_range_whatever_its_confidence_factor():
    name = next(iter(HOUSE.materials))
    for level in ("LC1", "LC2"):
        found = inputs_of(HOUSE.changed({f"materials.{name}": {"type": "solid_brick_lime", "knowledge": level}}))
        ranges = [found[f"{name}.{key}"].parameters for key in ("fm", "tau0", "E")]
        assert np.ravel(ranges) == pytest.approx([2.6, 4.3, 0.05, 0.13, 1200, 1800])  # Tab. C8.5.I


def test_no_confidence_factor_lowers_a_sample():
    def index(factor):
        one = pier(3.0, 3.0, 300.0, {"tau0": 0.03, "confidence_factor": factor}, site=ROCK)
        found = concio.uncertainty(
            varying(one, {"name": "imposed_load", "uniform": {"least": 1, "most": 2}}).changed(
                {"analysis": {"cracked_stiffness": 0.5}}
            ),
            samples=4,
        ).to_dict()
        return found["by_code"]["zeta_e"]["SLV"], found["states"]["SLV"]["mean"]["value"]

    (lowered, sample), (unlowered, _) = index(1.35), index(1.0)
    assert lowered < 0.99 * unlowered
    assert sample == pytest.approx(unlowered)


@pytest.mark.parametrize("name", ["house", "village_2", "village_4"])
@pytest.mark.parametrize(
    "changes", [{}, {"site": {"lat": 45.46, "lon": 9.19, "soil": "D"}}, {"analysis.kinematic_check": "nonlinear"}]
)
def test_leaving_out_the_mechanisms_that_cannot_govern_changes_no_index(name, changes):
    subject = Subject.of(concio.load(EXAMPLES / f"{name}.yaml").changed(changes))
    whole, narrowed = (
        assess_frame(build_frame(replace(subject, indices_only=only)), "mechanisms", 1, lambda *_: None)
        for only in (False, True)
    )
    assert (narrowed.zeta_e, narrowed.cause) == (whole.zeta_e, whole.cause)
    assert len(narrowed.parts["mechanisms"].mechanisms) < len(whole.parts["mechanisms"].mechanisms)


def test_the_seed_decides_and_the_cores_do_not():
    first, again, other = (
        concio.uncertainty(rocking_pier(), samples=32, seed=seed, jobs=jobs).to_dict()
        for seed, jobs in ((5, 1), (5, 2), (6, 1))
    )
    assert first == again
    assert first["sampled"] != other["sampled"]


def test_a_sample_that_does_not_converge_is_not_safe(monkeypatch):
    made, usual = iter(range(99)), variant.Sample
    monkeypatch.setattr(variant, "Sample", lambda indices, settled, *more: usual(indices, next(made) % 4 > 0, *more))
    result = concio.uncertainty(rocking_pier(), samples=16, target=0.01)
    found = result.to_dict()
    assert (result.complete, found["unsettled"], found["states"]["SLV"]["shortfall"]["value"]) == (False, 4, 0.25)
    assert "4 samples came to no result" in result.warnings("en")[0]


def test_the_advice_names_the_material_and_the_wall():
    one = pier(3.0, 3.0, 300.0, {"tau0": 0.03}, site=ROCK)
    found = concio.uncertainty(varying(one, {"name": "m.tau0", "uniform": {"least": 0.02, "most": 0.04}}), samples=16)
    assert "Test m in shear" in (advice := found.to_dict()["advice"][0])
    assert "wall pier, storey s1" in advice


@pytest.mark.parametrize("lang", ["en", "it"])
def test_the_report_keeps_it_apart_from_the_verdict(tmp_path, lang):
    outcome = run(
        "uncertainty",
        EXAMPLES / "house.yaml",
        "--samples",
        8,
        "--json",
        "--lang",
        lang,
        "--out",
        tmp_path,
        "--formats",
        "html,xlsx",
    )
    found, text = json.loads(outcome.stdout), Page(tmp_path / "report.html").text
    assert (outcome.exit_code, found["by_code"]["zeta_e"]) == (0, concio.assess(HOUSE).zeta_e)
    assert set(found["states"]) == {"SLO", "SLD", "SLV", "SLC"}
    assert {"en": "NOT the code's verdict", "it": "NON è l'esito di norma"}[lang] in text


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"inputs": [{"name": "m.tau"}]}, "m.tau0"),
        ({"inputs": [{"name": "m.fm", "uniform": {"least": 3, "most": 2}}]}, "least is over"),
        ({"inputs": [{"name": "pier_height", "uniform": {"least": 1, "most": 2}}]}, "a choice takes none"),
        ({"correlations": [{"first": "m.fm", "second": "m.E", "correlation": -0.9}]}, "contradict"),
    ],
)
def test_bad_distributions_are_refused(options, words):
    with pytest.raises(concio.InputError, match=words):
        concio.uncertainty(pier(1.0, 3.0, 100.0, uncertainty=options), samples=4)


def test_a_distribution_in_other_units_is_pointed_out():
    building = varying(pier(1.0, 3.0, 100.0), {"name": "m.fm", "uniform": {"least": 26, "most": 43}})
    assert "m.fm is far from the usual 3" in concio.uncertainty(building, samples=4).warnings("en")[0]
