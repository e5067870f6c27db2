"""What a report is made of: groups of parts, each a result with the judges of its claims."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from kuramoto_dash.experiments.base import Experiment
from kuramoto_dash.experiments.result import Result
from kuramoto_dash.report.claims import Claim

Judge = Callable[[Result], Claim]


@dataclass(frozen=True)
class Part:
    title: str
    """A short label, a colon, and what is shown."""
    source: Experiment | Result
    """An experiment to run, or data that ships with the package."""
    findings: Sequence[Judge] = ()
    checks: Sequence[Judge] = ()
    """Of what is known beforehand. They test the code, and are not counted as findings."""
    figures: tuple[str, ...] | None = None
    """The names of those to show, if not all."""

    @property
    def label(self) -> str:
        return self.title.partition(":")[0]


@dataclass(frozen=True)
class Group:
    """Parts whose claims have one author, and are listed and counted together."""

    title: str
    owner: str
    """As in "Of the paper's 30 claims"."""
    introduction: str
    parts: Sequence[Part]
