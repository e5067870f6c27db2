"""Make realizations of a run, and average them once they have finished."""

from collections.abc import Sequence
from typing import Any, TypeVar

from kuramoto_dash.analysis.errors import ensemble_mean
from kuramoto_dash.arrays import Table
from kuramoto_dash.experiments.base import checked_burn_in
from kuramoto_dash.experiments.result import table_of
from kuramoto_dash.experiments.units.base import Findings, Unit
from kuramoto_dash.experiments.units.observation import Observation
from kuramoto_dash.model.parameters import Setup

AnyUnit = TypeVar("AnyUnit", bound=Unit)

COLUMNS = ("r", "r_error", "chi", "chi_error", "settled", "realizations")


def averaged(runs: Sequence[Observation], findings: Findings) -> dict[str, Any] | None:
    """A row of `COLUMNS`, or None if no run has finished. Each run is a time average already."""
    means = findings.values_of(runs, "mean_r")
    if not means.size:
        return None
    r = ensemble_mean(means, findings.values_of(runs, "r_error"))
    chi = ensemble_mean(findings.values_of(runs, "chi"))
    settled = bool(findings.values_of(runs, "settled").mean() > 0.5)
    return dict(zip(COLUMNS, (*r, *chi, settled, means.size), strict=True))


def interleaved(groups: Sequence[Sequence[AnyUnit]]) -> list[AnyUnit]:
    """Every group's first run, then every second one, so that whole curves appear and sharpen."""
    return [run for realization in zip(*groups, strict=True) for run in realization]


def realizations_of(
    setup: Setup, count: int, duration: float, burn_in: float | None
) -> list[Observation]:
    """Realization n has the same frequencies at every parameter value, which smooths curves."""
    burn_in = checked_burn_in(burn_in, duration)
    return [
        Observation(setup=setup, duration=duration, burn_in=burn_in, realization=realization)
        for realization in range(count)
    ]


def curve(runs: dict[float, list[Observation]], findings: Findings) -> Table:
    """`value` and `COLUMNS` for each value at which a run has finished."""
    rows = ((value, averaged(group, findings)) for value, group in runs.items())
    return table_of(({"value": value} | row for value, row in rows if row), ("value", *COLUMNS))
