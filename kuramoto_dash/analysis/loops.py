"""Detect a hysteresis loop in a ramp, and locate the transition on a curve of r.

The criteria and their thresholds are our own.
"""

from dataclasses import dataclass

import numpy as np

from kuramoto_dash.arrays import Floats

SMALLEST_GAP = 0.15
GAP_IN_DEVIATIONS = 4
LONE_GAP = 0.5


@dataclass(frozen=True)
class Branch:
    """One direction of a ramp.

    For each point it has the mean of r, the error of that mean, and the standard deviation of r(t).
    """

    r: Floats
    error: Floats
    deviation: Floats


@dataclass(frozen=True)
class Loop:
    """The region between the two branches of a ramp, in the unit of the varied parameter."""

    area: float
    """|∫(forward − backward)|, in which noise cancels. It is given even if there is no loop."""
    area_error: float
    """From the points' errors and, for a loop, from not knowing where between points r jumps."""
    span: tuple[float, float] | None
    """The lowest and highest value at which the branches are distinct, or None without a loop."""


def find_loop(
    values: Floats, forward: Branch, backward: Branch, smallest_gap: float = SMALLEST_GAP
) -> Loop:
    """Look for hysteresis between two branches that are given at the same, evenly spaced values.

    The branches count as distinct states at a value if

        |r_forward − r_backward| > max(smallest_gap, 4 √(s_forward² + s_backward²)).

    s is the standard deviation of r(t) itself, and not the smaller error of its mean. For a loop,
    this must hold with the same sign at two adjacent values, or at one with a gap over `LONE_GAP`.
    """
    gap = forward.r - backward.r
    noise = GAP_IN_DEVIATIONS * np.hypot(forward.deviation, backward.deviation)
    side = np.sign(gap) * (np.abs(gap) > np.maximum(smallest_gap, noise))
    padded = np.pad(side, 1)
    supported = (side == padded[:-2]) | (side == padded[2:]) | (np.abs(gap) > LONE_GAP)
    apart = values[(side != 0) & supported]
    span = (float(apart.min()), float(apart.max())) if apart.size else None
    variance = np.nansum(forward.error**2 + backward.error**2)
    variance += np.sum(np.diff(gap) ** 2) / 12 if span else 0
    error = abs(values[1] - values[0]) * np.sqrt(variance)
    return Loop(abs(float(np.trapezoid(gap, values))), float(error), span)


def steepest_change(values: Floats, r: Floats, smallest: float = 0.3) -> float | None:
    """Locate a jump, as the midpoint of the two adjacent values between which r changes most.

    Returns None if r varies by less than `smallest` over the whole curve.
    """
    if np.ptp(r) < smallest:
        return None
    index = int(np.abs(np.diff(r)).argmax())
    return float(values[index : index + 2].mean())


def order_edge(values: Floats, r: Floats, level: float) -> float | None:
    """The value at which r first falls below `level`, starting from the more ordered end.

    It is interpolated linearly. Returns None if r never falls below the level, or starts below it.
    """
    if r[0] < r[-1]:
        values, r = values[::-1], r[::-1]
    below = np.flatnonzero(r < level)
    if not below.size or below[0] == 0:
        return None
    after = below[0]
    return float(np.interp(level, r[[after, after - 1]], values[[after, after - 1]]))
