"""Find the ring's stationary states and their stability from its response to an external field.

This analysis is ours, and not the paper's. A fixed field h produces the order m, and the gain is
G = m/h. The real ring makes its own field, h = J·r. Its order therefore grows where the "excess"
J·G − 1 is positive and decays where it is negative, so each change of sign is a stationary state.

A state can also be unstable to oscillation. To test that, a small oscillation (a "wobble") is added
to the field at several angular frequencies Ω (the "tones"). R(Ω) is the complex amplitude of the
order's response, divided by that of the field.
"""

import itertools
from dataclasses import dataclass

import numpy as np

from kuramoto_dash.analysis.smoothing import smoother, zeros
from kuramoto_dash.arrays import Array, Floats
from kuramoto_dash.once import computed_once

SURE = 3.0
"""The sign of a value counts as certain if the value is more than this many errors from zero."""
NEAR_MISS = 0.02
SLOW_TONES = 5
TONE_WIDTH = 0.55  # The width of the smoothing across frequencies, in ln Ω.
SMOOTHED_NOISE = 0.5  # The noise after smoothing, as a fraction of that at one frequency.


@dataclass(frozen=True)
class Crossing:
    """A stationary state: an r at which J·G(J·r) = 1, or else r = 0."""

    r: float
    error: float
    stable: bool
    """Whether the state is stable against slow changes of r. It may still oscillate."""
    certain: bool
    """Whether the sign of the excess that decides this state is beyond doubt."""


@dataclass(frozen=True)
class Excess:
    """The excess J·G − 1 with its errors, at values of r that rise from 0 to 1."""

    r: Floats
    value: Floats
    error: Floats
    """The statistical error."""
    spread: Floats
    """A bound on the systematic error, from dependence on the start or from a remaining trend."""

    @property
    def _signs(self) -> Array:
        """The sign of the excess at each r, or 0 where it is uncertain.

        The last sign is always −1, because order cannot grow past r = 1.
        """
        signs = np.sign(self.value) * (np.abs(self.value) > SURE * self.error + self.spread)
        return np.append(signs[:-1], -1)

    def states(self) -> list[Crossing]:
        """List the stationary states: r = 0, and one for each change between two certain signs."""
        signs = self._signs
        found = [Crossing(0.0, 0.0, bool(self.value[0] <= 0), bool(signs[0]))]
        signs[0] = -1 if found[0].stable else 1
        for low, high in itertools.pairwise(np.flatnonzero(signs).tolist()):
            if signs[low] != signs[high]:
                found.append(self._crossing(low, high, bool(signs[low] > 0)))
        return found

    def doubtful_spans(self) -> list[tuple[float, float]]:
        """The ranges of r in which the errors could hide further states."""
        signs, spans = self._signs, []
        for low, high in itertools.pairwise([-1, *np.flatnonzero(signs).tolist()]):
            steps = np.diff(self.value[max(low, 0) : high + 1])
            # One crossing explains up to two uncertain points, or any number on a steady slope.
            single = high - low <= 3 or (steps > 0).all() or (steps < 0).all()
            if high - low > 1 and not (low >= 0 and signs[low] != signs[high] and single):
                spans.append((float(self.r[max(low, 0)]), float(self.r[high])))
        return spans

    def worth_a_closer_look(self) -> Floats:
        """Choose the values of r at which to measure next.

        They are the midpoints of the intervals in which the excess changes sign, and of those on
        either side of a point where it comes closest to zero and is within `NEAR_MISS` of it.
        """
        size = np.abs(self.value)
        padded = np.pad(size, 1, constant_values=np.inf)
        turns = (size < NEAR_MISS) & (size <= padded[:-2]) & (size <= padded[2:])
        chosen = np.diff(self.value > 0) | turns[:-1] | turns[1:]
        return np.asarray((self.r[:-1] + self.r[1:])[chosen] / 2)

    def _crossing(self, low: int, high: int, stable: bool) -> Crossing:
        whole = (self.r, self.value, np.hypot(self.error, self.spread))
        r, value, error = (each[low : high + 1] for each in whole)
        roots = zeros(r, value)
        root = float(np.median(roots)) if roots.size else float(r[-1])
        slope = abs(value[-1] - value[0]) / (r[-1] - r[0])
        blur = float(np.interp(root, r, error)) / max(slope, 1e-12)
        scatter = float(np.ptp(roots)) / 2 if roots.size else 0.0
        certain = bool(self._signs[low])
        return Crossing(root, min(np.hypot(blur, scatter), r[-1] - r[0]), stable, certain)


def return_in_step(frequencies: Floats, ratio: Array) -> tuple[float, float]:
    """Find the loop gain and the period of the oscillation whose response is in phase with it.

    `ratio` is J·R(Ω) at these angular `frequencies`, and the loop gain is its real part where its
    imaginary part is zero. If the loop gain is above 1, the oscillation grows in the real ring.

    The response to a fast oscillation always lags. So we take the highest frequency at which the
    response stops leading, or the lowest frequency if it never leads.
    """
    fine, weights = _tone_smoother(tuple((frequencies / frequencies[0]).tolist()))
    smooth = weights @ ratio
    turns = zeros(fine, smooth.imag)
    tone = fine[-1] if smooth.imag[-1] > 0 else turns[-1] if turns.size else fine[0]
    period = 2 * np.pi / frequencies[0] / np.exp(tone)
    return float(np.interp(tone, fine, smooth.real)), float(period)


def roughness(ratio: Array) -> float:
    """Estimate the noise in `ratio` at one frequency, from second differences along the curve.

    The scatter between realizations is not enough. At K = 0, all rings with quantile frequencies
    are the same ring, so their scatter would show no error.
    """
    bends = np.abs(np.diff([ratio.real, ratio.imag], 2))
    # For Gaussian noise of unit size, the median |second difference| is 0.6745·√6.
    return float(np.median(bends) / (0.6745 * np.sqrt(6)))


@computed_once(keep=8)
def _tone_smoother(multiples: tuple[float, ...]) -> tuple[Floats, Floats]:
    measured = np.log(multiples)
    fine = np.linspace(measured[0], measured[-1], 60)
    return fine, smoother(measured, fine, TONE_WIDTH)


def leads_when_slow(ratios: Array) -> bool:
    """Whether the response to a slow sideways oscillation of the field leads it, beyond doubt.

    `ratios` is indexed as [realization, tone]. Shifting the field at right angles to itself only
    rotates the state, so the response to a slow shift has the full size of the shift. If the
    response also led, the state would start to rotate by itself.
    """
    leads = ratios[:, :SLOW_TONES].imag
    return bool(leads.mean() > SURE * leads.std(ddof=1) / np.sqrt(leads.size))
