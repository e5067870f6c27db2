"""Error bars for time averages of correlated series, for ensemble averages and for counts."""

import math
from dataclasses import dataclass

import numpy as np

from kuramoto_dash.arrays import Floats

WINDOW_IN_CORRELATION_TIMES = 6
TRUSTED_LENGTH_IN_CORRELATION_TIMES = 50
NEGLIGIBLE_ERROR = 1e-4
NEGLIGIBLE_DRIFT = 0.02


@dataclass(frozen=True)
class SeriesMean:
    """A time average, with one standard error."""

    mean: float
    error: float
    reliable: bool
    """Whether `error` can be trusted: the series spans many correlation times, or barely varies."""


def autocorrelation(series: Floats) -> Floats:
    """The normalized autocorrelation ρ(k) at every lag k. It is zero for a constant series."""
    spectrum = np.fft.rfft(series - series.mean(), 2 * series.size)
    covariance = np.fft.irfft(np.abs(spectrum) ** 2)[: series.size]
    return covariance / covariance[0] if covariance[0] > 0 else covariance


def series_mean(series: Floats) -> SeriesMean:
    """The mean of a correlated series, and its standard error.

    For n points with the standard deviation s and the autocorrelation ρ, the error is

        s √(2τ/n),    τ = 1/2 + Σ ρ(k) for k = 1 … W.

    τ is the integrated autocorrelation time, in samples. W is the first lag with W ≥ 6τ (Sokal's
    window). With fewer than four points, the error is NaN.
    """
    if series.size < 4:
        return SeriesMean(float(series.mean()), math.nan, reliable=False)
    # `times` is 2τ for each window. Taking the running maximum keeps an oscillating
    # autocorrelation from cancelling itself, and so errs towards a larger error.
    times = np.maximum.accumulate(np.maximum(1.0, 2 * np.cumsum(autocorrelation(series)) - 1))
    beyond = np.flatnonzero(np.arange(series.size) >= WINDOW_IN_CORRELATION_TIMES * times / 2)
    time = float(times[beyond[0] if beyond.size else -1])
    error = float(series.std(ddof=1)) * math.sqrt(time / series.size)
    long_enough = series.size >= TRUSTED_LENGTH_IN_CORRELATION_TIMES * time / 2
    return SeriesMean(float(series.mean()), error, long_enough or error < NEGLIGIBLE_ERROR)


def has_settled(series: Floats) -> bool:
    """Whether a series has stopped drifting.

    It has not if a fitted line changes from end to end by more than `NEGLIGIBLE_DRIFT`, and also by
    more than four of its own errors. A series of fewer than four points never counts as settled.
    """
    if series.size < 4:
        return False
    position = np.linspace(-0.5, 0.5, series.size)
    drift = float(position @ series / (position @ position))
    if abs(drift) <= NEGLIGIBLE_DRIFT:
        return True
    # The error of a fitted line's rise over the whole series is √12 times that of the mean.
    return abs(drift) <= 4 * math.sqrt(12) * series_mean(series - drift * position).error


def ensemble_mean(values: Floats, own_errors: Floats | None = None) -> tuple[float, float]:
    """The mean of M independent values, and its standard error.

    The error is max(S/√M, √(Σδ²)/M), where S is the values' standard deviation and δ are their
    `own_errors`. It is NaN for a single value that has no error of its own.
    """
    errors = [float(values.std(ddof=1)) / math.sqrt(values.size)] if values.size > 1 else []
    if own_errors is not None and np.isfinite(own_errors).all():
        errors.append(float(np.linalg.norm(own_errors)) / values.size)
    return float(values.mean()), max(errors, default=math.nan)


def two_sigma_factor(count: int) -> float:
    """The factor that widens `ensemble_mean`'s error to a confidence of two sigma (95.4%).

    It comes from Student's t, because the error is itself estimated from only `count` values. The
    error of a single value comes from its time series and is taken as exact, so its factor is 2.
    """
    from scipy.special import ndtr, stdtrit

    return float(stdtrit(count - 1, ndtr(2))) if count > 1 else 2.0


def binomial_interval(successes: int, trials: int, z: float = 1.96) -> tuple[float, float]:
    """Wilson's confidence interval for a probability, from k successes in n trials.

        (k + z²/2 ± z √(k(n − k)/n + z²/4)) / (n + z²)

    The default z gives 95%. The interval keeps a sensible width even at k = 0 and k = n.
    """
    centre = (successes + z**2 / 2) / (trials + z**2)
    half = z * math.sqrt(successes * (trials - successes) / trials + z**2 / 4) / (trials + z**2)
    return max(0.0, centre - half), min(1.0, centre + half)
