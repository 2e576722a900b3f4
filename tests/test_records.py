import json
import math

import numpy as np
import openpyxl
import pytest
from quakes import STEP, noise
from redo import assert_redone
from sketches import EXAMPLES
from test_cli import Page, run

import concio
from concio.formats.records.reading import Hints, read_record

SITE = {"lat": 42.349, "lon": 13.398, "soil": "B"}
AQUILA = "records/IT.AQK..HNE.D.20090406.013240.C.{}.ASC"
VALUES = [0.0, 0.12, -0.25, 0.05, 0.1, -0.02]


def saved(folder, text, name="record.csv", encoding="utf-8"):
    (folder / name).write_bytes(text.encode(encoding))
    return folder / name


def written(folder, values, name="record.csv"):
    return saved(folder, "time,acc (m/s2)\n" + "".join(f"{k * STEP:.3f},{v:.8e}\n" for k, v in enumerate(values)), name)


def refusal(path, **options):
    with pytest.raises(concio.InputError) as caught:
        concio.record(path, **options)
    return str(caught.value)


def test_el_centro_has_chopras_ordinates(data):
    outcome = run("record", data / "records/elcentro_chopra.csv", "--damping", 2, "--periods", "0.5,1,2", "--json")
    found = json.loads(outcome.stdout)
    assert (found["dt"], found["periods"], round(found["pga"], 3)) == (0.02, [0.5, 1, 2], 0.319)
    assert np.array(found["sd"]) / 0.0254 == pytest.approx([2.674, 5.966, 7.465], rel=0.005)


def test_el_centro_has_chopras_strengths_for_a_ductility(data):
    """Dynamics of Structures, §7.5: at 0.5 s and 5%, 0.342 and 0.179 of the weight."""
    found = concio.record(data / "records/elcentro_chopra.csv", periods=[0.5], ductility=[2, 4]).to_dict()
    assert [one["strength"][0] for one in found["inelastic"]] == pytest.approx([0.342, 0.179], rel=0.01)


@pytest.mark.parametrize(("kind", "key", "unit"), [("SD", "sd", 100), ("SA", "sa_absolute", 981)])
def test_l_aquila_has_the_spectra_of_esm(data, kind, key, unit):
    periods, expected = np.loadtxt(data / AQUILA.format(kind), skiprows=64).T
    within = (periods >= 0.05) & (periods <= 4)
    found = concio.record(data / AQUILA.format("ACC"), periods=periods[within].tolist()).to_dict()
    assert unit * np.array(found[key]) == pytest.approx(expected[within], rel=0.01)
    assert 981 * found["pga"] == pytest.approx(323.731938)


def test_a_peer_file_is_read_whole(data):
    found = concio.record(data / "records/RSN6_IMPVALL.I_I-ELC180.AT2", periods=[0]).to_dict()
    assert (found["samples"], found["dt"], found["sa"]) == (5372, 0.01, [pytest.approx(0.2807955)])


def test_the_measures_of_a_sine_have_their_closed_forms(tmp_path):
    times, omega = np.arange(0, 10 + STEP / 2, STEP), 2 * math.pi
    found = concio.record(written(tmp_path, 2 * np.cos(omega * times)), periods=[1], damping=0).to_dict()
    expected = {
        "pga": 2 / 9.81,
        "pgv": 2 / omega,
        "pgd": 4 / omega**2,
        "arias": math.pi / 19.62 * 20,
        "significant_duration": 9,
    }
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=1e-3)
    assert found["sd"] == pytest.approx([2 * 10 / (2 * omega)], rel=1e-3)  # in resonance it grows as a t / 2ω


def test_an_impulse_peaks_after_the_record_and_gives_housners_intensity(tmp_path):
    """Its pseudo-velocity is the change of speed times exp(-ξ acos ξ / √(1 - ξ²)) at every period."""
    found = concio.record(written(tmp_path, [0, 10, 0]), periods=[3]).to_dict()
    speed = 10 * STEP * math.exp(-0.05 * math.acos(0.05) / math.sqrt(1 - 0.05**2))
    assert (found["sd"][0] * 2 * math.pi / 3, found["housner"]) == pytest.approx((speed, 2.4 * speed), rel=2e-3)


def table(separator, mark, heading="time{0}acc (g)\n"):
    rows = (f"{0.01 * k:.2f}{separator}{value}".replace(".", mark) for k, value in enumerate(VALUES))
    return heading.format(separator) + "\n".join(rows) + "\n"


@pytest.mark.parametrize(
    ("text", "encoding", "options"),
    [
        (table(",", "."), "utf-8-sig", {}),
        (table(", ", "."), "utf-8", {}),
        (table(";", ",", "Località più alta, spettrocompatibile\n\nTEMPO [s];ACCELERAZIONE [G]\n"), "cp1252", {}),
        (table("\t", ",").replace("\n", "\r\n"), "utf-16", {}),
        (table("   ", ",", ""), "utf-8", {"units": "G"}),
        (
            '"t","acc (g)"\n' + "".join(f'"0,0{k}","{str(v).replace(".", ",")}"\n' for k, v in enumerate(VALUES)),
            "utf-8",
            {},
        ),
        ("\n".join(str(981 * v).replace(".", ",") for v in VALUES), "utf-8", {"units": "cm/s²", "dt": 0.01}),
        ("# dt = 0.01 s\n# m/s^2\n" + "\n".join(f"{9.81 * v:.9E}".replace("E", "D") for v in VALUES), "utf-8", {}),
        ("Units: g\nPGA = 245 cm/s2\ndt = 0.1D-01\n" + "\n".join(map(str, VALUES)), "utf-8", {}),
        (
            "acc (g),time,vel (cm/s),note\n" + "\n".join(f"{v},{0.01 * k},1,ok" for k, v in enumerate(VALUES)),
            "utf-8",
            {},
        ),
        ("Time Increment (s) : 0.01\nNumber of Data : 6\nin g\n0.0E0 1.2E-1-2.5E-1\n5E-2 1E-1-2E-2\n", "utf-8", {}),
        ("n,acc (g)\n" + "\n".join(f"{k},{v}" for k, v in enumerate(VALUES)), "utf-8", {"dt": 0.01}),
        ("t (ms),a (gal)\n" + "\n".join(f"{10 * k},{981 * v}" for k, v in enumerate(VALUES)), "utf-8", {}),
        ("PEER\nA, B, 90\nACCELERATION IN UNITS OF G\n  6  .0100  NPTS, DT\n0. .12-.25\n.05 .1-.02\n", "utf-8", {}),
    ],
)
def test_columns_read_the_same_however_they_were_saved(tmp_path, text, encoding, options):
    record = read_record(saved(tmp_path, text, encoding=encoding), Hints(**options))
    assert (record.step, record.values / 9.81) == (pytest.approx(0.01), pytest.approx(VALUES))


@pytest.mark.parametrize("timed", [True, False])
def test_a_workbook_is_read(tmp_path, timed):
    book = openpyxl.Workbook()
    for row in [
        ["Prova"],
        [],
        ["t (s)", "a (g)"][not timed :],
        *([0.01 * k, v][not timed :] for k, v in enumerate(VALUES)),
    ]:
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    assert concio.record(tmp_path / "a.xlsx", dt=0.01).to_dict()["pga"] == pytest.approx(0.25)


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        (table(",", ".", "time,acc\n"), {}, "does not state the unit"),
        ("a (g)\n0\n0.1\n-0.1\n", {}, "does not state its time step"),
        (table(",", "."), {"units": "m/s2"}, "header says g"),
        (table(",", "."), {"dt": 0.02}, "--dt says 0.02"),
        (table(",", ".", "time,velocity\n"), {"units": "g"}, "a velocity record"),
        (table(",", ".", "t,v (cm/s)\n"), {"units": "g"}, "a velocity record"),
        (table(",", ".", "t,u (mm)\n"), {"units": "g"}, "a displacement record"),
        (table(",", ".", "Period (s),Sa (g)\n"), {}, "a spectrum"),
        ("".join(f"{0.05 * k:.2f} {1 / (1 + k)}\n" for k in range(40)), {"units": "g"}, "probably a spectrum"),
        ("P\nA, B, 90\nVELOCITY TIME SERIES IN UNITS OF CM/S\nNPTS= 2, DT= .01\n0 1\n", {}, "a velocity record"),
        ("P\nA, B, 90\nACCELERATION IN UNITS OF G\nNPTS= 9, DT= .01\n0 .1\n", {}, "2 samples, where 9"),
        (table(",", ".").replace("0.03,0.05\n", ""), {}, "record.csv:5: The first column is not a time"),
        (table(",", ".").replace("0.05\n", "nan\n"), {}, "record.csv:5: A number is expected"),
        ("t,x (g),y (g)\n0,0,0\n0.01,1,1\n", {}, "holds 3 numbers"),
        ("t,a (g)\n0,0\n0.01,250\n", {}, "Check its unit"),
        ("Response spectrum\n" + table(",", ".", "T (s),a (g)\n"), {}, "a spectrum"),
        ("Friuli\nVelocity time history\n" + table(" ", ".", "t value\n"), {"units": "g"}, "a velocity record"),
        ("Units: m/s2\n" + table(",", "."), {}, "several units"),
        ("PGA = 0.25 g\n" + table(",", ".", "t,a\n"), {}, "does not state the unit"),
        (table(",", ".", "t,acc (0.1 m/s2)\n"), {}, "has a factor"),
        ("acc (g) dt=0.01\nNaN\n0.1\n0\n", {}, "record.csv:2: A number is expected"),
        ("", {}, "no column of numbers"),
        (table(",", "."), {"units": "furlongs"}, "not a known value"),
    ],
)
def test_nothing_is_guessed(tmp_path, text, options, words):
    assert words in refusal(saved(tmp_path, text), **options)


@pytest.mark.parametrize("kind", ["SA", "SD"])
def test_a_spectrum_of_esm_is_refused_by_name(data, kind):
    outcome = run("record", data / AQUILA.format(kind))
    assert outcome.exit_code == 2
    assert ":50: It is a spectrum, not an accelerogram" in outcome.stderr


def test_a_record_is_plotted_over_the_sites_spectra(tmp_path):
    path = written(tmp_path, noise(1, 2), "<b>one.csv".replace("<b>", "a&b"))
    outcome = run("record", path, "--building", EXAMPLES / "house.yaml", "--ductility", "2.0,4", "-o", tmp_path / "out")
    page = Page(tmp_path / "out" / "report.html")
    assert (outcome.exit_code, page.tags.count("svg")) == (0, 4)
    assert all(words in page.text for words in ("a&bone.csv", "SLV", "μ = 4"))


@pytest.fixture(scope="module")
def generated(tmp_path_factory):
    folder = tmp_path_factory.mktemp("generated")
    concio.records(site=SITE, generate=3, seed=5).write(folder, formats="json")
    return folder


def mean_ratio(files, scales, periods):
    target = concio.site(**SITE, periods=periods).to_dict()["action"]["SLV"]["se"]
    spectra = [
        scale * np.array(concio.record(one, periods=periods).to_dict()["sa"])
        for one, scale in zip(files, scales, strict=True)
    ]
    return np.mean(spectra, axis=0) / target


def test_artificial_records_meet_the_rule_and_the_durations(generated):
    files = sorted(generated.glob("artificial-*"))
    assert len(files) == 6
    assert mean_ratio(files, [1] * 6, np.linspace(0.15, 2, 300).tolist()).min() >= 0.9
    records = [read_record(one, Hints()) for one in files]
    for record in records:
        power = (record.values[:-1] ** 2).reshape(10, -1).mean(axis=1)  # in pieces of 2.5 s
        assert record.times[-1] >= 25
        assert power[1:5].min() > max(power[0], power[-3]), "ten seconds are stationary"
        assert abs(np.trapezoid(record.values, dx=record.step)) < 1e-4
    correlations = np.corrcoef([one.values for one in records]) - np.eye(6)
    assert abs(correlations).max() < 0.3


def test_the_seed_decides_the_records(generated, tmp_path):
    for seed, same in ((5, True), (6, False)):
        concio.records(site=SITE, generate=3, seed=seed).write(tmp_path, formats="json")
        assert (
            (tmp_path / "artificial-2y.csv").read_text().split()[9:]
            == (generated / "artificial-2y.csv").read_text().split()[9:]
        ) == same


@pytest.mark.parametrize(
    ("scale", "title", "code", "compatible"),
    [
        (1, "", None, True),
        (0.8, "", None, False),
        (1.5, "", None, False),
        (1.5, "# artificial", None, True),
        (1.5, "", "ntc2008", True),
    ],
)
def test_the_mean_may_be_a_tenth_low_and_for_natural_records_three_tenths_high(
    generated, tmp_path, scale, title, code, compatible
):
    for file in generated.glob("artificial-*"):
        saved(tmp_path, title + "\n" + file.read_text().partition("\n")[2], file.name)
    rows = "".join(f"artificial-{k}x.csv;artificial-{k}y.csv;{str(scale).replace('.', ',')}\r\n" for k in (1, 2, 3))
    found = concio.records(
        site=SITE, code=code, listed=saved(tmp_path, "Elenco\r\nX;Y;Scala\r\n" + rows, "set.csv", "utf-16")
    )
    assert found.compatible == compatible
    assert_redone(found.to_dict())


def test_the_best_seven_are_picked_and_scaled(tmp_path):
    """Seven records that fit, at other sizes, among others that are no earthquake of this site."""
    concio.records(site=SITE, generate=4, seed=2).write(tmp_path / "made", formats="json")
    (pool := tmp_path / "pool").mkdir()
    for number, file in enumerate(sorted((tmp_path / "made").glob("artificial-*"))[:7]):
        record = read_record(file, Hints())
        written(
            pool,
            (0.5 + number / 4) * np.interp(np.arange(0, 25, STEP), record.times, record.values),
            f"good{number}.csv",
        )
        written(pool, 3 * np.sin(np.arange(2000) * STEP * (9 + 6 * number)), f"bad{number}.csv")
    saved(pool, "Notes", "readme.txt")
    outcome = run(
        "records",
        pool,
        "--select",
        7,
        "--lat",
        42.349,
        "--lon",
        13.398,
        "--soil",
        "B",
        "-o",
        tmp_path / "out",
        "--json",
    )
    picked = json.loads(outcome.stdout)["records"]
    assert all("good" in one["x"] for one in picked)
    assert "readme.txt was left out" in outcome.stderr
    ratios = mean_ratio(
        [one["x"] for one in picked], [one["scale"] for one in picked], np.linspace(0.15, 2, 50).tolist()
    )
    assert 0.9 <= ratios.min() <= ratios.max() <= 1.3
    assert concio.records(site=SITE, listed=tmp_path / "out" / "set.csv").compatible


def test_too_few_records_are_refused(data):
    with pytest.raises(concio.InputError, match="4 different horizontal records, and 7 are wanted"):
        concio.records(data / "records", site=SITE, select=7)
