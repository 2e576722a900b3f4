"""A real server and a real browser, and the gestures of an engineer at the workbench."""

import json
import os
import shutil
import subprocess
import sys
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

CHROMIUM = os.environ.get("CONCIO_CHROMIUM") or shutil.which("chromium")
LAPTOP = {"width": 1366, "height": 768}
PATIENCE = 240_000  # ms: the solver may have to be compiled
_PIXEL = """async (point) => {
  const { camera: { origin, scale, pan }, projection } = await import("/static/plan/camera.js");
  const box = document.querySelector("svg.plan").getBoundingClientRect(), [x, y] = projection(origin, scale)(point);
  return [box.x + pan[0] + x, box.y + pan[1] + y];
}"""
expect.set_options(timeout=PATIENCE)


@contextmanager
def served(path, lang="en"):
    """The address, and the process."""
    command = [sys.executable, "-m", "concio", "serve", str(path), "--port", "0", "--no-browser", "--json"]
    with subprocess.Popen([*command, "--lang", lang], stdout=subprocess.PIPE, text=True, encoding="utf-8") as process:
        try:
            yield json.loads(process.stdout.readline())["url"], process
        finally:
            process.kill()


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=["--enable-unsafe-swiftshader"])
        yield browser
        browser.close()


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        reason = "chromium not found: install it, or set CONCIO_CHROMIUM"
        (pytest.fail if os.environ.get("CONCIO_REQUIRE_ALL") else pytest.skip)(reason)
    with chromium() as running:
        yield running


@pytest.fixture
def sit(browser):
    """No page may meet a fault, or ask anything of another host."""
    context, desks = browser.new_context(viewport=LAPTOP), []

    def at(address):
        desks.append(Desk(context, address))
        return desks[-1]

    yield at
    context.close()
    assert [fault for desk in desks for fault in desk.faults] == []
    assert [url for desk in desks for url in desk.requests if not url.startswith("http://127.0.0.1:")] == []


class Desk:
    def __init__(self, context, address):
        self.page, self.faults, self.requests = context.new_page(), [], []
        self.page.on("pageerror", lambda error: self.faults.append(error.stack))
        self.page.on("request", lambda request: self.requests.append(request.url))
        self.page.goto(address)

    def settle(self):
        self.page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")

    def go(self, page):
        self.page.click(f"nav [data-page={page}]")
        self.settle()

    def press(self, label):
        self.page.get_by_role("button", name=label, exact=True).first.click()
        self.settle()

    def type(self, *entries):
        for entry in entries:
            self.page.fill("input.typed", entry)
            self.page.press("input.typed", "Enter")
            self.settle()

    def fill(self, key, value):
        field = self.page.locator(f"[data-key={key}] input").first
        field.fill(str(value))
        field.press("Tab")
        self.settle()

    def choose(self, key, value):
        self.page.locator(f"[data-key={key}] select").first.select_option(value)
        self.settle()

    def spot(self, wall, share=0.5):
        """On the screen, so far along the wall from its left or its upper end."""
        box = self.page.locator(f"polygon.wall[data-id='{wall}']").first.bounding_box()
        x, y = (share, 0.5) if box["width"] > box["height"] else (0.5, share)
        return box["x"] + x * box["width"], box["y"] + y * box["height"]

    def click(self, wall, share=0.5):
        self.page.mouse.click(*self.spot(wall, share))
        self.settle()

    def pixel(self, point):
        """Where a point of the plan, in metres, is on the screen."""
        self.page.wait_for_selector("svg.plan")
        return self.page.evaluate(_PIXEL, point)

    def click_at(self, *points):
        for point in points:
            self.page.mouse.click(*self.pixel(point))
            self.settle()

    def drag(self, start, end):
        self.page.mouse.move(*self.pixel(start))
        self.page.mouse.down()
        self.page.mouse.move(*self.pixel(end), steps=3)
        self.page.mouse.up()
        self.settle()

    def keys(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
            self.settle()

    def index(self):
        """Once it is that of the building as it stands."""
        self.settle()
        return float(
            self.page.wait_for_selector("footer[data-state=fresh]", timeout=PATIENCE).get_attribute("data-index")
        )

    def save(self):
        self.page.keyboard.press("Control+s")
        expect(self.page.locator("[data-saved=true]")).to_be_visible()
