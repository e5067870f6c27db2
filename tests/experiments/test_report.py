import dataclasses
import re

import pytest

from kuramoto_dash.atlas.shipped import shipped_atlas
from kuramoto_dash.experiments.result import Result
from kuramoto_dash.report import writing
from tests.support.judging import all_judges, verdicts_on_claim_and_opposite

pytestmark = pytest.mark.slow

SMALL = {"L": 800, "realizations": 2, "sizes": (100, 200, 400), "refinements": 1, "dt": None}


def shrunk(part):
    if isinstance(part.source, Result):
        return part
    values = part.source.model_dump()
    values |= {k: v for k, v in SMALL.items() if k in values}
    return dataclasses.replace(part, source=type(part.source)(**values))


@pytest.fixture
def report(tmp_path, monkeypatch):
    """Write the parts with these labels, or all. Also gives each part with its result."""

    def write(*labels, change=shrunk):
        groups, judged, compute = [], [], writing._result
        for group in writing.groups("quick"):
            parts = [change(part) for part in group.parts if part.label in labels or not labels]
            groups.append(dataclasses.replace(group, parts=parts))

        def recorded(part, engine):
            judged.append((part, compute(part, engine)))
            return judged[-1][1]

        monkeypatch.setattr(writing, "groups", lambda _: groups)
        monkeypatch.setattr(writing, "_result", recorded)
        paths = tmp_path / "report.html", tmp_path / "table.md"
        writing.write_report(*paths, full=False)
        return *(path.read_text("utf-8") for path in paths), judged

    return write


def rows(table, start):
    return [line for line in table.splitlines() if line.startswith(f"| {start}")]


def test_the_report_has_every_figure_and_counts_only_the_papers_findings(report):
    page, table, judged = report()
    for number in range(1, 12):
        assert f">Fig. {number}" in page
    assert "<script src" not in page
    links = set(re.findall(r'<td><a href="#(.*?)"', page))
    assert sorted(links) == sorted(re.findall(r'<h3 id="(.*?)"', page))

    headline, papers, ours, checks = table.split("\n## ")
    findings = rows(papers, "Fig. ")
    confirmed = sum(row.endswith("| confirmed |") for row in findings)
    assert f"Of the paper's {len(findings)} claims, {confirmed} are confirmed" in headline
    assert rows(ours, "Oscillation") and not rows(papers, "Oscillation")
    assert not rows(papers, "Fig. 7")
    sure = rows(papers, "Fig. 4 | Ramp at K = −0.2") + rows(checks, "Fig. 7")
    assert [row.endswith("| confirmed |") for row in sure] == [True] * 3

    for part, result in judged:
        for judge in all_judges(part):
            verdicts = verdicts_on_claim_and_opposite(judge.func, result, **judge.keywords)
            assert verdicts != ("confirmed", "confirmed"), part.title


def test_a_wrong_model_fails_its_claims(report, wrong_sign_of_K):
    _, table, _ = report("Fig. 4", "Fig. 5", "Fig. 10a")
    doubted = rows(table, "Fig. 4 | Ramp at K = −0.2") + rows(table, "Fig. 5")
    assert [row.endswith("| confirmed |") for row in doubted] == [False] * 3
    assert "not confirmed" in rows(table, "Fig. 10a")[0]


def test_a_failed_check_of_the_code_is_in_the_headline(report):
    def with_lorentzian_atlas(part):
        return dataclasses.replace(part, source=shipped_atlas("lorentzian"))

    _, table, _ = report("Fig. 2", change=with_lorentzian_atlas)
    assert "But 1 of the 1 checks of the code did not pass.**" in table
