"""A map of r over the (σ, K) plane for any dynamics, coarse enough to compute on demand."""

from functools import cached_property
from typing import Annotated

import numpy as np

from kuramoto_dash.errors import InputError
from kuramoto_dash.experiments.base import Duration, Outcome, RingExperiment
from kuramoto_dash.experiments.ramp import INCOHERENT_R
from kuramoto_dash.experiments.result import table_of
from kuramoto_dash.experiments.units.base import Findings
from kuramoto_dash.experiments.units.observation import Observation
from kuramoto_dash.model.declaration import Parameter
from kuramoto_dash.model.parameters import usual_range


class CoarseMap(RingExperiment):
    """Where in the (σ, K) plane does synchrony last, with this noise and inertia?

    Measures the stationary r in one short run at each point of a grid, with σ/J from 0 to 0.9 and
    K/J from −0.3 to 0.2.

    Args:
        points: How many values each axis has.
        duration: How long each run lasts. Its second half is averaged.
        **model: The model's parameters, such as `temperature` and `L`, but not `sigma` or `K`.

    Returns:
        From `run`, a `Result` whose table has `sigma`, `K` and `r`, the first two divided by J.
        Its summary has `synchronized_share`, the share of the grid on which r is above 0.3.

    Example:
        >>> hot = kd.CoarseMap(temperature=1, L=200, points=3, duration=40)
        >>> kd.run(hot).summary["synchronized_share"]
        0.0
    """

    name = "map"
    title = "Coarse map"
    unused = ("sigma", "K")

    points: Annotated[int, Parameter("", "Points", "How many values each axis has.", 2, 61)] = 16
    duration: Duration = 200.0

    def _check(self) -> None:
        if self.friction == 0:
            message = "Without friction there is no stationary state at σ > 0. Add friction."
            raise InputError({"friction": message})
        if self.J == 0:
            raise InputError({"J": "The map's axes are σ/J and K/J, so J must be above 0."})
        _ = self._runs

    @cached_property
    def _runs(self) -> dict[tuple[float, float], Observation]:
        """The run at each point (σ/J, K/J) of a grid that covers the ranges of the sliders."""
        spans = (usual_range("sigma"), usual_range("K"))
        sigmas, couplings = (np.linspace(*span, self.points).round(12).tolist() for span in spans)
        return {
            (sigma, K): Observation(
                setup=self.as_setup(sigma=sigma * self.J, K=K * self.J),
                duration=self.duration,
                burn_in=self.duration / 2,
            )
            for sigma in sigmas
            for K in couplings
        }

    def units(self, findings: Findings) -> list[Observation]:
        return list(self._runs.values())

    def combine(self, findings: Findings, complete: bool) -> Outcome:
        found = {place: findings.finished(run) for place, run in self._runs.items()}
        rows = (
            {"sigma": sigma, "K": K, "r": progress.values["mean_r"] if progress else np.nan}
            for (sigma, K), progress in found.items()
        )
        table = table_of(rows, ("sigma", "K", "r"))
        share = float(np.mean(table["r"] > INCOHERENT_R))
        conclusion = f"r stays above {INCOHERENT_R} on {share:.0%} of this map."
        return Outcome({"synchronized_share": share if complete else None}, table, conclusion)
