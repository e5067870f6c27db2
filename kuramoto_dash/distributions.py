"""The distributions of natural frequencies: how to draw from each, and its exact results.

NumPy and SciPy are imported on use, so that the command line can list the names at once.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Literal, get_args

if TYPE_CHECKING:
    from numpy.random import Generator

    from kuramoto_dash.arrays import Floats

DISTRIBUTIONS: dict[str, FrequencyDistribution] = {}
"""Every distribution, by name. Defining a subclass of `FrequencyDistribution` adds it here."""

MappedName = Literal["gaussian", "lorentzian"]
MAPPED_DISTRIBUTIONS: tuple[str, ...] = get_args(MappedName)
"""The distributions for which the package includes a precomputed phase diagram (an atlas)."""

# With this many nodes, the midpoint rule is accurate to 10⁻⁴ even if the density has a step.
NODES = 20_000


class FrequencyDistribution(ABC):
    """A distribution of natural frequencies.

    Its density g(ω) must be symmetric, of about unit width, and have a single peak at 0. A subclass
    needs only `density` and `quantiles`, and is offered to users under its name in lower case. It
    may override the other methods with closed forms. Exact results are for K = 0, J = 1 and L → ∞.
    """

    heavy_tailed = False
    """Whether a ring of ordinary size has a few oscillators far faster than the rest."""

    def __init_subclass__(cls) -> None:
        DISTRIBUTIONS[cls.__name__.lower()] = cls()

    @abstractmethod
    def density(self, omega: Floats) -> Floats:
        """The probability density g(ω)."""

    @abstractmethod
    def quantiles(self, levels: Floats) -> Floats:
        """The inverse cumulative distribution: the ω below which each fraction in `levels` lies."""

    def draw(self, random: Generator, count: int) -> Floats:
        """Draw `count` independent frequencies."""
        return self.quantiles(random.random(count))

    def critical_sigma(self, temperature: float) -> float:
        """The σ below which the incoherent state is unstable, for T < 1/2.

        It solves ∫ g(ω) T / (T² + σ²ω²) dω = 2. At T = 0 this gives Kuramoto's σ_c = π g(0)/2.
        """
        import numpy as np
        from scipy.optimize import brentq

        T, levels = temperature, _midpoints(0, 1)
        if T == 0:
            return math.pi / 2 * float(self.density(np.zeros(1))[0])
        omega, tangents = self.quantiles(levels), np.tan(np.pi * (levels - 0.5))

        def integral(sigma: float) -> float:
            """Average over the quantiles of whichever factor of the integrand is narrower."""
            if sigma < T:
                return float(np.mean(T / (T**2 + (sigma * omega) ** 2)))
            return math.pi / sigma * float(self.density(T / sigma * tangents).mean())

        return float(brentq(lambda sigma: integral(sigma) - 2, 0, 2 * self.critical_sigma(0)))

    def gain(self, h: float, sigma: float) -> float:
        """The gain G = m/h at T = 0, where m = ⟨cos θ⟩ is the order in a fixed field h.

        This is Kuramoto's integral over the locked oscillators:

            G = (1/σ) ∫ cos²θ g(h sin θ / σ) dθ,    −π/2 < θ < π/2
        """
        import numpy as np

        if sigma < h / 2:  # The density is the narrower factor, so sum over its quantiles.
            sines = sigma / h * self.quantiles(_midpoints(0, 1))
            return float(np.sqrt(np.maximum(0, 1 - sines**2)).mean()) / h
        theta = _midpoints(-math.pi / 2, math.pi / 2)
        values = np.cos(theta) ** 2 * self.density(h / sigma * np.sin(theta))
        return math.pi / sigma * float(values.mean())


def _midpoints(low: float, high: float) -> Floats:
    import numpy as np

    return low + (high - low) * (np.arange(NODES) + 0.5) / NODES


class Gaussian(FrequencyDistribution):
    """The Gaussian distribution of unit standard deviation."""

    def density(self, omega: Floats) -> Floats:
        values: Floats = math.e ** (-(omega**2) / 2) / math.sqrt(2 * math.pi)
        return values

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
    """The Lorentzian (Cauchy) distribution of unit half-width. Its tails are not clipped."""

    heavy_tailed = True

    def density(self, omega: Floats) -> Floats:
        return 1 / (math.pi * (1 + omega**2))

    def draw(self, random: Generator, count: int) -> Floats:
        return random.standard_cauchy(count)

    def quantiles(self, levels: Floats) -> Floats:
        import numpy as np

        return np.tan(np.pi * (levels - 0.5))

    def critical_sigma(self, temperature: float) -> float:
        return 0.5 - temperature

    def gain(self, h: float, sigma: float) -> float:
        return 1 / (sigma + math.hypot(sigma, h))
