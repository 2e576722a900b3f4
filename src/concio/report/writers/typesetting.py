"""Typst, for the PDF and for pictures. It reads only what it is handed, and users' text reaches it as data."""

import json
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import typst

from concio.report.figures.drawing import Drawing
from concio.report.writers.svg import as_svg

_FONT, _ENLARGED = "Libertinus Serif, New Computer Modern Math", 1.1
_PPI = 150  # on a drawing's 96 an inch, which the page then shrinks
_LOGO_PPI = 300
_PAGES = b"""#set page(width: auto, height: auto, margin: 0pt)
#for name in json("data.json") { page(image(name)) }"""
_LOGO = b"""#set page(width: auto, height: auto, margin: 0pt, fill: none)
#let logo = bytes(json("logo.json"))
#context {
  let size = measure(image(logo))
  image(logo, height: calc.min(2cm, 6cm * (size.height / size.width)))
}"""


@cache
def _fonts(of_system: bool) -> typst.Fonts:
    return typst.Fonts(include_system_fonts=of_system)


def _needs_system_fonts(files: Mapping[str, bytes]) -> bool:
    """Typst's own cover Latin, Greek, Cyrillic and mathematics. Listing the system's takes time."""
    texts = (content.decode() for name, content in files.items() if name.endswith((".json", ".svg")))
    return any(0x530 <= ord(one) < 0x1D00 or ord(one) >= 0x2600 for text in texts for one in set(text))


def _compiled(files: Mapping[str, bytes], **options: Any) -> list[bytes]:
    inputs: Any = dict(files)  # the package's type stubs leave this form out
    made = typst.compile(inputs, font_paths=_fonts(_needs_system_fonts(files)), **options)
    return made if isinstance(made, list) else [made]


def figure_files(drawings: Iterable[Drawing], lang: str) -> dict[str, bytes]:
    return {f"{count}.svg": as_svg(one, lang, _FONT, _ENLARGED).encode() for count, one in enumerate(drawings)}


def logo_file(picture: bytes) -> dict[str, bytes]:
    """Typst takes only text from memory."""
    return {"logo.json": json.dumps(list(picture), separators=(",", ":")).encode()}


def typeset(data: Any, files: Mapping[str, bytes]) -> bytes:
    """As PDF/A, which filing offices ask for, unless a character has no font and so rules it out."""
    template = Path(__file__).with_name("report.typ").read_bytes()
    inputs = {"main.typ": template, "data.json": json.dumps(data, ensure_ascii=False).encode(), **files}
    try:
        return _compiled(inputs, pdf_standards="a-2b", pdf_tags=False)[0]
    except typst.TypstError:
        return _compiled(inputs, pdf_tags=False)[0]


def as_pngs(drawings: Sequence[Drawing], lang: str) -> list[bytes]:
    files = figure_files(drawings, lang)
    inputs = {"main.typ": _PAGES, "data.json": json.dumps(list(files)).encode(), **files}
    return _compiled(inputs, format="png", ppi=_PPI) if files else []


def logo_width(fitted: bytes) -> float:
    """In points, from the PNG's header."""
    return 72 * int.from_bytes(fitted[16:20]) / _LOGO_PPI


def fitted_logo(picture: bytes) -> bytes | None:
    """A PNG of at most 6 by 2 cm, or None if the picture is damaged."""
    try:
        return _compiled({"main.typ": _LOGO, **logo_file(picture)}, format="png", ppi=_LOGO_PPI)[0]
    except typst.TypstError:
        return None
