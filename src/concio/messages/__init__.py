"""Words for the user, in English and Italian, and the error that carries them."""

from concio.messages.errors import FieldPath, InputError, Problem, Problems, choose, refuse, suggestion
from concio.messages.text import (
    COMPILING,
    LANGUAGES,
    Message,
    Text,
    figure,
    joined,
    render,
    say,
    system_language,
    translated,
    with_unit,
)

__all__ = [
    "COMPILING",
    "LANGUAGES",
    "FieldPath",
    "InputError",
    "Message",
    "Problem",
    "Problems",
    "Text",
    "choose",
    "figure",
    "joined",
    "refuse",
    "render",
    "say",
    "suggestion",
    "system_language",
    "translated",
    "with_unit",
]
