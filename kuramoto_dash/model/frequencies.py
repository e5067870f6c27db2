"""Draw the natural frequencies ωᵢ, and measure their spread for the choice of the time step.

All frequencies here are as they are before they are multiplied by σ.
"""

from typing import NamedTuple

import numpy as np

from kuramoto_dash.arrays import Floats
from kuramoto_dash.distributions import DISTRIBUTIONS
from kuramoto_dash.model.numbers import Numbers
from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.model.randomness import Purpose, generator
from kuramoto_dash.once import computed_once

DRAW_PARAMETERS = ("L", "distribution", "sampling", "seed")
"""The parameters on which a draw of the frequencies depends."""

DRAWN_BULK = 2.5
"""The `Spread.bulk` of frequencies that are drawn from a distribution of unit width."""

# How many of the fastest oscillators may the time step leave unresolved? Such an oscillator may
# lock at an alias of its frequency, which moves r by 1/L. About one in twenty drawn frequencies
# does so by chance, so n unresolved ones move r by about √(n/20)/L. Leaving out n = (L/200)² thus
# costs 0.001 in r, and from L = 2000 that covers the whole tail. A user's own fast oscillators
# may all share one frequency and lock together, so only one in a thousand of those is left out.
DRAWN_SPARING, LARGE_RING, OWN_SPARING = 200, 2000, 1000


class Spread(NamedTuple):
    """A summary of the ωᵢ, from which the time step is chosen. It does not depend on σ, K or J."""

    centre: float
    """The frequency that all share. It rotates the whole ring, and changes nothing else."""
    bulk: float
    """The distance from the centre within which most of the ωᵢ lie."""
    fastest: float
    """The distance from the centre of the fastest oscillator that the step must resolve."""


def natural_frequencies(setup: Setup, realization: int = 0) -> Floats:
    """The ωᵢ in ring order: the user's own, or one realization drawn from the distribution.

    The Gaussian has unit standard deviation. The Lorentzian has unit half-width, and its tails are
    not clipped.
    """
    if setup.frequencies is not None:
        return np.array(setup.frequencies.values)
    return _draw(setup.L, setup.distribution, setup.sampling, setup.seed, realization)


def frequency_spread(setup: Setup, realization: int = 0) -> Spread:
    """The spread of this realization's ωᵢ, before they are multiplied by σ."""
    if setup.frequencies is not None:
        return _own_spread(setup.frequencies)
    if setup.L >= LARGE_RING or not DISTRIBUTIONS[setup.distribution].heavy_tailed:
        return Spread(0.0, DRAWN_BULK, DRAWN_BULK)
    return _drawn_spread(setup.L, setup.distribution, setup.sampling, setup.seed, realization)


def _draw(L: int, name: str, sampling: str, seed: int, realization: int) -> Floats:
    random, distribution = generator(seed, Purpose.FREQUENCIES, realization), DISTRIBUTIONS[name]
    if sampling == "random":
        return distribution.draw(random, L)
    # Sorted quantiles would make neighbours alike, which is a different model when K ≠ 0.
    return distribution.quantiles((random.permutation(L) + 0.5) / L)


@computed_once(keep=4096)
def _drawn_spread(L: int, name: str, sampling: str, seed: int, realization: int) -> Spread:
    distances = np.sort(np.abs(_draw(L, name, sampling, seed, realization)))
    return Spread(0.0, DRAWN_BULK, float(distances[-1 - L**2 // DRAWN_SPARING**2]))


@computed_once(keep=4)
def _own_spread(frequencies: Numbers) -> Spread:
    centre = float(np.median(frequencies.values))
    distances = np.sort(np.abs(frequencies.values - centre))
    fastest = float(distances[-1 - distances.size // OWN_SPARING])
    # Twice the upper quartile is about `DRAWN_BULK` for a unit Gaussian.
    return Spread(centre, 2 * float(distances[(3 * distances.size - 1) // 4]), fastest)
