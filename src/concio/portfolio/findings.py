"""What is kept of one building: plain data, with its words in both languages."""

from collections.abc import Mapping, Sequence
from typing import Any

from concio.messages import LANGUAGES, Problem, Text, render

Found = dict[str, Any]

ASSESSED, INCONCLUSIVE, BAD_INPUT = "assessed", "inconclusive", "bad_input"
TIMED_OUT, CRASHED, NOT_RUN = "timed_out", "crashed", "not_run"
FINAL = (ASSESSED, INCONCLUSIVE, BAD_INPUT)  # a rerun tries the others again
_MOST_PROBLEMS = 3


def in_both(text: Text) -> Mapping[str, str]:
    return {lang: render(text, lang) for lang in LANGUAGES}


def without_result(status: str, reason: Text) -> Found:
    return {"status": status, "reason": in_both(reason)}


def refused(problems: Sequence[Problem]) -> Found:
    more = " …" * (len(problems) > _MOST_PROBLEMS)
    return {
        "status": BAD_INPUT,
        "reason": {
            lang: " | ".join(one.describe(lang) for one in problems[:_MOST_PROBLEMS]) + more for lang in LANGUAGES
        },
    }
