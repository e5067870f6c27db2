"""The distributions of natural frequencies: each one's draws beside its exact results.

NumPy and SciPy are imported on use, so that the command line can list the names at once.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from numpy.random import Generator

    from kuramoto_dash.arrays import Floats

DistributionName = Literal["gaussian", "lorentzian"]


class FrequencyDistribution(ABC):
    """A symmetric density g(ω) of unit width. Exact results are for K = 0, J = 1 and L → ∞."""

    heavy_tailed: bool
    """Whether a ring of ordinary size has a few oscillators far faster than the rest."""

    @abstractmethod
    def draw(self, random: Generator, count: int) -> Floats: ...

    @abstractmethod
    def quantiles(self, levels: Floats) -> Floats: ...

    @abstractmethod
    def critical_sigma(self, temperature: float) -> float:
        """The σ at which ∫ g(ω) T / (T² + σ²ω²) dω = 2, for T < 1/2."""

    @abstractmethod
    def gain(self, h: float, sigma: float) -> float:
        """m/h in a fixed field h at T = 0: Kuramoto's integral, ∫ cos²θ g(h sin θ / σ) dθ / σ."""


class Gaussian(FrequencyDistribution):
    heavy_tailed = False

    def draw(self, random: Generator, count: int) -> Floats:
        return random.standard_normal(count)

    def quantiles(self, levels: Floats) -> Floats:
        from scipy.special import ndtri

        values: Floats = ndtri(levels)
        return values

    def critical_sigma(self, temperature: float) -> float:
        if temperature == 0:
            return math.sqrt(math.pi / 8)
        from scipy.optimize import brentq
        from scipy.special import voigt_profile

        return float(brentq(lambda sigma: math.pi * voigt_profile(0, sigma, temperature) - 2, 0, 1))

    def gain(self, h: float, sigma: float) -> float:
        from scipy.special import i0e, i1e

        x = (h / (2 * sigma)) ** 2
        return float(self.critical_sigma(0) / sigma * (i0e(x) + i1e(x)))


class Lorentzian(FrequencyDistribution):
    heavy_tailed = True

    def draw(self, random: Generator, count: int) -> Floats:
        return random.standard_cauchy(count)

    def quantiles(self, levels: Floats) -> Floats:
        import numpy as np

        return np.tan(np.pi * (levels - 0.5))

    def critical_sigma(self, temperature: float) -> float:
        return 0.5 - temperature

    def gain(self, h: float, sigma: float) -> float:
        return 1 / (sigma + math.hypot(sigma, h))


DISTRIBUTIONS: dict[str, FrequencyDistribution] = {
    "gaussian": Gaussian(),
    "lorentzian": Lorentzian(),
}
