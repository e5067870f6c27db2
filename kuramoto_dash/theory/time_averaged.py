"""The paper's time-averaged theory: each oscillator sits in a steady local field.

    fieldᵢ = (J/L) Σ_{j≠i} cⱼ + K (cᵢ₊₁ + cᵢ₋₁)

cⱼ = √(1 − (σωⱼ/fieldⱼ)²) if j is locked, which means σ|ωⱼ| ≤ fieldⱼ, and 0 if it drifts.
The order parameter is the mean of c.
"""

from dataclasses import dataclass

import numpy as np

from kuramoto_dash.arrays import Floats

DAMPING = 0.3  # Undamped, the iteration can cycle for ever.
TOLERANCE = 1e-7


@dataclass(frozen=True)
class Solution:
    field: Floats
    r: float
    locked: float
    """The share of oscillators that are locked."""
    converged: bool


def solve(
    rates: Floats, J: float, K: float, iterations: int, field: Floats | None = None
) -> Solution:
    """Iterate at O(L) a time for the frequencies `rates` = σω, going on from `field` if given.

    A zero field always solves the equations, so the search starts from full synchrony.
    """
    speeds = np.abs(rates)
    field = _field(np.ones(rates.size), J, K) if field is None else field
    converged = False
    for _ in range(iterations):
        change = _field(_alignment(speeds, field), J, K) - field
        field = field + DAMPING * change
        if converged := bool(np.abs(change).mean() <= TOLERANCE * (J + 2 * abs(K))):
            break
    alignment = _alignment(speeds, field)
    return Solution(field, float(alignment.mean()), float(np.mean(alignment > 0)), converged)


def _alignment(speeds: Floats, field: Floats) -> Floats:
    sine = np.divide(speeds, field, out=np.ones(field.size), where=speeds < field)
    return np.asarray(np.sqrt(1 - sine * sine))


def _field(alignment: Floats, J: float, K: float) -> Floats:
    others = (alignment.sum() - alignment) / alignment.size
    return np.asarray(J * others + K * (np.roll(alignment, 1) + np.roll(alignment, -1)))
