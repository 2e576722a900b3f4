"""How kernels are compiled, and where the result is kept."""

import hashlib
import os
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs
from numba.core import event

_Function = TypeVar("_Function", bound=Callable[..., Any])


@cache
def cache_folder() -> Path | None:
    """Keyed on all the solver's source, since numba does not notice a change to a function in another file."""
    digest = hashlib.sha256(numba.__version__.encode())
    for path in sorted(Path(__file__).parent.glob("*.py")):
        digest.update(path.read_bytes())
    folder = Path(os.environ.get("CONCIO_CACHE") or platformdirs.user_cache_dir("concio", appauthor=False))
    folder /= digest.hexdigest()[:16]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return folder


def _compile(function: _Function, **options: Any) -> _Function:
    folder, callers_folder = cache_folder(), numba.config.CACHE_DIR
    # numba reads this setting when a function is decorated; the caller's own kernels keep theirs.
    numba.config.CACHE_DIR = str(folder or "")
    try:
        decorate = numba.njit(cache=folder is not None, nogil=True, error_model="numpy", **options)
        return cast(_Function, decorate(function))
    finally:
        numba.config.CACHE_DIR = callers_folder


def compiled(function: _Function) -> _Function:
    return _compile(function, no_cfunc_wrapper=True)


def compiled_sums(function: _Function) -> _Function:
    """For kernels that only add and multiply: letting sums be reordered lets them use vector instructions."""
    return _compile(function, no_cfunc_wrapper=True, fastmath={"reassoc", "contract"})


@contextmanager
def announcing_compilation(announce: Callable[[], None]) -> Iterator[None]:
    """Call `announce` once if a kernel turns out not to be cached."""
    pending = [announce]

    class Listener(event.Listener):  # type: ignore[misc]
        def on_start(self, _: object) -> None:
            if pending:
                pending.pop()()

        def on_end(self, _: object) -> None:
            pass

    with event.install_listener("numba:compile", Listener()):
        yield
