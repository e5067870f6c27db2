"""Units that solve a theory instead of integrating the equations of motion."""

import numpy as np

from kuramoto_dash.experiments.units.base import SLICE_COST, Progress, Unit
from kuramoto_dash.model.frequencies import natural_frequencies
from kuramoto_dash.model.parameters import PlainSetup
from kuramoto_dash.theory import equilibrium, time_averaged

MOST_ITERATIONS, USUAL_ITERATIONS = 4000, 300


class TimeAveragedSolution(Unit):
    """Solves the paper's time-averaged theory for one realization of the frequencies.

    Its values are `r`, the `locked` share of the oscillators, `converged`, and `psi_rate`, which is
    the rate of their common rotation.
    """

    setup: PlainSetup
    realization: int

    def cost(self) -> float:
        return USUAL_ITERATIONS * self._iteration_cost()

    def advance(self, progress: Progress | None) -> Progress:
        setup = self.setup
        done = int(progress.values["done"]) if progress else 0
        count = min(MOST_ITERATIONS - done, max(8, int(SLICE_COST / self._iteration_cost())))
        rates = setup.sigma * natural_frequencies(setup, self.realization)
        start = (progress.arrays["field"], progress.values["rotation"]) if progress else None
        # Drawn frequencies are symmetric, so the paper's equations apply unchanged. For the user's
        # own frequencies, the common rotation must be found too.
        found = time_averaged.solve(rates, setup.J, setup.K, count, start, bool(setup.frequencies))
        done += count
        if found.converged or done == MOST_ITERATIONS:
            values = {"r": found.r, "locked": found.locked, "converged": float(found.converged)}
            return Progress(1.0, values | {"psi_rate": found.rotation / setup.friction})
        values = {"done": done, "rotation": found.rotation}
        return Progress(done / MOST_ITERATIONS, values, {"field": found.field})

    def _iteration_cost(self) -> float:
        return 5.0 * self.setup.L + 2e4


class Isotherm(Unit):
    """Solves the exact equilibrium at σ = 0 and J = 1, for one temperature.

    The array `r` has an entry for each K in `couplings`. The values are the `K` of the transition,
    and whether it is `continuous`.
    """

    temperature: float
    couplings: tuple[float, ...]

    def cost(self) -> float:
        return 1e6 * (len(self.couplings) + 10)

    def advance(self, progress: Progress | None) -> Progress:
        r = np.array([equilibrium.equilibrium_r(K, self.temperature) for K in self.couplings])
        K, continuous = equilibrium.transition(self.temperature)
        return Progress(1.0, {"K": K, "continuous": float(continuous)}, {"r": r})
