import json
import math

import euc_build_8
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from quakes import noise, shaken
from sketches import SITE, assessed, frame_of
from test_cli import Page, run

import concio

# Four piers 2 m long round a floor, each on its own corner: E 1500, G 500 MPa, and 5 t at each corner.
BOX = """TREMURI 1 7 0
/pareti
1 0 0 0°
2 4 0 90°
3 4 4 3.14159265359
4 0 4 -90°
/Materiali
1 1.5e9 5e8 0 3e6 6e4 0 0 0.004 0.008
/nodi3d
1 2 1 4 0 N N
2 2 1 2 0 N N
3 2 2 3 0 N N
4 2 3 4 0 N N
11 2 1 4 3 N N
12 2 1 2 3 N N
13 2 2 3 3 N N
14 2 3 4 3 N N
/solaio
1 11 12 13 14 0.2 3e13 3e13 0 1e13 0°
/elementi
1 1 1 11 0 1.5 2 3 0.3 1 0
2 2 2 12 0 1.5 2 3 0.3 1 0
3 3 3 13 0 1.5 2 3 0.3 1 0
4 4 4 14 0 1.5 2 3 0.3 1 0
/masse
11 5000
12 5000
13 5000
14 5000
/vincoli
1 v v v v v
2 v v v v v
3 v v v v v
4 v v v v v
/fine
"""
CANTILEVER = 1 / (27 / (3 * 1.5e6 * 0.2) + 1.2 * 3 / (5e5 * 0.6))


def imported(folder, text, encoding="latin-1"):
    (folder / "model.txt").write_bytes(text.encode(encoding))
    return concio.import_file(folder / "model.txt")


def loaded(folder, text, encoding="latin-1"):
    (folder / "model.yaml").write_text(imported(folder, text, encoding).text("it"), encoding="utf-8")
    return concio.load(folder / "model.yaml").changed({"site": SITE})


def more(text):
    return BOX.replace("/fine", text + "\n/fine")


def test_a_box_has_its_own_period_and_strength(tmp_path):
    found = assessed(loaded(tmp_path, BOX), None)
    assert found["model"]["weight"] == pytest.approx(20 * 9.81)
    assert found["modes"][0]["period"] == pytest.approx(2 * math.pi * math.sqrt(20 / (2 * CANTILEVER)), rel=1e-3)
    rocking = 49.05 * (1 - 49.05 / (0.85 * 3000 * 0.6)) / 3
    assert max(found["pushover"][0]["curve"]["base_shear"]) == pytest.approx(2 * rocking, rel=1e-3)
    assert found["pushover"][0]["curve"]["displacement"][-1] == pytest.approx(0.008 * 3, rel=0.01)
    assert "Local mechanisms" in " ".join(found["not_checked"])


def test_restraints_and_the_shear_models_are_kept(tmp_path):
    """With its top held from turning, a pier takes 2 M / h, or slides first."""
    held = more("/vincoli\n" + "\n".join(f"{node} f f f v v" for node in range(11, 15)))
    for columns, strength in (
        ("6e4 0 0 0.004 0.008", 2 * 49.05 * (1 - 49.05 / 1530) / 3),
        ("2e4 0 0 0.004 0.008", 0.6 * 30 / 1.5 * math.sqrt(1 + 49.05 / 18)),
        ("1e4 0 2 0.004 0.008 0.3", 0.6 * 10 + 0.3 * 49.05),
        ("0 0 1 0.004 0.008 0.3", 0.3 * 49.05),
    ):
        found = assessed(loaded(tmp_path, held.replace("6e4 0 0 0.004 0.008", columns)))
        assert max(found["pushover"][0]["curve"]["base_shear"]) == pytest.approx(2 * strength, rel=1e-3), columns


@pytest.mark.parametrize(
    ("change", "encoding"),
    [
        (lambda text: text.replace("\n", "\r\n").replace(" ", "\t"), "latin-1"),
        (lambda text: "  " + text.upper(), "utf-8-sig"),
        (lambda text: text, "utf-16"),
        (lambda text: text.replace("\n", " ! più\n").replace(".", ","), "cp1252"),
        (
            lambda text: (
                text.replace("/pareti", "/walls")
                .replace("/nodi3d", "/nodes_3d")
                .replace("/elementi", "/bilinear")
                .replace("/vincoli", "/Restraints")
                .replace(" v", " 1")
            ),
            "utf-8",
        ),
        (lambda text: text.replace("1 11 12 13 14 0.2", "1 11 13 12 14 0.2").replace("1 1 1 11", "1 1 11 1"), "utf-8"),
        (
            lambda text: text.replace(
                "/solaio\n1 11 12 13 14", "/floors 3N\n2 11 13 14 0.2 3e13 3e13 0 1e13 0\n1 11 12 13"
            ),
            "utf-8",
        ),
        (
            lambda text: text.replace(
                "11 2 1 4 3 N N", "11 2 1 4 3 R 2000 0.5 0.5 0.5 1 0 P1 1000 1 -1 0 -1 1 1 1 1 0 |"
            ).replace("11 5000", "11 2000"),
            "utf-8",
        ),
        (
            lambda text: text.replace(
                "/fine",
                "/massedistr\n/Piani 0 0\n/nodi2d\n99 1 2 0 N 2000 0.3 0 0 0 0\n/vincoli\n99 v v v v "
                "v\n/ripartizione\n98 1 2",
            ),
            "utf-8",
        ),
    ],
)
def test_other_ways_to_write_it_give_the_same_model(tmp_path, change, encoding):
    usual, other = (assessed(loaded(tmp_path, *one)) for one in ((BOX,), (change(BOX), encoding)))
    assert other["model"]["weight"] == pytest.approx(usual["model"]["weight"])
    assert other["zeta_e"] == pytest.approx(usual["zeta_e"], rel=0.01)
    assert not other["obstacles"]


def test_a_rigid_link_and_a_mass_across_its_wall(tmp_path):
    """A 2D node on a link with E = 1e20: its 4 t are shaken both ways, and their weight bends the pier."""
    text = more(
        "/Materiali\n2 1e20 0 0\n/nodi2d\n21 1 0.2 3 N\n/traveElastica\n1 1 11 21 2 10 5 0 0 0 0 0 0\n/masse\n21 "
        "4000\n/ripartizione\n21 11 12"
    )
    found = assessed(loaded(tmp_path, text))
    assert found["gravity"]["reaction"] == pytest.approx(24 * 9.81)
    assert [sum(mode[key] for mode in found["modes"]) for key in ("mass_x", "mass_y")] == pytest.approx(
        [1, 1], abs=1e-3
    )
    assert found["complete"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (more("/massedistr\n11 1 1 1 1 0 0 1"), "the block /massedistr, with 1 rows"),
        (more("/elementiCA\n1 2 3"), "the block /elementiCA"),
        (more("/masse\n77 100"), "node 77 is not defined"),
        (more("/pp 1 0.005 100 0 0 -5"), "a gravity that is not"),
        (more("/traveElastica\n1 1 11 12 1 0.1 0.001 0 2 0 0 0 0"), "type 2 of beam 1"),
    ],
)
def test_what_is_left_out_is_listed_and_bars_a_pass(tmp_path, text, words):
    result = imported(tmp_path, text)
    assert words in " ".join(result.to_dict()["left_out"])
    assert words in " ".join(result.warnings())
    quiet = {"site": {"ag": 0.01, "f0": 2.4, "tc_star": 0.3, "soil": "A"}}
    assert [assessed(loaded(tmp_path, one).changed(quiet))["verdict"] for one in (BOX, text)] == [
        "pass",
        "inconclusive",
    ]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("1 1 1 11 0 1.5 2 3 0.3 1 0", "1 1 1 77 0 1.5 2 3 0.3 1 0", "model.txt:21: /elementi: Column 4 names 77"),
        ("1 1 1 11 0 1.5 2 3 0.3 1 0", "1 1 1 11 0 1.5", "model.txt:21: /elementi: The row has 6 values"),
        ("11 5000", "11 heavy", "model.txt:26: /masse: A number is expected in column 2"),
        ("90°\n3", "90\n3", "model.txt:4: /pareti: The angle 90 has no degree sign"),
        ("1 2 1 4 0 N N", "1 2 1 3 0 N N", "model.txt:10: /nodi3d: The node's walls do not cross"),
        ("1.5e9", "-1", "model.txt:8: frame.materials.1.E"),
    ],
)
def test_a_bad_row_names_its_line(tmp_path, old, new, words):
    with pytest.raises(concio.InputError) as caught:
        imported(tmp_path, BOX.replace(old, new, 1))
    assert words in str(caught.value)


def test_a_frame_with_no_support_is_imported_with_a_warning(tmp_path):
    assert "cannot be built yet" in imported(tmp_path, BOX.replace(" v", " f")).warnings()[0]


@settings(max_examples=60)
@given(st.integers(0, len(BOX.split()) - 1), st.sampled_from(["", "0", "-1", "1e25", "12", "x", "\n", "/x", "1e-12"]))
def test_a_damaged_word_never_gives_a_traceback(tmp_path_factory, place, word):
    words = BOX.replace("\n", "\n ").split(" ")
    words[place] = word + "\n" * words[place].endswith("\n")
    try:
        assert assessed(loaded(tmp_path_factory.mktemp("damaged"), " ".join(words)))["verdict"]
    except concio.InputError as error:
        assert error.problems


def test_only_a_check_of_the_code_needs_the_site(tmp_path):
    imported(tmp_path, BOX).write(path := tmp_path / "model.yaml")
    assert run("check", path).exit_code == 0
    assert shaken(concio.load(path), noise(1, 1.0, 2), ida=True).to_dict()["ida"]["fragility"].keys() == {"collapse"}
    assert "site: The site is missing" in run("assess", path).stderr
    path.write_text(path.read_text(encoding="utf-8").replace("# site", "site"), encoding="utf-8")
    assert run("assess", path, "-o", tmp_path / "out", "--formats", "all", "--appendix").exit_code == 0
    assert "NOT a whole assessment" in Page(tmp_path / "out" / "report.html").text
    for command in (("compare",), ("editions",), ("suggest", "--target", 1), ("assess", "--only", "mechanisms")):
        assert "gives only a frame" in run(*command, path).stderr


def test_euc_build_8_keeps_its_members_masses_and_damping(data, tmp_path):
    outcome = run("import", data / "tremuri/Model_EUC_BUILD_8_MotherFile.txt", "-o", tmp_path / "euc.yaml", "--json")
    assert json.loads(outcome.stdout)["result"] == {"walls": 4, "nodes": 29, "panels": 27, "beams": 14, "floors": 1}
    building = euc_build_8.imported(data)
    frame = building.to_dict()["frame"]
    panels = sum(2 * one["depth"] * one["length"] * one["thickness"] for one in frame["panels"])
    # The file's /masse add up to 3.354 t, and its polygons to 0.3546 m³ at 2 t each.
    assert frame_of(building).weight / 9.81 == pytest.approx(panels + 3.354 + 2 * 0.3546, abs=0.01)
    found = concio.history(building, data / "tremuri/19760911_1635_GMN_WE.acc", units="m/s2", dt=0.005).to_dict()
    assert (found["converged"], found["collapsed"], found["settings"]["mass_damping"]) == (True, False, 1.078464369)
