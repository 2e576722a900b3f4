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
from numba.extending import register_jitable

_Function = TypeVar("_Function", bound=Callable[..., Any])


@cache
def cache_folder() -> Path | None:
    """Keyed on all the solver's source, since numba does not notice a change to a function in another file."""
    digest = hashlib.sha256(numba.__version__.encode())
    for path in sorted(Path(__file__).parent.rglob("*.py")):
        digest.update(path.read_bytes())
    folder = Path(os.environ.get("CONCIO_CACHE") or platformdirs.user_cache_dir("concio", appauthor=False))
    folder /= digest.hexdigest()[:16]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return folder


def _compile(function: _Function, cached: bool, **options: Any) -> _Function:
    folder, callers_folder = cache_folder(), numba.config.CACHE_DIR
    # numba reads this setting when a function is decorated; the caller's own kernels keep theirs.
    numba.config.CACHE_DIR = str(folder or "")
    try:
        options |= {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}
        decorate = numba.njit(cache=cached and folder is not None, **options)
        return cast(_Function, decorate(function))
    finally:
        numba.config.CACHE_DIR = callers_folder


def compiled(function: _Function) -> _Function:
    """A kernel that Python calls. Kernels allocate nothing, so they count no references, which threads would share."""
    return _compile(function, cached=True)


def inner(function: _Function) -> _Function:
    """A kernel that only others call."""
    return _compile(function, cached=False, no_cpython_wrapper=True)


def formula(function: _Function) -> _Function:
    """An ordinary Python function, which kernels may call as well."""
    return cast(
        _Function,
        register_jitable(
            forceinline=True, no_cpython_wrapper=True, no_cfunc_wrapper=True, error_model="numpy", _nrt=False
        )(function),
    )


def inlined(function: _Function) -> _Function:
    """An inner kernel that is called within a hot loop."""
    return _compile(function, cached=False, no_cpython_wrapper=True, forceinline=True)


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
