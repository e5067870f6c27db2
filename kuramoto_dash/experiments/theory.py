"""The time-averaged theory beside the simulation, for the same frequencies."""

from collections.abc import Sequence
from functools import cached_property
from typing import Annotated, Any, Literal

import numpy as np

from kuramoto_dash.analysis.errors import ensemble_mean, two_sigma_factor
from kuramoto_dash.arrays import Array, Table
from kuramoto_dash.errors import InputError
from kuramoto_dash.experiments import averages, wording
from kuramoto_dash.experiments.base import Duration, Outcome, Realizations, require_few_enough
from kuramoto_dash.experiments.ramp import vanishing_level
from kuramoto_dash.experiments.ranges import VARY, RangeExperiment
from kuramoto_dash.experiments.result import table_of
from kuramoto_dash.experiments.units.base import Findings, Unit
from kuramoto_dash.experiments.units.observation import Observation
from kuramoto_dash.experiments.units.solutions import TimeAveragedSolution

THEORY_COLUMNS = ("value", "r", "converged", "locked", "drifting")
COLUMNS = (*THEORY_COLUMNS, "r_simulation", "r_simulation_error", "gap", "gap_error")
AGREEMENT = 0.05


class Theory(RangeExperiment):
    """Can a theory that ignores all fluctuations predict r, and where does it fail?

    Solves the paper's time-averaged theory, in which each oscillator is locked in a steady local
    field or else drifts, and simulates the same frequencies. It allows neither noise nor inertia.

    Args:
        vary: `"sigma"`, `"K"` or `"J"`.
        start: The range's first value. By default, the low end of the usual range.
        stop: Its last value. By default, the high end.
        points: How many evenly spaced values it has, both ends included.
        realizations: How many draws of the frequencies to average.
        duration: How long each simulation lasts. Its second half is averaged.
        **model: The model's parameters, such as `sigma`, `K`, `L` and `seed`.

    Returns:
        From `run`, a `Result` whose table has `value`, the theory's `r` and `locked` share,
        `r_simulation`, and their `gap` with its `gap_error`. In its summary, `fails_from` and
        `fails_to` bound the values at which the gap is surely over 0.05, or are None.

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
        # A finite ring never reaches r = 0, and that is not the theory's fault.
        residue = (theory < simulation) & (simulation < 1.5 * vanishing_level(self.L))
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
        sentences = [self._failure(table, fails), self._doubt(table, (gap > AGREEMENT) & ~fails)]
        sentences.append(_agreement(gap[~residue]))
        if stuck := int(np.sum(~table["converged"])):
            sentences.append(f"The iteration did not converge at {stuck} marked point(s).")
        return Outcome(summary, table, " ".join(filter(None, sentences)))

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
        return dict(zip(COLUMNS, theory + simulation + self._gap(value, findings), strict=True))

    def _gap(self, value: float, findings: Findings) -> tuple[float, float]:
        """Theory minus simulation, draw by draw, so that the scatter between draws cancels."""
        pairs = [
            (solved.values["r"] - run.values["mean_r"], run.values["r_error"])
            for units in zip(self._solutions[value], self._runs[value], strict=True)
            if (solved := findings.finished(units[0])) and (run := findings.finished(units[1]))
        ]
        return ensemble_mean(*np.array(pairs).T) if pairs else (np.nan, np.nan)

    def _failure(self, table: Table, fails: Array) -> str:
        if not fails.any():
            return ""
        gap = wording.number(np.abs(table["gap"][fails]).max(), 2)
        return (
            f"The theory breaks down for {self._places(table, fails)}, where it misses the "
            f"simulated r by up to {gap}: the fluctuations that it ignores matter there."
        )

    def _doubt(self, table: Table, undecided: Array) -> str:
        if not undecided.any():
            return ""
        worst = np.where(undecided, np.abs(table["gap"]), 0).argmax()
        gap = wording.measured(abs(table["gap"][worst]), table["gap_error"][worst])
        return (
            f"For {self._places(table, undecided)} the gap reaches {gap}, which is too uncertain "
            "to call a failure; more realizations would tell."
        )

    def _places(self, table: Table, chosen: Array) -> str:
        """The chosen values, with each stretch of adjacent ones as a span."""
        rows = np.flatnonzero(chosen)
        stretches = np.split(table["value"][rows], np.flatnonzero(np.diff(rows) > 1) + 1)
        ends = (dict.fromkeys(map(wording.number, (s.min(), s.max()))) for s in stretches)
        return f"{wording.symbol(self.vary)} = {wording.listed(map(' to '.join, ends))}"


def _agreement(gaps: Array) -> str:
    if not gaps.size:
        return "The ring is not synchronized anywhere in this range, so the theory is not tested."
    if gaps.max() <= AGREEMENT:
        gap = wording.number(gaps.max(), 2)
        return f"At each synchronized point, the theory is within {gap} of the simulated r."
    if gaps.min() > AGREEMENT:
        return ""
    return f"At the other synchronized points, the theory is within {AGREEMENT} of the simulated r."
