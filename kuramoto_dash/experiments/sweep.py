"""Measure the stationary r and χ along a range, starting afresh at every point.

This is the protocol of the paper's Fig. 3. The rules that locate the edge of order, and that tell a
jump from a smooth change, are ours.
"""

from functools import cached_property, partial
from typing import Annotated, Any

import numpy as np

from kuramoto_dash.analysis.loops import order_edge, steepest_change
from kuramoto_dash.arrays import Floats, Table
from kuramoto_dash.experiments import averages, wording
from kuramoto_dash.experiments.base import (
    BurnIn,
    Duration,
    Outcome,
    Realizations,
    checked_burn_in,
    require_few_enough,
)
from kuramoto_dash.experiments.exact import exact_curve, exact_r, exact_threshold
from kuramoto_dash.experiments.ramp import vanishing_level
from kuramoto_dash.experiments.ranges import (
    FAMILY,
    FamilyValues,
    RangeExperiment,
    Variable,
    check_family,
)
from kuramoto_dash.experiments.result import labelled, stacked, table_of
from kuramoto_dash.experiments.units.base import Findings
from kuramoto_dash.experiments.units.observation import Observation
from kuramoto_dash.model.parameters import Setup, usual_range
from kuramoto_dash.model.scales import ratios

# The largest change of r between adjacent points tells a smooth change from a jump.
SMOOTH, JUMP = 0.3, 0.5
FEWEST_STEPS = 15  # across the usual range; with coarser points, any change looks like a jump

Member = float | None


class Sweep(RangeExperiment):
    """How does synchrony fade as a parameter changes: smoothly, or in a jump?

    Measures the stationary r and χ at each value of a parameter. Every point starts afresh, and
    is averaged over time and then over draws of the frequencies.

    Args:
        vary: The name of the parameter to step.
        start: The range's first value. By default, the low end of the usual range.
        stop: Its last value. By default, the high end.
        points: How many evenly spaced values it has, both ends included.
        family: The name of a second parameter, for a curve at each of its values.
        family_values: Those values.
        realizations: How many draws of the frequencies to average.
        duration: How long each run lasts, burn-in included.
        burn_in: The time left out of the averages. By default, the first half.
        **model: The model's parameters, such as `sigma`, `K`, `L`, `temperature` and `seed`.

    Returns:
        From `run`, a `Result` whose table has `value`, `r`, `r_error`, `chi`, `chi_error` and
        `settled`. Its summary has the `edge` of order, and whether r makes a `jump`;
        with a family, these are lists. `details["exact"]` is the exact r, where that is known.

    Example:
        >>> result = kd.run(kd.Sweep(L=400, start=0.1, stop=0.9, points=9, duration=100))
        >>> round(result.summary["edge"], 1), result.summary["jump"]
        (0.6, False)
    """

    name = "sweep"
    title = "Stationary sweep"

    family: Annotated[Variable | None, FAMILY] = None
    family_values: FamilyValues = None
    realizations: Realizations = 4
    duration: Duration = 600.0
    burn_in: BurnIn = None

    def _changes(self, member: Member) -> dict[str, float]:
        return {} if self.family is None or member is None else {self.family: member}

    def _members(self) -> list[dict[str, float]]:
        return [self._changes(member) for member in self.family_values or (None,)]

    def _check(self) -> None:
        check_family(self.vary, self.family, self.family_values)
        checked_burn_in(self.burn_in, self.duration)
        require_few_enough(self.points * self.realizations * len(self._members()), "realizations")
        super()._check()

    @cached_property
    def _runs(self) -> dict[Member, dict[float, list[Observation]]]:
        return {
            member: {
                value: averages.realizations_of(
                    self.at(value, **self._changes(member)),
                    self.realizations,
                    self.duration,
                    self.burn_in,
                )
                for value in self.values
            }
            for member in self.family_values or (None,)
        }

    @cached_property
    def _exact(self) -> Table:
        curves = {
            m: exact_curve(partial(self.at, **self._changes(m)), self.ends) for m in self._runs
        }
        return self._joined(curves, ("value", "r"))

    def units(self, findings: Findings) -> list[Observation]:
        return averages.interleaved([runs for c in self._runs.values() for runs in c.values()])

    def combine(self, findings: Findings, complete: bool) -> Outcome:
        curves = {member: averages.curve(runs, findings) for member, runs in self._runs.items()}
        table = self._joined(curves, ("value", *averages.COLUMNS))
        thresholds = {member: self._threshold(member) for member in curves}
        details = {"exact": self._exact, "thresholds": self._joined(thresholds, ("value",))}
        if not complete:
            return Outcome({}, table, details=details)
        shapes = {member: self._shape(member, curve) for member, curve in curves.items()}
        summary: dict[str, Any] = {"family": list(shapes)} if self.family else {}
        for name in ("edge", "jump", "largest_step", "distance_from_exact"):
            found = [shape[name] for shape in shapes.values()]
            summary[name] = found if self.family else found[0]
        summary["unsettled"] = int(np.sum(~table["settled"]))
        return Outcome(summary, table, self._conclusion(shapes, summary["unsettled"]), details)

    def _joined(self, curves: dict[Member, Table], columns: tuple[str, ...]) -> Table:
        """Join the members' curves into one table, with a column `family` if there is a family."""
        if self.family is None:
            return curves[None]
        tables = (labelled(curve, family=member) for member, curve in curves.items())
        return stacked(tables, ("family", *columns))

    def _threshold(self, member: Member) -> Table:
        """Tabulate the exact threshold of one curve, if it is known and lies in the range."""
        value = exact_threshold(self.at(self.ends[0], **self._changes(member)), self.vary)
        inside = value is not None and min(self.ends) <= value <= max(self.ends)
        return table_of([{"value": value}] if inside else [], ("value",))

    def _shape(self, member: Member, curve: Table) -> dict[str, Any]:
        """Find where order ends on one curve, whether r jumps, and how far r is from exact."""
        values, r = curve["value"], curve["r"]
        setups = [runs[0].setup for runs in self._runs[member].values()]
        steepest = int(np.abs(np.diff(r)).argmax())
        step = float(abs(r[steepest + 1] - r[steepest]))
        jump = step > JUMP and _are_close(setups[steepest], setups[steepest + 1])
        edge = (
            steepest_change(values, r) if jump else order_edge(values, r, vanishing_level(self.L))
        )
        exact = np.array([exact_r(setup) for setup in setups], float)
        gaps = np.abs(r - exact)[np.isfinite(exact)]
        distance = float(gaps.mean()) if gaps.size > self.points / 2 else None
        shape = {"edge": edge, "jump": jump, "largest_step": step, "distance_from_exact": distance}
        return shape | {"course": _course(r, vanishing_level(self.L), jump, edge is not None)}

    def _conclusion(self, shapes: dict[Member, dict[str, Any]], unsettled: int) -> str:
        vary, (start, stop) = wording.symbol(self.vary), map(wording.number, self.ends)
        sentences = [f"{vary} goes from {start} to {stop}."] if self.family else []
        for member, shape in shapes.items():
            lead = f"From {vary} = {start} to {stop}"
            if self.family and member is not None:
                lead = f"At {wording.setting(self.family, member)}"
            sentences.append(f"{lead}, {self._describe(shape)}.")
        if any(shape["jump"] for shape in shapes.values()):
            sentences.append(
                "A jump that remains when the points are closer together marks a first-order "
                "transition."
            )
        if unsettled:
            sentences.append(f"{unsettled} marked point(s) had not settled: try a longer duration.")
        return " ".join(sentences)

    def _describe(self, shape: dict[str, Any]) -> str:
        text = f"r {shape['course']}"
        if shape["edge"] is not None:
            text += f" near {wording.symbol(self.vary)} = {wording.number(shape['edge'], 2)}"
        if (distance := shape["distance_from_exact"]) is not None:
            text += f" (on average {wording.number(distance, 1)} from the exact curve)"
        return text


def _course(r: Floats, level: float, jump: bool, has_edge: bool) -> str:
    """Describe what r does along the range, in words that fit the sentence "r … near σ = 0.6"."""
    changes = np.diff(r)
    steepest = float(changes[np.abs(changes).argmax()])
    if jump:
        return "jumps up" if steepest > 0 else "jumps down"
    if not has_edge:
        if r.min() < level <= r.max():
            return "passes between order and incoherence more than once"
        return "does not pass between order and incoherence"
    rises = r[0] < r[-1]
    if abs(steepest) > SMOOTH:
        return f"{'rises' if rises else 'falls'} too steeply for these points to resolve,"
    return "grows smoothly, and order begins" if rises else "fades smoothly, and order ends"


def _are_close(one: Setup, other: Setup) -> bool:
    """Whether two set-ups are so close that a continuous r would differ little between them.

    They are compared by their dimensionless ratios, such as σ/J, so the answer does not depend on
    the units.
    """
    if one.J == 0 or other.J == 0:
        return False
    here, there = ratios(one), ratios(other)
    steps = (abs(here[name] - there[name]) / np.ptp(usual_range(name)) for name in here)
    return bool(round(FEWEST_STEPS * max(steps), 6) <= 1)
