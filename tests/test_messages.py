import ast
import re
from pathlib import Path
from string import Formatter

import concio
from concio.messages.text import italian


def sources(pattern):
    return [path.read_text(encoding="utf-8") for path in Path(concio.__file__).parent.rglob(pattern)]


def templates():
    trees = (ast.parse(text) for text in sources("*.py"))
    calls = (node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Call))
    literals = [call.args[0] for call in calls if getattr(call.func, "id", "") == "say"]
    literals += re.findall(r"""\bsay\(\s*("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')""", "".join(sources("*.js")))
    return set(map(ast.literal_eval, literals))


def fields(template):
    return {(name, spec) for _, name, spec, _ in Formatter().parse(template) if name}


def test_the_two_languages_have_the_same_messages():
    assert set(italian()) == templates()


def test_a_translation_shows_the_same_values():
    assert [english for english, translated in italian().items() if fields(english) != fields(translated)] == []
