"""Shorten a series for plotting without losing its extremes."""

import numpy as np

from kuramoto_dash.arrays import Array, Floats


def extremes(buckets: Array, values: Floats) -> Array:
    """The indices, in order, of the lowest and highest value in each bucket, and of both ends.

    `buckets` labels each value, and must not decrease.
    """
    by_value = np.lexsort((values, buckets))
    last = np.flatnonzero(np.diff(buckets, append=buckets[-1] + 1))
    first = np.concatenate(([0], last[:-1] + 1))
    return np.unique(np.concatenate((by_value[first], by_value[last], [0, values.size - 1])))
