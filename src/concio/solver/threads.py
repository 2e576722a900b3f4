"""Sharing a queue of analyses among threads."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

Report = Callable[[int], None]


def share_out(work: Callable[[Report], None], threads: int, progress: Report, cancelled: threading.Event) -> None:
    """The caller's thread works too, and it alone reports."""
    with ThreadPoolExecutor(max(threads - 1, 1)) as pool:
        try:
            helping = [pool.submit(work, lambda _: None) for _ in range(threads - 1)]
            work(progress)
            for thread in helping:
                thread.result()
        finally:
            cancelled.set()  # Ctrl-C should not wait for the cases still queued
