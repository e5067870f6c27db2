"""The structure of the report: groups of parts, each with a result and the judges of its claims."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from kuramoto_dash.experiments.base import Experiment
from kuramoto_dash.experiments.result import Result
from kuramoto_dash.report.claims import Claim

Judge = Callable[[Result], Claim]


@dataclass(frozen=True)
class Part:
    """One section of the report: the source of a result, and the judges to apply to it."""

    title: str
    """A short label, a colon, and what is shown."""
    source: Experiment | Result
    """An experiment to run, or a result that ships with the package."""
    findings: Sequence[Judge] = ()
    checks: Sequence[Judge] = ()
    """Judges of facts that are known beforehand. They test the code, and are not findings."""
    figures: tuple[str, ...] | None = None
    """The names of the figures to show, or None for all of them."""

    @property
    def label(self) -> str:
        return self.title.partition(":")[0]


@dataclass(frozen=True)
class Group:
    """Parts whose claims have one author, and are listed and counted together."""

    title: str
    owner: str
    """Whose claims they are, in words such as "the paper's" in "Of the paper's 30 claims"."""
    introduction: str
    parts: Sequence[Part]
