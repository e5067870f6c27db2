"""Exact results for an infinite ring without neighbour coupling (K = 0), at J = 1.

For another J, divide σ and T by it.
"""

from kuramoto_dash.distributions import DISTRIBUTIONS

CRITICAL_K_WITHOUT_DISORDER = -0.25
"""At σ = 0 the aligned and the alternating state exchange stability here."""

CRITICAL_TEMPERATURE = 0.5


def critical_sigma(distribution: str, temperature: float = 0.0) -> float:
    """Where incoherence is lost: ∫ g(ω) T / (T² + σ²ω²) dω = 2. Zero if it never is."""
    if temperature >= CRITICAL_TEMPERATURE:
        return 0.0
    return DISTRIBUTIONS[distribution].critical_sigma(temperature)


def critical_temperature(distribution: str, sigma: float) -> float:
    """The same threshold, solved for T."""
    if sigma >= critical_sigma(distribution):
        return 0.0
    from scipy.optimize import brentq

    return float(brentq(lambda T: critical_sigma(distribution, T) - sigma, 0, CRITICAL_TEMPERATURE))


def stationary_r(distribution: str, sigma: float) -> float:
    """Kuramoto's self-consistent r at T = 0: the field at which the gain is 1."""
    if sigma >= critical_sigma(distribution):
        return 0.0
    gain = DISTRIBUTIONS[distribution].gain
    if sigma < 1e-4:  # Then r is so near 1 that one step of r = r·G(r) is enough.
        return gain(1, sigma) if sigma > 1e-16 else 1.0
    from scipy.optimize import brentq

    return float(brentq(lambda r: gain(r, sigma) - 1, 0, 1))
