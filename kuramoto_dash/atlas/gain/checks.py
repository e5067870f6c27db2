"""Check the diagram from the gain by ramping the real ring across each of its edges.

These one-way ramps, called walks, lie between the measured rays and use another seed, so they are
independent of the gain. The result holds only what the ring did. `comparison` compares that with
the diagram.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from kuramoto_dash.atlas.gain.measuring import Grid
from kuramoto_dash.experiments.base import Experiment, Outcome
from kuramoto_dash.experiments.result import labelled, stacked
from kuramoto_dash.experiments.units.base import Findings, Unit
from kuramoto_dash.experiments.units.ramp_run import RampRun
from kuramoto_dash.model.parameters import MappedDistribution, Seed, Setup

COLUMNS = ("walk", "edge", "vary", "L", "sigma", "K", "r", "std_r")
SEED_SHIFT = 1013
SHRINK = {"full": 1, "coarse": 16, "tiny": 1024}


class Walk(NamedTuple):
    """A one-way ramp of `vary`, with the other of σ and K held `at` a value."""

    edge: str
    vary: str
    at: float
    first: float
    last: float
    points: int
    L: int
    dwell: float


FROM_INCOHERENCE = ("onset", "strong_order_gained")
WALKS = {
    "gaussian": (
        Walk("onset", "sigma", 0.06, 0.711, 0.686, 6, 2**18, 400),
        Walk("weak_order_lost", "sigma", 0.06, 0.686, 0.711, 6, 2**18, 400),
        Walk("onset", "sigma", -0.13, 0.455, 0.42, 8, 2**18, 600),
        Walk("weak_order_lost", "sigma", -0.13, 0.425, 0.46, 8, 2**18, 600),
        Walk("onset", "K", 0.215, -0.21, -0.198, 7, 2**17, 600),
        Walk("strong_order_lost", "K", 0.06, -0.244, -0.256, 7, 2**15, 500),
        Walk("strong_order_lost", "sigma", -0.226, 0.136, 0.148, 7, 2**15, 500),
        Walk("strong_order_lost", "sigma", -0.198, 0.205, 0.217, 7, 2**15, 500),
        Walk("strong_order_gained", "K", 0.085, -0.197, -0.173, 9, 2**16, 600),
        Walk("strong_order_gained", "K", 0.165, -0.21, -0.196, 8, 2**16, 600),
        Walk("oscillation", "sigma", -0.193, 0.24, 0.276, 7, 2**16, 1500),
        Walk("oscillation", "sigma", -0.183, 0.252, 0.282, 6, 2**16, 1500),
        Walk("cusp", "sigma", -0.184, 0.236, 0.252, 9, 2**15, 500),
        Walk("cusp", "sigma", -0.174, 0.26, 0.276, 9, 2**15, 500),
    ),
    "lorentzian": (
        Walk("onset", "sigma", 0.075, 0.579, 0.554, 6, 2**17, 400),
        Walk("onset", "sigma", -0.145, 0.345, 0.31, 8, 2**17, 400),
        Walk("onset", "K", 0.068, -0.244, -0.223, 8, 2**16, 600),
        Walk("strong_order_lost", "sigma", -0.236, 0.03, 0.044, 8, 2**15, 500),
        Walk("strong_order_lost", "sigma", -0.223, 0.056, 0.077, 8, 2**15, 500),
        Walk("strong_order_gained", "K", 0.033, -0.219, -0.195, 9, 2**15, 600),
        Walk("oscillation", "K", 0.096, -0.216, -0.231, 6, 2**15, 2000),
    ),
}


class Checks(Experiment):
    """Does the ring itself change where its gain says that it will?"""

    name = "checks"
    title = "The gain's diagram, checked"

    distribution: MappedDistribution = "gaussian"
    seed: Seed = 0
    grid: Grid = "full"

    @cached_property
    def _runs(self) -> list[RampRun]:
        return [self._run(walk) for walk in WALKS[self.distribution]]

    def _run(self, walk: Walk) -> RampRun:
        values = tuple(np.linspace(walk.first, walk.last, walk.points).round(6).tolist())
        setup = Setup(distribution=self.distribution, sampling="quantile").changed(
            seed=(self.seed + SEED_SHIFT) % 2**32,
            L=walk.L // SHRINK[self.grid],
            initial="random" if walk.edge in FROM_INCOHERENCE else "aligned",
            **{"sigma": walk.at, "K": walk.at} | {walk.vary: walk.first},
        )
        return RampRun(setup=setup, vary=walk.vary, values=values, dwell=walk.dwell)

    def units(self, findings: Findings) -> Sequence[Unit]:
        return self._runs

    def combine(self, findings: Findings, complete: bool) -> Outcome:
        if not complete:
            return Outcome({}, {})
        tables = []
        for index, (walk, run) in enumerate(zip(WALKS[self.distribution], self._runs, strict=True)):
            r, _, deviation, _ = findings[run.key].arrays["points"].round(4).T
            held = "K" if walk.vary == "sigma" else "sigma"
            table = {walk.vary: np.array(run.values), "r": r, "std_r": deviation}
            labels = {"walk": index, "edge": walk.edge, "vary": walk.vary, "L": run.setup.L}
            tables.append(labelled(table, **labels | {held: walk.at}))
        conclusion = f"The ring was walked across {len(tables)} places of the diagram."
        return Outcome({}, stacked(tables, COLUMNS), conclusion)
