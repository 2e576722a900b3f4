"""The results that a batch has so far, each saved as it arrives."""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from concio.messages import refuse, say
from concio.portfolio.findings import Found

FILE = "results.sqlite"


class Store:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection
        connection.execute("CREATE TABLE IF NOT EXISTS results (key TEXT PRIMARY KEY, found TEXT NOT NULL)")

    def get(self, key: str) -> Found | None:
        row = self._connection.execute("SELECT found FROM results WHERE key = ?", (key,)).fetchone()
        return json.loads(row[0]) if row else None

    def put(self, key: str, found: Found) -> None:
        self._connection.execute("INSERT OR REPLACE INTO results VALUES (?, ?)", (key, json.dumps(found)))


@contextmanager
def opened(folder: Path) -> Iterator[Store]:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        what = say("It cannot be written ({reason}).", reason=error.strerror or str(error))
        raise refuse(what, say("Give --out a folder, such as results."), file=str(folder)) from None
    try:
        with closing(sqlite3.connect(folder / FILE, timeout=60, isolation_level=None)) as connection:
            yield Store(connection)
    except sqlite3.Error as error:
        remedy = say(
            "Check that the disk has room. If the file is damaged, delete it: its buildings are then assessed again."
        )
        raise refuse(
            say("It cannot be written ({reason}).", reason=str(error)), remedy, file=str(folder / FILE)
        ) from None
