"""Where a description came from, so that a problem can name its file and line."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from concio.messages import FieldPath, InputError, Problem


@dataclass(frozen=True)
class Source:
    """No field takes part in comparisons: a building is the same wherever it was read from."""

    file: str | None = field(default=None, compare=False)
    lines: Mapping[FieldPath, int] = field(default_factory=dict, compare=False)
    files: Mapping[FieldPath, str | None] = field(default_factory=dict, compare=False)  # of what a survey gave
    checked: tuple[object, ...] = field(default=(), compare=False, repr=False)  # the contents that were validated
    digests: tuple[tuple[str, str], ...] = field(default=(), compare=False)  # each file's name and SHA-256
    folder: Path = field(default=Path(), compare=False)  # of the file that a varied copy comes from

    def folder_of(self, path: FieldPath) -> Path:
        """From which a file that is named at that path is found."""
        file = self.files.get(path, self.file)
        return Path(file).parent if file else self.folder

    def error(self, problems: Iterable[Problem]) -> InputError:
        located = dict.fromkeys(map(self._located, problems))
        return InputError(sorted(located, key=lambda problem: (problem.file or "", problem.line or 0)))

    def _located(self, problem: Problem) -> Problem:
        """A missing key has no line of its own, so it takes its parent's."""
        for size in range(len(problem.path), -1, -1):
            if (path := folded(problem.path[:size])) in self.lines:
                return replace(problem, file=self.files.get(path, self.file), line=self.lines[path])
        return replace(problem, file=self.file, line=None)


def folded(path: FieldPath) -> FieldPath:
    return tuple(key.lower() if isinstance(key, str) else key for key in path)
