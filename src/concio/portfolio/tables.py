"""The summary as CSV and GeoJSON for programs, and as tables for people."""

import json
import textwrap
from collections import Counter
from collections.abc import Iterator

from concio.formats.lists import csv_line
from concio.messages import Message, Text, joined, say, translated
from concio.portfolio.findings import ASSESSED, BAD_INPUT, CRASHED, INCONCLUSIVE, NOT_RUN, TIMED_OUT
from concio.portfolio.rows import Row, Summary
from concio.report.document import Block, Paragraph, Table, bullets, index_number, number
from concio.report.words import VERDICT_NAMES

STATUS_NAMES = {
    ASSESSED: say("assessed"),
    INCONCLUSIVE: say("inconclusive"),
    BAD_INPUT: say("bad input"),
    TIMED_OUT: say("timed out"),
    CRASHED: say("crashed"),
    NOT_RUN: say("not run"),
}
HEADINGS: list[Text] = [
    say("Id"),
    say("Name"),
    say("Index"),
    say("Risk class"),
    say("Verdict"),
    say("Status"),
    say("What governs, and remarks"),
]
_ON_SCREEN, _MOST_GAPS = 8, 40


def as_csv(summary: Summary) -> str:
    headings = [*Row._fields[:-1], *summary.own_columns.values()]
    return "".join([csv_line(headings), *(csv_line(list(one.values())) for one in summary.records())])


def as_geojson(summary: Summary) -> str:
    def feature(one: dict[str, object]) -> str:
        point = None if one["lat"] is None else {"type": "Point", "coordinates": [one["lon"], one["lat"]]}
        return json.dumps({"type": "Feature", "geometry": point, "properties": one}, allow_nan=False)

    features = ",\n".join(map(feature, summary.records()))
    return f'{{"type": "FeatureCollection", "name": "concio", "features": [\n{features}\n]}}\n'


def cells(row: Row) -> list[Text]:
    verdict = VERDICT_NAMES[row.verdict] if row.verdict else "-"
    words = ". ".join(filter(None, (row.governing, row.reason)))
    return [row.id, row.name, index_number(row.zeta_e), row.risk_class or "-", verdict, STATUS_NAMES[row.status], words]


def workbook_tables(summary: Summary, lang: str) -> Iterator[tuple[Text, Table]]:
    own = summary.own_columns
    rows = [
        [
            *cells(row),
            *map(index_number, (row.zeta_e_slo, row.zeta_e_sld, row.zeta_e_slv, row.zeta_e_slc)),
            number(row.pam, 2),
            VERDICT_NAMES[row.static_verdict] if row.static_verdict else "-",
            row.use_class or "-",
            *(number(one, 6) for one in (row.lat, row.lon)),
            row.file,
            *(row.more.get(name, "") for name in own),
        ]
        for row in summary.ranking(lang)
    ]
    more: list[Text] = [
        "SLO",
        "SLD",
        "SLV",
        "SLC",
        "PAM (%)",
        say("Static verdict"),
        say("Use class"),
        "lat",
        "lon",
        say("File"),
        *own,
    ]
    yield say("Ranking"), Table([*HEADINGS, *more], rows)
    yield (
        say("Warnings and limits"),
        Table((), [[title, one] for title, listed in gaps(summary, lang) for one in listed], (0, 1)),
    )


def gaps(summary: Summary, lang: str) -> Iterator[tuple[Message, list[Text]]]:
    """The commonest, each with the number of buildings that it concerns."""
    titles = {"not_checked": say("NOT checked"), "unverified": say("Used here, but not verified against a source")}
    yield say("Warnings"), list(summary.warnings)
    for key, counts in summary.gaps.items():
        listed: list[Text] = [f"{dict(words)[lang]} ({count})" for words, count in counts.most_common(_MOST_GAPS)]
        rest = [say("and {count} more, which 'concio assess' lists for each building", count=len(counts) - _MOST_GAPS)]
        yield titles[key], listed + rest * (len(counts) > _MOST_GAPS)


def headline(summary: Summary) -> Message:
    rows = summary.rows("en")
    verdicts = Counter(row.verdict for row in rows)
    return say(
        "Buildings: {count:d}. Fail: {failed:d}. Pass: {passed:d}. No verdict: {others:d}.",
        count=len(rows),
        failed=verdicts["fail"],
        passed=verdicts["pass"],
        others=len(rows) - verdicts["fail"] - verdicts["pass"],
    )


def _short(text: str | None) -> str:
    return textwrap.shorten(text or "", 64, placeholder="…")


def summary_blocks(summary: Summary, skipped: int) -> list[Block]:
    pairs = list(zip(summary.ranking("en"), summary.ranking("it"), strict=True))
    weakest = [pair for pair in pairs if pair[0].zeta_e is not None][:_ON_SCREEN]
    rows = [
        [*cells(en)[:1], *cells(en)[2:5], translated(_short(en.governing), _short(it.governing))] for en, it in weakest
    ]
    troubles = [
        joined([en.id, STATUS_NAMES[en.status], translated(en.reason, it.reason)], ": ")
        for en, it in pairs
        if en.status != ASSESSED
    ]
    return [
        Paragraph(headline(summary)),
        *(
            [Paragraph(say("{count:d} were already done, and were not assessed again.", count=skipped))]
            if skipped
            else []
        ),
        *([Table([HEADINGS[0], *HEADINGS[2:5], say("What governs")], rows, (0, 2, 3, 4))] if rows else []),
        *bullets(say("Not fully assessed"), troubles, _ON_SCREEN),
    ]
