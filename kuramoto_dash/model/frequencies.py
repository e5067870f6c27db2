"""The natural frequencies ωᵢ, before they are multiplied by σ."""

import numpy as np

from kuramoto_dash.arrays import Floats
from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.model.randomness import Purpose, generator

DRAW_PARAMETERS = ("L", "distribution", "sampling", "seed")
"""All that a draw depends on."""


def natural_frequencies(setup: Setup, realization: int = 0) -> Floats:
    """One draw in ring order: a unit Gaussian, or an unclipped Lorentzian of unit half-width."""
    if setup.frequencies is not None:
        return np.array(setup.frequencies.values)
    random = generator(setup.seed, Purpose.FREQUENCIES, realization)
    gaussian = setup.distribution == "gaussian"
    if setup.sampling == "random":
        return random.standard_normal(setup.L) if gaussian else random.standard_cauchy(setup.L)
    # Sorted quantiles would make neighbours alike, which is a different model when K ≠ 0.
    levels = (random.permutation(setup.L) + 0.5) / setup.L
    return _gaussian_quantiles(levels) if gaussian else np.tan(np.pi * (levels - 0.5))


def _gaussian_quantiles(levels: Floats) -> Floats:
    from scipy.special import ndtri

    return np.asarray(ndtri(levels))
