"""What a command gives back."""

import copy
import json
from collections.abc import Sequence
from typing import Any

from concio.messages import LANGUAGES, Message, choose, render, say, system_language
from concio.report.document import Block, bullets
from concio.report.writers.terminal import as_text


class Result:
    """The outcome of a command, as data and in words. Only concio makes these."""

    def __init__(self, data: dict[str, Any], summary: Sequence[Block], warnings: Sequence[Message]) -> None:
        self._data, self._summary, self._warnings = data | {"warnings": list(map(str, warnings))}, summary, warnings

    def to_dict(self) -> dict[str, Any]:
        """What the command prints with `--json`."""
        return copy.deepcopy(self._data)

    def to_json(self) -> str:
        return json.dumps(self._data, indent=1, allow_nan=False)

    def summary(self, lang: str = "en") -> str:
        """What the command prints without it, in `en` or `it`."""
        return as_text(self._summary, choose(lang, LANGUAGES, "lang"))

    def warnings(self, lang: str = "en") -> list[str]:
        return [render(warning, choose(lang, LANGUAGES, "lang")) for warning in self._warnings]

    def _repr_html_(self) -> str:
        from concio.report.writers.html import as_fragment

        return as_fragment(blocks_of(self), system_language())

    def __str__(self) -> str:
        return self.summary()


def blocks_of(result: Result) -> list[Block]:
    return [*result._summary, *bullets(say("Warnings"), result._warnings)]
