import copy
import json
import random
from pathlib import Path

import pytest

from concio.formats import yaml_tree
from concio.formats.editable import editable
from concio.formats.files import decode, encoded_like
from concio.formats.yaml_patch import patched

ROOT = Path(__file__).parents[1]
TEXT = """\
# Surveyed in May
concio: 1
Name:   'Casa   Rossi'      # as on the deed
site: { lat: 42.30, lon: 13.40, soil: b }
materials:
    stone: &stone {type: split_stone, knowledge: LC1}   # no tests yet
    same: *stone
    better: {<<: *stone, knowledge: LC2}
storeys:
  - name: ground
    height: 3.00
    walls:
      # the street front
      - id: south
        from: [0, 0]
        to: [9, 0]
        thickness: 0.450   # measured at the door
        material: stone
        openings: []  # to be surveyed
        # tie: none seen
      - {id: west, from: [0, 0], to: [0, 5], thickness: 0.45, material: stone}

      # the party wall
      - {id: east, from: [9, 0], to: [9, 5], thickness: 0.45, material: stone}
report:
  description: |
    Two lines
    # and no comment
# the end
"""


def read(text):
    return editable(yaml_tree.parse(text, "x").data)


def edited(change, text=TEXT):
    data = read(text)
    change(data)
    return patched(text, data, "x")


def walls(data):
    return data["storeys"][0]["walls"]


def test_an_editor_gets_numbers_and_the_models_spelling():
    data = read(TEXT)
    assert (data["name"], data["site"]) == ("Casa   Rossi", {"lat": 42.3, "lon": 13.4, "soil": "B"})
    assert read("name: 1.10\nanalysis: {P_Delta: no, refinement: '2,5'}\nsite:\n") == {
        "name": "1.10",
        "analysis": {"p_delta": False, "refinement": "2,5"},
    }


@pytest.mark.parametrize(
    ("change", "old", "new"),
    [
        (lambda data: None, "", ""),
        (lambda data: walls(data)[0].update(thickness=0.5), "0.450", "0.5"),
        (lambda data: data.update(name="no"), "'Casa   Rossi'", '"no"'),
        (lambda data: data["site"].update(use_class="III"), "soil: b }", "soil: b, use_class: III }"),
        (lambda data: data["site"].pop("lat"), "lat: 42.30, ", ""),
        (lambda data: walls(data)[0].update(id="sud"), "id: south", "id: sud"),
        (lambda data: walls(data)[0].update(to=[9.5, 0]), "to: [9, 0]", "to: [9.5, 0]"),
        (
            lambda data: walls(data)[0].update(openings=[{"at": 1, "width": 1, "height": 2.1}]),
            "openings: []  # to be surveyed\n",
            "openings:  # to be surveyed\n          - {at: 1, width: 1, height: 2.1}\n",
        ),
        (
            lambda data: walls(data)[0].update(tie={"diameter": 16}),
            "surveyed\n",
            "surveyed\n        tie: {diameter: 16}\n",
        ),
        (
            lambda data: walls(data).pop(1),
            "      - {id: west, from: [0, 0], to: [0, 5], thickness: 0.45, material: stone}\n",
            "",
        ),
        (lambda data: data["materials"].update(uguale=data["materials"].pop("same")), "same:", "uguale:"),
        (lambda data: data["report"].update(description="One"), "|\n    Two lines\n    # and no comment", "One"),
    ],
)
def test_only_what_differs_is_rewritten(change, old, new):
    assert edited(change) == TEXT.replace(old, new)


@pytest.mark.parametrize(
    "change",
    [
        lambda data: data["materials"]["stone"].update(type="rubble"),
        lambda data: data["materials"].pop("stone"),
        lambda data: data["materials"]["better"].pop("type"),
        lambda data: data["materials"]["same"].update(knowledge="LC3"),
    ],
)
def test_an_edit_does_not_spread_through_aliases(change):
    wanted = read(TEXT)
    change(wanted)
    assert read(edited(change)) == wanted


@pytest.mark.parametrize(
    "name", ["a: b", "# c", "null", "1.10", "[x", 'l\'è "così"\n\t', "a\u00a0b \u2212 😀", "*a", ""]
)
def test_any_text_stays_text(name):
    assert read(edited(lambda data: walls(data)[1].update(id=name)))["storeys"][0]["walls"][1]["id"] == name


def test_json_stays_json():
    text = json.dumps(read(TEXT), indent=2)
    after = edited(lambda data: walls(data).append({"id": "north", "from": [0, 5]}) or data.pop("report"), text)
    assert json.loads(after)["storeys"][0]["walls"][3] == {"id": "north", "from": [0, 5]}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_encoding_and_line_ends_are_kept(encoding):
    saved = "name: città\r\nconcio: 1\r\n".encode(encoding)
    assert encoded_like(decode(saved, "x"), saved, "x") == saved


def _holders(value):
    if isinstance(value, dict | list):
        yield value
        for item in value.values() if isinstance(value, dict) else value:
            yield from _holders(item)


def _vary(data, chance):
    holder = chance.choice([one for one in _holders(data) if one and one is not data])
    key = chance.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
    way = chance.randrange(3)
    if way == 0:
        del holder[key]
    elif isinstance(holder, list):
        holder.insert(chance.randrange(len(holder) + 1), copy.deepcopy(holder[key]))
    elif isinstance(holder[key], float | int) and not isinstance(holder[key], bool):
        holder[key] += 0.25
    else:
        holder[key] = type(holder[key])()


@pytest.mark.parametrize(
    "path", [None, "examples/house.yaml", "examples/palazzo.yaml", "src/concio/formats/starter_it.yaml"]
)
def test_random_edits_are_written_exactly_and_spare_the_first_comment(path):
    text, chance = (ROOT / path).read_text(encoding="utf-8") if path else TEXT, random.Random(7)
    start = read(text)
    for _ in range(15):
        data = copy.deepcopy(start)
        for _ in range(4):
            _vary(data, chance)
        after = patched(text, data, "x")
        assert read(after) == editable(data)
        assert after.startswith(text.partition("\n")[0])


def test_a_storey_on_one_line_takes_a_block_once_it_has_walls():
    text = "storeys:\n  - {name: first, like: ground}\n"
    wanted = {"storeys": [{"name": "first", "like": "ground", "walls": [{"id": "a"}]}]}
    assert patched(text, wanted, "") == "storeys:\n  - name: first\n    like: ground\n    walls:\n      - {id: a}\n"
