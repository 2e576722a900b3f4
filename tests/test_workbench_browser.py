import json
import shutil
import subprocess
import sys

import browsing
import ifc_models
import pypdf
import pytest
from browsing import PATIENCE, served
from playwright.sync_api import expect
from sketches import EXAMPLES

import concio

browser, sit = browsing.browser, browsing.sit


@pytest.fixture
def house(tmp_path):
    return shutil.copy(EXAMPLES / "house.yaml", tmp_path / "house.yaml")


def draw_a_house(desk):
    desk.press("Blank page")
    desk.press("Rectangle")
    desk.type("0;0", "10x6")
    desk.press("Door")
    desk.click("W1", 0.25)
    desk.press("Window")
    for wall, share in (("W1", 0.75), ("W2", 0.5), ("W3", 0.25), ("W3", 0.75)):
        desk.click(wall, share)
    desk.press("Floor")
    x, y = desk.spot("W4")
    desk.page.mouse.click(x + 80, y)
    expect(desk.page.locator("path.floor")).to_have_count(1)
    desk.press("Copy this storey")
    desk.go("site")
    desk.fill("lat", "42,349")
    desk.fill("lon", "13.399")
    desk.choose("soil", "B")
    desk.go("materials")
    desk.choose("type", "solid_brick_lime")
    desk.choose("knowledge", "LC2")


def test_from_a_blank_page_to_the_report(sit, tmp_path):
    with served(tmp_path) as (address, _):
        desk = sit(address)
        draw_a_house(desk)
        before = desk.index()
        desk.go("retrofit")
        desk.press("Apply to all")
        after = desk.index()
        assert after > before
        expect(desk.page.locator(".outcome")).to_contain_text("Index at SLV")
        desk.save()
    with served(tmp_path / "building.yaml") as (address, _):
        desk = sit(address)
        assert desk.index() == after
        desk.press("Report…")
        with desk.page.expect_download(timeout=PATIENCE) as download:
            desk.press("PDF")
        assert f"{int(100 * after) / 100:.2f}" in pypdf.PdfReader(download.value.path()).pages[0].extract_text()
    command = [sys.executable, "-m", "concio", "assess", tmp_path / "building.yaml", "--json"]
    assert json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["zeta_e"]["SLV"] == after
    storeys = concio.load(tmp_path / "building.yaml").storeys
    assert [[len(wall.openings) for wall in storey.walls] for storey in storeys] == [[2, 1, 2, 0]] * 2


def test_every_page_in_italian_and_the_slider(sit, house):
    house.write_text(house.read_text().replace("south", '"<img src=x>"'))
    with served(house, "it") as (address, _):
        desk = sit(address)
        desk.index()
        for page, shown in {
            "site": "Azione sismica",
            "materials": "I valori in uso",
            "loads": "I valori in uso",
            "options": "I testi della relazione",
            "frame": "Prospetto",
            "verdict": "parete <img src=x>",
            "mechanisms": "Mostra il modo di muoversi",
            "pushovers": "Clicca un maschio",
        }.items():
            desk.go(page)
            expect(desk.page.locator("main")).to_contain_text(shown)
            expect(desk.page.locator("main img")).to_have_count(0)
        desk.page.locator("[data-damage]").first.click(force=True)
        expect(desk.page.locator(".member")).to_contain_text("Dominio")
        desk.page.locator("input[type=range]").fill("0")
        expect(desk.page.locator("output.readout")).to_have_text("0,0 mm · 0 kN")
        expect(desk.page.locator("[data-damage]")).to_have_count(0)


def test_a_mistake_shows_on_its_wall_and_outdates_the_results(sit, house):
    with served(house) as (address, _):
        desk = sit(address)
        sound = desk.index()
        desk.click("east")
        desk.fill("thickness", 36)
        expect(desk.page.locator("polygon.wall.error")).to_have_attribute("data-id", "east")
        expect(desk.page.locator("footer")).to_have_attribute("data-state", "outdated")
        desk.press("Undo")
        assert desk.index() == sound


def test_many_walls_edited_together_survive_a_killed_server(sit, house):
    with served(house) as (address, process):
        desk = sit(address)
        desk.click("east")
        desk.page.keyboard.down("Shift")
        desk.click("west", 0.2)
        desk.page.keyboard.up("Shift")
        desk.fill("thickness", "0,55")
        edited = desk.index()
        process.kill()
    assert house.read_text() == (EXAMPLES / "house.yaml").read_text()
    with served(house) as (address, _):
        desk = sit(address)
        assert desk.index() == edited
        desk.save()
    assert {wall.id for wall in concio.load(house).storeys[0].walls if wall.thickness == 0.55} == {"east", "west"}


def test_an_import_waits_for_the_site_and_the_masonry(sit, tmp_path):
    ifc_models.house().file.write(str(tmp_path / "model.ifc"))
    with served(tmp_path) as (address, _):
        desk = sit(address)
        with desk.page.expect_file_chooser() as chooser:
            desk.press("Import a DXF or IFC file…")
        chooser.value.set_files(tmp_path / "model.ifc")
        expect(desk.page.locator("dialog")).to_contain_text("Assumed")
        desk.press("Create the building")
        expect(desk.page.locator("nav [data-page=materials].flagged")).to_be_visible()
        expect(desk.page.locator("main polygon.wall").first).to_be_visible()
        expect(desk.page.locator("footer")).to_have_attribute("data-state", "none")


def test_uncertainty_is_sampled_on_request_and_leaves_the_verdict(sit, house):
    with served(house) as (address, _):
        desk = sit(address)
        index = desk.index()
        desk.go("uncertainty")
        desk.fill("samples", 8)
        desk.press("Sample")
        expect(desk.page.locator("main")).to_contain_text("8 samples, seed 1")
        expect(desk.page.locator("main")).to_contain_text("NOT the code's verdict")
        assert desk.index() == index


def test_a_portfolios_page_sorts_filters_and_loads_nothing(browser, tmp_path):
    concio.batch([EXAMPLES / f"village_{number}.yaml" for number in (1, 3, 4)], tmp_path, jobs=1)
    page, requests = browser.new_page(), []
    page.on("request", lambda request: requests.append(request.url))
    page.goto((tmp_path / "summary.html").as_uri())
    names = page.locator("tbody tr:visible td:nth-child(2)")
    expect(names).to_have_text(["village_3", "village_4", "village_1"])
    page.get_by_role("button", name="Id", exact=True).click()
    expect(names).to_have_text(["village_1", "village_3", "village_4"])
    page.fill("input", "VILLAGE_4")
    expect(names).to_have_text(["village_4"])
    expect(page.locator(".spot:not(.hidden)")).to_have_count(1)
    assert len(requests) == 1
