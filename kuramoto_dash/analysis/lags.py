"""Measure how one time series lags behind another: by their loop, by stages, or as a delay."""

import math

import numpy as np

from kuramoto_dash.arrays import Array, Floats

STAGES = ("bottom", "rising", "top", "falling")


def on_the_way(lead: Floats, other: Floats) -> tuple[float, float]:
    """The mean of `other` at the times when `lead` rises through its mean, and when it falls.

    The difference between the two is the width of the loop that the series trace. A crossing counts
    only if `lead` passes right through the band of half a standard deviation on either side of its
    mean, so small fluctuations are ignored. Both results are NaN unless it crosses in both
    directions.

    `assets/js/live/swings.js` measures the live ring in the same way.
    """
    crossings, rising = _passages(lead)
    passages = np.array([sampled(other, moments).mean() for moments in crossings])
    if rising.all() or not rising.any():
        return math.nan, math.nan
    return float(passages[rising].mean()), float(passages[~rising].mean())


def stages(lead: Floats) -> Floats:
    """Find when each whole cycle of `lead` passes through the four `STAGES`.

    The result has a row for each cycle and a column for each stage, and is counted in samples.
    "Rising" and "falling" are where `lead` crosses its mean, by the rule of `on_the_way`, so they
    lie between samples. The bottom and the top are the extreme samples between those crossings.
    A cycle counts only if the fall that leads to its bottom is also in the series.
    """
    crossings, rising = _passages(lead)
    moments = [float(passage.mean()) for passage in crossings]
    cycles = []
    for index in np.flatnonzero(rising[1:-1]):
        before, rise, fall = moments[index : index + 3]
        low, high, end = math.ceil(before), math.ceil(rise), math.ceil(fall)
        cycles.append((low + lead[low:high].argmin(), rise, high + lead[high:end].argmax(), fall))
    return np.array(cycles, float).reshape(-1, len(STAGES))


def sampled(series: Floats, moments: Floats) -> Floats:
    """Interpolate `series` linearly at these moments, which are counted in samples."""
    return np.asarray(np.interp(moments, np.arange(series.size), series))


def delay(lead: Floats, other: Floats, most: int) -> tuple[int, float]:
    """Find the shift that best correlates `other` with `lead`, and return it with that correlation.

    The shift is in samples, within ±`most`, and is positive if `other` lags behind `lead`.
    """
    shifts, end = range(-most, most + 1), lead.size - most
    alike = [np.corrcoef(lead[most:end], other[most + by : end + by])[0, 1] for by in shifts]
    return shifts[int(np.argmax(alike))], float(max(alike))


def _passages(lead: Floats) -> tuple[list[Floats], Array]:
    """Find each passage of `lead` right through the band around its mean.

    Returns the moments at which each passage crosses the mean, and whether each passage rises. A
    noisy passage may cross the mean several times.
    """
    offset = lead - lead.mean()
    outside = np.flatnonzero(np.abs(offset) > offset.std() / 2)
    turns = np.flatnonzero(np.diff(offset[outside] > 0))
    before = np.flatnonzero(np.diff(offset > 0))
    moments = before + offset[before] / (offset[before] - offset[before + 1])
    starts, ends = outside[turns], outside[turns + 1]
    crossings = [moments[(a <= before) & (before < b)] for a, b in zip(starts, ends, strict=True)]
    return crossings, offset[starts] < 0
