"""The three measurements that `Response` makes on a ring in an external field.

The method is ours, and not the paper's. The mean field J·r is replaced by a field h, so that

    γ dθᵢ/dt = σωᵢ − h sin θᵢ + K [sin(θᵢ₊₁ − θᵢ) + sin(θᵢ₋₁ − θᵢ)] + noise.

- A fixed field gives the order m(h) = ⟨cos θ⟩, and so the gain G = m/h.
- A nudge is a faint field that is switched on in a copy of a field-free ring. It gives G(0).
- A wobble is a small oscillating part of the field, made of several tones. It gives the linear
  response R(Ω), which is the complex amplitude of the order divided by that of the field.

h has the units of J, so G and R have those of 1/J.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from kuramoto_dash.analysis.errors import ensemble_mean
from kuramoto_dash.arrays import Array, Floats
from kuramoto_dash.experiments.units.base import Findings
from kuramoto_dash.experiments.units.field_runs import HARMONICS, FieldRun, Nudge, plateau
from kuramoto_dash.model.field import averaging_dt
from kuramoto_dash.model.parameters import Setup

WOBBLE_SHARE = 0.02
"""The amplitude of each tone, as a fraction of the field h."""
# These times are in units of `Probes._time_unit`. In the atlas, that is 1/(σ + 4|K|).
WOBBLE_BURN_IN, WOBBLE_DURATION, NUDGE_BURN_IN = 400.0, 2000.0, 200.0
NUDGES = 8
NEGLIGIBLE_SHIFT = 0.005
START_MATTERS_BELOW = 2.5  # σ/|K|


@dataclass(frozen=True)
class Probes:
    """The runs in a field for one set-up, and the estimates that follow from them."""

    setup: Setup
    realizations: int
    duration: float

    def fixed(self, h: float) -> list[list[FieldRun]]:
        """Make the runs in the fixed field h, as a list of realizations for each start.

        Where the neighbour coupling is strong compared with σ, T and h, the ring may remember how
        it started. Both an aligned and a random start are then used.
        """
        setup, half = self.setup, self.duration / 2
        starts = [setup.initial]
        stiff = setup.sigma + 4 * setup.temperature < START_MATTERS_BELOW * abs(setup.K)
        remembers = stiff and h < 4 * abs(setup.K)
        if remembers:
            starts.append("random" if setup.initial == "aligned" else "aligned")
        # A sudden weak field would freeze defects into an aligned ring, so it is lowered gradually.
        tops = {"aligned": 4.4 * abs(setup.K)} if remembers and setup.K < 0 else {}
        return [
            [
                FieldRun(**ring, h=h, burn_in=half, duration=half, lowered_from=tops.get(start))
                for ring in self._rings(h, start, self.realizations)
            ]
            for start in starts
        ]

    def order(self, h: float, findings: Findings) -> dict[str, Any] | None:
        """Return the table's row for m(h), or None until all the runs in this field have finished.

        `m_error` adds two parts in quadrature. `noise` is the standard error over realizations.
        `spread` is the drift of m during the run or half of the difference between the starts,
        whichever is larger. Each of those counts only if it is statistically significant.
        """
        groups = self.fixed(h)
        if not all(findings.finished(run) for runs in groups for run in runs):
            return None
        m, drift = (np.array([findings.values_of(g, n) for g in groups]) for n in ("m", "drift"))
        mean, scatter = ensemble_mean(m.mean(axis=0))
        trend, memory = _beyond_noise(drift.mean(axis=0)), _beyond_noise(m[0] - m[-1]) / 2
        spread = max(trend, memory)
        row = {"h": h, "m": mean, "m_error": math.hypot(scatter, spread)}
        return row | {"settled": spread < NEGLIGIBLE_SHIFT, "noise": scatter, "spread": spread}

    def nudged(self) -> list[Nudge]:
        """Make the runs that measure G(0), one for each realization."""
        setup = self.setup
        forgetting = max(setup.sigma + setup.temperature + abs(setup.K) / 3, setup.J / 100)
        interval = setup.friction / (forgetting or 1.0)
        burn_in = min(NUDGE_BURN_IN * self._time_unit, 200 * interval)
        rings = self._rings(0.0, "random", self.realizations)
        return [Nudge(**ring, burn_in=burn_in, interval=interval, nudges=NUDGES) for ring in rings]

    def gain_without_field(self, findings: Findings) -> tuple[float, float]:
        """Return G(0) and its standard error, once the nudged runs have finished.

        The error includes any significant change of the readings after their plateau, unless
        J·G(0) > 2.
        """
        rise = np.array([findings[nudge.key].arrays["rise"] for nudge in self.nudged()])
        gain, scatter = ensemble_mean(plateau(rise))
        late = _beyond_noise(rise[:, -3:].mean(axis=1) - plateau(rise))
        # A gain that is still rising is at least what it has reached. If J·G is already well
        # above 1, a further rise cannot put the instability of r = 0 in doubt.
        return gain, scatter if gain * self.setup.J > 2 else math.hypot(scatter, late)

    def wobbled(self, h: float, realizations: int) -> list[FieldRun]:
        """Make the runs that measure the response R(Ω) about the field h."""
        unit = self._time_unit
        times = {"burn_in": WOBBLE_BURN_IN * unit, "duration": WOBBLE_DURATION * unit}
        rings = self._rings(h, "aligned", realizations)
        return [FieldRun(**ring, h=h, wobble=WOBBLE_SHARE * h, **times) for ring in rings]

    @property
    def tones(self) -> Floats:
        """The angular frequencies Ω of the wobble, in radians per unit of model time."""
        return np.asarray(math.tau * HARMONICS / (WOBBLE_DURATION * self._time_unit))

    @property
    def _time_unit(self) -> float:
        setup = self.setup
        rate = setup.sigma + 4 * abs(setup.K) + 4 * setup.temperature
        return setup.friction / (max(rate, setup.J / 2) or 1.0)

    def _rings(self, h: float, start: str, count: int) -> list[dict[str, Any]]:
        setup = self.setup.changed(J=0, dt=None, initial=start)
        dt = self.setup.dt or averaging_dt(setup, h)
        return [{"setup": setup, "dt": dt, "realization": each} for each in range(count)]


def wobble_ratios(runs: list[FieldRun], findings: Findings, direction: str) -> Array:
    """Return R(Ω)/G as [realization, tone], for the `direction` "along" or "across" the field.

    In a stationary state J = 1/G, so the ratio equals J·R(Ω), the gain of the feedback loop.
    """
    found = [findings[run.key] for run in runs]
    gain = np.mean([each.values["m"] for each in found]) / runs[0].h
    return np.array([each.arrays[direction] / gain for each in found])


def _beyond_noise(differences: Floats) -> float:
    """Return the size of the mean difference, or 0 if it is not significant (t-test at 99%)."""
    from scipy.special import stdtrit

    mean, error = ensemble_mean(differences)
    return abs(mean) if abs(mean) > stdtrit(differences.size - 1, 0.995) * error else 0.0
