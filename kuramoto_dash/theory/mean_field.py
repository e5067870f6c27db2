"""Exact results for an infinite ring without neighbour coupling (K = 0): Kuramoto's own model.

Everything here is for J = 1. For another J, divide σ and T by it.
"""

from kuramoto_dash.distributions import DISTRIBUTIONS

CRITICAL_K_WITHOUT_DISORDER = -0.25
"""The K at which the aligned and the alternating state exchange stability, for σ = 0."""

CRITICAL_TEMPERATURE = 0.5
"""The T above which there is no order at K = 0, even for σ = 0."""


def critical_sigma(distribution: str, temperature: float = 0.0) -> float:
    """The σ below which the incoherent state is unstable, or 0 if it is stable at every σ.

    It solves ∫ g(ω) T / (T² + σ²ω²) dω = 2, where g is the density of the frequencies.
    """
    if temperature >= CRITICAL_TEMPERATURE:
        return 0.0
    return DISTRIBUTIONS[distribution].critical_sigma(temperature)


def critical_temperature(distribution: str, sigma: float) -> float:
    """The T below which the incoherent state is unstable, or 0 if it is stable at every T."""
    if sigma >= critical_sigma(distribution):
        return 0.0
    from scipy.optimize import brentq

    return float(brentq(lambda T: critical_sigma(distribution, T) - sigma, 0, CRITICAL_TEMPERATURE))


def stationary_r(distribution: str, sigma: float) -> float:
    """The stationary r at T = 0, from Kuramoto's self-consistency equation.

        1 = (1/σ) ∫ cos²θ g(r sin θ / σ) dθ,    −π/2 < θ < π/2

    The right-hand side is the gain G(r) of `FrequencyDistribution.gain`. From the critical σ on, r
    = 0.
    """
    if sigma >= critical_sigma(distribution):
        return 0.0
    gain = DISTRIBUTIONS[distribution].gain
    if sigma < 1e-4:  # Then r is so near 1 that one iteration of r = r·G(r) is enough.
        return gain(1, sigma) if sigma > 1e-16 else 1.0
    from scipy.optimize import brentq

    return float(brentq(lambda r: gain(r, sigma) - 1, 0, 1))
