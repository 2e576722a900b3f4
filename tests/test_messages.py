import ast
from pathlib import Path
from string import Formatter

import concio
from concio.messages.text import italian


def templates():
    trees = (ast.parse(path.read_text(encoding="utf-8")) for path in Path(concio.__file__).parent.rglob("*.py"))
    calls = (node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Call))
    return {ast.literal_eval(call.args[0]) for call in calls if getattr(call.func, "id", "") == "say"}


def fields(template):
    return {(name, spec) for _, name, spec, _ in Formatter().parse(template) if name}


def test_the_two_languages_have_the_same_messages():
    assert set(italian()) == templates()


def test_a_translation_shows_the_same_values():
    assert [english for english, translated in italian().items() if fields(english) != fields(translated)] == []
