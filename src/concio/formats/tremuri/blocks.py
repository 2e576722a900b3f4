"""A TREMURI file as blocks of rows of words."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from concio.formats.numbers import as_number
from concio.messages import InputError, Message, refuse, say

MAX_MEGABYTES = 20
MAX_ROWS = 200_000

_NAMES = {
    "settings": "impostazioni settings",
    "walls": "pareti walls",
    "materials": "materiali materialproperties materials",
    "masonry": "materialemuratura materialimuratura",
    "plane_nodes": "nodi2d nodes2d",
    "space_nodes": "nodi3d nodes3d",
    "floors": "solaio solai floors floor",
    "panels": "elementi elemento elementoopcm3274 elements bilinear "
    "macroelemento macroelementi macroelementocalibrato macroelements",
    "elastic_beams": "traveelastica travielastiche beamelastic",
    "plastic_beams": "travenonlineare travinonlineari beamnonlinear",
    "masses": "masse mass masses",
    "levels": "piani levels",
    "sharing": "ripartizione 2dmasssharing",
    "restraints": "vincoli restraints",
    "dynamic": "ad",
    "gravity": "pp",
    "analyses": "am po pomas pomaz cs",
    "output": "var output outfilestadata outfile",
    "end": "fine end",
}
_KINDS = {name: kind for kind, names in _NAMES.items() for name in names.split()}
_WITH_OWN_VALUES = ("levels", "dynamic", "gravity", "analyses", "output", "end")
_DEGREES = re.compile(r"(?<=[\d.])(?:Â?[°º]|\ufffd|ï¿½|[?ø¡∞]|deg)$")
_FIRST_LINES = re.compile(rb"^\W*tremuri\b|^\s*/(?:pareti|walls)\b", re.IGNORECASE | re.MULTILINE)


def is_tremuri(head: bytes) -> bool:
    return bool(_FIRST_LINES.search(head))


@dataclass(frozen=True)
class Row:
    file: str
    line: int
    block: str
    words: list[str]

    def error(self, what: Message, remedy: Message) -> InputError:
        return refuse(what, remedy, (f"/{self.block}",), self.file, self.line)

    def word(self, place: int) -> str:
        if place >= len(self.words):
            what = say(
                "The row has {found} values, and needs at least {least}.", found=len(self.words), least=place + 1
            )
            raise self.error(what, say("Correct that line, or get the file again."))
        return self.words[place]

    def number(self, place: int, default: float | None = None) -> float:
        if default is not None and place >= len(self.words):
            return default
        if (value := as_number(_DEGREES.sub("", self.word(place)))) is None:
            what = say(
                "A number is expected in column {column}, not '{value}'.",
                column=place + 1,
                value=self.words[place][:40],
            )
            raise self.error(what, say("Correct that line, or get the file again."))
        return value

    def id(self, place: int) -> str:
        return f"{self.number(place):.15g}"

    def degrees(self, place: int, default: float | None = None) -> float:
        """Radians, unless it has a degree sign."""
        value = self.number(place, default)
        if place < len(self.words) and _DEGREES.search(self.words[place]):
            return value
        if abs(value) > 2.01 * math.pi:
            what = say("The angle {value} has no degree sign, and is too large for radians.", value=value)
            raise self.error(what, say("Write it as in 90°."))
        return math.degrees(value)


@dataclass(frozen=True)
class Block:
    kind: str | None  # none if it is not known
    heading: Row
    rows: list[Row] = field(default_factory=list)


def blocks_of(text: str, file: str) -> list[Block]:
    """With the one that ends the file, and what follows it as its rows."""
    blocks: list[Block] = []
    for number, words in _lines(text, file):
        if words[0].startswith("/") and not (blocks and blocks[-1].kind == "end"):
            name, *more = [word for word in (words[0][1:], *words[1:]) if word] or [""]
            blocks.append(Block(_KINDS.get(re.sub(r"[_-]", "", name.lower())), Row(file, number, name[:60], more)))
            if len(more) > 1 and blocks[-1].kind not in _WITH_OWN_VALUES and None not in map(as_number, more[:2]):
                blocks[-1].rows.append(blocks[-1].heading)  # its first row shares the keyword's line
        elif blocks:
            blocks[-1].rows.append(Row(file, number, blocks[-1].heading.block, words))
    return blocks


def _lines(text: str, file: str) -> Iterator[tuple[int, list[str]]]:
    if len(lines := text.split("\n")) > MAX_ROWS:
        raise refuse(
            say("There are more rows than the limit of {most}.", most=MAX_ROWS), say("Shorten or split it."), file=file
        )
    for number, line in enumerate(lines, start=1):
        if (
            words := re.sub(r" +(?=[°º])", "", line[:5000].partition("!")[0])
            .replace("|", " | ")
            .replace(";", " ")
            .split()
        ):
            yield number, words
