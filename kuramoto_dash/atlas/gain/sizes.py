"""Measure r on both sides of the transition, for random frequencies and L up to about 10⁵.

The result holds the r of every realization, from which `exponents` estimates β/ν and 1/ν.
"""

from collections.abc import Sequence
from functools import cached_property

from kuramoto_dash.atlas.gain.measuring import Grid
from kuramoto_dash.experiments.base import Experiment, Outcome
from kuramoto_dash.experiments.result import table_of
from kuramoto_dash.experiments.units.base import Findings, Unit
from kuramoto_dash.experiments.units.observation import Observation
from kuramoto_dash.model.parameters import Seed, Setup

CENTRES = {0.04: 0.674, 0.0: 0.6267, -0.1: 0.49}
"""The σ of the transition at each K: the onset or, at K = −0.1, the middle of the small loop."""
REALIZATIONS = {400: 192, 1600: 192, 6400: 128, 25_600: 64, 102_400: 32}
FEWER = {"full": 1, "coarse": 4, "tiny": 8}
LARGEST = {"full": 102_400, "coarse": 25_600, "tiny": 1600}
DT = 0.625  # So long a step is enough, because only averages are taken.
SEED_SHIFT = 2027


class Sizes(Experiment):
    """Do the exponents depend on K, or on the size of the ring?"""

    name = "sizes"
    title = "Exponents on large rings"

    seed: Seed = 0
    grid: Grid = "full"

    @cached_property
    def _runs(self) -> list[Observation]:
        """The runs, in pairs below and above the transition.

        Every K and σ uses the same draws of the frequencies, so that much of their scatter cancels.
        """
        return [
            self._run(K, L, side, realization)
            for L, count in REALIZATIONS.items()
            if LARGEST[self.grid] >= L
            for realization in range(count // FEWER[self.grid])
            for K in CENTRES
            for side in (-1, 1)
        ]

    def _run(self, K: float, L: int, side: int, realization: int) -> Observation:
        # The width of the critical region and its slowest rate both shrink roughly as L^(−2/5).
        sigma = round(CENTRES[K] * (1 + 0.5 * side * L**-0.4), 6)
        duration = 50.0 * round((150 + 7.5 * L**0.4) / 50)
        setup = Setup(K=K, sigma=sigma, L=L, dt=DT, seed=(self.seed + SEED_SHIFT) % 2**32)
        return Observation(
            setup=setup, duration=duration, burn_in=duration / 2, realization=realization
        )

    def units(self, findings: Findings) -> Sequence[Unit]:
        return self._runs

    def combine(self, findings: Findings, complete: bool) -> Outcome:
        if not complete:
            return Outcome({}, {})
        rows = []
        for below, above in zip(self._runs[::2], self._runs[1::2], strict=True):
            r_below, r_above = findings.values_of((below, above), "mean_r").round(4)
            rows.append((below.setup.K, below.setup.L, r_below, r_above))
        names = ("K", "L", "r_below", "r_above")
        table = table_of((dict(zip(names, row, strict=True)) for row in rows), names)
        steps = {
            (low.setup.K, low.setup.L): round(high.setup.sigma - low.setup.sigma, 6)
            for low, high in zip(self._runs[::2], self._runs[1::2], strict=True)
        }
        places = ({"K": K, "L": L, "step": step} for (K, L), step in steps.items())
        details = {"steps": table_of(places, ("K", "L", "step"))}
        return Outcome({}, table, f"r was measured on {len(self._runs)} rings.", details)
