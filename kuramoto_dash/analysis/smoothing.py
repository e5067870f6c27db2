"""Smooth noisy data, find its zeros, and give jackknife errors for quantities derived from it."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from kuramoto_dash.arrays import Array, Floats


def smoother(x: Floats, at: Floats, width: float | Floats, derivative: int = 0) -> Floats:
    """Build the matrix of a local quadratic regression.

    Multiplying it by values at the points `x` gives the smoothed values at the points `at`, or
    their slopes if `derivative` is 1. Each fit weights the data by a Gaussian of standard deviation
    `width`, which may be different for each point of `at`.
    """
    widths = np.broadcast_to(width, at.shape)[:, None]
    offset = (x - at[:, None]) / widths
    root_weight = np.exp(-(offset**2) / 4)
    design = root_weight[..., None] * offset[..., None] ** np.arange(3)
    return np.asarray(np.linalg.pinv(design)[:, derivative] * root_weight / widths**derivative)


def jackknife(estimate: Callable[[Array], ArrayLike], repeats: Array) -> tuple[Floats, Floats]:
    """Apply `estimate` to the mean of n independent repeats, and return it with its standard error.

    The estimate is repeated with each repeat left out in turn. The error is √(n − 1) times the
    standard deviation of those n results.
    """
    count, total = len(repeats), repeats.sum(axis=0)
    partial = np.array([estimate((total - each) / (count - 1)) for each in repeats], float)
    return np.asarray(estimate(total / count), float), np.sqrt(count - 1) * partial.std(axis=0)


def zeros(x: Floats, y: Floats) -> Floats:
    """The values of x at which y changes sign, by linear interpolation between the points."""
    before = np.flatnonzero(np.diff(y > 0) & np.isfinite(np.diff(y)))
    return np.asarray(x[before] - y[before] * np.diff(x)[before] / np.diff(y)[before])
