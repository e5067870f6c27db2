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
    """Average the finished runs into a row of `COLUMNS`, or return None if none has finished.

    Each run has already been averaged over time. In particular, χ = L(⟨r²⟩ − ⟨r⟩²) is taken within
    each run, and only then averaged over realizations. Errors are one standard error. The row
    counts as `settled` if more than half of its runs have settled.
    """
    means = findings.values_of(runs, "mean_r")
    if not means.size:
        return None
    r = ensemble_mean(means, findings.values_of(runs, "r_error"))
    chi = ensemble_mean(findings.values_of(runs, "chi"))
    settled = bool(findings.values_of(runs, "settled").mean() > 0.5)
    return dict(zip(COLUMNS, (*r, *chi, settled, means.size), strict=True))


def interleaved(groups: Sequence[Sequence[AnyUnit]]) -> list[AnyUnit]:
    """Order the runs so that every group's first run comes first, then every second, and so on.

    A whole curve then appears early on the page, and becomes more precise as the job goes on.
    """
    return [run for realization in zip(*groups, strict=True) for run in realization]


def realizations_of(
    setup: Setup, count: int, duration: float, burn_in: float | None
) -> list[Observation]:
    """Make `count` runs of one set-up, each with its own draw of the random numbers.

    Realization n has the same frequencies at every parameter value, which makes curves smooth.
    """
    burn_in = checked_burn_in(burn_in, duration)
    return [
        Observation(setup=setup, duration=duration, burn_in=burn_in, realization=realization)
        for realization in range(count)
    ]


def curve(runs: dict[float, list[Observation]], findings: Findings) -> Table:
    """Tabulate `value` and the averages in `COLUMNS`, for each value that has a finished run."""
    rows = ((value, averaged(group, findings)) for value, group in runs.items())
    return table_of(({"value": value} | row for value, row in rows if row), ("value", *COLUMNS))
