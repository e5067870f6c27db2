"""Classify r(t) as steady, jumping, switching at random, or oscillating regularly.

Switching and oscillation both give P(r) two peaks, so the histogram alone cannot tell them apart.
The criteria and their thresholds are our own.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from kuramoto_dash.analysis.errors import autocorrelation
from kuramoto_dash.analysis.peaks import find_peaks
from kuramoto_dash.arrays import Array, Floats

SMALLEST_AMPLITUDE = 0.03
FEWEST_CYCLES = 5
# Cycles are regular if the standard deviation of their lengths is below this fraction of the mean.
# For random switching, that fraction is at least 0.71.
REGULAR_VARIATION = 0.35
STRONG_ECHO = 0.4

Motion = Literal["steady", "jump", "switching", "oscillation", "unresolved"]


@dataclass(frozen=True)
class Rhythm:
    """How r(t) moves. All times are in the model's unit of time.

    `period` is given for an oscillation. For switching, `low_dwell` and `high_dwell` are the mean
    times for which r stays at each level. `switches` counts the passages between the two levels.
    """

    motion: Motion
    """`unresolved` means that the samples are too far apart to show how r moves."""
    period: float | None = None
    low_dwell: float | None = None
    high_dwell: float | None = None
    switches: int = 0


def find_rhythm(r: Floats, interval: float) -> Rhythm:
    """Classify the motion of a series of r that was sampled every `interval`.

    If P(r) has two peaks, fewer than three passages between them are a jump. More are an
    oscillation if the cycles have nearly equal lengths or the autocorrelation is periodic, and
    otherwise they are switching. With one peak, r oscillates if its autocorrelation is periodic,
    and is otherwise steady.
    """
    if r.size < 8 * FEWEST_CYCLES or r.std() < SMALLEST_AMPLITUDE:
        return Rhythm("steady")
    peaks = find_peaks(np.histogram(r, 200, (0, 1))[0])
    if peaks.low and peaks.high:
        return _two_level_rhythm(r, peaks.low.r, peaks.high.r, interval)
    period = _echo(r)
    return Rhythm("oscillation", period * interval) if period else Rhythm("steady")


def _two_level_rhythm(r: Floats, low: float, high: float, interval: float) -> Rhythm:
    times, rising = _switches(r, low, high)
    if times.size < 3:
        return Rhythm("jump", switches=times.size)
    cycles = np.diff(times[::2])
    regular = cycles.size >= FEWEST_CYCLES and cycles.std() < REGULAR_VARIATION * cycles.mean()
    if period := float(cycles.mean()) if regular else _echo(r):
        return Rhythm("oscillation", period * interval, switches=times.size)
    dwells, is_high = np.diff(times) * interval, rising[:-1]
    low_dwell, high_dwell = float(dwells[~is_high].mean()), float(dwells[is_high].mean())
    return Rhythm("switching", None, low_dwell, high_dwell, times.size)


def _switches(r: Floats, low: float, high: float) -> tuple[Array, Array]:
    """The samples at which r arrives near the other level, and whether it rose to get there.

    r must come within a quarter of the gap between the levels, so small fluctuations do not count.
    """
    margin = (high - low) / 4
    near = np.flatnonzero((r < low + margin) | (r > high - margin))
    is_high = r[near] > (low + high) / 2
    changes = np.flatnonzero(np.diff(is_high)) + 1
    return near[changes], is_high[changes]


def _echo(r: Floats) -> float | None:
    """The period of r in samples, from its autocorrelation, or None if there is no clear period.

    The autocorrelation must turn clearly negative, and then rise above `STRONG_ECHO` again.
    """
    correlation = autocorrelation(r)[: r.size // FEWEST_CYCLES + 1]
    crossings = np.flatnonzero(np.diff(correlation > 0)) + 1
    if crossings.size < 2 or correlation[: crossings[1]].min() > -STRONG_ECHO / 2:
        return None
    end = crossings[2] if crossings.size > 2 else correlation.size
    lag = int(crossings[1] + correlation[crossings[1] : end].argmax())
    return float(lag) if correlation[lag] > STRONG_ECHO else None
