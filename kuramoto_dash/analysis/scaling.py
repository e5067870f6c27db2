"""Estimate a critical point and its exponents from r and χ at several ring sizes.

As in the paper, σ_c comes from the peak of χ = L(⟨r²⟩ − ⟨r⟩²), and the exponents come from a
scaling collapse (see `collapse.py`). We add errors by a bootstrap over the realizations.
"""

from collections.abc import Callable
from dataclasses import dataclass
from statistics import NormalDist
from typing import NamedTuple, Self

import numpy as np

from kuramoto_dash.analysis.collapse import Curves, best_collapse
from kuramoto_dash.arrays import Floats

FEWEST_SIZES = 3
SHIFT_EXPONENTS = np.linspace(0.3, 1.0, 15)
SMALLEST_GROWTH = 0.1  # At a critical point, χ's peak must grow at least as this power of L.
TINY = 1e-12
RESAMPLES, MOST_FAILED_SHARE = 60, 0.25

Estimates = dict[str, float]


@dataclass(frozen=True)
class Ensemble:
    """The time average of r, and χ, of every run, indexed as [size, realization, value]."""

    sizes: Floats
    values: Floats
    r: Floats
    chi: Floats

    def curves(self, samples: Floats) -> Curves:
        """Average `samples`, which is `r` or `chi`, over the realizations, with standard errors."""
        count = samples.shape[1]
        error = samples.std(axis=1) / np.sqrt(max(1, count - 1))
        return Curves(self.sizes, self.values, np.maximum(samples.mean(axis=1), TINY), error)

    def without_smallest(self) -> Self:
        """Leave out the smallest ring, to show how much an estimate depends on it."""
        return type(self)(self.sizes[1:], self.values, self.r[1:], self.chi[1:])

    def resampled(self, random: np.random.Generator) -> Self:
        """Draw a bootstrap resample of the realizations, separately for each size.

        A realization is drawn with all its values, because they share one set of frequencies.
        """
        picks = random.integers(self.r.shape[1], size=(*self.r.shape[:2], 1))
        r, chi = (np.take_along_axis(samples, picks, 1) for samples in (self.r, self.chi))
        return type(self)(self.sizes, self.values, r, chi)


Estimator = Callable[[Ensemble], Estimates | None]


def peak_of(values: Floats, y: Floats) -> tuple[float, float] | None:
    """The position and height of the maximum of y, from a parabola fitted to the top of ln y.

    Returns None unless the maximum lies inside the range of `values`.
    """
    top = int(y.argmax())
    if top in (0, y.size - 1):
        return None
    near = (y >= 0.6 * y[top]) | (np.abs(np.arange(y.size) - top) <= 1)
    a, b, c = np.polyfit(values[near] - values[top], np.log(y[near]), 2)
    if a >= 0 or not values[0] < values[top] - b / (2 * a) < values[-1]:
        return None
    return float(values[top] - b / (2 * a)), float(np.exp(c - b**2 / (4 * a)))


def extrapolate(sizes: Floats, positions: Floats) -> float:
    """Extrapolate the peaks' positions to an infinite ring, by fitting σ(L) = σ_c + a·L^{−x}.

    x is restricted to `SHIFT_EXPONENTS`. The peak barely moves with L, so a free x would tend to
    zero and leave σ_c undetermined.
    """
    fits = [np.polyfit(sizes**-x, positions, 1, full=True) for x in SHIFT_EXPONENTS]
    return float(min(fits, key=lambda fit: fit[1].sum())[0][1])


def exponents(ensemble: Ensemble) -> Estimates | None:
    """Estimate σ_c from the peak of χ, and then β, ν and γ from the collapse of r and χ.

    Returns None unless χ has a peak at three or more sizes, the peak grows with L, and σ_c lies
    inside the range.
    """
    r, chi = ensemble.curves(ensemble.r), ensemble.curves(ensemble.chi)
    found = [(size, peak_of(chi.values, y)) for size, y in zip(chi.sizes, chi.y, strict=True)]
    peaks = np.array([(size, *peak) for size, peak in found if peak])
    if len(peaks) < FEWEST_SIZES:
        return None
    sizes, positions, heights = peaks.T
    critical = extrapolate(sizes, positions)
    growth = np.polyfit(np.log(sizes), np.log(heights), 1)[0]
    if growth < SMALLEST_GROWTH or not chi.values[0] < critical < chi.values[-1]:
        return None
    fit = best_collapse([r, chi], critical)
    return {
        "sigma_c": critical,
        "beta": -fit.powers[0] * fit.nu,
        "nu": fit.nu,
        "gamma": fit.powers[1] * fit.nu,
        "beta_over_nu": -fit.powers[0],
        "gamma_over_nu": fit.powers[1],
        "quality": fit.quality,
    }


class Bootstrap(NamedTuple):
    """The standard errors of some estimates, from realizations drawn with replacement."""

    errors: Estimates
    """Empty if there is only one realization, or if over a quarter of the resamples failed."""
    failed: int
    """How many resamples gave no estimate."""


def bootstrap(estimate: Estimator, ensemble: Ensemble, resamples: int = RESAMPLES) -> Bootstrap:
    """Find the standard error of each estimate by resampling the realizations.

    A resample that gives no estimate counts as an outlier, since dropping it would make the error
    too small. We take the other resamples as Gaussian, and widen the error until it covers 68% of
    all of them. If a fraction p fails, the factor is Φ⁻¹(1/2 + 0.341/(1 − p)), where Φ is the
    normal distribution function.
    """
    if ensemble.r.shape[1] < 2:
        return Bootstrap({}, 0)
    random = np.random.default_rng(0)
    trials = [estimate(ensemble.resampled(random)) for _ in range(resamples)]
    fitted = [trial for trial in trials if trial]
    failed, normal = resamples - len(fitted), NormalDist()
    if failed > MOST_FAILED_SHARE * resamples:
        return Bootstrap({}, failed)
    widening = normal.inv_cdf(0.5 + (normal.cdf(1) - 0.5) * resamples / len(fitted))
    scatter = {name: float(np.std([trial[name] for trial in fitted], ddof=1)) for name in fitted[0]}
    return Bootstrap({name: widening * value for name, value in scatter.items()}, failed)


def bootstrap_errors(
    estimate: Estimator, ensemble: Ensemble, resamples: int = RESAMPLES
) -> Estimates:
    """One standard error for each estimate, as `bootstrap` finds it."""
    return bootstrap(estimate, ensemble, resamples).errors
