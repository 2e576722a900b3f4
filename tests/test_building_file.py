import json
import pickle
import random
import re

import jsonschema
import pytest
from sketches import EXAMPLES

import concio
from concio.formats import yaml_tree

CLEAN = """\
concio: 1
name: Casa più vecchia
site: {lat: 42.349, lon: 13.398, soil: B}
materials:
  stone: {type: split_stone, knowledge: LC1}
storeys:
- name: ground
  height: 3.0
  walls:
  - id: south
    from: [0, 0]
    to: [6, 0]
    thickness: 0.45
    material: stone
    openings:
    - {at: 1.0, width: 1.0, height: 1.4, sill: 0.9}
    - {at: 4.0, width: 1.0, height: 2.2}
  - {id: north, from: [0, 4], to: [6, 4], thickness: 0.4, material: stone}
  - {id: west, from: [0, 0], to: [0, 4], thickness: 0.4, material: stone}
  floors:
  - outline: [[0, 0], [6, 0], [6, 4], [0, 4]]
    diaphragm: rigid
    span: 90
    g1: 3.0
- {name: first, height: 2.8, like: ground}
"""


@pytest.fixture
def load(tmp_path):
    def load_content(content):
        path = tmp_path / "casa.yaml"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return concio.load(path)

    return load_content


def problems(load, content):
    with pytest.raises(concio.InputError) as caught:
        concio.check(load(content))
    return caught.value.problems


WALL = "storeys[0].walls[0]"
MISTAKES = [
    ("thickness: 0.45", "thickness: 45", 13, f"{WALL}.thickness", "centimetres: in metres, write 0.45"),
    ("thickness: 0.45", "thickness: 450", 13, f"{WALL}.thickness", "millimetres: in metres, write 0.45"),
    ("height: 3.0", "height: 300", 8, "storeys[0].height", "centimetres: in metres, write 3"),
    ("to: [6, 0]", "to: [600, 0]", 12, f"{WALL}.to", "not centimetres"),
    ("thickness: 0.45", "thicknes: 0.45", 13, f"{WALL}.thicknes", "Did you mean 'thickness'"),
    ("thickness: 0.45", "thickness: 0,45", 13, f"{WALL}.thickness", "decimal comma"),
    ("thickness: 0.45", "thickness: .nan", 13, f"{WALL}.thickness", "A number is expected"),
    ("thickness: 0.45", "thickness:", 13, f"{WALL}.thickness", "missing"),
    ("    material: stone\n", "    material: stome\n", 14, f"{WALL}.material", "Did you mean 'stone'"),
    ("split_stone", "split_stome", 5, "materials.stone.type", "Did you mean 'split_stone'"),
    ("knowledge", "knowlege", 5, "materials.stone.knowlege", "Did you mean 'knowledge'"),
    ("to: [6, 0]", "to: [5,2, 0,1]", 12, f"{WALL}.to", "decimal comma"),
    ("at: 4.0", "at: 4,2", 17, f"{WALL}.openings[1].2", "decimal comma"),
    ("at: 4.0", "at: 1.5", 17, f"{WALL}.openings[1].at", "overlaps"),
    ("at: 4.0", "at: 5.5", 17, f"{WALL}.openings[1].at", "leaves the wall"),
    ("height: 2.2", "height: 2.9", 17, f"{WALL}.openings[1].height", "storey first is 2.8 m high"),
    ("to: [6, 0]", "to: [0, 0]", 12, f"{WALL}.to", "no length"),
    ("id: north", "id: south", 18, "storeys[0].walls[1].id", "used twice"),
    (
        "[[0, 0], [6, 0], [6, 4], [0, 4]]",
        "[[20, 0], [26, 0], [26, 4]]",
        21,
        "storeys[0].floors[0].outline",
        "nothing under",
    ),
    ("[6, 0], [6, 4]", "[6, 4], [6, 0]", 21, "storeys[0].floors[0].outline", "crosses itself"),
    (
        "diaphragm: rigid",
        "diaphragm: {thickness: 0.03, E1: 1, E2: 1}",
        22,
        "storeys[0].floors[0].diaphragm.G",
        "missing",
    ),
    ("span: 90", "span: both", 23, "storeys[0].floors[0].span", "two_way"),
    ("like: ground", "like: grond", 25, "storeys[1].like", "Did you mean 'ground'"),
    ("lat: 42.349, lon: 13.398", "lat: 13.398, lon: 42.349", 3, "site.lat", "swapped"),
    (", soil: B", "", 3, "site.soil", "missing"),
    ("concio: 1", "concio: 2\nroofs: []", 1, "concio", "Upgrade concio"),
    ("    span: 90", "    span: 90\n    span: 0", 24, "storeys[0].floors[0].span", "used twice"),
    ("thickness: 0.45", "thickness:0.45", 13, "", "space after the colon"),
    ("thickness: 0.45", "thickness: true", 13, f"{WALL}.thickness", "A number is expected"),
    (
        "    material: stone\n",
        "    material: stone\n    tie: {diameter: 16, pretension: 1000}\n",
        15,
        f"{WALL}.tie.pretension",
        "47 kN",
    ),
    ("concio: 1", "concio: 1\ncode: dm1975", 2, "code", "not available"),
    ("  height: 3.0", "\theight: 3.0", 8, "", "tabs"),
    ("to: [6, 0]", "to: [6, 0", 12, "", "Close the bracket"),
    ("from: [0, 4], to: [6, 4]", "from: [1, 0], to: [5, 0]", 18, "storeys[0].walls[1]", "overlaps wall"),
]


@pytest.mark.parametrize(("right", "wrong", "line", "field", "words"), MISTAKES, ids=[row[1] for row in MISTAKES])
def test_one_mistake_gets_one_message_with_file_line_field_and_remedy(load, right, wrong, line, field, words):
    (problem,) = problems(load, CLEAN.replace(right, wrong, 1))
    assert (problem.file.endswith("casa.yaml"), problem.line, problem.field) == (True, line, field)
    assert words in problem.describe()


def test_all_mistakes_are_reported_at_once_even_within_one_wall(load):
    text = CLEAN.replace("0.45", "45").replace("at: 4.0", "at: 1.5").replace("soil: B", "soil: Z")
    assert [problem.line for problem in problems(load, text.replace("material: stone\n", "material: x\n"))] == [
        3,
        13,
        14,
        17,
    ]


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-le"),
        CLEAN.replace("\n", "\r\n").encode("cp1252"),
        CLEAN.replace("soil: B", "Soil: b").replace("rigid", "Rigid").replace("thickness", "THICKNESS"),
        CLEAN.replace("material: stone", "material: Stone")
        .replace("like: ground", "like: GROUND")
        .replace("LC1", "lc 1"),
        CLEAN.replace("g1: 3.0", "g1:\t3.0\t# joists").replace("height: 2.8", "height:\u00a02.8"),
        "---\n"
        + CLEAN.replace("- {id: north", "- &w {id: north").replace(
            "[0, 4], thickness: 0.4, material: stone", "[0, 4], <<: *w"
        ),
    ],
    ids=range(8),
)
def test_a_file_as_people_save_it(load, content):
    assert load(content) == load(CLEAN)


def test_json_is_read_too(load):
    clean = load(CLEAN)
    assert load(json.dumps(clean.to_dict(), indent="\t")) == clean


def test_names_that_look_like_numbers_stay_as_typed(load):
    walls = load(CLEAN.replace("id: south", "id: 1.10").replace("id: north", "id: no")).storeys[0].walls
    assert [wall.id for wall in walls] == ["1.10", "no", "west"]


LAUGHS = "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, 12))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "empty"),
        ("just words", "not a building file"),
        (b"\x89PNG\0\0\x81\x8d" + bytes(range(256)), "not a text file"),
        ("#" * (2**20 + 1), "limit of 1 MB"),
        ("a: " + "[" * 5000, "nesting"),
        (LAUGHS, "more values than the limit"),
        ("a: &a [*a]", "refers to nothing"),
        ("a: &a 1\nb: [" + "*a, " * 5001 + "]", "more aliases"),
        (CLEAN + "".join(f"- {{name: s{n}, height: 3, like: ground}}\n" for n in range(30)), "limit of 30"),
        (CLEAN + "---\n" + CLEAN, "second document"),
    ],
    ids=range(10),
)
def test_what_is_no_building_or_past_a_limit_is_refused(load, content, words):
    (problem,) = problems(load, content)
    assert words in problem.describe()


def test_a_building_is_varied_by_paths_and_validated_again(load):
    before = load(CLEAN)
    after = before.changed({"storeys.*.walls.*.thickness": 0.6, "storeys.1.height": 3.1, "analysis.refinement": 2})
    assert {wall.thickness for wall in after.storeys[0].walls} == {0.6}
    assert (after.storeys[1].height, after.analysis.refinement, before) == (3.1, 2, load(CLEAN))
    for change, words in (
        ("storeys.ground.walls.suoth.thickness", "Did you mean 'south'"),
        ("storeys.first.walls.south.thickness", "where it is stated"),
    ):
        with pytest.raises(concio.InputError, match=words):
            before.changed({change: 0.5})
    with pytest.raises(concio.InputError, match="centimetres"):
        before.changed({"storeys.ground.height": 300})


def test_a_copy_that_skipped_validation_is_caught(load):
    with pytest.raises(concio.InputError, match="status"):
        concio.assess(load(CLEAN).model_copy(update={"status": "old"}))


def test_buildings_and_errors_cross_process_boundaries(load):
    assert pickle.loads(pickle.dumps(load(CLEAN))) == load(CLEAN)
    error = concio.InputError(problems(load, ""))
    assert str(pickle.loads(pickle.dumps(error))) == str(error)


def test_the_schema_takes_the_examples_and_refuses_a_wrong_key():
    validator = jsonschema.Draft202012Validator(concio.schema())
    validator.check_schema(concio.schema())
    for path in EXAMPLES.glob("*.yaml"):
        validator.validate(concio.load(path).to_dict())
    assert not validator.is_valid(concio.load(EXAMPLES / "house.yaml").to_dict() | {"storey": []})


def test_a_wildcard_changes_only_what_exists_and_none_removes(load):
    tied = load(CLEAN).changed({"storeys[0].walls.north.tie": {"diameter": 16}, "storeys.0.walls.west.id": "M1.1"})
    thicker = tied.changed({"storeys.*.walls.*.tie.diameter": 20, "storeys.ground.walls.M1.1": None})
    assert [(wall.id, wall.tie and wall.tie.diameter) for wall in thicker.storeys[0].walls] == [
        ("south", None),
        ("north", 20),
    ]


@pytest.mark.parametrize(
    ("right", "wrong", "words"),
    [
        ("span: 90", "span: 4.64", "not their length"),
        ("to: [0, 4], thickness", "to: [0, 40], thickness", "far from every other"),
        ("g1: 3.0", "g1: 300", "kN/m2"),
        ("knowledge: LC1", "knowledge: LC1, weight: 1.8", "t/m3"),
    ],
)
def test_a_likely_slip_gets_a_warning(load, right, wrong, words):
    assert not concio.check(load(CLEAN)).warnings()
    assert words in " ".join(concio.check(load(CLEAN.replace(right, wrong))).warnings())


def test_the_parser_in_c_reads_what_the_slow_one_does(monkeypatch):
    def read(text):
        try:
            return yaml_tree.parse(text, "file")
        except concio.InputError as error:
            return str(error)

    text, pieces = "a: &x {c: [1, 2.5], d: 'q r', e: \"é\"} # n\nl:\n- id: u\n  f:\n  g: *x\n", " \n\t:,-[]{}#&*?!|'\"a"
    draws = random.Random(1)
    texts = [
        text[:at] + draws.choice(pieces) + text[at + cut :] for at in range(len(text)) for cut in (0, 0, 0, 1, 1, 2)
    ]
    quick = list(map(read, texts))
    monkeypatch.setattr(yaml_tree, "_BEYOND_PLAIN", re.compile(""))
    assert quick == list(map(read, texts))
