"""Independent random streams from one seed."""

from enum import IntEnum

import numpy as np


class Purpose(IntEnum):
    """What a stream of random numbers is for. Changing a value changes the results of a seed."""

    FREQUENCIES = 0
    PHASES = 1
    MOMENTA = 2
    NOISE = 3
    NUDGE = 4


def generator(seed: int, purpose: Purpose, *labels: int) -> np.random.Generator:
    """Make the random generator for one seed and one purpose.

    Each purpose has its own stream, so choosing another start does not change the frequencies.
    `labels`, such as the number of a realization, select further independent streams.
    """
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(purpose, *labels)))
