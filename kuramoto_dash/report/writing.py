"""Compute the parts of the report, and write it as an HTML page and as Markdown tables."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from kuramoto_dash.experiments.presets import Size
from kuramoto_dash.experiments.result import Result
from kuramoto_dash.figures.catalogue import figures_of
from kuramoto_dash.figures.document import render
from kuramoto_dash.figures.parts import Figure
from kuramoto_dash.figures.scheme import coupling_scheme
from kuramoto_dash.files.exports import parameters_in_words
from kuramoto_dash.files.writing import write_whole
from kuramoto_dash.jobs.engine import Engine
from kuramoto_dash.jobs.running import engine_for, run_with_bar
from kuramoto_dash.report import ours, paper
from kuramoto_dash.report.claims import Claim
from kuramoto_dash.report.parts import Group, Part
from kuramoto_dash.settings import read_settings


@dataclass(frozen=True)
class Section:
    """A part of the report together with its result."""

    part: Part
    result: Result

    @property
    def anchor(self) -> str:
        return "-".join("".join(c if c.isalnum() else " " for c in self.part.title).split())

    @property
    def figures(self) -> list[Figure]:
        drawn = figures_of(self.result)
        return [drawn[name] for name in self.part.figures or drawn]

    @property
    def parameters(self) -> str:
        source, given = self.part.source, self.result.parameters
        if isinstance(source, Result):
            return f"From the data that ships with the package: {parameters_in_words(given)}"
        return parameters_in_words({k: v for k, v in given.items() if k not in source.unused})


class ClaimRow(NamedTuple):
    """A judged claim, with the section to which its row in a table refers."""

    section: Section
    claim: Claim


@dataclass(frozen=True)
class Chapter:
    """A group of the report together with its computed sections."""

    group: Group
    sections: list[Section]

    @property
    def findings(self) -> list[ClaimRow]:
        return [ClaimRow(s, judge(s.result)) for s in self.sections for judge in s.part.findings]

    @property
    def checks(self) -> list[ClaimRow]:
        return [ClaimRow(s, judge(s.result)) for s in self.sections for judge in s.part.checks]

    @property
    def headline(self) -> str:
        counts = Counter(row.claim.verdict for row in self.findings)
        return (
            f"Of {self.group.owner} {counts.total()} claims, {counts['confirmed']} are confirmed, "
            f"{counts['not confirmed']} not confirmed and {counts['undecided']} undecided."
        )


def groups(size: Size) -> list[Group]:
    """Return the report's groups: the paper's claims first, and then our own."""
    return [paper.group(size), ours.group(size)]


def write_report(out: Path, table: Path | None, full: bool) -> str:
    """Run the experiments, write the HTML report to `out`, and return its headline.

    The Markdown tables are written to `table`, if that is given. `full` uses the presets' "paper"
    size. Only such a long run uses the cache; a quick one computes its experiments afresh.
    """
    engine = engine_for(read_settings(), cache=full)
    chapters = [
        Chapter(group, [Section(part, _result(part, engine)) for part in group.parts])
        for group in groups("paper" if full else "quick")
    ]
    checks = [row for chapter in chapters for row in chapter.checks]
    headline = chapters[0].headline
    if doubtful := sum(row.claim.verdict != "confirmed" for row in checks):
        headline += f" But {doubtful} of the {len(checks)} checks of the code did not pass."
    content = {"chapters": chapters, "checks": checks, "headline": headline, "full": full}
    title = "Sarkar and Gupta's figures, computed afresh"
    write_whole(out, render("report.html", title=title, scheme=coupling_scheme(), **content))
    if table:
        write_whole(table, render("validation.md", **content))
    return headline


def _result(part: Part, engine: Engine) -> Result:
    source = part.source
    return source if isinstance(source, Result) else run_with_bar(source, engine, part.label)
