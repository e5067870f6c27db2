"""Build the phase diagram of finite rings by the paper's methods (its Fig. 2).

The build is an `Experiment`, so that it uses the same scheduler, cache and file format as the
others. `survey` measures the map, and `continuous` and `first_order` then locate the transition
lines.
"""

import dataclasses
from collections.abc import Sequence
from functools import cached_property
from typing import Any

from kuramoto_dash.atlas import continuous, first_order
from kuramoto_dash.atlas.gain.measuring import Grid
from kuramoto_dash.atlas.plan import METHODS, PLANS, Plan
from kuramoto_dash.atlas.survey import Survey
from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.base import Experiment, Outcome
from kuramoto_dash.experiments.result import table_of
from kuramoto_dash.experiments.units.base import Findings, Unit
from kuramoto_dash.model.parameters import MappedDistribution, Seed, Setup

POINT_COLUMNS = ("K", "sigma", "error", "error_in", "method")


class Atlas(Experiment):
    """Where in the (σ, K) plane is the ring synchronized, and how does that end?"""

    name = "atlas"
    title = "Phase diagram"

    distribution: MappedDistribution = "gaussian"
    seed: Seed = 0
    grid: Grid = "full"

    @property
    def _plan(self) -> Plan:
        return PLANS[self.grid]

    @cached_property
    def _survey(self) -> Survey:
        setup = Setup(distribution=self.distribution, seed=self.seed, sampling="quantile")
        return Survey(setup, self._plan)

    def cost(self) -> float:
        setup, plan = self._survey.setup, self._plan
        study = continuous.study(setup, plan, -0.1, 0.4)
        cut = first_order.cut(setup, plan, K=-0.21, start=0.1, stop=0.2)
        lines = len(plan.continuous_couplings) * study.cost()
        lines += (len(plan.first_order_couplings) + 1) * sum(s.cost() for s in cut.searches)
        return self._survey.cost() + lines

    def units(self, findings: Findings) -> Sequence[Unit]:
        """List the runs of the map first, because the map shows where to search for the lines."""
        units = self._survey.units(findings)
        if not all(findings.finished(unit) for unit in units):
            return units
        inputs = self._survey.setup, self._plan, self._survey.table(findings)
        searches = [search for cut in first_order.cuts(*inputs) for search in cut.searches]
        parts = (*searches, *continuous.studies(*inputs, findings))
        return units + [unit for part in parts for unit in part.units(findings)]

    def combine(self, findings: Findings, complete: bool) -> Outcome:
        if not complete:
            return Outcome({}, {})
        table = self._survey.table(findings)
        inputs = self._survey.setup, self._plan, table
        jumps, star = first_order.line_and_star(first_order.cuts(*inputs), findings)
        found = (
            continuous.point(study, findings) for study in continuous.studies(*inputs, findings)
        )
        fades = [point for point in found if point]
        last_jump = max((point["K"] for point in jumps), default=-1.0)
        lines = {
            "continuous": [point for point in fades if point["K"] > last_jump],
            "first_order": jumps,
            # Beside the first-order line, weak order can outlast the jump and fade later.
            "weak_order": [point for point in fades if point["K"] <= last_jump],
        }
        summary = {"tricritical": star, "plan": dataclasses.asdict(self._plan), "methods": METHODS}
        details = {name: table_of(points, POINT_COLUMNS) for name, points in lines.items()}
        return Outcome(summary, table, _conclusion(star), details)


def _conclusion(star: dict[str, Any] | None) -> str:
    if star is None:
        return "The first-order line does not end within the values of K that were searched."
    sigma, K = (wording.measured(star[name], star[f"{name}_error"]) for name in ("sigma", "K"))
    return f"The first-order line ends at σ = {sigma}, K = {K}."
