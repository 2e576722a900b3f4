"""A check's formula as it would be written by hand, in symbols or with the numbers put in."""

import re
from collections.abc import Mapping

from concio.messages import Message, Text, figure, joined

_GREEK = (
    "alpha α beta β gamma γ Gamma Γ delta δ epsilon ε eta η theta θ lambda λ "
    "mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ Phi Φ psi ψ zeta ζ"
)
_LETTERS = dict(zip(_GREEK.split()[::2], _GREEK.split()[1::2], strict=True))
_SIGNS = {"*": " · ", "^2": "²", "^3": "³", "sqrt": "√", ",": ";", "-": "−", "slenderness": "λ"}
_TOKEN = re.compile(r"\d+\.?\d*|[A-Za-z]\w*|\^[23](?![\d.])|\s*\*\s*|.")
_DIGITS = 5  # four would not survive the differences in some formulas


def symbol(name: str) -> str:
    """`gamma_M` is γM, `e_star` is e*, and `r_min` is r,min."""
    first, *others = (
        re.sub("[A-Za-z]+", lambda word: _LETTERS.get(word[0], word[0]), part) for part in name.split("_")
    )
    marks = (
        "*" if part == "star" else f",{part}" if first.isascii() and (len(first + part) > 3 or part.isupper()) else part
        for part in others
    )
    return _SIGNS.get(name) or first + "".join(marks)


def formula_words(formula: str, replaced: Mapping[str, str | float]) -> Message:
    """`replaced` has another name, or the value, for some of its symbols."""
    pieces: list[Text] = []
    for token in _TOKEN.findall(formula):
        value = replaced.get(token, token)
        if not isinstance(value, str):
            pieces.append(precise(value) if value >= 0 else joined(["(−", precise(-value), ")"], ""))
        elif value[0].isdigit():
            pieces.append(Message("{constant}", (("constant", float(value)),)))
        else:
            pieces.append(symbol(value) if value[0].isalpha() else _SIGNS.get(value.strip(), value))
    return joined(pieces, "")


def precise(value: float, unit: str = "", digits: int = _DIGITS) -> Message:
    return joined([figure(value, digits), unit], "\u00a0") if unit else figure(value, digits)
