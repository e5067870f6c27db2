"""Average r over time at fixed parameters, one slice at a time and in constant memory."""

import math
from dataclasses import dataclass

import numpy as np

from kuramoto_dash.analysis.errors import has_settled, series_mean
from kuramoto_dash.arrays import Array, Table
from kuramoto_dash.experiments.units.base import SLICE_COST
from kuramoto_dash.model.integrator import advance, step_cost
from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.model.state import State
from kuramoto_dash.model.timestep import Schedule

FEWEST_STEPS_IN_A_SLICE = 128  # Arranging a large ring in memory costs as much as several steps.
UNIT_OVERHEAD = 2e5


@dataclass(frozen=True)
class Accumulator:
    """Divides a run into slices, and sums its samples of r in consecutive blocks of time.

    Only the samples after `burn_in` count, and there are at most `blocks` blocks. The caller keeps
    the state and the sums, and passes them back for each slice.
    """

    setup: Setup
    schedule: Schedule
    burn_in: float
    blocks: int

    def cost(self) -> float:
        """Estimate the work of the whole run, in units of one oscillator's RK4 step."""
        return self.schedule.steps * step_cost(self.setup) + UNIT_OVERHEAD

    @property
    def first_counted(self) -> int:
        """The index of the first sample after the burn-in."""
        return min(self.schedule.samples - 1, int(self.burn_in / self.schedule.interval + 1e-9))

    @property
    def counted(self) -> int:
        """The number of samples after the burn-in, which is at least one."""
        return self.schedule.samples - self.first_counted

    def no_sums(self) -> Array:
        """Return empty sums, with rows for the count, Σr and Σr², and a column for each block."""
        return np.zeros((3, min(self.blocks, self.counted)))

    def next_slice(self, state: State, done: int) -> tuple[State, Table]:
        """Integrate the slice that follows `done` samples, and return the state and samples."""
        return self.stretch(state, done, self.slice_end(done))

    def slice_end(self, done: int) -> int:
        """Return how many samples will be done at the end of the next slice."""
        steps = max(FEWEST_STEPS_IN_A_SLICE, SLICE_COST / step_cost(self.setup))
        slices = max(1, round(self.schedule.steps / steps))
        return min(done + math.ceil(self.schedule.samples / slices), self.schedule.samples)

    def stretch(self, state: State, done: int, end: int) -> tuple[State, Table]:
        """Integrate from sample `done` to sample `end`, and return the state and the samples.

        The samples get a column `index`, which counts from zero at the start of the run.
        """
        piece = Schedule(self.schedule.dt, self.schedule.stride, end - done)
        state, samples = advance(state, self.setup, piece)
        return state, samples | {"index": np.arange(done, end)}

    def stationary(self, samples: Table, parts: int) -> tuple[Table, Array]:
        """Select the samples after the burn-in, and say in which part of the run each falls.

        The time after the burn-in is divided into `parts` equal parts for this.
        """
        skip = max(0, self.first_counted - int(samples["index"][0]))
        kept = {name: column[skip:] for name, column in samples.items()}
        return kept, (kept["index"] - self.first_counted) * parts // self.counted

    def added(self, sums: Array, samples: Table) -> Array:
        """Return new block sums that include these samples."""
        kept, block = self.stationary(samples, sums.shape[1])
        weights = (None, kept["r"], kept["r"] ** 2)
        return np.asarray(sums + [np.bincount(block, w, sums.shape[1]) for w in weights])


def block_means(sums: Array) -> Array:
    """The mean of r in each block that has samples, in the order of time."""
    filled = sums[0] > 0
    return np.asarray(sums[1, filled] / sums[0, filled])


def statistics(sums: Array) -> dict[str, float]:
    """Return the time average of r, with its error and the standard deviation of r(t).

    The error is one standard error, and allows for the autocorrelation of the block means (see
    `analysis.errors.series_mean`). The flags `reliable` and `settled` are 0 or 1. The dictionary is
    empty during the burn-in.
    """
    count, total, squares = sums.sum(axis=1)
    if count == 0:
        return {}
    means = block_means(sums)
    estimate = series_mean(means)
    return {
        "mean_r": total / count,
        "r_error": estimate.error,
        "std_r": math.sqrt(max(0.0, squares / count - (total / count) ** 2)),
        "reliable": float(estimate.reliable),
        "settled": float(has_settled(means)),
    }
