import json
import os
import subprocess
import sys
from html.parser import HTMLParser
from pathlib import Path

import pytest
from sketches import EXAMPLES, pier
from typer.testing import CliRunner

import concio
from concio.cli.commands import app

HOUSE = str(EXAMPLES / "house.yaml")


def run(*arguments, **options):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False, **options)


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.attributes, self.text = [], set(), ""
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes |= {name for name, _ in attributes}

    def handle_data(self, text):
        self.text += text


def test_assess_prints_one_screen_and_writes_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outcome = run("assess", HOUSE)
    assert (outcome.exit_code, list(tmp_path.iterdir())) == (0, [])
    assert len(outcome.stdout.splitlines()) <= 30
    for words in ("safety index", "Governing: ", "Pushovers: ", "storey ", "wall ", "Static loads", "NOT checked"):
        assert words in outcome.stdout
    assert "24 pushovers" in outcome.stderr


def test_json_file_and_python_agree_and_follow_the_contract(tmp_path):
    result = json.loads(run("assess", HOUSE, "--json", "--only", "pushover", "--out", tmp_path / "new" / "dir").stdout)
    assert result == json.loads((tmp_path / "new/dir/results.json").read_text(encoding="utf-8"))
    assert result == concio.assess(concio.load(HOUSE), only="pushover").to_dict()
    assert result.keys() >= {
        "concio",
        "code",
        "verdict",
        "zeta_e",
        "action",
        "model",
        "modes",
        "pushover",
        "mechanisms",
        "warnings",
    }
    assert result["action"]["SLV"].keys() >= {"return_period", "ag", "f0", "tc_star", "s", "tb", "tc", "td"}
    check = result["pushover"][0]["checks"]["SLV"]
    assert check.keys() >= {"capacity", "demand", "q_star", "passed", "zeta_e", "return_period", "zeta_e_fixed_shape"}
    # Galasco and Frumento, eq. 5.35
    assert sorted({abs(pushover["eccentricity"]) for pushover in result["pushover"]}) == [0, 0.232, 0.882]
    page = Page(tmp_path / "new/dir/report.html")
    assert "svg" in page.tags
    assert "src" not in page.attributes


@pytest.mark.parametrize("axial", [200, 5000])
def test_users_text_stays_text(tmp_path, axial):
    name = '<script>x</script> {{ 7*7 }} {0} [red]& "è" \x1b[2J'
    data = pier(1, 3, axial).changed({"name": name, "storeys.0.name": name, "storeys.0.walls.0.id": name}).to_dict()
    (tmp_path / "b.json").write_text(json.dumps(data), encoding="utf-8")
    outcome = run("assess", tmp_path / "b.json", "--out", tmp_path)
    page = Page(tmp_path / "report.html")
    assert "script" not in page.tags
    assert page.text.count(name) >= 5
    assert "{{ 7*7 }} {0} [red]" in outcome.stdout
    assert "\x1b" not in outcome.stdout


@pytest.mark.parametrize(("arguments", "env"), [(["--lang", "it"], {}), ([], {"LC_ALL": "it_IT.UTF-8"})])
def test_italian(tmp_path, arguments, env):
    outcome = run("assess", HOUSE, "--out", tmp_path, *arguments, env=env)
    assert "indice di sicurezza" in outcome.stdout
    assert "Taglio alla base" in Page(tmp_path / "report.html").text
    assert "0,88" in Page(tmp_path / "report.html").text


@pytest.mark.parametrize("lang", ["en", "it"])
def test_new_writes_a_file_that_assesses_and_never_overwrites(tmp_path, lang):
    path = tmp_path / "mine.yaml"
    assert run("new", path, "--lang", lang).exit_code == 0
    assert run("check", path).stderr == ""
    assert concio.assess(concio.load(path)).complete
    path.write_text("my work", encoding="utf-8")
    assert (run("new", path).exit_code, path.read_text(encoding="utf-8")) == (2, "my work")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["assess", "nowhere.yaml", "--json"], "no such file"),
        (["assess", EXAMPLES], "cannot be read"),
        (["assess", HOUSE, "--jobs", "0"], "jobs"),
        (["assess", HOUSE, "--only", "pushovr"], "Did you mean 'pushover'"),
        (["check", HOUSE, "--lang", "fr"], "en, it"),
        (["site", "--lat", "13.4", "--lon", "42.3"], "swapped"),
        (["site", "--lat", "42.3"], "lon"),
        (["site", "--lat", "nan", "--lon", "13"], "lat"),
        (["site", "--lat", "42.3", "--lon", "13.4", "--return-period", "5000"], "2475"),
        (["site", "--lat", "42.3", "--lon", "13.4", "--periods", "a,b"], "--periods"),
        (["site", "--lat", "42.3", "--lon", "13.4", "--periods", "0,5"], "one period or two"),
        (["site", "--lat", "42.3", "--lon", "13.4", "--soil", "F", "--damping", "200"], "2 problems"),
        (["assess", HOUSE, "--out", HOUSE], "a folder"),
        (["schema", "-o", HOUSE], "already exists"),
    ],
)
def test_bad_input_exits_with_2_and_prints_nothing_on_standard_output(arguments, words):
    outcome = run(*arguments)
    assert (outcome.exit_code, outcome.stdout) == (2, "")
    assert words in outcome.stderr


def test_site_takes_decimal_commas():
    commas = run("site", "--lat", "42,349", "--lon", "13,398", "--periods", "0,2;1", "--json").stdout
    assert json.loads(commas) == concio.site(42.349, 13.398, periods=[0.2, 1]).to_dict()


def test_a_file_that_cannot_be_replaced_stays_whole_and_the_summary_is_still_shown(tmp_path, monkeypatch):
    def locked(self, target):
        raise PermissionError(13, "Access is denied")

    (tmp_path / "results.json").write_text("earlier", encoding="utf-8")
    monkeypatch.setattr(Path, "replace", locked)
    outcome = run("assess", HOUSE, "--out", tmp_path)
    assert (outcome.exit_code, "safety index" in outcome.stdout, "Close it" in outcome.stderr) == (2, True, True)
    assert [path.read_text(encoding="utf-8") for path in tmp_path.iterdir()] == ["earlier"]


@pytest.mark.parametrize("arguments", [["--help"], ["site", "--lat", "42", "--lon", "13"], ["check", HOUSE]])
def test_light_commands_load_no_numba(arguments):
    command = [sys.executable, "-X", "importtime", "-m", "concio", *arguments]
    imports = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", check=True).stderr
    assert "concio.cli" in imports
    assert "numba" not in imports


def test_compilation_is_announced_once_and_cached(tmp_path):
    script = (
        "import numpy; from concio.solver import compiler, law, probe\n"
        "with compiler.announcing_compilation(lambda: print('compiling')):\n"
        "    probe.forces_at(law.elastic_laws(0), numpy.zeros((0, 3)))"
    )
    env = os.environ | {"CONCIO_CACHE": str(tmp_path)}
    said = [subprocess.check_output([sys.executable, "-c", script], env=env, text=True).strip() for _ in range(2)]
    assert said == ["compiling", ""]
    assert list(tmp_path.rglob("*.nbi"))
