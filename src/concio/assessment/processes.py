"""A function called in a Python process of its own, which can be stopped, and whose death harms no other.

`multiprocessing` would run a user's script again in each child, and a Dask worker's process may not use it.
"""

import gc
import os
import pickle
import signal
import subprocess
import sys
import threading
import weakref
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

_Outcome = TypeVar("_Outcome")
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_START = "import sys; sys.path.insert(0, sys.argv[1]); from concio.assessment.processes import serve; serve()"


class ProcessDied(RuntimeError):
    pass


class Helper:
    """One call at a time. It ends with its owner, since it then finds its input closed."""

    def __init__(self) -> None:
        command = [sys.executable, "-P", "-c", _START, str(Path(__file__).parents[2])]
        self._process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=os.environ | _ONE_THREAD
        )
        self.close: Callable[[], object] = weakref.finalize(self, _stop, self._process)
        self.calls = 0

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def call(self, function: Callable[..., _Outcome], *arguments: Any, seconds: float | None = None) -> _Outcome:
        """Raises `TimeoutError` or `ProcessDied`, after which it takes no more calls; or `RuntimeError`."""
        process, late, self.calls = self._process, threading.Event(), self.calls + 1
        assert process.stdin and process.stdout

        def interrupt() -> None:
            late.set()
            process.kill()

        timer = threading.Timer(seconds or threading.TIMEOUT_MAX, interrupt)
        timer.daemon = True
        timer.start()
        try:
            pickle.dump((function, arguments), process.stdin)
            process.stdin.flush()
            outcome, error = pickle.load(process.stdout)
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            self.close()
            raise (TimeoutError if late.is_set() else ProcessDied)(f"exit status {process.returncode}") from None
        finally:
            timer.cancel()
        if error:
            raise error
        return outcome  # type: ignore[no-any-return]


def _stop(process: "subprocess.Popen[bytes]") -> None:
    process.kill()
    process.wait()
    for stream in filter(None, (process.stdin, process.stdout)):
        with suppress(OSError):
            stream.close()


def serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for its owner
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must not reach the pipe
    gc.set_threshold(100_000)  # an assessment makes many small objects: they are swept after each
    with suppress(EOFError, BrokenPipeError):
        while True:
            function, arguments = pickle.load(sys.stdin.buffer)
            try:
                answer: tuple[object, Exception | None] = function(*arguments), None
            except Exception as error:
                answer = None, RuntimeError(f"{type(error).__name__}: {error}")
            answers.write(pickle.dumps(answer))
            answers.flush()
            gc.collect()
            if not gc.get_freeze_count():
                gc.freeze()  # the modules that the first call loaded
    os._exit(0)
