"""The text files of the strong-motion databases: ESM and ITACA, and PEER."""

import re
from collections.abc import Sequence

import numpy as np

from concio.formats.numbers import as_number
from concio.formats.records.headers import refuse_other_kinds, step_in, unit_in
from concio.formats.records.record import Samples, Stated
from concio.messages import refuse, say

_HEADER_LINES = 120
_ESM_KEY = re.compile(r"([A-Za-z][\w/^ ]{1,50}):(.*)")
_PEER_COUNTS = re.compile(r"npts\s*=\s*(\d{1,9})|^\s*(\d{1,9})\s+(\d*\.\d+)\s+npts", re.IGNORECASE)
_JOINED = re.compile(r"(?<=\d)-")  # Fortran leaves no space before a minus sign
_UPWARD = re.compile(r"(?:^|[ ,-])(?:up|dwn|down|ud|v|ver|vert|vrt|z|\w\wz)$", re.IGNORECASE)


def database_record(lines: Sequence[str], file: str) -> Stated | None:
    """None if it comes from neither."""
    head = [line[:500].strip().strip('"') for line in lines[:_HEADER_LINES]]
    keys = {
        found[1].upper(): (found[2].strip(' ;,"'), n)
        for n, line in enumerate(head, 1)
        if (found := _ESM_KEY.match(line))
    }
    if len({"SAMPLING_INTERVAL_S", "NDATA", "STATION_CODE", "DATA_TYPE", "EVENT_NAME"} & set(keys)) >= 2:
        return _esm(lines, keys, file)
    for number, line in enumerate(head, start=1):
        if (found := _PEER_COUNTS.search(line)) and number > 2 and (found[3] or step_in(line)):
            return _peer(lines, head[:number], found, file)
    return None


def _esm(lines: Sequence[str], keys: dict[str, tuple[str, int]], file: str) -> Stated:
    def text(key: str) -> str:
        return keys.get(key, ("", 0))[0]

    for key in ("DATA_TYPE", "UNITS"):
        refuse_other_kinds(text(key), file, keys.get(key, ("", 0))[1])
    event = text("EVENT_ID") or text("EVENT_DATE_YYYYMMDD") + text("EVENT_TIME_HHMMSS")
    return Stated(
        samples(lines, max(line for _, line in keys.values()), file),
        unit_in(text("UNITS")),
        step_in(f"dt {text('SAMPLING_INTERVAL_S')}"),
        int(text("NDATA")) if re.fullmatch(r"[0-9]{1,9}", text("NDATA")) else None,
        f"{event} {text('NETWORK')}.{text('STATION_CODE')}".lower() if text("STATION_CODE") else None,
        vertical=bool(_UPWARD.search(text("STREAM") or text("COMPONENT"))),
    )


def _peer(lines: Sequence[str], head: list[str], counts: re.Match[str], file: str) -> Stated:
    """Above the counts stand the title with the component last, and what the numbers are."""
    title, kind = ["", "", *filter(None, head[:-1])][-2:]
    refuse_other_kinds(kind.split(".")[0], file, len(head) - 1)
    origin, _, component = re.sub(r"\(.*\)|[\s,]+$", "", title).rpartition(",")
    return Stated(
        samples(lines, len(head), file),
        unit_in(kind),
        float(counts[3]) if counts[3] else step_in(head[-1]),
        int(counts[1] or counts[2]),
        origin.strip().lower() or None,
        vertical=bool(_UPWARD.search(component.strip())),
    )


def samples(lines: Sequence[str], header: int, file: str) -> Samples:
    values: list[float] = []
    for number, line in enumerate(lines[header:], start=header + 1):
        for word in _JOINED.sub(" -", line.strip(' \t;,"')).split():
            values.append(sample(word, file, number))
    return np.array(values)


def sample(word: str, file: str, line: int) -> float:
    value = as_number(word)
    if value is None:
        what = say("A number is expected, not '{value}'.", value=word[:40])
        raise refuse(what, say("Correct that line, or get the file again."), file=file, line=line)
    return value
