"""The exact canonical equilibrium of an infinite ring with noise and without disorder (σ = 0).

The order parameter r minimizes the free energy per site,

    f(r) = r²/2 − T ln λ(r),

where λ is the largest eigenvalue of the transfer operator

    M(θ, θ′) = exp[(K cos(θ − θ′) + r (cos θ + cos θ′)/2) / T].

Everything here is for J = 1. For another J, divide K and T by it. The equilibrium is the same for
any inertia and any friction above zero.
"""

import math
from collections.abc import Callable

import numpy as np

from kuramoto_dash.arrays import Floats

COLDEST = 0.005
"""The lowest T/max(1, |K|) to use. Below it, the operator needs too fine a grid of angles."""


def free_energy(K: float, T: float) -> Callable[[float], float]:
    """Return the function f(r) − f(0), the free energy relative to the disordered state."""
    # The top eigenfunction is even, so half the circle is enough. The midpoint rule converges
    # exponentially once it resolves the operator's width.
    count = math.ceil(10 + 4 * math.sqrt((1 + 2 * abs(K)) / T))
    theta = (np.arange(count) + 0.5) * np.pi / count
    bond = np.logaddexp(*(K / T * np.cos(theta[:, None] + sign * theta) for sign in (1, -1)))
    site = (np.cos(theta)[:, None] + np.cos(theta)) / (2 * T)

    def log_eigenvalue(r: float) -> float:
        exponent = bond + r * site
        top = exponent.max()
        return float(top + np.log(np.linalg.eigvalsh(np.exp(exponent - top))[-1]))

    disordered = log_eigenvalue(0)
    return lambda r: r * r / 2 - T * (log_eigenvalue(r) - disordered)


def equilibrium_r(K: float, T: float) -> float:
    """The equilibrium value of r, at the global minimum of the free energy."""
    r, energy = _minimum(free_energy(K, T), np.linspace(0, 1, 26))
    return r if energy < -1e-12 else 0.0


def mean_field_r_at_energy(energy: float) -> float:
    """The equilibrium r of isolated rotors at K = 0, with this energy ε per rotor.

    At K = 0 the microcanonical and canonical ensembles agree, so we solve ε = T/2 + (1 − r²)/2 for
    T. Below `COLDEST`, the low-temperature limit r = 1 − ε/2 is used.
    """

    def excess(T: float) -> float:
        return (T + 1 - equilibrium_r(0, T) ** 2) / 2 - energy

    if excess(COLDEST) >= 0:
        return 1 - energy / 2
    return equilibrium_r(0, _root(excess, COLDEST, 0.5)) if excess(0.5) > 0 else 0.0


def tricritical_point() -> tuple[float, float]:
    """The (K, T) at which the transition changes from continuous to first-order.

    There the r⁴ term of the free energy changes sign along the line of continuous transitions.
    """
    ratio = _root(_fourth_cumulant, -1.0, -0.1)
    T = _unstable_temperature(ratio)
    return ratio * T, T


def transition(T: float) -> tuple[float, bool]:
    """The K above which the ring is ordered at this T, and whether r rises continuously there."""
    if T >= tricritical_point()[1]:
        return T * _root(lambda ratio: _unstable_temperature(ratio) - T, -1.0, 1 + T), True

    def lowest_ordered_energy(K: float) -> float:
        energy = free_energy(K, T)
        # Dividing by r² removes the trivial zero at r = 0.
        return _minimum(lambda r: energy(r) / r**2, np.linspace(0.04, 1, 25))[1]

    return _root(lowest_ordered_energy, -0.3, -0.1), False


def _bessel_ratio(order: int, x: float) -> float:
    """Iₙ(x)/I₀(x) for n = `order`, where Iₙ is a modified Bessel function."""
    from scipy.special import ive

    return float(ive(order, x) / ive(0, x))


def _unstable_temperature(ratio: float) -> float:
    """The T at which r = 0 loses stability, for K/T = `ratio`.

    It is T = (1 + u)/(2(1 − u)), with u = I₁(K/T)/I₀(K/T).
    """
    u = _bessel_ratio(1, ratio)
    return (1 + u) / (2 * (1 - u))


def _fourth_cumulant(ratio: float) -> float:
    """The fourth cumulant of Σ cos θ per site, for a chain in no field with K/T = `ratio`.

    Four sites separated by gaps a, b and c have the connected correlation
    u^{a+c} (v^b/8 − u^{2b}/2), with u = I₁/I₀ and v = I₂/I₀. The two terms of the result sum this
    over b > 0 and over b = 0.
    """
    u, v = _bessel_ratio(1, ratio), _bessel_ratio(2, ratio)
    tail = u / (1 - u)
    apart = v / (8 * (1 - v)) - u**2 / (2 * (1 - u**2))
    return apart * (24 * tail**2 + 24 * tail + 6) - 3 / 8 * (12 * tail**2 + 8 * tail + 1)


def _root(function: Callable[[float], float], low: float, high: float) -> float:
    from scipy.optimize import brentq

    return float(brentq(function, low, high, xtol=1e-10))


def _minimum(function: Callable[[float], float], grid: Floats) -> tuple[float, float]:
    """Find the global minimum as (argument, value), by refining every local minimum on the grid."""
    from scipy.optimize import minimize_scalar

    heights = np.pad([function(x) for x in grid], 1, constant_values=np.inf)
    dips = np.flatnonzero((heights[1:-1] <= heights[:-2]) & (heights[1:-1] <= heights[2:]))
    brackets = [(grid[max(0, i - 1)], grid[min(grid.size - 1, i + 1)]) for i in dips.tolist()]
    found = [minimize_scalar(function, bounds=b, options={"xatol": 1e-7}) for b in brackets]
    best = min(found, key=lambda result: result.fun)
    return float(best.x), float(best.fun)
