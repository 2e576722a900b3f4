import json
import shutil
import socket
import threading
from concurrent.futures import CancelledError

import pytest
from fastapi.testclient import TestClient
from sketches import EXAMPLES

import concio
from concio.workbench.app import application
from concio.workbench.folder import Folder
from concio.workbench.jobs import Job
from concio.workbench.project import Project

HOME, TOKEN = "http://127.0.0.1:8417", "made-at-start"


class Page:
    """Asks as the page does, of a server that has just started."""

    def __init__(self, folder, file="house.yaml"):
        app = application(Project(Folder(folder), None), 8417, TOKEN)
        self.client = TestClient(app, base_url=HOME, headers={"X-Concio-Token": TOKEN})
        self.known = {"file": file}

    def ask(self, method, route, body=None, **query):
        return self.client.request(method, f"/api/{route}", params=self.known | query, json=body)

    def open(self):
        opened = self.ask("GET", "document").json()
        self.known["revision"] = opened["revision"]
        return opened

    def thicken(self, thickness=0.5):
        data = self.open()["data"]
        data["storeys"][0]["walls"][0]["thickness"] = thickness
        self.known["revision"] = self.ask("POST", "edit", data).json()["revision"]

    def awaited(self, route):
        while "done" not in (answer := self.ask("GET", route).raise_for_status().json()):
            pass
        return answer["done"]


@pytest.fixture
def house(tmp_path):
    (tmp_path / "project").mkdir()
    return shutil.copy(EXAMPLES / "house.yaml", tmp_path / "project" / "house.yaml")


@pytest.fixture
def page(house):
    return Page(house.parent)


def thickness_in(opened):
    return opened["data"]["storeys"][0]["walls"][0]["thickness"]


@pytest.mark.parametrize(
    "headers",
    [
        {"X-Concio-Token": ""},
        {"X-Concio-Token": "another"},
        {"Host": "example.test:8417"},
        {"Host": "127.0.0.1:8418"},
        {"Origin": "http://example.test"},
        {"Origin": "null"},
    ],
)
def test_a_stranger_is_refused(page, headers):
    assert page.client.get("/api/files").json() == ["house.yaml"]
    assert page.client.get("/api/files", headers=headers).status_code == 403


def test_the_page_needs_the_token_and_may_load_nothing_from_elsewhere(page):
    assert page.client.get("/").status_code == 403
    assert page.client.get(f"/?token={TOKEN}").headers["content-security-policy"].startswith("default-src 'self'")


@pytest.mark.parametrize("name", ["../outside.yaml", "sub/../../outside.yaml", "..\\outside.yaml", "link.yaml", None])
def test_no_file_outside_the_folder_is_read(page, house, name):
    outside = shutil.copy(house, house.parents[1] / "outside.yaml")
    (house.parent / "link.yaml").symlink_to(outside)
    assert page.ask("GET", "document", file=name or str(outside)).status_code == 400


def test_no_file_outside_the_folder_is_written_or_named_as_a_survey(page, house):
    shutil.copy(house, house.parents[1] / "outside.yaml")
    (house.parent / "works.yaml").write_text("concio: 1\nsurvey: ../outside.yaml\n")
    assert page.ask("POST", "new", name="../made.yaml").status_code == 400
    page.client.post("/api/upload", params={"name": "../../../../made.dxf"}, content=b"0")
    assert sorted(path.name for path in house.parents[1].iterdir()) == ["outside.yaml", "project"]
    works = Page(house.parent, "works.yaml")
    assert works.open()["whole"] is None
    assert "outside the project's folder" in works.ask("GET", "model").json()["problems"][0]["text"]


def test_a_body_past_the_limit_is_refused(page):
    page.open()
    declared = page.client.post("/api/upload?name=a.dxf", content=b"0", headers={"Content-Length": str(101 * 2**20)})
    streamed = page.client.post("/api/edit", params=page.known, content=(b" " * 2**20 for _ in range(3)))
    assert (declared.status_code, streamed.status_code) == (413, 413)
    assert "100 MB" in declared.json()["problems"][0]


def test_a_port_that_is_taken(house):
    with socket.create_server(("127.0.0.1", 0)) as taken, pytest.raises(concio.InputError, match="port cannot be used"):
        concio.serve(house, port=taken.getsockname()[1], browser=False)


def test_saving_changes_only_what_was_edited(page, house):
    before = house.read_text().replace("\n", "\r\n").encode("utf-8-sig")
    house.write_bytes(before)
    page.thicken()
    assert house.read_bytes() == before
    assert page.ask("POST", "save").json()["saved"]
    assert house.read_bytes() == before.replace(b"thickness: 0.36", b"thickness: 0.5", 1)


def test_a_change_on_disk_is_followed_when_nothing_would_be_lost(page, house):
    page.open()
    house.write_text(house.read_text().replace("0.36", "0.44", 1))
    assert thickness_in(page.open()) == 0.44


def test_a_change_on_disk_is_never_overwritten(page, house):
    page.thicken()
    house.write_text(theirs := house.read_text().replace("0.36", "0.44", 1))
    assert page.ask("GET", "status").json()["conflict"]
    assert page.ask("POST", "save").status_code == 400
    assert page.ask("POST", "save", name="mine").json()["file"] == "mine.yaml"
    assert house.read_text() == theirs
    assert "thickness: 0.5" in (house.parent / "mine.yaml").read_text()


def test_unsaved_work_survives_the_server(page, house):
    page.thicken()
    opened = Page(house.parent).open()
    assert (thickness_in(opened), opened["recovered"], opened["saved"], opened["conflict"]) == (0.5, True, False, False)
    house.write_text(house.read_text() + "# meanwhile\n")
    assert Page(house.parent).open()["conflict"]


def test_results_and_edits_of_an_earlier_revision_are_refused(page):
    old = page.open()
    page.thicken()
    assert page.ask("GET", "results", revision=old["revision"]).status_code == 409
    assert page.ask("POST", "edit", old["data"], revision=old["revision"]).status_code == 409


def test_a_cancelled_job_stops_at_its_next_pause():
    release, reached = threading.Event(), []
    job = Job(lambda own: (release.wait(), own.pause(), reached.append(True)))
    job.cancel()
    release.set()
    with pytest.raises(CancelledError):
        job.result()
    assert not reached


def test_the_figures_are_those_of_the_saved_file(page, house):
    page.thicken()
    shown = page.awaited("results")
    assert "unsaved" in page.ask("GET", "report", format="json").json()["problems"][0]
    page.ask("POST", "save")
    expected = concio.assess(concio.load(house)).to_dict()
    assert (shown["value"], len(shown["pushovers"]["rows"])) == (expected["zeta_e"]["SLV"], 24)
    assert json.loads(page.ask("GET", "report", format="json").content) == expected


def test_a_problem_names_its_wall(page):
    page.thicken(-1)
    (problem,) = page.ask("GET", "model").json()["problems"]
    assert problem["path"] == ["storeys", 0, "walls", 0, "thickness"]
    assert page.ask("GET", "results").status_code == 400


def test_a_building_without_a_site_is_drawn_and_never_assessed(page):
    data = page.open()["data"] | {"site": {}}
    page.known["revision"] = page.ask("POST", "edit", data).json()["revision"]
    assert page.ask("GET", "model").json()["scene"]["tiles"]
    assert page.ask("GET", "results").status_code == 400


@pytest.mark.parametrize("lang", ["en", "it"])
def test_every_key_of_the_file_has_a_field(page, lang):
    fields = page.ask("GET", "start", lang=lang).json()["catalogue"]["building"]["fields"]
    assert set(fields) == set(concio.schema()["properties"]) - {"concio", "materials"}
