"""The words that tell what a record's numbers are."""

import re

from concio.codes.units import GRAVITY
from concio.formats.numbers import as_number
from concio.messages import InputError, Message, refuse, say

UNITS = {"g": GRAVITY, "m/s2": 1.0, "cm/s2": 0.01, "mm/s2": 0.001, "in/s2": 0.0254, "ft/s2": 0.3048}

_SECONDS = r"s(?:ec)?"
_SQUARED = rf"(?:\s*/\s*{_SECONDS}\s*(?:\^\s*2|\*\*\s*2|2|²|q\b|/\s*{_SECONDS})|[ ._·*]?s\^?-2|_s2|ps2)"
_ACCELERATION = re.compile(rf"(?<![a-zµμ])(?:(mm|cm|m|in|ft){_SQUARED}|(gal)s?(?![a-z]))")
_IN_G = re.compile(r"[(\[{]\s*g\s*[)\]}]|(?:\bin|\bof|units?\s*[:=]?|unità\s*[:=]?|acc\w*)[ _/]*g(?![a-z])|^\W*g\W*$")
_WITH_FACTOR = re.compile(
    r"[(\[]\s*(?:%|\d[\d.,e^-]*\s*[*x·]?)\s*(?:g|[cm]?m\s*/\s*s)|(?:\bg|s\^?2|s²|gal)\s*[/*x]\s*\d|[µμ](?:m\s*/|g\b)"
)
_SPEED = re.compile(rf"(?<![a-z])(?:mm|cm|m|in|ft)\s*/\s*{_SECONDS}(?![a-z])")
_LENGTH = re.compile(r"[(\[]\s*(?:mm|cm|m|in|ft)\s*[)\]]")
_STEP = re.compile(
    r"(?:(?<![a-z])dt|δt|delta[ _]?t|time[ _]?(?:step|increment)|sampling[ _]interval|passo(?: temporale)?)(?:_s)?"
    r"\s*(?:[(\[](m?s)(?:ec)?[)\]])?[\s:=;]*((?:\d+[.,]?\d*|[.,]\d+)(?:[ed][+-]?\d{1,2})?)(?:\s*/\s*([1-9]\d*))?\s*(ms)?"
)
_KINDS = (
    (re.compile(r"spectrum|spectra\b|spettro\b|period|\bp?s[aedv]\b|frequen"), say("a spectrum")),
    (re.compile(r"veloc|\bvel\b"), say("a velocity record")),
    (re.compile(r"displacement|spostament|\bdisp\b"), say("a displacement record")),
)
# A title may tell how an accelerogram was made, or give its peaks.
_ASIDES = re.compile(
    r"spe[ct]tr\w*[ -]?(?:compatib|match)\w*|(?:return )?period\w* (?:di ritorno|of return)|return period"
)


def unit_in(text: str) -> str | None:
    text = text.lower()
    if found := _ACCELERATION.search(text):
        return "cm/s2" if found[2] else f"{found[1]}/s2"
    return "g" if _IN_G.search(text) else None


def step_in(text: str) -> float | None:
    if not (found := _STEP.search(text.lower())) or (value := as_number(found[2])) is None:
        return None
    return value / float(found[3] or 1) / (1000 if "ms" in (found[1], found[4]) else 1)


def refuse_other_kinds(text: str, file: str, line: int) -> None:
    """Of a heading, or of a line that says what the file holds."""
    text = _ASIDES.sub("", text.lower()).replace("_", " ")
    for pattern, kind in _KINDS:
        if pattern.search(text):
            raise not_an_accelerogram(kind, file, line)
    if _WITH_FACTOR.search(text):
        raise refuse(
            say("Its unit has a factor."),
            say("Convert the values to one of: {names}.", names=tuple(UNITS)),
            file=file,
            line=line,
        )
    if not unit_in(text) and (_SPEED.search(text) or _LENGTH.search(text)):
        raise not_an_accelerogram(_KINDS[1 if _SPEED.search(text) else 2][1], file, line)


def not_an_accelerogram(kind: Message, file: str, line: int | None) -> InputError:
    what = say("It is {kind}, not an accelerogram.", kind=kind)
    remedy = say("Give the acceleration over time: from ESM or ITACA the ACC file, from PEER the AT2 file.")
    return refuse(what, remedy, file=file, line=line)
