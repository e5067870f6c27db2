"""The time-averaged theory beside the simulation, for the same frequencies."""

from collections.abc import Sequence
from functools import cached_property
from typing import Annotated, Any, Literal

import numpy as np

from kuramoto_dash.arrays import Table
from kuramoto_dash.errors import InputError
from kuramoto_dash.experiments import averages, wording
from kuramoto_dash.experiments.base import Duration, Outcome, Realizations, require_few_enough
from kuramoto_dash.experiments.ramp import vanishing_level
from kuramoto_dash.experiments.ranges import VARY, RangeExperiment
from kuramoto_dash.experiments.result import table_of
from kuramoto_dash.experiments.units.base import Findings, Unit
from kuramoto_dash.experiments.units.observation import Observation
from kuramoto_dash.experiments.units.solutions import TimeAveragedSolution

COLUMNS = ("value", "r", "converged", "locked", "drifting", "r_simulation", "r_simulation_error")
AGREEMENT = 0.05


class Theory(RangeExperiment):
    """Can a theory that ignores all fluctuations predict r, and where does it fail?"""

    name = "theory"
    title = "Time-averaged theory"

    vary: Annotated[Literal["sigma", "K", "J"], VARY] = "sigma"
    realizations: Realizations = 4
    duration: Duration = 600.0

    def _check(self) -> None:
        for name in ("temperature", "inertia"):
            if getattr(self, name) > 0:
                raise InputError(
                    {
                        name: "The time-averaged theory locks each oscillator at a fixed angle, "
                        f"which has no meaning with noise or inertia. Set the {name} to 0."
                    }
                )
        require_few_enough(2 * self.points * self.realizations, "realizations")
        super()._check()

    @cached_property
    def _runs(self) -> dict[float, list[Observation]]:
        return {
            value: averages.realizations_of(self.at(value), self.realizations, self.duration, None)
            for value in self.values
        }

    @cached_property
    def _solutions(self) -> dict[float, list[TimeAveragedSolution]]:
        return {
            value: [TimeAveragedSolution(setup=r.setup, realization=r.realization) for r in runs]
            for value, runs in self._runs.items()
        }

    def units(self, findings: Findings) -> Sequence[Unit]:
        groups: list[Sequence[Unit]] = [*self._solutions.values(), *self._runs.values()]
        return averages.interleaved(groups)

    def combine(self, findings: Findings, complete: bool) -> Outcome:
        rows = (self._row(value, findings) for value in self.values)
        table = table_of(filter(None, rows), COLUMNS)
        if not complete:
            return Outcome({}, table)
        theory, simulation = table["r"], table["r_simulation"]
        gap = np.abs(theory - simulation)
        # A finite ring never reaches r = 0, and that is not the theory's fault.
        gap[(theory < simulation) & (simulation < 1.5 * vanishing_level(self.L))] = 0
        failing = table["value"][gap > AGREEMENT]
        summary = {
            "largest_gap": float(gap.max()),
            "fails_from": float(failing.min()) if failing.size else None,
            "fails_to": float(failing.max()) if failing.size else None,
            "converged": bool(table["converged"].all()),
        }
        return Outcome(summary, table, self._conclusion(summary, table))

    def _row(self, value: float, findings: Findings) -> dict[str, Any] | None:
        r, locked, converged = (
            findings.values_of(self._solutions[value], name)
            for name in ("r", "locked", "converged")
        )
        if not r.size:
            return None
        simulated = averages.averaged(self._runs[value], findings) or {}
        theory = (value, r.mean(), converged.all(), locked.mean(), 1 - locked.mean())
        simulation = (simulated.get("r", np.nan), simulated.get("r_error", np.nan))
        return dict(zip(COLUMNS, theory + simulation, strict=True))

    def _conclusion(self, summary: dict[str, Any], table: Table) -> str:
        gap = wording.number(summary["largest_gap"], 2)
        if summary["fails_from"] is None:
            text = f"At each synchronized point, the theory is within {gap} of the simulated r."
        else:
            low, high = (wording.number(summary[end]) for end in ("fails_from", "fails_to"))
            span = f"= {low}" if low == high else f"from {low} to {high}"
            text = (
                f"The theory breaks down for {wording.symbol(self.vary)} {span}, where it misses "
                f"the simulated r by up to {gap}: the fluctuations that it ignores matter there. "
                f"At the other synchronized points it is within {AGREEMENT}."
            )
        if stuck := int(np.sum(~table["converged"])):
            return f"{text} The iteration did not converge at {stuck} marked point(s)."
        return text
