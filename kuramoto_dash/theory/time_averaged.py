"""The time-averaged theory of Sarkar and Gupta (arXiv:2005.06856, "Theoretical analysis").

The theory neglects fluctuations, so that each oscillator feels a steady local field,

    hᵢ = (J/L) Σ_{j≠i} cⱼ + K (cᵢ₊₁ + cᵢ₋₁),

where cⱼ is the time average of cos(θⱼ − ψ). The field rotates at the rate Ω, so an oscillator has
the detuning dⱼ = σωⱼ − Ω. It is locked if |dⱼ| < hⱼ, and then cⱼ = √(1 − (dⱼ/hⱼ)²). Otherwise
cⱼ = 0, and it drifts at the mean rate ±√(dⱼ² − hⱼ²). The order parameter r is the mean of the cⱼ.

The paper has Ω = 0, which is right for a large ring with symmetric frequencies. Our extension to
other frequencies also solves for Ω: the forces cancel in pairs, so the drift rates must sum to
Σ dⱼ. It keeps the term j = i in hᵢ, which makes a locked ring of any size exact at K = 0.
"""

from dataclasses import dataclass

import numpy as np

from kuramoto_dash.arrays import Floats

DAMPING = 0.3  # Undamped, the iteration can cycle for ever.
TOLERANCE = 1e-7


@dataclass(frozen=True)
class Solution:
    """The result of the iteration so far. It solves the equations only if `converged` is true."""

    field: Floats
    """The local fields hᵢ."""
    rotation: float
    """The rate Ω at which the field rotates, in the unit of σω."""
    r: float
    locked: float
    """The fraction of the oscillators that are locked."""
    converged: bool


def solve(
    rates: Floats,
    J: float,
    K: float,
    iterations: int,
    start: tuple[Floats, float] | None = None,
    turning: bool = False,
) -> Solution:
    """Solve the theory for the frequencies `rates` = σω, by damped fixed-point iteration.

    Each iteration costs O(L). Ω is solved for only if `turning` is true. To continue an earlier
    call, pass its (hᵢ, Ω) as `start`. Otherwise the iteration starts from full synchrony, because a
    field of zero always solves the equations too.
    """
    centre = float(np.median(rates)) if turning else 0.0
    field, rotation = start or (_field(np.ones(rates.size), J, K, turning), centre)
    converged = False
    for _ in range(iterations):
        detuning = rates - rotation
        change = _field(_alignment(detuning, field), J, K, turning) - field
        drag = _drag(detuning, field) if turning else 0.0
        field, rotation = field + DAMPING * change, rotation + drag
        if converged := bool(np.abs(change).mean() + abs(drag) <= TOLERANCE * (J + 2 * abs(K))):
            break
    alignment = _alignment(rates - rotation, field)
    locked = float(np.mean(alignment > 0))
    return Solution(field, rotation, float(alignment.mean()), locked, converged)


def _alignment(detuning: Floats, field: Floats) -> Floats:
    """The cⱼ, which are 0 for drifting oscillators."""
    sine = np.divide(detuning, field, out=np.ones(field.size), where=np.abs(detuning) < field)
    return np.asarray(np.sqrt(1 - sine * sine))


def _drag(detuning: Floats, field: Floats) -> float:
    """The total torque of the oscillators on the field, per locked one. It is 0 at the true Ω."""
    squared_drift = np.maximum(0, detuning**2 - np.maximum(0, field) ** 2)
    torque = np.sum(detuning - np.copysign(np.sqrt(squared_drift), detuning))
    return float(torque / max(1, np.count_nonzero(squared_drift == 0)))


def _field(alignment: Floats, J: float, K: float, with_own_pull: bool) -> Floats:
    crowd = (alignment.sum() - (0 if with_own_pull else alignment)) / alignment.size
    return np.asarray(J * crowd + K * (np.roll(alignment, 1) + np.roll(alignment, -1)))
