"""The model's natural unit of time, and the dimensionless ratios that decide its behaviour.

Two rescalings change only the unit of time. One multiplies J by λ, times by 1/λ, and each other
parameter by the power of λ in `POWERS_OF_J`. The other multiplies γ and all times by μ, and I by
μ². An experiment's conclusions must depend only on quantities that both leave unchanged.
"""

import math

from kuramoto_dash.model.frequencies import DRAWN_BULK, frequency_spread
from kuramoto_dash.model.parameters import Setup

POWERS_OF_J = {"sigma": 1, "K": 1, "temperature": 1, "energy": 1, "inertia": -1, "dt": -1}


def time_unit(J: float, friction: float, inertia: float) -> float:
    """The time in which the mean field moves an oscillator: τ = max(γ/J, √(I/J))."""
    return max(friction / J, math.sqrt(inertia / J)) if J > 0 else math.inf


def ratios(setup: Setup) -> dict[str, float]:
    """The dimensionless parameters σ/J, K/J, T/J, ε/J and IJ/γ², which need J > 0.

    These are the parameters of the same ring at J = γ = 1. For a user's own frequencies, σ is first
    multiplied by their width, so that it can be compared with the σ of drawn frequencies.
    """
    width = frequency_spread(setup).bulk / DRAWN_BULK
    return {
        "sigma": width * setup.sigma / setup.J,
        "K": setup.K / setup.J,
        "temperature": setup.temperature / setup.J,
        "energy": (setup.energy or 0) / setup.J,
        # Without friction, the inertia only sets the unit of time.
        "inertia": setup.inertia * setup.J / setup.friction**2 if setup.friction else 0,
    }
