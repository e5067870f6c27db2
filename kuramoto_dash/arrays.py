"""Names for the array types used throughout, and the conversion of arrays for JSON."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Array = NDArray[Any]
Table = dict[str, Array]
"""Named columns of one length."""


def plain(value: Any) -> Any:
    """Convert nested arrays and containers to the types that JSON can hold.

    Arrays and tuples become lists, and NaN and infinities become None.
    """
    if isinstance(value, np.ndarray | np.generic):
        if value.dtype.kind != "f" or np.isfinite(value).all():
            return value.tolist()
        value = value.tolist()
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
