"""Words for the user, in English and Italian, and the error that carries them."""

from concio.messages.errors import FieldPath, InputError, Problem, choose, refuse, suggestion
from concio.messages.text import COMPILING, LANGUAGES, Message, Text, joined, render, say

__all__ = [
    "COMPILING",
    "LANGUAGES",
    "FieldPath",
    "InputError",
    "Message",
    "Problem",
    "Text",
    "choose",
    "joined",
    "refuse",
    "render",
    "say",
    "suggestion",
]
