"""A message is an English template with its values; it picks a language only when it is shown."""

import locale
import math
import os
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from string import Formatter
from typing import Any

LANGUAGES = ("en", "it")


@dataclass(frozen=True)
class Message:
    template: str
    values: tuple[tuple[str, Any], ...] = ()

    def __str__(self) -> str:
        return render(self, "en")


Text = Message | str
"""A plain string is never translated: it is the user's own text, or a symbol."""


def say(template: str, /, **values: Any) -> Message:
    """The template must be a literal, so that a test can hold the Italian catalogue complete."""
    return Message(template, tuple(values.items()))


def joined(texts: Sequence[Text], separator: str = " ") -> Message:
    names = [f"text{position}" for position in range(len(texts))]
    return Message(separator.join(f"{{{name}}}" for name in names), tuple(zip(names, texts, strict=True)))


@dataclass(frozen=True)
class _Translated:
    en: str
    it: str


def translated(english: str, italian: str) -> Message:
    """Words that were put into each language earlier, as by another process."""
    return Message("{words}", (("words", _Translated(en=english, it=italian)),))


def figure(value: float, digits: int = 4) -> Message:
    """To so many significant digits, and never as a power of ten."""
    most = min(max(digits - 1 - math.floor(math.log10(abs(value))), 0), digits + 4) if value else 0
    decimals = len(f"{value:.{most}f}".partition(".")[2].rstrip("0"))
    return Message(f"{{value:.{decimals}f}}", (("value", value),))


def with_unit(value: float, unit: str) -> Message:
    return joined([figure(value), unit]) if unit else figure(value)


COMPILING = say("Compiling the solver. This happens once, and takes under a minute.")


def system_language() -> str:
    stated = next(filter(None, (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))), None)
    try:
        name = stated or locale.getlocale()[0] or ""  # "Italian_Italy" on Windows
    except ValueError:
        name = ""
    return "it" if name.lower().startswith("it") else "en"


def render(text: Text, lang: str) -> str:
    if isinstance(text, str):
        return text
    template = italian().get(text.template, text.template) if lang == "it" else text.template
    return _Localised(lang).vformat(template, (), dict(text.values))


@cache
def italian() -> dict[str, str]:
    catalogue: dict[str, str] = {}
    for path in sorted((Path(__file__).parent / "it").glob("*.toml")):
        catalogue |= tomllib.loads(path.read_text(encoding="utf-8"))
    return catalogue


class _Localised(Formatter):
    def __init__(self, lang: str) -> None:
        self.lang = lang

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Message):
            return render(value, self.lang)
        if isinstance(value, _Translated):
            return value.it if self.lang == "it" else value.en
        if isinstance(value, tuple | list):
            return ", ".join(self.format_field(item, format_spec) for item in value)
        if isinstance(value, int | float):
            number = format(value, format_spec or "g")
            return number.replace(".", ",") if self.lang == "it" else number
        return format(value, format_spec)
