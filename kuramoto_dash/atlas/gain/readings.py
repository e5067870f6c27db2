"""Turn a saved measurement of the gain into smoothed arrays, for any weighting of its batches."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kuramoto_dash.analysis.smoothing import smoother
from kuramoto_dash.analysis.states import return_in_step
from kuramoto_dash.arrays import Floats, Table
from kuramoto_dash.atlas.gain import plan
from kuramoto_dash.experiments.field_probes import WOBBLE_DURATION
from kuramoto_dash.experiments.result import Result
from kuramoto_dash.experiments.units.field_runs import HARMONICS, plateau

FIELDS = np.array((0.0, *plan.FIELDS))
CROWDED = 0.036
NOISY_UP_TO, SMOOTHED_UP_TO = 0.15, 1.0


@dataclass(frozen=True)
class Surface:
    """One estimate of the gain on every ray and in every field, and of the response to wobbles."""

    rays: Floats
    lowered: Floats
    """G as [ray, field] on `FIELDS`, for a ring that comes from synchrony."""
    raised: Floats
    """G as [ray, field] on `FIELDS`, for a ring that comes from incoherence."""
    wobbled_rays: Floats
    wobble_gain: Floats
    """The in-phase J·R(Ω), as [wobbled ray, wobbled field]. Above 1, an oscillation grows."""
    period: Floats


@dataclass(frozen=True)
class Readings:
    """The saved result of a `GainMeasurement`, read as arrays.

    The methods take `weights`, which has one entry for each batch and sums to 1. Equal weights give
    the best estimate, and a weight of zero leaves a batch out.
    """

    result: Result

    @property
    def batches(self) -> Floats:
        """The identity matrix, whose rows are the weights that select each single batch."""
        return np.eye(self.result.summary["batches"])

    @cached_property
    def rays(self) -> Floats:
        return np.unique(self.result.table["ray"])

    def rise(self, weights: Floats) -> Floats:
        """The nudges' readings, as [ray, reading]."""
        return _mean(self.result.details["nudges"], "rise", weights).reshape(self.rays.size, -1)

    def gain(self, weights: Floats, start: str, fields: Floats = FIELDS) -> Floats:
        """Return the unsmoothed G for this start, as [ray, field].

        Where only the other start was measured, its value is used. The first column is G(0).
        """
        table = self.result.table
        values = _mean(table, "m", weights) / table["h"]
        gain = np.full((self.rays.size, fields.size), np.nan)
        gain[:, 0] = plateau(self.rise(weights))
        wanted = np.isin(table["h"], fields)
        for rows in (wanted, wanted & (table["start"] == start)):
            ray, h = table["ray"][rows], table["h"][rows]
            gain[self.rays.searchsorted(ray), fields.searchsorted(h)] = values[rows]
        return gain

    def surface(self, weights: Floats) -> Surface:
        """Return the smoothed gain from both starts, with the size and period of the wobbles."""
        table = self.result.details["wobbles"]
        wobbled = np.unique(table["ray"])
        ratios = _mean(table, "real", weights) + 1j * _mean(table, "imaginary", weights)
        tones = 2 * np.pi * HARMONICS / WOBBLE_DURATION
        returns = np.array([return_in_step(tones, row) for row in ratios.reshape(-1, tones.size)])
        gains = [self._smoothed(self.gain(weights, start)) for start in ("aligned", "random")]
        # Without disorder a slowly lowered field leaves no defects, and the gain is at most 1.
        gains[0][0] = np.minimum(gains[0][0], 1.0)
        size, period = returns.T.reshape(2, wobbled.size, -1)
        return Surface(self.rays, gains[0], gains[1], wobbled, size, period)

    def _smoothed(self, gain: Floats) -> Floats:
        """Smooth G by local quadratic fits: across rays in weak fields, and along h in others."""
        onset, across, along = self._smoothers
        rays = self.rays <= 0.5
        weak = np.ix_(rays, FIELDS <= NOISY_UP_TO)
        shape = across @ (gain[weak] / gain[rays, :1])
        gain[:, 0] = 1 / (onset @ (1 / gain[:, 0]))
        gain[weak] = gain[rays, :1] * shape
        chosen = (FIELDS > NOISY_UP_TO) & (FIELDS <= SMOOTHED_UP_TO)
        gain[1:, chosen] = 1 / ((1 / gain[1:]) @ along.T)[:, chosen]
        return gain

    @cached_property
    def _smoothers(self) -> tuple[Floats, Floats, Floats]:
        """The matrices that smooth G(0), G across rays, and G along h.

        Each is about one spacing wide. G(0) is smoothed only where the rays are close together,
        near the tricritical point.
        """
        rays, spacing = self.rays, np.gradient(self.rays)
        crowded = (spacing < CROWDED) & (rays > -0.95)
        onset = np.where(crowded[:, None], smoother(rays, rays, 0.035), np.eye(rays.size))
        across = smoother(rays[rays <= 0.5], rays[rays <= 0.5], 1.3 * spacing[rays <= 0.5])
        return onset, across, smoother(FIELDS, FIELDS, np.gradient(FIELDS))


def _mean(table: Table, name: str, weights: Floats) -> Floats:
    return np.asarray(weights @ [table[f"{name}_{batch}"] for batch in range(weights.size)])
