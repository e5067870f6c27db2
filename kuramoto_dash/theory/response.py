"""The order m = ⟨cos θ⟩ of an infinite ring in a fixed field h, where it is known exactly.

`model/field.py` gives the equation of motion. h, σ, K and T are all in the same unit.
"""

import math

import numpy as np

from kuramoto_dash.distributions import DISTRIBUTIONS
from kuramoto_dash.theory import equilibrium

QUANTILES = 2000
MOST_HARMONICS = 2000


def without_neighbours(distribution: str, sigma: float, temperature: float, h: float) -> float:
    """The order m in the field h at K = 0.

    Without noise, or with very little, this is Kuramoto's integral. With noise, the stationary
    Fokker–Planck equation gives an oscillator of frequency σω the mean

        ⟨e^{iθ}⟩ = I_{ν+1}(h/T) / I_ν(h/T),    ν = −iσω/T.

    We evaluate this ratio of modified Bessel functions as a continued fraction, and average it over
    ω.
    """
    if h == 0:
        return 0.0
    if h > MOST_HARMONICS * temperature:
        return h * DISTRIBUTIONS[distribution].gain(h, sigma) if sigma > 1e-12 * h else 1.0
    omega = DISTRIBUTIONS[distribution].quantiles((np.arange(QUANTILES) + 0.5) / QUANTILES)
    ratio = np.zeros(QUANTILES, complex)
    for n in range(20 + math.ceil(3 * (h / temperature) ** (2 / 3)), 0, -1):
        ratio = 1 / (2 * (n * temperature - 1j * sigma * omega) / h + ratio)
    return float(ratio.real.mean())


def without_disorder(K: float, temperature: float, h: float) -> float:
    """The order m in the field h at σ = 0, with noise.

    m = T·∂ ln λ/∂h, where λ is the largest eigenvalue of the transfer operator in `equilibrium`.
    """
    scale, step = max(h, abs(K), temperature), 1e-4
    energy, field = equilibrium.free_energy(K / scale, temperature / scale), h / scale
    return field - (energy(field + step) - energy(field - step)) / (2 * step)
