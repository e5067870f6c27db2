"""Compare the paper's time-averaged theory with a simulation of the same frequencies (Fig. 10).

`theory.time_averaged` has the equations. The test of agreement is ours: with gap = r_theory −
r_simulation, the theory fails where

    |gap| − t·δ > 0.05.

δ is the standard error of the gap, and t is Student's equivalent of two standard errors.
"""

from collections.abc import Sequence
from functools import cached_property, partial
from typing import Annotated, Any, Literal

import numpy as np

from kuramoto_dash.analysis.errors import ensemble_mean, two_sigma_factor
from kuramoto_dash.arrays import Table
from kuramoto_dash.errors import InputError
from kuramoto_dash.experiments import averages, theory_words
from kuramoto_dash.experiments.base import Duration, Outcome, Realizations, require_few_enough
from kuramoto_dash.experiments.ramp import vanishing_level
from kuramoto_dash.experiments.ranges import VARY, RangeExperiment
from kuramoto_dash.experiments.result import rows_of, table_of
from kuramoto_dash.experiments.theory_words import AGREEMENT as AGREEMENT
from kuramoto_dash.experiments.units.base import Findings, Unit
from kuramoto_dash.experiments.units.observation import Observation
from kuramoto_dash.experiments.units.solutions import TimeAveragedSolution

COLUMNS = (
    *("value", "r", "converged", "locked", "drifting", "psi_rate"),
    *("r_simulation", "r_simulation_error", "gap", "gap_error"),
)


class Theory(RangeExperiment):
    """Can a theory that ignores all fluctuations predict r, and where does it fail?

    Solves the paper's time-averaged theory, in which each oscillator is locked in a steady local
    field or else drifts, and simulates the same frequencies. It allows neither noise nor inertia.
    For your own frequencies, it also finds the rate of their common rotation.

    Args:
        vary: `"sigma"`, `"K"` or `"J"`.
        start: The range's first value. By default, the low end of the usual range.
        stop: Its last value. By default, the high end.
        points: How many evenly spaced values it has, both ends included.
        realizations: How many draws of the frequencies to average.
        duration: How long each simulation lasts. Its second half is averaged.
        **model: The model's parameters, such as `sigma`, `K`, `L` and `seed`.

    Returns:
        From `run`, a `Result` whose table has `value`, the theory's `r`, `locked` share and
        `psi_rate`, `r_simulation`, and their `gap` with its `gap_error`. In its summary,
        `fails_from` and `fails_to` bound the values at which the gap is surely over 0.05, or
        are None.

    Example:
        >>> theory = kd.Theory(K=-0.21, L=400, start=0.05, stop=0.25, points=2, duration=200)
        >>> kd.run(theory).summary["fails_from"]
        0.25
    """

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
        # A finite ring never reaches r = 0, so its small residual r does not count as a gap.
        residue = (theory < simulation) & (simulation < min(0.5, 1.5 * vanishing_level(self.L)))
        gap = np.where(residue, 0, np.abs(table["gap"]))
        fails = gap - two_sigma_factor(self.realizations) * table["gap_error"] > AGREEMENT
        failing = table["value"][fails]
        summary = {
            "largest_gap": float(gap.max()),
            "fails_from": float(failing.min()) if failing.size else None,
            "fails_to": float(failing.max()) if failing.size else None,
            "undecided": table["value"][(gap > AGREEMENT) & ~fails].tolist(),
            "converged": bool(table["converged"].all()),
        }
        sentences = theory_words.failures(table, self.vary, fails, self._causes(table, findings))
        sentences.append(theory_words.doubt(table, self.vary, (gap > AGREEMENT) & ~fails))
        sentences.append(theory_words.agreement(gap[~residue]))
        if stuck := int(np.sum(~table["converged"])):
            sentences.append(f"The theory's equations did not converge at {stuck} marked point(s).")
        return Outcome(summary, table, " ".join(filter(None, sentences)))

    def _row(self, value: float, findings: Findings) -> dict[str, Any] | None:
        solved = partial(findings.values_of, self._solutions[value])
        if not solved("r").size:
            return None
        row = {name: solved(name).mean() for name in ("r", "locked", "psi_rate")}
        row |= {"value": value, "converged": solved("converged").all()}
        simulated = averages.averaged(self._runs[value], findings) or {}
        gap, gap_error = self._gap(value, findings)
        return row | {
            "drifting": 1 - row["locked"],
            "r_simulation": simulated.get("r", np.nan),
            "r_simulation_error": simulated.get("r_error", np.nan),
            "gap": gap,
            "gap_error": gap_error,
        }

    def _gap(self, value: float, findings: Findings) -> tuple[float, float]:
        """Return the mean of r_theory − r_simulation, and its standard error.

        The difference is taken within each realization, so that the scatter between them cancels.
        """
        pairs = [
            (solved.values["r"] - run.values["mean_r"], run.values["r_error"])
            for units in zip(self._solutions[value], self._runs[value], strict=True)
            if (solved := findings.finished(units[0])) and (run := findings.finished(units[1]))
        ]
        return ensemble_mean(*np.array(pairs).T) if pairs else (np.nan, np.nan)

    def _causes(self, table: Table, findings: Findings) -> list[str]:
        """Give the likeliest cause of a gap between theory and simulation, for every row."""
        causes = []
        for row in rows_of(table):
            runs = self._runs[row["value"]]
            row["std_r"] = findings.values_of(runs, "std_r").mean()
            row["settled"] = findings.values_of(runs, "settled").mean() > 0.5
            causes.append(theory_words.cause_of_miss(row, self))
        return causes
