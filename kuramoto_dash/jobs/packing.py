"""Convert a unit's progress to bytes and back, for the cache on disk and for Redis.

The bytes carry a checksum. Pickle is avoided, because reading a pickle can run code.
"""

import io
import json
import zlib

import numpy as np

from kuramoto_dash.experiments.units.base import Progress

VERSION = b"kuramoto-progress-1 "


def pack(progress: Progress) -> bytes:
    """Encode progress as a version, a CRC-32, a line of JSON, and the arrays in `.npy` format."""
    body = io.BytesIO()
    body.write(json.dumps([progress.fraction, progress.values, list(progress.arrays)]).encode())
    body.write(b"\n")
    for array in progress.arrays.values():
        np.save(body, array, allow_pickle=False)
    return _header(body.getvalue()) + body.getvalue()


def unpack(data: bytes | None) -> Progress | None:
    """Decode the bytes that `pack` made.

    Return None if they are missing, damaged or of another version. The unit is then computed again.
    """
    size = len(_header(b""))
    if not isinstance(data, bytes) or data[:size] != _header(data[size:]):
        return None
    body = io.BytesIO(data[size:])
    fraction, values, names = json.loads(body.readline())
    return Progress(fraction, values, {name: np.load(body, allow_pickle=False) for name in names})


def _header(body: bytes) -> bytes:
    return VERSION + zlib.crc32(body).to_bytes(4, "big")
