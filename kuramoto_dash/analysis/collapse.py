"""Fit a finite-size scaling collapse, in which the curves of all ring sizes fall on one curve.

    y = L^power · f(X),    X = L^{1/ν} (σ − σ_c)/σ_c

The power is −β/ν for r, and γ/ν for χ. The scaling form is the paper's. The measure of a collapse's
quality, which the fit minimizes, is ours.
"""

import itertools
import math
from dataclasses import dataclass

import numpy as np

from kuramoto_dash.arrays import Floats

NU_RANGE = (0.5, 6.0)
ERROR_FLOOR = 0.01  # The relative error that interpolating between points adds.


@dataclass(frozen=True)
class Curves:
    """One positive quantity, such as r or χ, against σ for several ring sizes.

    `y` and `error` are indexed as [size, value]. `sizes` and `values` must both increase.
    """

    sizes: Floats
    values: Floats
    y: Floats
    error: Floats


@dataclass(frozen=True)
class Collapse:
    """A fitted σ_c and ν, with the power of L for each quantity. A `quality` near 1 is perfect."""

    critical: float
    nu: float
    powers: tuple[float, ...]
    quality: float


def scaled_distance(values: Floats, size: float | Floats, critical: float, nu: float) -> Floats:
    """The scaling variable X = L^{1/ν} (σ − σ_c)/σ_c, for σ = `values` and L = `size`."""
    return np.asarray((values - critical) / critical * size ** (1 / nu))


def quality(curves: Curves, critical: float, nu: float, power: float) -> float:
    """Measure how well the curves collapse. About 1 is perfect, and larger is worse.

        Q = ⟨(ln y − ln y′)² / (e² + e′²)⟩

    y is a scaled point, and y′ is another size's scaled curve, interpolated at the same X. e and e′
    are their relative errors, with `ERROR_FLOOR` added in quadrature.
    """
    return _mismatch(curves, critical, nu, power)[0]


def best_collapse(quantities: list[Curves], critical: float | None = None) -> Collapse:
    """Fit one common ν, a power of L for each quantity, and σ_c unless it is given."""
    from scipy.optimize import minimize

    def cost(guess: Floats) -> float:
        gaps = [_mismatch(curves, critical or guess[1], 1 / guess[0])[0] for curves in quantities]
        return float(np.mean(gaps))

    values = quantities[0].values
    bounds = [(1 / NU_RANGE[1], 1 / NU_RANGE[0])]
    if critical is None:
        bounds.append((max(values[0], values[1] / 10), values[-1]))
    grid = itertools.product(*(np.linspace(low, high, 9)[1:-1] for low, high in bounds))
    start = min(map(np.array, grid), key=cost)
    options = {"xatol": 1e-4, "fatol": 1e-3}
    found = minimize(cost, start, method="Nelder-Mead", bounds=bounds, options=options)
    critical, nu = critical or float(found.x[1]), float(1 / found.x[0])
    powers = tuple(_mismatch(curves, critical, nu)[1] for curves in quantities)
    return Collapse(critical, nu, powers, float(found.fun))


def best_critical(curves: Curves, nu: float, power: float) -> float | None:
    """Fit the critical value for known exponents. Returns None if it is not inside the range."""
    from scipy.optimize import minimize_scalar

    grid = np.linspace(curves.values[0], curves.values[-1], 21)
    best = int(np.argmin([quality(curves, critical, nu, power) for critical in grid]))
    if best in (0, grid.size - 1):
        return None
    bounds = grid[best - 1], grid[best + 1]
    found = float(minimize_scalar(lambda x: quality(curves, x, nu, power), bounds=bounds).x)
    # At either end of the range the curves overlap in one point only, which always collapses.
    margin = (grid[1] - grid[0]) / 10
    return found if grid[0] + margin < found < grid[-1] - margin else None


def _mismatch(
    curves: Curves, critical: float, nu: float, power: float | None = None
) -> tuple[float, float]:
    """Return the quality and the power. A power that is not given is fitted, linearly in ln y."""
    x = scaled_distance(curves.values, curves.sizes[:, None], critical, nu)
    log_y = np.log(curves.y)
    variance = np.square(np.nan_to_num(curves.error / curves.y)) + ERROR_FLOOR**2

    def every_curve_at_every_point(y: Floats) -> Floats:
        return np.array([np.interp(x, x[k], y[k], np.nan, np.nan) for k in range(len(x))])

    # These three arrays are indexed as [other size, size, value].
    gap = log_y - every_curve_at_every_point(log_y)
    weight = 1 / (variance + every_curve_at_every_point(variance))
    log_ratio = np.log(curves.sizes / curves.sizes[:, None])[..., None] + np.zeros_like(gap)
    overlap = np.isfinite(gap) & (log_ratio != 0)
    if not overlap.any():
        return math.inf, math.nan
    gap, weight, log_ratio = gap[overlap], weight[overlap], log_ratio[overlap]
    if power is None:
        power = float(np.sum(weight * gap * log_ratio) / np.sum(weight * log_ratio**2))
    return float(np.mean(weight * (gap - power * log_ratio) ** 2)), power
