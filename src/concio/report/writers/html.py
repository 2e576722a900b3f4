"""Blocks as HTML that needs nothing else. The templates escape all text."""

import base64
from collections.abc import Iterable
from functools import cache, partial
from pathlib import Path

import jinja2
from markupsafe import Markup

from concio.messages import render
from concio.report.document import CONTENTS, Block, Document
from concio.report.writers.svg import as_svg

STYLE = Path(__file__).with_name("style.css")


@cache
def template(path: Path, lang: str) -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(path.parent, encoding="utf-8"),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )
    environment.filters["text"] = partial(render, lang=lang)
    environment.filters["kind"] = lambda block: type(block).__name__
    environment.filters["svg"] = lambda drawing: Markup(as_svg(drawing, lang))
    return environment.get_template(path.name)


def as_html(document: Document, lang: str) -> str:
    logo = base64.b64encode(document.logo or b"").decode()
    return template(STYLE.with_name("page.html"), lang).render(
        document=document, contents=CONTENTS, logo=logo, lang=lang
    )


def as_fragment(blocks: Iterable[Block], lang: str, styled: bool = True) -> str:
    """For another page, whose styles it leaves alone. If not `styled`, that page must load `STYLE`."""
    return template(STYLE.with_name("fragment.html"), lang).render(blocks=blocks, styled=styled)
