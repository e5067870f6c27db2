"""Estimate the tricritical point (the "star") from a class's ramps, without using the atlas.

Each student raises σ at a different K. At K below the star r jumps down, and above it r fades
gradually, so the star is where the jumps end. The method is our own, and `python -m benchmarks
class_star` compares it with the atlas. σ and K are in the model's units of frequency.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from kuramoto_dash.arrays import Array, Floats
from kuramoto_dash.experiments.result import Result, where

JUMP = 0.3
"""A fall of r larger than this is a jump. The atlas ends its first-order line at the same value."""
FEWEST_OF_A_KIND = 3
STRAY_CHANCE = 0.1
"""The assumed probability that a ramp jumps at a K where others fade, or the reverse.

This happens because r oscillates near the star, and because a jump may be split between two steps.
"""
NEIGHBOURS = 6
"""The number of ramps nearest to the star through which a straight phase boundary is fitted."""


class Fall(NamedTuple):
    """The largest drop of r in one forward step of a ramp, and the σ at the middle of that step."""

    K: float
    sigma: float
    size: float


class Star(NamedTuple):
    """An estimate of the tricritical point. Errors are two standard errors, as in the atlas."""

    sigma: float
    K: float
    sigma_error: float
    K_error: float


def fall_of(result: Result) -> Fall:
    """Find the largest drop of r in a finished ramp that raises σ."""
    way_out = where(result.table, direction="forward")
    falls = -np.diff(way_out["r"])
    step = int(falls.argmax())
    sigma = float(way_out["value"][step : step + 2].mean())
    return Fall(result.parameters["K"], round(sigma, 4), round(float(falls[step]), 3))


def estimate_star(falls: Iterable[Fall]) -> Star | None:
    """Estimate the star from ramps at different K, which must all have the same step in σ.

    The star's K* is where jumps give way to fades (see `_end_of_jumps`). Its σ* comes from a
    least-squares fit of σ = σ* + b (K − K*) to the `NEIGHBOURS` falls nearest to K*. The variance
    of σ* is that of the fit's intercept plus b² var(K*).

    Returns None until there are `FEWEST_OF_A_KIND` jumps and as many fades, or if the ramps in the
    fit all have the same K.
    """
    K, sigma, size = np.array(sorted(falls)).reshape(-1, 3).T
    jumped = size > JUMP
    if min(jumped.sum(), (~jumped).sum()) < FEWEST_OF_A_KIND or np.ptp(K) == 0:
        return None
    end, end_error = _end_of_jumps(K, jumped)
    nearest = np.argsort(np.abs(K - end), kind="stable")[:NEIGHBOURS]
    if np.ptp(K[nearest]) == 0:
        return None
    (slope, border), covariance = np.polyfit(K[nearest] - end, sigma[nearest], 1, cov=True)
    border_error = np.hypot(np.sqrt(covariance[1, 1]), slope * end_error)
    return Star(float(border), end, 2 * float(border_error), 2 * end_error)


def _end_of_jumps(K: Floats, jumped: Array) -> tuple[float, float]:
    """Return the posterior mean and standard deviation of K*, below which ramps jump.

    `K` must be sorted. The prior is uniform over its range, and the posterior density is

        p(K*) ∝ (ε / (1 − ε))^n,

    where ε is `STRAY_CHANCE`, and n counts the fades below K* and the jumps above it. The density
    is constant between neighbouring values of K, so an interval of width w has a variance of w²/12.
    """
    strays = np.cumsum(~jumped)[:-1] + (jumped.sum() - np.cumsum(jumped))[:-1]
    widths, middles = np.diff(K), (K[1:] + K[:-1]) / 2
    weights = widths * (STRAY_CHANCE / (1 - STRAY_CHANCE)) ** (strays - strays[widths > 0].min())
    mean = np.average(middles, weights=weights)
    variance = np.average((middles - mean) ** 2 + widths**2 / 12, weights=weights)
    return float(mean), float(np.sqrt(variance))
