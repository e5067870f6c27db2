"""Measure the map of r and χ in rows of fixed K, with finer steps of σ where r changes."""

import itertools
import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from kuramoto_dash.arrays import Table
from kuramoto_dash.atlas.plan import Plan
from kuramoto_dash.experiments.result import table_of
from kuramoto_dash.experiments.trajectory import rhythm_of
from kuramoto_dash.experiments.units.base import Findings
from kuramoto_dash.experiments.units.observation import Observation
from kuramoto_dash.model.parameters import Setup

COLUMNS = ("K", "sigma", "r_aligned", "r_random", "chi", "amplitude", "period")
STARTS = ("aligned", "random")
CHANGE_WORTH_A_HALVING = 0.03
DEVIATION_WORTH_A_LONG_RUN = 0.06


@dataclass(frozen=True)
class Survey:
    """The runs that make up the map, and the table that they give.

    Each point is run from an aligned and from a random start. Where r(t) fluctuates strongly, a
    longer run, on a ring of size `oscillation_L`, tests for a regular oscillation. Its amplitude is
    √2 times the standard deviation of r(t), as for a sine wave.
    """

    setup: Setup
    plan: Plan

    def units(self, findings: Findings) -> list[Observation]:
        """List the runs that are known to be needed so far. More follow as these finish."""
        places = self._places(findings)
        runs = [self._run(*place, start) for place in places for start in STARTS]
        return runs + [self._long_run(*p) for p in places if self._fluctuates(p, findings)]

    def cost(self) -> float:
        """Estimate the work of the whole map, in units of one oscillator's RK4 step.

        Refining in σ roughly doubles the number of points, and about one in thirty needs a long
        run.
        """
        places = 2 * len(self.plan.couplings) * len(self.plan.sigmas)
        return places * (
            2 * self._run(-0.1, 0.3, "aligned").cost() + self._long_run(-0.2, 0.2).cost() / 30
        )

    def table(self, findings: Findings) -> Table:
        """Tabulate `COLUMNS` at every point of the map. All units must have finished."""
        return table_of((self._row(p, findings) for p in self._places(findings)), COLUMNS)

    def _row(self, place: tuple[float, float], findings: Findings) -> dict[str, Any]:
        aligned, random = (findings[self._run(*place, start).key].values for start in STARTS)
        amplitude, period = 0.0, None
        if self._fluctuates(place, findings):
            run = self._long_run(*place)
            if period := rhythm_of(run, findings[run.key]).period:
                amplitude = math.sqrt(2) * findings[run.key].values["std_r"]
        row = (aligned["mean_r"], random["mean_r"], aligned["chi"], amplitude, period or np.nan)
        return dict(zip(COLUMNS, (*place, *np.round(row, 4)), strict=True))

    def _places(self, findings: Findings) -> list[tuple[float, float]]:
        return [(K, sigma) for K in self.plan.couplings for sigma in self._sigmas(K, findings)]

    def _sigmas(self, K: float, findings: Findings) -> list[float]:
        """Return the values of σ in one row, halving the intervals across which r changes."""
        sigmas = list(self.plan.sigmas)
        for _ in range(self.plan.halvings):
            runs = [self._run(K, sigma, start) for sigma in sigmas for start in STARTS]
            r = findings.values_of(runs, "mean_r")
            if r.size < len(runs):
                break
            changes = np.abs(np.diff(r.reshape(-1, len(STARTS)), axis=0)).max(axis=1)
            gaps = itertools.compress(itertools.pairwise(sigmas), changes > CHANGE_WORTH_A_HALVING)
            sigmas = sorted(sigmas + [round((low + high) / 2, 6) for low, high in gaps])
        return sigmas

    def _fluctuates(self, place: tuple[float, float], findings: Findings) -> bool:
        progress = findings.finished(self._run(*place, "aligned"))
        return progress is not None and progress.values["std_r"] > DEVIATION_WORTH_A_LONG_RUN

    def _run(self, K: float, sigma: float, start: str) -> Observation:
        setup = self.setup.changed(K=K, sigma=sigma, initial=start, L=self.plan.map_L)
        duration = self.plan.map_duration
        return Observation(setup=setup, duration=duration, burn_in=duration / 2)

    def _long_run(self, K: float, sigma: float) -> Observation:
        setup = self.setup.changed(K=K, sigma=sigma, L=self.plan.oscillation_L)
        duration = self.plan.oscillation_duration
        return Observation(setup=setup, duration=duration, burn_in=duration / 4, detailed=True)
