"""The live view's messages: a JSON header and float64 arrays in one binary body.

Four little-endian bytes give the header's length. The header's `arrays` lists each array's name
and length, and is padded so that they start on a multiple of eight bytes.
"""

import json
from typing import Any

import numpy as np

from kuramoto_dash.arrays import Floats


def encode(header: dict[str, Any], arrays: dict[str, Floats]) -> bytes:
    text = json.dumps(header | {"arrays": {name: a.size for name, a in arrays.items()}}).encode()
    text += b" " * (-(len(text) + 4) % 8)
    data = (array.astype("<f8", copy=False).tobytes() for array in arrays.values())
    return b"".join((len(text).to_bytes(4, "little"), text, *data))


def decode(body: bytes) -> tuple[dict[str, Any], dict[str, Floats]]:
    """Raises `ValueError` unless the body is whole and every number in its arrays is finite."""
    offset = 4 + int.from_bytes(body[:4], "little")
    header, arrays = json.loads(body[4:offset]), {}
    if not isinstance(header, dict) or not isinstance(header.get("arrays"), dict):
        raise ValueError("the header does not list the arrays")
    for name, size in header.pop("arrays").items():
        if type(size) is not int or not 0 <= 8 * size <= len(body) - offset:
            raise ValueError("an array is cut short")
        arrays[name] = np.frombuffer(body, "<f8", size, offset).astype(np.float64)
        offset += 8 * size
        if not (np.abs(arrays[name]) < 1e100).all():
            raise ValueError("an array holds a number that is not finite")
    return header, arrays
