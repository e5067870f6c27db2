"""Exact results for an infinite ring without neighbour coupling (K = 0), at J = 1.

For another J, divide σ and T by it.
"""

import math

CRITICAL_K_WITHOUT_DISORDER = -0.25
"""At σ = 0 the aligned and the alternating state exchange stability here."""

CRITICAL_TEMPERATURE = 0.5


def critical_sigma(distribution: str, temperature: float = 0.0) -> float:
    """Where incoherence is lost: ∫ g(ω) T / (T² + σ²ω²) dω = 2. Zero if it never is."""
    if temperature >= CRITICAL_TEMPERATURE:
        return 0.0
    if distribution == "lorentzian":
        return CRITICAL_TEMPERATURE - temperature
    if temperature == 0:
        return math.sqrt(math.pi / 8)
    from scipy.optimize import brentq
    from scipy.special import voigt_profile

    return float(brentq(lambda sigma: math.pi * voigt_profile(0, sigma, temperature) - 2, 0, 1))


def critical_temperature(distribution: str, sigma: float) -> float:
    """The same threshold, solved for T."""
    if sigma >= critical_sigma(distribution):
        return 0.0
    from scipy.optimize import brentq

    return float(brentq(lambda T: critical_sigma(distribution, T) - sigma, 0, CRITICAL_TEMPERATURE))


def stationary_r(distribution: str, sigma: float) -> float:
    """Kuramoto's self-consistent r at T = 0: 1 = ∫ cos²θ g(r sin θ / σ) dθ / σ."""
    if sigma >= critical_sigma(distribution):
        return 0.0
    if distribution == "lorentzian":
        return math.sqrt(1 - 2 * sigma)
    if sigma < 1e-4:
        return 1 - sigma**2 / 2
    from scipy.optimize import brentq
    from scipy.special import i0e, i1e

    def excess(r: float) -> float:
        x = (r / (2 * sigma)) ** 2
        return float(critical_sigma(distribution) / sigma * (i0e(x) + i1e(x)) - 1)

    return float(brentq(excess, 0, 1))
