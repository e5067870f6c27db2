"""The decorators that compile kernels with numba, and their cache on disk."""

import functools
import shutil
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import llvmlite.binding
import numba

from kuramoto_dash.fingerprint import kernels_fingerprint
from kuramoto_dash.folders import cache_folder

Compiled = Any
"""A numba dispatcher. Its arguments may be types that exist only in compiled code."""

# Nothing is allocated in a kernel, so reference counting (_nrt) would only cost time.
_OPTIONS = {"error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


def inlined(function: Callable[..., Any]) -> Compiled:
    """Compile a function that is inlined into its callers, and cannot be called from Python."""
    return numba.njit(function, forceinline=True, no_cpython_wrapper=True, **_OPTIONS)


def kernel(function: Callable[..., Any]) -> Compiled:
    """Compile a function that Python calls. It releases the GIL, and is cached on disk.

    If the cache is damaged or the disk is full, the function is compiled again without the cache.
    """
    folder = _folder_for(function.__module__.rpartition(".")[2])
    compiled = _cached(function, folder)

    @functools.wraps(function)
    def call(*arguments: Any) -> Any:
        nonlocal compiled
        try:
            return compiled(*arguments)
        except Exception:
            # A kernel raises nothing itself, so it has not run yet and can safely be tried again.
            shutil.rmtree(folder, ignore_errors=True)
            compiled = numba.njit(function, nogil=True, **_OPTIONS)
            return compiled(*arguments)

    return call


def _folder_for(name: str) -> Path:
    """The cache folder of one integrator, for this processor and this version of the code.

    numba notices changes only in the entry point's own file, so the folder's name includes a hash
    of every file of the kernels.
    """
    processor = numba.config.CPU_NAME or llvmlite.binding.get_host_cpu_name()
    build = (name, processor, sys.implementation.cache_tag, numba.__version__)
    folder = cache_folder("kernels") / "-".join((*map(str, build), kernels_fingerprint()))
    if not any(folder.rglob("*.nbc")):
        print(f"Compiling the {name} integrator. This happens only once.", file=sys.stderr)
    return folder


def _cached(function: Callable[..., Any], folder: Path) -> Compiled:
    users_folder, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        return numba.njit(function, cache=True, nogil=True, **_OPTIONS)
    finally:
        numba.config.CACHE_DIR = users_folder
