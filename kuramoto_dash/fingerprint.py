"""Hashes of source code, so that a cache never serves what a different version computed.

Each hash covers a whole folder, apart from a list of exceptions. A new module is therefore included
without anyone having to add it.
"""

import hashlib
from pathlib import Path

from kuramoto_dash.folders import ASSETS, PACKAGE
from kuramoto_dash.once import computed_once

NOT_SOURCE = ("assets", "__pycache__")
ABOVE_THE_NUMERICS = ("atlas", "cli", "figures", "files", "jobs", "report", "teaching", "web")
"""No unit may import these packages, so the units' cached results survive a change in them."""


def package_fingerprint() -> str:
    """Hash all the package's code and data. The cache of finished views depends on this."""
    return _digest(PACKAGE)


def assets_fingerprint() -> str:
    """Hash the page's scripts, styles and fonts."""
    return _digest(ASSETS)


def numerics_fingerprint() -> str:
    """Hash all the code that a unit of work can import. Every unit's key depends on this."""
    return _digest(PACKAGE, ABOVE_THE_NUMERICS)


def kernels_fingerprint() -> str:
    """Hash the numba kernels. Their folder is enough, since they compile in no other code."""
    return _digest(PACKAGE / "model" / "kernels")


@computed_once()
def _digest(folder: Path, left_out: tuple[str, ...] = ()) -> str:
    digest = hashlib.sha256()
    for name, path in sorted(_files(folder, left_out)):
        digest.update(name.encode() + hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()[:16]


def _files(folder: Path, left_out: tuple[str, ...]) -> list[tuple[str, Path]]:
    found = []
    for path in folder.iterdir():
        if path.name in (*left_out, *NOT_SOURCE) or path.name.startswith("."):
            continue
        inside = _files(path, ()) if path.is_dir() else [("", path)]
        found += [(f"{path.name}/{name}", file) for name, file in inside]
    return found
