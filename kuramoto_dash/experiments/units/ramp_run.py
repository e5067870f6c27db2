"""One ring carried through a list of parameter values: the unit of a ramp."""

from functools import cached_property

import numpy as np

from kuramoto_dash.experiments.units.accumulator import Accumulator, statistics
from kuramoto_dash.experiments.units.base import Progress, Unit
from kuramoto_dash.model.parameters import PlainSetup, Setup
from kuramoto_dash.model.state import State, initial_state, nudged
from kuramoto_dash.model.timestep import schedule

COLUMNS = ("mean_r", "r_error", "std_r", "settled")
BLOCKS = 64


class RampRun(Unit):
    """Steps the parameter `vary` through `values`, without restarting the ring.

    The ring spends the time `dwell` at each value. The array `points` has a row of `COLUMNS` for
    each value so far, averaged over the second half of its dwell.
    """

    setup: PlainSetup
    vary: str
    values: tuple[float, ...]
    dwell: float
    realization: int = 0

    @cached_property
    def accumulators(self) -> list[Accumulator]:
        return [
            Accumulator(setup, schedule(setup, self.dwell, realization=n), self.dwell / 2, BLOCKS)
            for setup, n in self.rings()
        ]

    def rings(self) -> list[tuple[Setup, int]]:
        setups = {v: self.setup.changed(**{self.vary: v}) for v in dict.fromkeys(self.values)}
        return [(setups[v], self.realization) for v in self.values]

    def cost(self) -> float:
        return sum(accumulator.cost() for accumulator in self.accumulators)

    def advance(self, progress: Progress | None) -> Progress:
        progress = progress or self._begin()
        points, done = progress.arrays["points"], int(progress.values["done"])
        accumulator, state = self.accumulators[len(points)], State.from_arrays(progress.arrays)
        if done == 0 and len(points) > 0:
            # Exactly equal phases would stay equal even where that state has become unstable.
            state = nudged(state, self.setup.seed, len(points))
        state, samples = accumulator.next_slice(state, done)
        sums = accumulator.added(
            progress.arrays["sums"] if done else accumulator.no_sums(), samples
        )
        done += samples["r"].size
        if done == accumulator.schedule.samples:
            found = statistics(sums)
            points, done = np.vstack((points, [found[name] for name in COLUMNS])), 0
        if len(points) == len(self.values):
            return Progress(1.0, arrays={"points": points})
        fraction = (len(points) + done / accumulator.schedule.samples) / len(self.values)
        arrays = state.to_arrays() | {"points": points, "sums": sums}
        return Progress(fraction, {"done": done}, arrays)

    def _begin(self) -> Progress:
        state = initial_state(self.accumulators[0].setup, self.realization)
        arrays = state.to_arrays() | {"points": np.empty((0, len(COLUMNS)))}
        return Progress(0.0, {"done": 0}, arrays)
