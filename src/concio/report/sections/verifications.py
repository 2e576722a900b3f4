"""Checks as a table, and one check worked out."""

import re
from collections.abc import Sequence

from concio.codes.verification import Verification
from concio.messages import Message, Text, figure, joined, say, with_unit
from concio.report.document import Block, Bullets, Paragraph, Table

_GREEK = (
    "alpha α beta β gamma γ delta δ epsilon ε eta η theta θ lambda λ "
    "mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ Phi Φ psi ψ zeta ζ"
)
_LETTERS = dict(zip(_GREEK.split()[::2], _GREEK.split()[1::2], strict=True))
_SIGNS = {"*": "·", "^2": "²", "^3": "³", "sqrt": "√", "_star": "*", "gamma_psi": "γψ", ",": ";", "-": "−"}
_TOKEN = re.compile(
    rf"\d+\.\d+|\^[23](?![\d.])|sqrt|_star|gamma_psi|[*,-]|(?<![A-Za-z])(?:{'|'.join(_LETTERS)})(?![a-z])(?:_(?![\w]))?"
)


def formula_words(formula: str) -> Message:
    """As it would be written by hand."""
    numbers: dict[str, float] = {}

    def written(match: re.Match[str]) -> str:
        if (token := match[0])[0].isdigit():
            numbers[name := f"number{len(numbers)}"] = float(token)
            return f"{{{name}}}"
        return _SIGNS.get(token) or _LETTERS[token.rstrip("_")]

    return Message(_TOKEN.sub(written, formula), tuple(numbers.items()))


def result_word(passed: bool) -> Message:
    return say("passed") if passed else say("FAILED")


def checks_table(checks: Sequence[Verification], most: int | None = None) -> list[Block]:
    """In the order given; with `most`, the worst of them only, and a note of how many there are."""
    shown = checks if most is None or len(checks) <= most else sorted(checks, key=lambda one: -one.usage)[:most]
    rows: list[list[Text]] = [
        [c.title, c.place, c.clause, figure(c.demand.value), figure(c.capacity.value), c.unit, result_word(c.passed)]
        for c in shown
    ]
    headings = [say("Check"), say("Where"), say("Clause"), say("Demand"), say("Capacity"), say("Unit"), say("Result")]
    blocks: list[Block] = [Table(headings, rows, (0, 1, 2, 5, 6))] if rows else []
    if len(shown) < len(checks):
        words = say(
            "These are the worst of {count} checks, of which {failed} fail. results.json has them all.",
            count=len(checks),
            failed=sum(not check.passed for check in checks),
        )
        blocks.append(Paragraph(words))
    return blocks


def worked(check: Verification) -> Block:
    values = [_equation(symbol, *quantity) for symbol, quantity in check.values.items()]
    lines = [
        *([joined(values, "; ")] if values else []),
        say("Demand: {equation}", equation=_equation(check.demand.formula, check.demand.value, check.unit)),
        say(
            "Capacity: {equation}: {result}",
            equation=_equation(check.capacity.formula, check.capacity.value, check.unit),
            result=result_word(check.passed),
        ),
    ]
    return Bullets(joined([check.heading, f"({check.clause})"]), lines)


def _equation(formula: str, value: float, unit: str) -> Message:
    return Message("{formula} = {value}", (("formula", formula_words(formula)), ("value", with_unit(value, unit))))
