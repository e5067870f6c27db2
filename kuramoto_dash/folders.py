"""Where files are kept: the assets, the cache and what users ask to have written."""

import atexit
import importlib.resources
import os
import shutil
import tempfile
import warnings
from pathlib import Path

import platformdirs

from kuramoto_dash.errors import InputError
from kuramoto_dash.once import computed_once

PACKAGE = Path(__file__).resolve().parent
# A wheel carries the assets inside the package; a checkout keeps them beside it.
IS_CHECKOUT = not (PACKAGE / "assets").is_dir()
ASSETS = (PACKAGE.parent if IS_CHECKOUT else PACKAGE) / "assets"

_process_roots: dict[str, Path | None] = {}


def plotly_script() -> Path:
    """The plotly.js that matches the installed plotly."""
    return Path(str(importlib.resources.files("plotly") / "package_data" / "plotly.min.js"))


def require_writable(path: Path) -> Path:
    """Return the path if a file can be written there, and otherwise raise `InputError`.

    Call this before a long computation, so that a mistyped path does not waste it.
    """
    if not path.parent.is_dir():
        raise InputError({"out": f"Cannot write {path}: there is no folder {path.parent}."})
    if not os.access(path if path.exists() else path.parent, os.W_OK):
        raise InputError({"out": f"Cannot write {path}: permission denied."})
    return path


def keep_kernels_in(root: Path | None) -> None:
    """Choose the cache folder in which numba keeps its compiled kernels.

    The choice is global, because the kernels are loaded once for the whole process and no caller
    can pass its settings to them.
    """
    _process_roots["kernels"] = root


def cache_folder(name: str, root: Path | None = None) -> Path:
    """A private, writable folder in the cache, or a temporary one if the cache is unusable.

    `root` is the settings' `cache_dir`.
    """
    root = root or _process_roots.get(name) or _default_root()
    try:
        return _private_folder(root, name)
    except OSError as error:
        return _private_folder(_temporary_root(root, error.strerror), name)


def _default_root() -> Path:
    if chosen := os.environ.get("KURAMOTO_CACHE_DIR"):
        return Path(chosen)
    if IS_CHECKOUT:
        return PACKAGE.parent / "cache"
    return platformdirs.user_cache_path("kuramoto-dash", appauthor=False)


def _private_folder(root: Path, name: str) -> Path:
    # numba unpickles its cached kernels, which can run code, so nobody else may write here.
    folder = root / name
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    folder.chmod(0o700)
    tempfile.TemporaryFile(dir=folder).close()
    return folder


@computed_once()
def _temporary_root(refused: Path, reason: str | None) -> Path:
    warnings.warn(
        f"Cannot write to the cache folder {refused} ({reason}). Using a temporary one; "
        "set KURAMOTO_CACHE_DIR to keep results between runs.",
        stacklevel=1,
    )
    root = Path(tempfile.mkdtemp(prefix="kuramoto-dash-"))
    atexit.register(shutil.rmtree, root, ignore_errors=True)
    return root
