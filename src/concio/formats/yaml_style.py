"""New values as YAML, in the style of the examples: what fits on a line takes one."""

import json
import re
from typing import Any

_PLAIN = re.compile(r"[^\W\d][\w.-]*(?: [\w.-]+)*")
_SPECIAL = ("null", "true", "false", "yes", "no", "on", "off", "y", "n")
_WIDEST = 100


def inline(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{inline(key)}: {inline(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(inline, value)) + "]"
    if isinstance(value, str) and _PLAIN.fullmatch(value) and value.lower() not in _SPECIAL:
        return value
    return as_json(value)


def as_json(value: Any) -> str:
    """Which is YAML too. What cannot be printed is escaped."""
    text = json.dumps(value, ensure_ascii=False)
    return "".join(
        letter if letter.isprintable() and letter != "\u2212" else json.dumps(letter)[1:-1] for letter in text
    )


def takes_block(value: Any) -> bool:
    if isinstance(value, list):
        return any(isinstance(item, dict) for item in value)
    if not isinstance(value, dict) or not value:
        return False
    only_mappings = all(isinstance(item, dict) for item in value.values())
    return only_mappings or any(map(takes_block, value.values())) or len(inline(value)) > _WIDEST


def entry(key: str | None, value: Any, indent: int) -> str:
    """A key with its value, or without one an item of a list. The first line is not indented."""
    head = "-" if key is None else f"{inline(key)}:"
    if not takes_block(value):
        return f"{head} {inline(value)}"
    return head + (" " if key is None else "\n" + " " * (indent + 2)) + block(value, indent + 2)


def block(value: dict[str, Any] | list[Any], indent: int) -> str:
    pairs = value.items() if isinstance(value, dict) else ((None, item) for item in value)
    return ("\n" + " " * indent).join(entry(key, item, indent) for key, item in pairs)
