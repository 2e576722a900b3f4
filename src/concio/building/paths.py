"""Dotted paths into a description, for varying a building in code."""

import copy
from typing import Any

from concio.messages import refuse, say, suggestion


def assign(data: dict[str, Any], path: str, value: Any) -> None:
    """Set a value. A step into a list is a name, an id, a position or `*`; None removes the key."""
    _assign(data, path.split("."), value, path)


def _assign(holder: Any, steps: list[str], value: Any, path: str) -> None:
    step, rest = steps[0], steps[1:]
    if not isinstance(holder, dict | list):
        raise refuse(say("'{step}' is not there.", step=step), say("Shorten the path."), (path,))
    for key in _keys(holder, step, path):
        if not rest:
            holder[key] = copy.deepcopy(value)
        elif isinstance(holder, list):
            # A storey that is `like` another has no walls of its own for `*` to change.
            inherits = isinstance(holder[key], dict) and "like" in holder[key] and rest[0] in ("walls", "floors")
            if not (step == "*" and inherits and rest[0] not in holder[key] and rest[1:]):
                _assign(holder[key], rest, value, path)
        elif key in holder or key not in ("walls", "floors", "openings"):
            _assign(holder.setdefault(key, {}), rest, value, path)
        elif rest[0] != "*" or "like" in holder:
            raise refuse(say("'{step}' is not there.", step=key), say("Change it where it is stated."), (path,))


def _keys(holder: dict[str, Any] | list[Any], step: str, path: str) -> list[Any]:
    if isinstance(holder, dict):
        return list(holder) if step == "*" else [step]
    if step == "*":
        return list(range(len(holder)))
    names = [item.get("id", item.get("name")) if isinstance(item, dict) else None for item in holder]
    if step in names:
        return [names.index(step)]
    if step.isdecimal() and int(step) < len(holder):
        return [int(step)]
    known = [name or str(position) for position, name in enumerate(names)]
    raise refuse(say("'{step}' is not there.", step=step), suggestion(step, known), (path,))
