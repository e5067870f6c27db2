"""Compute the parts, and write them as HTML and as a Markdown table."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from kuramoto_dash.experiments.result import Result
from kuramoto_dash.figures.catalogue import figures_of
from kuramoto_dash.figures.document import render
from kuramoto_dash.figures.parts import Figure
from kuramoto_dash.figures.scheme import coupling_scheme
from kuramoto_dash.files.exports import parameters_in_words
from kuramoto_dash.jobs.running import engine_for, run_with_bar
from kuramoto_dash.report.claims import Claim
from kuramoto_dash.report.contents import OUR_OBSERVATION, Part, parts
from kuramoto_dash.settings import read_settings


@dataclass(frozen=True)
class Section:
    part: Part
    result: Result

    @property
    def claims(self) -> list[Claim]:
        return self.part.judge(self.result)

    @property
    def figures(self) -> list[Figure]:
        drawn = figures_of(self.result)
        return [drawn[name] for name in self.part.figures or drawn]

    @property
    def parameters(self) -> str:
        hidden = self.part.experiment.unused
        return parameters_in_words(
            {k: v for k, v in self.result.parameters.items() if k not in hidden}
        )


def write_report(out: Path, table: Path | None, full: bool) -> str:
    """Returns the headline. Nothing is taken from the cache, except in a long `full` run."""
    engine = engine_for(read_settings(), cache=full)
    chosen = parts("paper" if full else "quick")
    sections = [Section(part, run_with_bar(part.experiment, engine, part.label)) for part in chosen]
    content = {"sections": sections, "headline": headline(sections), "full": full}
    title = "Sarkar and Gupta's figures, computed afresh"
    out.write_text(render("report.html", title=title, scheme=coupling_scheme(), **content), "utf-8")
    if table:
        table.write_text(render("validation.md", **content), "utf-8")
    return headline(sections)


def headline(sections: list[Section]) -> str:
    of_the_paper = (section for section in sections if section.part.label != OUR_OBSERVATION)
    counts = Counter(claim.verdict for section in of_the_paper for claim in section.claims)
    return (
        f"Of the paper's {counts.total()} claims, {counts['confirmed']} are confirmed, "
        f"{counts['not confirmed']} not confirmed and {counts['undecided']} undecided."
    )
