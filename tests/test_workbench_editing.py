"""Gestures on the plan, judged by what lands in the saved file."""

import json

import browsing
import pytest
from browsing import served
from playwright.sync_api import expect
from ruamel.yaml import YAML
from sketches import EXAMPLES

browser, sit = browsing.browser, browsing.sit

HOUSE = (
    (EXAMPLES / "house.yaml")
    .read_text()
    .replace("- id: east\n", "- id: east  # damp\n", 1)
    .replace("LC1}", "LC1}  # from the survey")
)
WORKS = """\
interventions:
- injection: {walls: [south]}
- ring_beams: {walls: [south]}
- closed_opening: {wall: south, storey: ground, at: 12.9}
suggest: {untouched: [south]}
"""
SOUTH, EAST = [3.2, 0], [17.64, 2]


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    with served(folder) as (address, _):
        yield folder, address


@pytest.fixture
def file(project, request):
    return project[0] / f"{request.node.name}.yaml"


@pytest.fixture
def opened(sit, project, file):
    def on(text):
        file.write_text(text)
        return sit(f"{project[1]}&file={file.name}")

    return on


def saved(desk, file):
    desk.save()
    return YAML(typ="safe").load(file)


def test_dragging_pasting_and_undoing_it_all(opened, file):
    desk = opened(HOUSE)
    desk.drag([11, 3.8], [12, 3.8])
    desk.drag([4.7, 0], [5.2, 0])
    desk.drag([16, -1], [18.3, 5.6])
    desk.keys("Control+c", "Control+v", "Control+v")
    walls = saved(desk, file)["storeys"][0]["walls"]
    assert walls[0]["openings"][1]["at"] == 4.7
    assert [wall["from"] for wall in walls[5:]] == [[12, 0], [18.64, 1], [19.64, 2]]
    desk.keys(*["Control+z"] * 4)
    desk.save()
    assert file.read_text() == HOUSE


def test_interventions_follow_a_renamed_wall_and_storey(opened, file):
    desk = opened(HOUSE + WORKS)
    desk.click_at(SOUTH)
    desk.fill("id", "street")
    desk.click_at([5, -2])
    desk.fill("name", "0")
    data = saved(desk, file)
    assert data["interventions"] == [
        {"injection": {"walls": ["south", "street"]}},
        {"ring_beams": {"walls": ["south"]}},
        {"closed_opening": {"wall": "street", "storey": "0", "at": 12.9}},
    ]
    assert data["suggest"] == {"untouched": ["south", "street"]}


def test_what_names_a_wall_follows_it_when_stretched_and_split(opened, file):
    desk = opened(HOUSE.replace("openings: []", "released_from: [south]") + WORKS)
    desk.click_at(SOUTH)
    desk.drag([0, 0], [1, 0])
    desk.keys("x")
    desk.click_at(SOUTH)
    data = saved(desk, file)
    assert data["interventions"] == [
        {"injection": {"walls": ["south", "south_1"]}},
        {"ring_beams": {"walls": ["south"]}},
        {"closed_opening": {"wall": "south_1", "storey": "ground", "at": 9.7}},
    ]
    assert data["storeys"][0]["walls"][2]["released_from"] == ["south_1"]


def test_interventions_keep_their_floors_when_another_is_deleted(opened, file):
    data = YAML(typ="safe").load(HOUSE)
    (floor,) = data["storeys"][0]["floors"]
    bays = [[[a, 0], [b, 0], [b, 4.64], [a, 4.64]] for a, b in ((0, 6.6), (6.6, 11), (11, 17.64))]
    data["storeys"][0]["floors"] = [floor | {"outline": bay} for bay in bays]
    data["interventions"] = [{"floor_anchorage": {"storeys": ["ground"], "floors": [number]}} for number in (1, 2)]
    desk = opened(json.dumps(data, indent=2))
    desk.click_at([3, 1])
    desk.keys("Delete")
    assert saved(desk, file)["interventions"] == [{"floor_anchorage": {"storeys": ["ground"], "floors": [1]}}]


def test_a_comment_stays_with_its_owner(opened, file):
    desk = opened(HOUSE)
    desk.click_at(SOUTH)
    desk.keys("x")
    desk.click_at(SOUTH)
    desk.save()
    desk.keys("s")
    desk.click_at(EAST)
    desk.keys("Delete")
    desk.save()
    assert "# damp" not in file.read_text()
    desk.keys("Control+z")
    desk.go("materials")
    desk.fill("name", "old_brick")
    desk.save()
    desk.choose("knowledge", "LC2")
    desk.save()
    assert "- id: east  # damp\n" in file.read_text()
    assert "old_brick: {type: solid_brick_lime, knowledge: LC2}  # from the survey\n" in file.read_text()


def test_unsaved_work_is_not_given_up_for_a_broken_file(opened, file):
    desk = opened(HOUSE)
    desk.click_at(EAST)
    desk.fill("thickness", 0.5)
    expect(desk.page).to_have_title(f"• {file.name} – concio")
    file.write_text(HOUSE + "joints: [\n")
    desk.press("Load the file from disk")
    expect(desk.page.locator(".notice.error")).to_contain_text("not valid YAML")
    desk.press("Save mine under another name…")
    desk.page.press("dialog input", "Enter")
    expect(desk.page.locator("[data-saved=true]")).to_be_visible()
    assert file.with_stem(f"{file.stem}-2").read_text() == HOUSE.replace(
        "4.64]\n    thickness: 0.36", "4.64]\n    thickness: 0.5", 1
    )
