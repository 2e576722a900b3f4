"""Blocks as one HTML page that needs nothing else. The template escapes all text."""

from collections.abc import Iterable
from functools import partial
from pathlib import Path

import jinja2

from concio.messages import Text, render
from concio.report.document import Block


def as_html(title: Text, blocks: Iterable[Block], lang: str) -> str:
    environment = jinja2.Environment(
        autoescape=True, trim_blocks=True, lstrip_blocks=True, undefined=jinja2.StrictUndefined
    )
    environment.filters["text"] = partial(render, lang=lang)
    environment.filters["kind"] = lambda block: type(block).__name__
    environment.filters["points"] = lambda points: " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    template = environment.from_string(Path(__file__).with_name("page.html").read_text(encoding="utf-8"))
    return template.render(title=title, blocks=blocks, lang=lang)
