"""Step a parameter up and back while the ring keeps its state."""

from functools import cached_property
from typing import Annotated, Any, Literal

import numpy as np

from kuramoto_dash.analysis.loops import Branch, find_loop, order_edge, steepest_change
from kuramoto_dash.arrays import Table
from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.base import Outcome
from kuramoto_dash.experiments.ranges import VARY, RangeExperiment
from kuramoto_dash.experiments.result import where
from kuramoto_dash.experiments.units.base import Findings
from kuramoto_dash.experiments.units.ramp_run import COLUMNS as POINT_COLUMNS
from kuramoto_dash.experiments.units.ramp_run import RampRun
from kuramoto_dash.model.declaration import Parameter
from kuramoto_dash.model.scales import time_unit

COLUMNS = ("direction", "value", "r", "r_error", "std_r", "settled")
SUMMARY = (
    "hysteresis",
    "loop_area",
    "loop_area_error",
    "loop_start",
    "loop_stop",
    "forward_edge",
    "backward_edge",
)
HASTY_DWELL = 300  # times the ring's `time_unit`
INCOHERENT_R = 0.3
RampVariable = Annotated[Literal["sigma", "K", "J", "temperature", "inertia", "friction"], VARY]
Dwell = Annotated[
    float,
    Parameter(
        "", "Dwell", "The time spent at each point. Its second half is averaged.", 0.001, 1e9
    ),
]


class Ramp(RangeExperiment):
    """Does the ring come back the way it went, or does it remember where it has been?"""

    name = "ramp"
    title = "Ramp"

    vary: RampVariable = "sigma"
    dwell: Dwell = 500.0

    @cached_property
    def _run(self) -> RampRun:
        there_and_back = self.values + self.values[::-1]
        setup = self.at(self.values[0])
        return RampRun(setup=setup, vary=self.vary, values=there_and_back, dwell=self.dwell)

    def units(self, findings: Findings) -> list[RampRun]:
        return [self._run]

    def combine(self, findings: Findings, complete: bool) -> Outcome:
        progress = findings.latest(self._run)
        points = progress.arrays["points"] if progress else np.empty((0, len(POINT_COLUMNS)))
        direction = np.where(np.arange(len(points)) < self.points, "forward", "backward")
        value = np.array(self._run.values[: len(points)])
        r, error, deviation, settled = points.T
        table = dict(
            zip(COLUMNS, (direction, value, r, error, deviation, settled > 0), strict=True)
        )
        if not (progress and progress.finished):
            return Outcome(dict.fromkeys(SUMMARY), table)
        summary = self._summary(table)
        return Outcome(summary, table, self._conclusion(summary, table))

    def _summary(self, table: Table) -> dict[str, Any]:
        values = np.array(self.values)
        there, back = where(table, direction="forward"), where(table, direction="backward")
        columns = ("r", "r_error", "std_r")
        branches = Branch(*(there[c] for c in columns)), Branch(*(back[c][::-1] for c in columns))
        loop = find_loop(values, *branches)
        edges = [
            steepest_change(values, branch.r)
            if loop.span
            else order_edge(values, branch.r, vanishing_level(self.L))
            for branch in branches
        ]
        found = (
            loop.span is not None,
            loop.area,
            loop.area_error,
            *(loop.span or (None, None)),
            *edges,
        )
        return dict(zip(SUMMARY, found, strict=True))

    def _conclusion(self, summary: dict[str, Any], table: Table) -> str:
        area = wording.number(summary["loop_area"], 2)
        if not summary["hysteresis"]:
            text = f"No loop: the two ways agree within the fluctuations of r (area {area})."
            if table["r"].max() < INCOHERENT_R:
                return f"{text} The ring never synchronized; try an aligned start or another range."
            return text
        low, high = (wording.number(summary[end]) for end in ("loop_start", "loop_stop"))
        span = f"= {low}" if low == high else f"from {low} to {high}"
        text = (
            f"There is a hysteresis loop, of area {area}: for {wording.symbol(self.vary)} {span}, "
            "r depends on where the ring came from."
        )
        ring = self.at((summary["loop_start"] + summary["loop_stop"]) / 2)
        if round(self.dwell / time_unit(ring.J, ring.friction, ring.inertia), 6) < HASTY_DWELL:
            return f"{text} A ramp this fast can fake a loop; check it with a longer dwell."
        return text


def vanishing_level(L: int) -> float:
    """About the r of a finite ring at a continuous transition, where r falls as L^{−1/5}."""
    return float(L**-0.2)
