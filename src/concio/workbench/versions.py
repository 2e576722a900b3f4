"""The texts that a file has had while it was open, so that Undo brings back comments along with the data."""

import hashlib
import json
import zlib
from typing import Any

from concio.formats import yaml_tree
from concio.formats.editable import editable
from concio.formats.yaml_patch import patched

_MOST_KEPT = 400  # more than the page can undo


class Versions:
    def __init__(self) -> None:
        self._texts: dict[bytes, bytes] = {}

    def text_for(self, data: dict[str, Any], present: str, file: str) -> str:
        """New data are laid over the present text: one edit at a time leaves no doubt about whose a comment is."""
        if not self._texts:
            self._keep(_key_of(yaml_tree.parse(present, file).data), present)
        key = _key_of(data)
        text = zlib.decompress(self._texts.pop(key)).decode() if key in self._texts else patched(present, data, file)
        self._keep(key, text)
        return text

    def _keep(self, key: bytes, text: str) -> None:
        self._texts[key] = zlib.compress(text.encode(), 1)
        if len(self._texts) > _MOST_KEPT:
            del self._texts[next(iter(self._texts))]


def _key_of(data: dict[str, Any]) -> bytes:
    """The page does not tell 1 from 1.0."""
    alike = json.loads(json.dumps(editable(data)), parse_int=float)
    return hashlib.sha256(json.dumps(alike, sort_keys=True).encode()).digest()
