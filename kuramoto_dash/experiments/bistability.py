"""Search for the value at which the two peaks of P(r) are equally high (the paper's Fig. 9).

The peaks are compared by their balance, B = (P_high − P_low)/(P_high + P_low), where P_high and
P_low are their heights. Each refinement divides the interval in which B changes sign into three,
and the transition is interpolated in the last such interval. The criterion of equal heights is the
paper's, and the search is ours.
"""

from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np

from kuramoto_dash.analysis.peaks import Peaks, equal_height_point, find_peaks, sign_change
from kuramoto_dash.analysis.rhythm import Rhythm
from kuramoto_dash.arrays import Array, Table
from kuramoto_dash.errors import InputError
from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.base import Duration, Outcome
from kuramoto_dash.experiments.ranges import Points, RangeExperiment
from kuramoto_dash.experiments.result import labelled, stacked, table_of
from kuramoto_dash.experiments.scope import is_published_case
from kuramoto_dash.experiments.trajectory import describe_rhythm, histogram_table, rhythm_of
from kuramoto_dash.experiments.units.base import Findings, Progress
from kuramoto_dash.experiments.units.observation import Observation
from kuramoto_dash.model.declaration import Parameter

COLUMNS = (
    "value",
    "low_peak_height",
    "high_peak_height",
    "low_peak_r",
    "high_peak_r",
    "r",
    "motion",
)
SUMMARY = ("transition", "transition_error", "motion", "period", "low_dwell", "high_dwell")
BURN_IN_SHARE = 0.1
POINTS_PER_REFINEMENT = 2
TRACE_POINTS = 3000
FEW_SWITCHES = 10


@dataclass(frozen=True)
class _Point:
    """The finished run at one value of the range, with its peaks and the motion of its r(t)."""

    value: float
    run: Observation
    progress: Progress
    peaks: Peaks
    rhythm: Rhythm

    @property
    def histograms(self) -> Array:
        return self.progress.arrays["histograms"]

    @property
    def visits_both(self) -> bool:
        """Whether P(r) has two peaks, and r(t) passes between them at least four times.

        A single jump also gives two peaks, but their heights then show only when the jump happened.
        """
        return self.rhythm.switches >= 4 and bool(self.peaks.low and self.peaks.high)

    def row(self) -> dict[str, Any]:
        peaks = (self.peaks.low, self.peaks.high)
        heights = [peak.height if peak else 0.0 for peak in peaks]
        positions = [peak.r if peak else np.nan for peak in peaks]
        row = (self.value, *heights, *positions, self.progress.values["mean_r"], self.rhythm.motion)
        return dict(zip(COLUMNS, row, strict=True))


class Bistability(RangeExperiment):
    """Is there a setting at which the ring switches back and forth between two states?

    Measures the distribution P(r) in a long run at each value, and narrows down where its two
    peaks are equally high. It also tells random switching from a regular oscillation, since both
    give two peaks.

    Args:
        vary: The name of the parameter to step.
        start: The range's first value. By default, the low end of the usual range.
        stop: Its last value. By default, the high end.
        points: How many evenly spaced values it has, both ends included.
        duration: How long each run lasts. Its first tenth is left out.
        refinements: How many times to divide the interval that holds the transition into three.
        **model: The model's parameters, such as `sigma`, `K`, `L`, `temperature` and `seed`.

    Returns:
        From `run`, a `Result` whose table has `value`, `low_peak_height` and `high_peak_height`.
        Its summary has `transition` and `transition_error`, which are None unless r(t) passes
        back and forth between the peaks, and the `motion` and `period` of r(t).

    Example:
        >>> near_star = {"K": -0.19, "start": 0.24, "stop": 0.25, "sampling": "quantile"}
        >>> search = kd.Bistability(points=2, refinements=0, duration=3000, **near_star)
        >>> kd.run(search).summary["motion"]
        'oscillation'
    """

    name = "bistability"
    title = "Bistability"

    points: Points = 6
    duration: Duration = 20_000.0
    refinements: Annotated[
        int,
        Parameter(
            "",
            "Refinements",
            "How many times to divide the interval that holds the transition into three.",
            0,
            6,
        ),
    ] = 2

    def _check(self) -> None:
        if self.friction == 0:
            message = (
                "Without friction the ring is isolated, so the heights of the two peaks of P(r) "
                "cannot be compared. Add friction."
            )
            raise InputError({"friction": message})
        super()._check()

    def cost(self) -> float:
        return super().cost() * (1 + POINTS_PER_REFINEMENT * self.refinements / self.points)

    def units(self, findings: Findings) -> list[Observation]:
        return list(self._runs(findings).values())

    def _runs(self, findings: Findings) -> dict[float, Observation]:
        """Return the runs by rising value, with the refinements that the findings allow so far."""
        runs = {value: self._run(value) for value in sorted(self.values)}
        for _ in range(self.refinements):
            found = [findings.finished(run) for run in runs.values()]
            balances = np.array([_peaks(progress).balance for progress in found if progress])
            if balances.size < len(runs) or (i := sign_change(balances)) is None:
                break
            low, high = list(runs)[i : i + 2]
            finer = np.linspace(low, high, POINTS_PER_REFINEMENT + 2)[1:-1].round(12)
            runs = dict(sorted((runs | {v: self._run(v) for v in finer.tolist()}).items()))
        return runs

    def _run(self, value: float) -> Observation:
        return Observation(
            setup=self.at(value),
            duration=self.duration,
            burn_in=BURN_IN_SHARE * self.duration,
            trace_points=TRACE_POINTS,
            detailed=True,
        )

    def combine(self, findings: Findings, complete: bool) -> Outcome:
        points = [
            _Point(value, run, progress, _peaks(progress), rhythm_of(run, progress))
            for value, run in self._runs(findings).items()
            if (progress := findings.finished(run))
        ]
        table = table_of((point.row() for point in points), COLUMNS)
        summary: dict[str, Any] = dict.fromkeys(SUMMARY)
        if not points:
            return Outcome(summary, table)
        i = sign_change(np.array([point.peaks.balance for point in points]))
        bracket = [] if i is None else points[i : i + 2]
        centre = min(bracket or points, key=lambda p: (not p.visits_both, abs(p.peaks.balance)))
        summary |= {name: getattr(centre.rhythm, name) for name in SUMMARY[2:]}
        summary |= {"shown": centre.value, "bracket": [point.value for point in bracket]}
        if complete and bracket and centre.visits_both:
            found = equal_height_point(table["value"], [point.histograms for point in points])
            summary["transition"], summary["transition_error"] = found or (None, None)
        conclusion = self._conclusion(summary, centre, bracket)
        return Outcome(summary, table, conclusion, _details(points, centre))

    def _conclusion(self, summary: dict[str, Any], centre: _Point, bracket: list[_Point]) -> str:
        name, rhythm = wording.symbol(self.vary), describe_rhythm(centre.rhythm)
        if centre.rhythm.motion == "oscillation":
            rhythm += (
                " So the shape of P(r) comes from a collective oscillation, not from random "
                "switching."
            )
            if is_published_case(centre.run.setup):
                rhythm += " That is our numerical observation; the paper does not report it."
        if summary["transition"] is not None:
            value = wording.measured(summary["transition"], summary["transition_error"])
            text = f"The two peaks of P(r) are equally high at {name} = {value}. There, {rhythm}"
            if centre.rhythm.switches < FEW_SWITCHES:
                return (
                    f"{text} r(t) passed between the peaks only a few times, so their equal "
                    "heights may be due to chance. Check with a longer duration."
                )
            return text
        text = f"There is no {name} in this range at which two peaks of P(r) are equally high."
        if bracket:
            low, high = (point.progress.values["mean_r"] for point in bracket)
            ends = wording.listed(wording.number(point.value, 4) for point in bracket)
            text += (
                f" Between {name} = {ends}, r goes from {low:.2f} to {high:.2f} without "
                "switching back and forth."
            )
        return f"{text} At {wording.setting(self.vary, centre.value)}, {rhythm}" if rhythm else text


def _peaks(progress: Progress) -> Peaks:
    return find_peaks(progress.arrays["histograms"].sum(axis=0))


def _details(points: list[_Point], centre: _Point) -> dict[str, Table]:
    """Tabulate r(t) and P(r) at the centre, and P(r) at one further point on each side.

    That point is the nearest at which one peak clearly dominates, or else the end of the range.
    """

    def nearest_lopsided(side: list[_Point]) -> list[_Point]:
        return [p for p in side if abs(p.peaks.balance) > 0.3][:1] or side[-1:]

    index = [point.value for point in points].index(centre.value)
    shown = [
        *nearest_lopsided(points[:index][::-1]),
        centre,
        *nearest_lopsided(points[index + 1 :]),
    ]
    histograms = (labelled(histogram_table(p.histograms.sum(axis=0)), value=p.value) for p in shown)
    trace = centre.run.trace(centre.progress)
    return {
        "trace": {name: trace[name] for name in ("t", "r")},
        "histograms": stacked(histograms, ("value", "r", "density")),
    }
