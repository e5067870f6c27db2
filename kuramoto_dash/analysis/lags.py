"""Measure how one time series lags behind another: by the loop that they trace, or as a delay."""

import math

import numpy as np

from kuramoto_dash.arrays import Floats


def on_the_way(lead: Floats, other: Floats) -> tuple[float, float]:
    """The mean of `other` at the times when `lead` rises through its mean, and when it falls.

    The difference between the two is the width of the loop that the series trace. A crossing counts
    only if `lead` passes right through the band of half a standard deviation on either side of its
    mean, so small fluctuations are ignored. Both results are NaN unless it crosses in both
    directions.

    `assets/js/live/swings.js` measures the live ring in the same way.
    """
    offset = lead - lead.mean()
    outside = np.flatnonzero(np.abs(offset) > offset.std() / 2)
    turns = np.flatnonzero(np.diff(offset[outside] > 0))
    before = np.flatnonzero(np.diff(offset > 0))
    share = offset[before] / (offset[before] - offset[before + 1])
    at_mean = other[before] + share * (other[before + 1] - other[before])
    starts, ends = outside[turns], outside[turns + 1]
    passages = np.array(
        [at_mean[(a <= before) & (before < b)].mean() for a, b in zip(starts, ends, strict=True)]
    )
    rising = offset[starts] < 0
    if rising.all() or not rising.any():
        return math.nan, math.nan
    return float(passages[rising].mean()), float(passages[~rising].mean())


def delay(lead: Floats, other: Floats, most: int) -> tuple[int, float]:
    """Find the shift that best correlates `other` with `lead`, and return it with that correlation.

    The shift is in samples, within ±`most`, and is positive if `other` lags behind `lead`.
    """
    shifts, end = range(-most, most + 1), lead.size - most
    alike = [np.corrcoef(lead[most:end], other[most + by : end + by])[0, 1] for by in shifts]
    return shifts[int(np.argmax(alike))], float(max(alike))
