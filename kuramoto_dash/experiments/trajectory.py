"""One long run at fixed parameters."""

from functools import cached_property
from typing import Any

import numpy as np

from kuramoto_dash.analysis.peaks import bin_centres, density
from kuramoto_dash.analysis.rhythm import SMALLEST_AMPLITUDE, Rhythm, find_rhythm
from kuramoto_dash.arrays import Array, Table
from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.base import (
    BurnIn,
    Duration,
    Outcome,
    RingExperiment,
    checked_burn_in,
)
from kuramoto_dash.experiments.units.accumulator import block_means
from kuramoto_dash.experiments.units.base import Findings, Progress
from kuramoto_dash.experiments.units.observation import ROTOR_COLUMNS, Observation
from kuramoto_dash.model.timestep import dt_warning

TRACE_POINTS = 4000
SUMMARY = ("mean_r", "r_error", "std_r", "chi", "final_r")


class Trajectory(RingExperiment):
    """How much synchrony is there at these parameters, and how does it fluctuate?"""

    name = "trajectory"
    title = "Long run"

    duration: Duration = 5000.0
    burn_in: BurnIn = None

    @cached_property
    def _run(self) -> Observation:
        return Observation(
            setup=self.as_setup(),
            duration=self.duration,
            burn_in=checked_burn_in(self.burn_in, self.duration),
            trace_points=TRACE_POINTS,
            detailed=True,
        )

    def _check(self) -> None:
        checked_burn_in(self.burn_in, self.duration)

    def units(self, findings: Findings) -> list[Observation]:
        return [self._run]

    def combine(self, findings: Findings, complete: bool) -> Outcome:
        progress = findings.latest(self._run)
        summary: dict[str, Any] = dict.fromkeys(SUMMARY)
        summary |= {"dt": self._run.accumulator.schedule.dt, "burn_in": self._run.burn_in}
        if progress is None:
            return Outcome(summary, {name: np.empty(0) for name in ("t", "r", "psi")})
        table = self._run.trace(progress)
        details = {"histogram": histogram_table(progress.arrays["histograms"].sum(axis=0))}
        if not progress.finished:
            return Outcome(summary, table, details=details)
        values, rhythm = progress.values, rhythm_of(self._run, progress)
        summary |= {name: values[name] for name in (*SUMMARY, *ROTOR_COLUMNS) if name in values}
        summary |= {name: bool(values[name]) for name in ("settled", "reliable")}
        summary["reliable"] &= not dt_warning(self)
        summary |= {"motion": rhythm.motion, "period": rhythm.period}
        return Outcome(summary, table, _conclusion(values, rhythm), details)


def rhythm_of(run: Observation, progress: Progress) -> Rhythm:
    means = block_means(progress.arrays["sums"])
    # In a very long run, each block averages over whole cycles.
    if progress.values["std_r"] > max(SMALLEST_AMPLITUDE, 2 * means.std()):
        return Rhythm("unresolved")
    return find_rhythm(means, (run.duration - run.burn_in) / means.size)


def histogram_table(counts: Array, most_bins: int = 100) -> Table:
    """P(r) over the occupied range, with bins merged until at most about `most_bins` are left."""
    occupied = np.flatnonzero(counts)
    if not occupied.size:
        return {"r": np.empty(0), "density": np.empty(0)}
    merge = next(n for n in (1, 2, 5, 10) if np.ptp(occupied) < n * most_bins)
    merged = counts.reshape(-1, merge).sum(axis=1)
    shown = slice(max(0, occupied[0] // merge - 1), occupied[-1] // merge + 2)
    return {"r": bin_centres(merged.size)[shown], "density": density(merged)[shown]}


def describe_rhythm(rhythm: Rhythm) -> str:
    if rhythm.period:
        return f"r(t) oscillates regularly, with a period of {wording.number(rhythm.period)}."
    if rhythm.low_dwell and rhythm.high_dwell:
        high, low = wording.number(rhythm.high_dwell), wording.number(rhythm.low_dwell)
        return (
            f"r(t) switches irregularly ({rhythm.switches} times), and stays high for {high} "
            f"and low for {low} time units on average."
        )
    if rhythm.motion == "jump":
        return "r(t) jumps between two levels, but too rarely to be averaged."
    if rhythm.motion == "unresolved":
        return "r(t) swings too fast for so long a run to show how; a shorter one would."
    return ""


def _conclusion(values: dict[str, float], rhythm: Rhythm) -> str:
    mean = wording.measured(values["mean_r"], values["r_error"])
    sentences = [f"Mean r = {mean}, χ = {wording.number(values['chi'])}.", describe_rhythm(rhythm)]
    if not values["settled"]:
        sentences.append("r is still drifting: run for longer.")
    elif not values["reliable"] and rhythm.motion != "oscillation":
        sentences.append("The run is short for its correlations, so the error may be too small.")
    return " ".join(filter(None, sentences))
