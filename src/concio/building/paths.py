"""Dotted paths into a description, for varying a building in code."""

import copy
import re
from typing import Any

from concio.messages import refuse, say, suggestion

_LISTS = ("walls", "floors", "openings", "tests")


def assign(data: dict[str, Any], path: str, value: Any) -> None:
    """Set a value. A step into a list is a name, an id, a position or `*`; None removes what the path names."""
    if not _assign(data, re.sub(r"\[(\d+)\]", r".\1", path), value, path, wildcard=False):
        raise refuse(say("'{step}' is not there.", step=path), say("Change it where it is stated."), (path,))


def _assign(holder: Any, steps: str, value: Any, path: str, wildcard: bool) -> int:
    """Returns how many values were set. Under a `*`, what lacks the path is passed over, and not created."""
    if not isinstance(holder, dict | list):
        return 0
    keys, rest = _first_step(holder, steps, path, wildcard)
    wildcard, count = wildcard or steps.startswith("*"), 0
    for key in reversed(keys):
        if not rest and value is None and isinstance(holder, list):
            del holder[key]
        elif not rest:
            holder[key] = copy.deepcopy(value)
        elif isinstance(holder, list) or key in holder:
            count += _assign(holder[key], rest, value, path, wildcard)
        elif not wildcard and key not in _LISTS:
            count += _assign(holder.setdefault(key, {}), rest, value, path, wildcard)
    return count if rest else len(keys)


def _first_step(holder: dict[str, Any] | list[Any], steps: str, path: str, wildcard: bool) -> tuple[list[Any], str]:
    if isinstance(holder, dict):
        named: dict[str, Any] = {str(key): key for key in holder}
    else:
        names = [item.get("id", item.get("name")) if isinstance(item, dict) else None for item in holder]
        named = {name: position for position, name in enumerate(names) if name}
    step, _, rest = steps.partition(".")
    if step == "*":
        return list(holder if isinstance(holder, dict) else range(len(holder))), rest
    # A name may hold dots of its own.
    if name := max((name for name in named if f"{steps}.".startswith(f"{name}.")), key=len, default=None):
        return [named[name]], steps[len(name) + 1 :]
    if isinstance(holder, dict):
        return [step], rest
    if step.isdecimal() and int(step) < len(holder):
        return [int(step)], rest
    if wildcard:
        return [], rest
    known = list(named) or [str(position) for position in range(len(holder))]
    raise refuse(say("'{step}' is not there.", step=step), suggestion(step, known), (path,))
