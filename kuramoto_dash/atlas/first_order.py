"""Locate points of the first-order line, and its end, which is our tricritical point.

A `Bistability` search crosses the line at each K. It uses the paper's criterion, equally high peaks
of P(r), where such peaks exist. Elsewhere it finds where the synchronized branch is lost. The
tricritical point is called the star, after its marker in the paper's Fig. 2.
"""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from kuramoto_dash.analysis.errors import ensemble_mean
from kuramoto_dash.analysis.loops import order_edge
from kuramoto_dash.arrays import Table
from kuramoto_dash.atlas.plan import Plan
from kuramoto_dash.experiments.bistability import Bistability
from kuramoto_dash.experiments.result import where
from kuramoto_dash.experiments.units.base import Findings
from kuramoto_dash.model.parameters import Setup

BALANCED, LOST = "equal peaks of P(r)", "loss of the synchronized branch"
STRONG_R, JUMP = 0.5, 0.3
POINTS, HALF_WIDTH = 4, 0.03


@dataclass(frozen=True)
class Edge:
    """Where strong order ends for one draw of the frequencies."""

    value: float
    """The value of the varied parameter at the edge."""
    resolution: float
    jumps: bool
    """Whether the main peak of P(r) moves by more than `JUMP` across the edge."""
    balanced: bool
    """Whether the edge was found from two equally high peaks."""


@dataclass(frozen=True)
class Cut:
    """The searches along one straight line across the transition.

    There is one for each draw of the frequencies. `halved` repeats the first of them with half of
    the duration, to show how much the edge depends on the length of the run.
    """

    draws: list[Bistability]
    halved: Bistability

    @property
    def searches(self) -> list[Bistability]:
        return [*self.draws, self.halved]


def cuts(setup: Setup, plan: Plan, survey: Table) -> list[Cut]:
    """Make the cuts across the first-order line in rising K, placed by the map in `survey`.

    The first cut varies K at σ = 0. The others vary σ at a fixed K.
    """
    rows = {K: where(survey, K=K) for K in plan.couplings}
    edges = [order_edge(row["sigma"], row["r_aligned"], STRONG_R) or 0.0 for row in rows.values()]
    axis = where(survey, sigma=0.0)
    after = int(np.argmax(axis["r_aligned"] > STRONG_R))
    low, high = axis["K"][after - 1] - HALF_WIDTH / 10, axis["K"][after] + HALF_WIDTH / 10
    found = [cut(setup, plan, vary="K", sigma=0.0, start=low, stop=high)]
    for K in plan.first_order_couplings:
        centre = float(np.interp(K, plan.couplings, edges))
        found.append(
            cut(setup, plan, K=K, start=max(0, centre - HALF_WIDTH), stop=centre + HALF_WIDTH)
        )
    return found


def cut(setup: Setup, plan: Plan, **line: Any) -> Cut:
    """Make the searches along one `line`, which is given as the arguments of a range."""

    def search(draw: int, duration: float) -> Bistability:
        return Bistability(
            distribution=setup.distribution,
            sampling="quantile",
            seed=(setup.seed + draw) % 2**32,
            L=plan.search_L,
            points=POINTS,
            refinements=plan.search_refinements,
            duration=duration,
            **line,
        )

    draws = [search(draw, plan.search_duration) for draw in range(plan.search_draws)]
    return Cut(draws, search(0, plan.search_duration / 2))


def line_and_star(
    all_cuts: Sequence[Cut], findings: Findings
) -> tuple[list[dict[str, Any]], dict[str, float] | None]:
    """Return the points of the first-order line in rising K, and its end if that was found."""
    edges = [[_edge(search, findings) for search in each.draws] for each in all_cuts]
    points = [_point(each, found, findings) for each, found in zip(all_cuts, edges, strict=True)]
    line = [point for point in itertools.takewhile(bool, points) if point]
    return line, _star([each.halved.K for each in all_cuts[1:]], edges[1:])


def _edge(search: Bistability, findings: Findings) -> Edge | None:
    """Read the edge from a finished search, or return None if its range does not contain one."""
    outcome = search.combine(findings, complete=True)
    table, summary = outcome.table, outcome.summary
    if not summary["bracket"]:
        return None
    high_wins = table["high_peak_height"] > table["low_peak_height"]
    main_peak = np.where(high_wins, table["high_peak_r"], table["low_peak_r"])
    jumps = bool(np.ptp(main_peak[np.isin(table["value"], summary["bracket"])]) > JUMP)
    if summary["transition"] is not None:
        return Edge(summary["transition"], summary["transition_error"], jumps, balanced=True)
    low, high = summary["bracket"]
    return Edge((low + high) / 2, (high - low) / 2, jumps, balanced=False)


def _point(each: Cut, edges: list[Edge | None], findings: Findings) -> dict[str, Any] | None:
    """Average a cut's edges into a point of the line, or return None if under half of them jump.

    The error is twice the sum in quadrature of the standard error over draws, the resolution of the
    search, and the shift on halving the run.

    On the cut at σ = 0 every edge counts as a jump. Just past that edge, r falls too slowly for a
    finite run to show one.
    """
    jumps = [edge for edge in edges if edge and (edge.jumps or each.halved.vary == "K")]
    if 2 * len(jumps) < len(edges):
        return None
    values, resolutions = np.array([(edge.value, edge.resolution) for edge in jumps]).T
    value, scatter = ensemble_mean(values, resolutions)
    halved = _edge(each.halved, findings)
    shift = halved.value - edges[0].value if halved and edges[0] else 0.0
    search, balanced = each.halved, 2 * sum(edge.balanced for edge in jumps) > len(jumps)
    return {"K": search.K, "sigma": search.sigma, search.vary: value} | {
        "error": 2 * math.hypot(scatter, float(resolutions.mean()), shift),
        "error_in": search.vary,
        "method": BALANCED if balanced else LOST,
    }


def _star(couplings: list[float], edges: list[list[Edge | None]]) -> dict[str, float] | None:
    """Estimate the end of the first-order line, or return None if under half of the draws show it.

    By our criterion, each draw has a last K at which r jumps, and the line ends midway between that
    cut and the next. The error is twice the sum in quadrature of the standard error over draws and
    half of the spacing.
    """
    ends = []
    for draw in zip(*edges, strict=True):
        jumping = [i for i, edge in enumerate(draw) if edge and edge.jumps]
        if jumping and jumping[-1] + 1 < len(draw):
            last = jumping[-1]
            sigmas = [edge.value for edge in draw[last : last + 2] if edge]
            ends.append({"sigma": sigmas, "K": couplings[last : last + 2]})
    if 2 * len(ends) < len(edges[0]):
        return None
    star: dict[str, float] = {}
    for name in ("sigma", "K"):
        value, scatter = ensemble_mean(np.array([np.mean(end[name]) for end in ends]))
        spacing = float(np.mean([np.ptp(end[name]) for end in ends]))
        star |= {name: value, f"{name}_error": 2 * math.hypot(np.nan_to_num(scatter), spacing / 2)}
    return star
