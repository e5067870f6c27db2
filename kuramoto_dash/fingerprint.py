"""A hash of source code, so that a cache never serves what other numerics computed."""

import functools
import hashlib

from kuramoto_dash.folders import PACKAGE


@functools.cache
def fingerprint(*folders: str) -> str:
    """A short digest of the code and data in these folders of the package."""
    digest = hashlib.sha256()
    for folder in folders:
        for path in sorted(
            p for kind in ("py", "json") for p in (PACKAGE / folder).rglob(f"*.{kind}")
        ):
            digest.update(path.read_bytes())
    return digest.hexdigest()[:16]
