"""The natural frequencies ωᵢ, before they are multiplied by σ."""

import numpy as np

from kuramoto_dash.arrays import Floats
from kuramoto_dash.distributions import DISTRIBUTIONS
from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.model.randomness import Purpose, generator

DRAW_PARAMETERS = ("L", "distribution", "sampling", "seed")
"""All that a draw depends on."""


def natural_frequencies(setup: Setup, realization: int = 0) -> Floats:
    """One draw in ring order: a unit Gaussian, or an unclipped Lorentzian of unit half-width."""
    if setup.frequencies is not None:
        return np.array(setup.frequencies.values)
    random = generator(setup.seed, Purpose.FREQUENCIES, realization)
    distribution = DISTRIBUTIONS[setup.distribution]
    if setup.sampling == "random":
        return distribution.draw(random, setup.L)
    # Sorted quantiles would make neighbours alike, which is a different model when K ≠ 0.
    return distribution.quantiles((random.permutation(setup.L) + 0.5) / setup.L)
