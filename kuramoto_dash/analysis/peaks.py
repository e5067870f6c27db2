"""Find the peaks of P(r), and the parameter value at which two of them are equally high.

The paper locates a first-order transition by that equal height. The rules for what counts as a
peak, and the error estimate, are ours.
"""

from dataclasses import dataclass

import numpy as np

from kuramoto_dash.arrays import Array, Floats

SMOOTHING = 0.015
SMALLEST_SEPARATION = 0.2
SHALLOWEST_DIP = 0.7
SMALLEST_SHARE = 0.02
DIVIDE = 0.5  # A single peak counts as the high one if it is above this r, and else as the low one.


@dataclass(frozen=True)
class Peak:
    """A maximum of P(r). Its height is a probability density."""

    r: float
    height: float


@dataclass(frozen=True)
class Peaks:
    """The incoherent and the ordered peak of P(r), of which one may be missing."""

    low: Peak | None
    high: Peak | None

    @property
    def balance(self) -> float:
        """The difference between the peaks' heights, as (high − low)/(high + low).

        It is −1 with only the low peak, 0 for equal heights, and 1 with only the high peak.
        """
        low, high = (peak.height if peak else 0.0 for peak in (self.low, self.high))
        return (high - low) / (high + low)


def bin_centres(bins: int) -> Floats:
    """The centres of `bins` equal bins of r between 0 and 1."""
    return (np.arange(bins) + 0.5) / bins


def density(counts: Array) -> Floats:
    """Normalize counts in equal bins on [0, 1] to the probability density P(r)."""
    return np.asarray(counts * counts.size / max(1, counts.sum()), dtype=float)


def find_peaks(counts: Array) -> Peaks:
    """Find the one or two peaks of a histogram of r, after smoothing it with a Gaussian.

    The highest peak always counts. A second one must be at least `SMALLEST_SEPARATION` away from
    it, and P(r) must dip between them to below `SHALLOWEST_DIP` of the second one's height. Each
    side of the dip must also hold at least `SMALLEST_SHARE` of the counts.
    """
    from scipy.ndimage import gaussian_filter1d

    r = bin_centres(counts.size)
    smooth = gaussian_filter1d(density(counts), SMOOTHING * counts.size)
    top = int(smooth.argmax())
    valley = np.concatenate(
        (np.minimum.accumulate(smooth[top::-1])[:0:-1], np.minimum.accumulate(smooth[top:]))
    )
    distinct = (valley < SHALLOWEST_DIP * smooth) & (np.abs(r - r[top]) >= SMALLEST_SEPARATION)
    distinct &= (smooth >= np.roll(smooth, 1)) & (smooth >= np.roll(smooth, -1))
    if distinct.any():
        low, high = sorted((top, int(np.where(distinct, smooth, 0).argmax())))
        share_below = counts[: low + int(smooth[low:high].argmin())].sum() / counts.sum()
        if SMALLEST_SHARE <= share_below <= 1 - SMALLEST_SHARE:
            return Peaks(Peak(r[low], smooth[low]), Peak(r[high], smooth[high]))
    lone = Peak(r[top], smooth[top])
    return Peaks(None, lone) if lone.r > DIVIDE else Peaks(lone, None)


def sign_change(balances: Floats) -> int | None:
    """The first i for which the balance changes sign between points i and i + 1."""
    changes = np.flatnonzero((balances[:-1] > 0) != (balances[1:] > 0))
    return int(changes[0]) if changes.size else None


def equal_height_point(values: Floats, segment_counts: list[Array]) -> tuple[float, float] | None:
    """Find the parameter value at which the two peaks are equally high, and its error.

    The run at each value is given as the histograms of its consecutive segments. The result is
    interpolated between the two values where the balance changes sign, and is None if it never
    does.

    The error is √(u² + (Δ/2)²), where Δ is the spacing of those two values, and u is the root mean
    square shift of the result when the segments are resampled. If a resample has no crossing, the
    crossing has left the range, so it counts as shifted to the nearer end.
    """
    best = _crossing(values, [counts.sum(axis=0) for counts in segment_counts])
    if best is None:
        return None
    random = np.random.default_rng(0)
    trials = [
        _crossing(values, [random.choice(c, len(c)).sum(axis=0) for c in segment_counts])
        for _ in range(40)
    ]
    to_an_end = min(best[0] - values.min(), values.max() - best[0])
    offsets = [trial[0] - best[0] if trial else to_an_end for trial in trials]
    scatter = float(np.sqrt(np.mean(np.square(offsets))))
    return best[0], float(np.hypot(scatter, best[1] / 2))


def _crossing(values: Floats, histograms: list[Array]) -> tuple[float, float] | None:
    """The value at which the balance is zero, and the spacing of the two values around it."""
    balances = np.array([find_peaks(counts).balance for counts in histograms])
    if (i := sign_change(balances)) is None:
        return None
    spacing = values[i + 1] - values[i]
    return float(values[i] + spacing * balances[i] / (balances[i] - balances[i + 1])), abs(spacing)
