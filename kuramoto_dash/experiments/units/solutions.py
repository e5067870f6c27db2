"""Units that solve a theory and integrate nothing."""

import numpy as np

from kuramoto_dash.experiments.units.base import SLICE_COST, Progress, Unit
from kuramoto_dash.model.frequencies import frequency_spread, natural_frequencies
from kuramoto_dash.model.parameters import PlainSetup
from kuramoto_dash.theory import equilibrium, time_averaged

MOST_ITERATIONS, USUAL_ITERATIONS = 4000, 300


class TimeAveragedSolution(Unit):
    """Its values are `r`, `locked` and `converged`."""

    setup: PlainSetup
    realization: int

    def cost(self) -> float:
        return USUAL_ITERATIONS * self._iteration_cost()

    def advance(self, progress: Progress | None) -> Progress:
        setup = self.setup
        done = int(progress.values["done"]) if progress else 0
        count = min(MOST_ITERATIONS - done, max(8, int(SLICE_COST / self._iteration_cost())))
        centre = frequency_spread(setup).centre  # The fields are steady in the frame that turns so.
        rates = setup.sigma * (natural_frequencies(setup, self.realization) - centre)
        field = progress.arrays["field"] if progress else None
        found = time_averaged.solve(rates, setup.J, setup.K, count, field)
        done += count
        if found.converged or done == MOST_ITERATIONS:
            values = {"r": found.r, "locked": found.locked, "converged": float(found.converged)}
            return Progress(1.0, values)
        return Progress(done / MOST_ITERATIONS, {"done": done}, {"field": found.field})

    def _iteration_cost(self) -> float:
        return 5.0 * self.setup.L + 2e4


class Isotherm(Unit):
    """The equilibrium at one T: the array `r` over `couplings`, and the transition's `K`."""

    temperature: float
    couplings: tuple[float, ...]

    def cost(self) -> float:
        return 1e6 * (len(self.couplings) + 10)

    def advance(self, progress: Progress | None) -> Progress:
        r = np.array([equilibrium.equilibrium_r(K, self.temperature) for K in self.couplings])
        K, continuous = equilibrium.transition(self.temperature)
        return Progress(1.0, {"K": K, "continuous": float(continuous)}, {"r": r})
