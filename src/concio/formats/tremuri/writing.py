"""The building file of an imported frame: one line for each node and member, under what the import has to say."""

import re
import textwrap
from collections.abc import Iterator
from pathlib import Path

from concio.formats.tremuri.draft import Draft
from concio.formats.tremuri.reading import building_data
from concio.formats.yaml_style import inline
from concio.messages import Message, render, say

_NUMBERED = re.compile(r'"([1-9]\d{0,8})"')


def frame_text(draft: Draft, name: str, lang: str) -> str:
    def comment(words: Message, bullet: str = "") -> list[str]:
        text = "".join(letter if letter.isprintable() else " " for letter in render(words, lang))
        return textwrap.wrap(text, 118, initial_indent=f"# {bullet}", subsequent_indent="# " + " " * len(bullet))

    def lines() -> Iterator[str]:
        data = building_data(draft, Path(name).stem, lang)
        yield from comment(say("Imported from the TREMURI model {name}. Units: m, t, MPa and kN/m3.", name=name))
        for title, listed in ((say("Assumed"), draft.assumed), (say("Left out"), draft.unused)):
            yield from comment(say("{title}:", title=title)) if listed else ()
            yield from (line for one in listed[:50] for line in comment(one, "- "))
        yield from (f"{key}: {inline(data[key])}" for key in ("concio", "name"))
        yield from comment(say("'concio assess' needs the site. Remove the # from the next line, and correct it."))
        yield from ("# site: {lat: 42.35, lon: 13.40, soil: B}", f"analysis: {inline(data['analysis'])}", "frame:")
        for key, value in data["frame"].items():
            yield f"  {key}: {inline(value)}" if key == "levels" else f"  {key}:"
            rows = (
                (f"  {inline(k)}: {inline(v)}" for k, v in value.items())
                if key == "materials"
                else (f"- {inline(one)}" for one in value)
            )
            yield from () if key == "levels" else ("  " + _NUMBERED.sub(r"\1", row) for row in rows)

    return "\n".join(lines()) + "\n"
