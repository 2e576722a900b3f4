import csv
import json
import os
import shutil
import sys
from types import SimpleNamespace

import openpyxl
import pytest
from sketches import EXAMPLES, SITE, pier
from test_cli import Page, run

import concio
from concio.cli import meter
from concio.portfolio import task
from concio.portfolio.assessing import assess_job
from concio.portfolio.inventory import gather
from concio.portfolio.job import Job

HOUSE = EXAMPLES / "house.yaml"
HOSTILE = '=HYPERLINK("x")</script><b id="x">'


def save_pier(path, length=1.0):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(pier(length, 3.0, 100.0, {"weight": 18}).to_dict()), encoding="utf-8")
    return path


def summary(folder):
    with (folder / "summary.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture(scope="module")
def town(tmp_path_factory):
    folder = tmp_path_factory.mktemp("town")
    shutil.copy(HOUSE, folder)
    (folder / "tied.yaml").write_text("concio: 1\nsurvey: house.yaml\ninterventions: [{ties: {}}]\n")
    (folder / "broken.yaml").write_text("concio: 1\nstoreys: [\n")
    rows = [
        ["Censimento 2026"],
        ["Codice", "File", "Nome", "Latitudine", "Longitudine", "Classe d'uso", "Muratura", "Note"],
        ["as typed", "house.yaml", HOSTILE, "", "", "", "", "@SUM(A1)"],
        ["moved", "house.yaml", "Città", "42,349", "13,398", "III", "squared_stone"],
        ["tied", "tied.yaml"],
        ["broken", "broken.yaml"],
        ["absent", "absent.yaml"],
        ["wrong class", "house.yaml", "", "", "", "VII"],
        ["wrong number", "house.yaml", "", "north", "13"],
        ["half a place", "house.yaml", "", "42,3"],
    ]
    with (folder / "town.csv").open("w", encoding="cp1252", newline="") as file:
        csv.writer(file, delimiter=";").writerows(rows)
    outcome = run("batch", folder / "town.csv", "--out", folder / "out", "--json", "--jobs", 1)
    assert outcome.exit_code == 0
    return folder, {one["id"]: one for one in json.loads(outcome.stdout)["buildings"]}


def test_a_row_is_what_assess_gives(town):
    folder, rows = town
    moved = {"site.lat": 42.349, "site.lon": 13.398, "site.datum": None, "site.use_class": "III"}
    moved |= {
        f"materials.{name}": {"type": "squared_stone", "knowledge": "LC1"} for name in concio.load(HOUSE).materials
    }
    buildings = {
        "as typed": concio.load(HOUSE),
        "moved": concio.load(HOUSE).changed(moved),
        "tied": concio.load(folder / "tied.yaml"),
    }
    for name, building in buildings.items():
        expected, row = concio.assess(building).to_dict(), rows[name]
        assert (row["status"], row["verdict"], row["analysis"]) == (
            "assessed",
            expected["verdict"],
            expected["governing"]["analysis"],
        )
        assert row["risk_class"] == expected["risk"]["class"]
        for state, index in expected["zeta_e"].items():
            assert 0 <= index - row[f"zeta_e_{state.lower()}"] < 1e-4


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("broken", "broken.yaml:"),
        ("absent", "absent.yaml"),
        ("wrong class", "column 'use_class'"),
        ("wrong number", "town.csv:9"),
        ("half a place", "lon"),
    ],
)
def test_a_bad_row_says_why_and_has_no_verdict(town, name, words):
    row = town[1][name]
    assert (row["status"], row["verdict"], row["zeta_e"]) == ("bad_input", None, None)
    assert words in row["reason"]


def test_users_text_stays_text(town):
    out = town[0] / "out"
    first = summary(out)[0]
    assert (first["name"], first["Note"]) == ("'" + HOSTILE, "'@SUM(A1)")
    cells = [
        cell for sheet in openpyxl.load_workbook(out / "summary.xlsx") for row in sheet.iter_rows() for cell in row
    ]
    assert HOSTILE in [cell.value for cell in cells]
    assert all(cell.data_type != "f" for cell in cells)
    page = Page(out / "summary.html")
    assert HOSTILE in page.text
    assert "only copied to the summary: Note" in page.text
    assert page.tags.count("script") == 1
    assert not page.attributes & {"src", "href"}


def test_geojson_has_longitude_first_and_keeps_rows_without_a_place(town):
    features = json.loads((town[0] / "out" / "summary.geojson").read_text(encoding="utf-8"))["features"]
    places = {one["properties"]["id"]: one["geometry"] for one in features}
    assert list(places) == list(town[1])
    assert (places["moved"], places["absent"]) == ({"type": "Point", "coordinates": [13.398, 42.349]}, None)


def test_a_rerun_skips_all_but_what_changed(tmp_path, monkeypatch):
    def skipped(**options):
        return concio.batch(tmp_path, tmp_path / "out", jobs=1, **options).to_dict()["skipped"]

    for name in "ab":
        save_pier(tmp_path / f"{name}.json")
    assert [skipped(), skipped(lang="it", timeout=50)] == [0, 2]
    save_pier(tmp_path / "b.json", 2.0)
    assert skipped() == 1
    before = Job.of(tmp_path / "a.json", {}, None).key
    assert before not in (
        Job.of(tmp_path / "a.json", {}, "ntc2008").key,
        Job.of(tmp_path / "a.json", {"soil": "C"}, None).key,
    )
    monkeypatch.setattr("concio.portfolio.job.program_digest", lambda: "a later version")
    assert Job.of(tmp_path / "a.json", {}, None).key != before
    assert "another version" in task.run_job(Job.of(tmp_path / "a.json", {}, None), 9)["reason"]["en"]


def test_a_job_carries_its_survey_and_needs_no_disk(tmp_path):
    survey, overlay = save_pier(tmp_path / "survey.json"), tmp_path / "overlay.yaml"
    overlay.write_text("concio: 1\nsurvey: survey.json\n")
    job, expected = Job.of(overlay, {}, None), concio.assess(concio.load(survey)).zeta_e
    save_pier(survey, 2.0)
    assert Job.of(overlay, {}, None).key != job.key
    shutil.rmtree(tmp_path)
    assert assess_job(job)["by_state"] == expected


def test_a_time_out_costs_that_building_alone_and_is_tried_again(tmp_path):
    paths = EXAMPLES / "block_large.yaml", save_pier(tmp_path / "pier.json")
    for _ in range(2):
        outcome = run("batch", *paths, "--out", tmp_path / "out", "--timeout", 1.5, "--jobs", 1)
        assert (outcome.exit_code, "Assessing" in outcome.stderr) == (3, True)
        assert [(one["status"], "--timeout" in one["reason"]) for one in summary(tmp_path / "out")] == [
            ("timed_out", True),
            ("assessed", False),
        ]


def test_a_building_that_kills_its_process_says_so(tmp_path, monkeypatch):
    call = task.Helper.call
    monkeypatch.setattr(task.Helper, "call", lambda helper, *_, **__: call(helper, os._exit, 7))
    found = task.run_job(Job.of(save_pier(tmp_path / "pier.json"), {}, None), 9)
    assert (found["status"], "exit status 7" in found["reason"]["en"]) == ("crashed", True)


def test_an_unconverged_building_has_no_verdict_of_pass(tmp_path, monkeypatch):
    monkeypatch.setattr("concio.assessment.results.Results.converged", False)
    found = assess_job(Job.of(save_pier(tmp_path / "pier.json"), {"ag": 0.001, "f0": 2.5, "tc_star": 0.3}, None))
    assert (found["status"], found["verdict"]) == ("inconclusive", "inconclusive")


def test_a_workbook_is_an_inventory(tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["Schools"],
        [],
        ["FILE", "Lat", "Lon", "Soil", "use clas"],
        ["a.yaml", SITE["lat"], SITE["lon"], "c", "III"],
    ):
        book.active.append(row)
    book.save(tmp_path / "list.xlsx")
    (item,), warnings = gather([tmp_path / "list.xlsx"], tmp_path / "out")
    assert (item.path, item.overrides) == (tmp_path / "a.yaml", {"lat": 42.349, "lon": 13.398, "soil": "c"})
    assert "Did you mean 'use_class'" in str(warnings[0])


def test_what_stops_the_whole_batch_is_said(tmp_path, monkeypatch):
    assert "No building was found" in run("batch", tmp_path, "--out", tmp_path / "out").stderr
    assert run("batch", tmp_path / "absent.yaml", "--out", tmp_path / "out").exit_code == 2
    (tmp_path / "out" / "results.sqlite").write_text("not a database, but long enough to be read as one" * 9)
    assert "delete it" in run("batch", HOUSE, "--out", tmp_path / "out").stderr
    monkeypatch.setitem(sys.modules, "distributed", None)
    outcome = run("batch", HOUSE, "--out", tmp_path / "other")
    assert (outcome.exit_code, 'pip install ".[cluster]"' in outcome.stderr) == (2, True)


def overridden(tmp_path, cells, **changes):
    (tmp_path / "a.json").write_text(json.dumps(pier(1.0, 3.0, 100.0).changed(changes).to_dict()))
    return assess_job(Job.of(tmp_path / "a.json", cells, None))


ROCK = {"ag": 0.05, "f0": 2.5, "tc_star": 0.3}
ZONED = {"code": "opcm3431", "site": {"zone": 4, "soil": "A"}}


@pytest.mark.parametrize(
    ("cells", "changes", "status", "words"),
    [
        ({"use_class": "III"}, {"site": ROCK | {"soil": "A"}}, "bad_input", "'use_class' cannot change"),
        ({"use_class": "ii"}, {"site": ROCK | {"soil": "A"}}, "assessed", ""),
        (ROCK, ZONED, "bad_input", "'ag' cannot change"),
        ({"lat": 42.3, "lon": 13.4}, ZONED, "assessed", "does not depend on the inventory's lat, lon"),
        ({"zone": 1.0}, {}, "assessed", "does not depend on the inventory's zone"),
        ({"material": "rubble"}, {}, "assessed", "sets aside these keys of m: "),
    ],
)
def test_no_override_is_ignored_in_silence(tmp_path, cells, changes, status, words):
    found = overridden(tmp_path, cells, **changes)
    assert (found["status"], words in found["reason"]["en"]) == (status, True)


def test_the_files_own_masonry_keeps_its_corrections(tmp_path):
    poor = {"materials.m": {"type": "solid_brick_lime", "knowledge": "LC2", "corrections": ["thick_joints"]}}
    assert (
        overridden(tmp_path, {"material": "Solid_Brick_Lime"}, **poor)["by_state"]
        == overridden(tmp_path, {}, **poor)["by_state"]
    )


def test_coordinates_beside_ag_serve_the_map(tmp_path):
    found = overridden(tmp_path, ROCK | {"lat": 45.0, "lon": 9.0})
    assert (found["place"], list(found["by_state"])) == ((45.0, 9.0), ["SLV"])


def test_the_summary_never_replaces_its_inventory(tmp_path):
    (tmp_path / "summary.csv").write_text("file\na.yaml\n")
    assert "would replace it" in run("batch", tmp_path / "summary.csv", "--out", tmp_path).stderr
    assert (tmp_path / "summary.csv").read_text() == "file\na.yaml\n"


def test_the_time_left_does_not_count_the_start_up(monkeypatch):
    clock, lines = [0.0], []
    monkeypatch.setattr(meter, "time", SimpleNamespace(monotonic=lambda: clock[0]))
    shown = meter.Meter(lines.append, "en")
    for clock[0], done in ((0, 0), (30, 1), (50, 11)):  # 2 s a building, once started
        shown.report("buildings", done, 41)
    assert str(lines[-1]) == "11 of 41, 0:01:00 left"
