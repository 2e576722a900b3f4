"""A reviewer with a calculator: redoes each check in a result from its printed formula and numbers."""

import math

import pytest

_CALCULATOR = {"sqrt": math.sqrt, "ln": math.log, "abs": abs, "min": min, "max": max, "pi": math.pi, "__builtins__": {}}


def checks_in(data):
    if isinstance(data, dict) and "formula" in data:
        yield data
    elif isinstance(data, dict | list):
        for item in data.values() if isinstance(data, dict) else data:
            yield from checks_in(item)


def assert_redone(data):
    checks = list(checks_in(data))
    assert checks
    for check in checks:
        sides = [eval(side.replace("^", "**"), _CALCULATOR, check["values"]) for side in check["formula"].split("<=")]
        assert sides == pytest.approx([check["demand"], check["capacity"]], rel=1e-6, abs=1e-9), check
        assert check["clause"]
