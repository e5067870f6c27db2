"""The model's own units. A verdict may rest only on what a change of units leaves alone.

Multiplying J by λ, with each parameter and time scaled by the power of λ below, is only a change
of the unit of time. So is multiplying γ and all times by μ, and I by μ².
"""

import math

from kuramoto_dash.model.frequencies import DRAWN_BULK, frequency_spread
from kuramoto_dash.model.parameters import Setup

POWERS_OF_J = {"sigma": 1, "K": 1, "temperature": 1, "energy": 1, "inertia": -1, "dt": -1}


def time_unit(J: float, friction: float, inertia: float) -> float:
    """How long the mean field takes to move an oscillator: γ/J, or √(I/J) for a heavy rotor."""
    return max(friction / J, math.sqrt(inertia / J)) if J > 0 else math.inf


def ratios(setup: Setup) -> dict[str, float]:
    """The parameters of the same ring at J = γ = 1, with frequencies of unit width. J > 0."""
    width = frequency_spread(setup).bulk / DRAWN_BULK
    return {
        "sigma": width * setup.sigma / setup.J,
        "K": setup.K / setup.J,
        "temperature": setup.temperature / setup.J,
        "energy": (setup.energy or 0) / setup.J,
        # Without friction, the inertia only sets the unit of time.
        "inertia": setup.inertia * setup.J / setup.friction**2 if setup.friction else 0,
    }
