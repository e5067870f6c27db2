"""Count how many random starts reach synchrony where it is stable (the paper's Fig. 5).

If k of n runs pass the threshold at any time, the share is η = k/n. Its 95% interval is Wilson's.
"""

from functools import cached_property
from typing import Annotated, Any

from kuramoto_dash.analysis.errors import binomial_interval
from kuramoto_dash.arrays import Table
from kuramoto_dash.errors import InputError
from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.averages import interleaved
from kuramoto_dash.experiments.base import (
    Duration,
    Outcome,
    Realizations,
    RingExperiment,
    RingSizes,
    require_drawn_numbers,
    require_few_enough,
)
from kuramoto_dash.experiments.result import labelled, stacked, table_of
from kuramoto_dash.experiments.units.base import Findings
from kuramoto_dash.experiments.units.observation import Observation
from kuramoto_dash.model.declaration import Parameter
from kuramoto_dash.model.parameters import NeighbourCoupling, Sigma, Start

COLUMNS = ("L", "eta", "eta_low", "eta_high", "synchronized", "runs")
TRACED_RUNS, TRACE_POINTS = 5, 240


class Metastability(RingExperiment):
    """Synchrony is stable here, but can a ring that starts from random phases reach it?

    Starts many rings of each size from random phases, and counts the share η(L) whose r passes a
    threshold. By default σ = 0.05 and K = −0.21, as in the paper's Fig. 5.

    Args:
        sizes: The values of L to compare.
        realizations: How many runs at each size, each with its own frequencies and start.
        duration: How long each run lasts.
        threshold: A run has synchronized once r passes this.
        **model: The model's parameters, such as `sigma`, `K` and `seed`, but not `L`.

    Returns:
        From `run`, a `Result` whose table has `L`, `eta`, and its 95% interval from `eta_low` to
        `eta_high`. Its summary has `falls_with_size`. `details["traces"]` has the first runs' r(t).

    Example:
        >>> result = kd.run(kd.Metastability(sizes=(20, 400), realizations=12, duration=500))
        >>> result.summary["falls_with_size"]
        True
    """

    name = "metastability"
    title = "Metastability"
    unused = ("L",)

    sigma: Sigma = 0.05
    K: NeighbourCoupling = -0.21
    initial: Start = "random"
    sizes: RingSizes = (50, 100, 200, 400, 800)
    realizations: Realizations = 40
    duration: Duration = 2000.0
    threshold: Annotated[
        float, Parameter("", "Threshold", "A run has synchronized once r passes this.", 0, 1)
    ] = 0.8

    def _check(self) -> None:
        require_drawn_numbers(self, self.sizes)
        require_few_enough(len(self.sizes) * self.realizations, "realizations")
        if self.initial == "aligned":
            message = "An aligned start is synchronized already. Choose a random start."
            raise InputError({"initial": message})
        if self.friction == 0:
            raise InputError(
                {"friction": "Without friction a ring cannot lose energy and settle. Add friction."}
            )

    @cached_property
    def _runs(self) -> dict[int, list[Observation]]:
        setups = {L: self.as_setup(L=L) for L in sorted(self.sizes)}
        return {
            L: [
                Observation(
                    setup=setup,
                    duration=self.duration,
                    burn_in=self.duration / 2,
                    realization=run,
                    trace_points=TRACE_POINTS if run < TRACED_RUNS else 0,
                )
                for run in range(self.realizations)
            ]
            for L, setup in setups.items()
        }

    def units(self, findings: Findings) -> list[Observation]:
        return interleaved(list(self._runs.values()))

    def combine(self, findings: Findings, complete: bool) -> Outcome:
        table = table_of(filter(None, (self._row(L, findings) for L in self._runs)), COLUMNS)
        traces = (
            labelled(run.trace(progress), L=L, run=run.realization)
            for L, runs in self._runs.items()
            for run in runs[:TRACED_RUNS]
            if (progress := findings.latest(run))
        )
        details = {"traces": stacked(traces, ("L", "run", "t", "r"))}
        if not complete:
            return Outcome({}, table, details=details)
        falls = bool(table["eta_high"][-1] < table["eta_low"][0])
        return Outcome({"falls_with_size": falls}, table, self._conclusion(table, falls), details)

    def _row(self, L: int, findings: Findings) -> dict[str, Any] | None:
        highest = findings.values_of(self._runs[L], "highest_r")
        if not highest.size:
            return None
        count, runs = int((highest > self.threshold).sum()), highest.size
        row = (L, count / runs, *binomial_interval(count, runs), count, runs)
        return dict(zip(COLUMNS, row, strict=True))

    def _conclusion(self, table: Table, falls: bool) -> str:
        ends = dict.fromkeys(f"{table['eta'][i]:.0%} at L = {table['L'][i]}" for i in (0, -1))
        text = (
            f"Of {self.realizations} starts, {wording.listed(ends)} passed r = {self.threshold:g} "
            f"by t = {wording.number(self.duration)}."
        )
        if falls:
            return (
                f"{text} This share falls with size: a larger ring is more likely to stay "
                "incoherent."
            )
        if len(self.sizes) == 1:
            return f"{text} Add a second size to see whether this share depends on L."
        return (
            f"{text} Within their 95% intervals, these runs do not show that the share falls as "
            "L grows."
        )
