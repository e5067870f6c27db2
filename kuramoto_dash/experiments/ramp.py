"""Step a parameter through a range and back while the ring keeps its state.

This is the protocol of the paper's Figs. 4, 6 and 11. The test for a hysteresis loop is ours, and
is in `analysis.loops`. The loop's area is |∫(r_forward − r_backward) dx|, in the units of the
varied parameter x.
"""

import math
from functools import cached_property
from typing import Annotated, Any, Literal

import numpy as np

from kuramoto_dash.analysis.loops import (
    SMALLEST_GAP,
    Branch,
    find_loop,
    order_edge,
    steepest_change,
)
from kuramoto_dash.arrays import Floats, Table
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
HASTY_DWELL = 300  # A dwell under this many of the ring's `time_unit` can give a false loop.
VISIBLE_GAP = 0.05
# Branches agree within this many standard deviations of r(t). Those of the steadier branch are
# used, so that a locked ring does not count as agreeing with an oscillating one.
AGREEING_DEVIATIONS = 3
UNCLEAR_GAP = 2 * SMALLEST_GAP  # Branches this far apart disagree, even without a loop.
INCOHERENT_R = 0.3
USUAL_L = 3200  # The thresholds on r suit this size. A larger ring resolves weaker order.
RampVariable = Annotated[Literal["sigma", "K", "J", "temperature", "inertia", "friction"], VARY]
Dwell = Annotated[
    float,
    Parameter(
        "", "Dwell", "The time spent at each point. r is averaged over its second half.", 0.001, 1e9
    ),
]


class Ramp(RangeExperiment):
    """When a parameter is changed and then changed back, does r follow the same curve?

    Steps one parameter through a range and back, without restarting the ring. Where the forward
    and backward branches differ by more than the fluctuations of r, they enclose a hysteresis loop.

    Args:
        vary: The name of the parameter to step.
        start: The range's first value. By default, the low end of the usual range.
        stop: Its last value. By default, the high end.
        points: How many evenly spaced values it has, both ends included.
        dwell: The time spent at each value. r is averaged over its second half.
        **model: The model's parameters, such as `sigma`, `K`, `L`, `temperature` and `seed`.

    Returns:
        From `run`, a `Result` whose table has `direction`, `value`, `r` and `r_error`, in the
        order visited. Its summary has `hysteresis`, `loop_area`, `loop_start`, `loop_stop`, and
        `forward_edge` and `backward_edge`, at which order ends or returns.

    Example:
        >>> ramp = kd.Ramp(K=-0.23, L=400, start=0, stop=0.3, points=7, dwell=300)
        >>> kd.run(ramp).summary["hysteresis"], kd.run(ramp.changed(K=0)).summary["hysteresis"]
        (True, False)
    """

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
        finer = min(1.0, vanishing_level(self.L) / vanishing_level(USUAL_L))
        loop = find_loop(values, *branches, finer * SMALLEST_GAP)
        edges = [
            steepest_change(values, branch.r, INCOHERENT_R * finer**2)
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
        gap = widest_gap(table["r"])
        if not summary["hysteresis"]:
            return self._without_loop(area, gap, table)
        low, high = (wording.number(summary[end]) for end in ("loop_start", "loop_stop"))
        span = f"= {low}" if low == high else f"from {low} to {high}"
        text = (
            f"There is a hysteresis loop, of area {area}: for {wording.symbol(self.vary)} {span}, "
            "r depends on the ring's history."
        )
        ring = self.at((summary["loop_start"] + summary["loop_stop"]) / 2)
        if round(self.dwell / time_unit(ring.J, ring.friction, ring.inertia), 6) < HASTY_DWELL:
            return f"{text} A fast ramp can give a false loop, so check it with a longer dwell."
        if gap < SMALLEST_GAP:
            return f"{text} The loop is low, and weak order grows slowly. Try a longer dwell."
        return text

    def _without_loop(self, area: str, gap: float, table: Table) -> str:
        differ = _differ_beyond_fluctuations(table)
        if gap > (SMALLEST_GAP if differ else UNCLEAR_GAP):
            return (
                f"No loop is established (area {area}). The two branches differ by up to "
                f"{gap:.2f}, but only where r fluctuates widely, or at a single point. Try a "
                "longer dwell or more points."
            )
        text = f"No loop: the two branches agree within the fluctuations of r (area {area})."
        if differ:
            text = (
                f"No loop: the two branches differ by up to {gap:.2f}, but the gap is too small or "
                f"too narrow to show two states (area {area})."
            )
        if table["r"].max() < INCOHERENT_R * min(1.0, math.sqrt(USUAL_L / self.L)):
            aligned = self.initial == "aligned" and not self.phases
            advice = "another range" if aligned else "an aligned start or another range"
            return f"{text} The ring never synchronized; try {advice}."
        return text


def widest_gap(r: Floats) -> float:
    """Return the largest difference in r between the forward and the backward branch.

    `r` is given in the order in which the ramp visited its points.
    """
    there, back = np.split(r, 2)
    return float(np.abs(there - back[::-1]).max())


def _differ_beyond_fluctuations(table: Table) -> bool:
    """Whether the two branches differ anywhere by more than the fluctuations of r explain."""
    (there, back), (one, other) = (np.split(table[name], 2) for name in ("r", "std_r"))
    noise = np.maximum(VISIBLE_GAP, AGREEING_DEVIATIONS * np.minimum(one, other[::-1]))
    return bool((np.abs(there - back[::-1]) > noise).any())


def vanishing_level(L: int) -> float:
    """Return L^(−1/5), the level of r below which a finite ring counts as incoherent.

    It is roughly the value of r at a continuous transition, where r ∝ L^(−β/ν). The Kuramoto model
    with random frequencies has β/ν = 1/5.
    """
    return float(L**-0.2)
