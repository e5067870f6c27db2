import dataclasses

import pytest

from kuramoto_dash.atlas.builder import Atlas
from kuramoto_dash.report import writing
from kuramoto_dash.report.claims import agreement
from kuramoto_dash.report.contents import parts

SMALL = {"L": 800, "realizations": 2, "sizes": (100, 200, 400), "refinements": 1, "dt": None}


def shrunk(part):
    experiment = part.experiment
    if isinstance(experiment, Atlas):
        return dataclasses.replace(part, experiment=Atlas(grid="tiny"))
    values = experiment.model_dump()
    return dataclasses.replace(
        part,
        experiment=type(experiment)(**values | {k: v for k, v in SMALL.items() if k in values}),
    )


@pytest.fixture
def report(tmp_path, monkeypatch):
    def write(chosen):
        monkeypatch.setattr(writing, "parts", lambda _: [shrunk(part) for part in chosen])
        writing.write_report(tmp_path / "report.html", tmp_path / "table.md", full=False)
        return (tmp_path / "report.html").read_text(), (tmp_path / "table.md").read_text()

    return write


def rows(table, start):
    return [line for line in table.splitlines() if line.startswith(f"| {start}")]


def test_the_report_has_every_figure_and_needs_no_network(report):
    page, table = report(parts("quick"))
    for number in range(2, 12):
        assert f">Fig. {number}" in page
        assert rows(table, f"Fig. {number}")
    assert "Fig. 1: the coupling scheme" in page
    assert "<script src" not in page
    assert all(
        row.endswith("| confirmed |")
        for row in rows(table, "Fig. 4 | Ramp") + rows(table, "Fig. 7")
    )


def test_a_wrong_model_fails_its_claims(report, wrong_sign_of_K):
    _, table = report(
        [part for part in parts("quick") if part.label in ("Fig. 4", "Fig. 5", "Fig. 10a")]
    )
    failing = (
        rows(table, "Fig. 4 | Ramp at K = −0.2") + rows(table, "Fig. 5") + rows(table, "Fig. 10a")
    )
    assert len(failing) == 4
    assert all("not confirmed" in row for row in failing)


@pytest.mark.parametrize(
    ("ours", "error", "verdict"),
    [
        (0.55, 0.03, "confirmed"),
        (0.56, 0.03, "not confirmed"),
        (0.6, 0.4, "undecided"),
        (None, None, "not confirmed"),
    ],
)
def test_verdicts_follow_the_tolerance(ours, error, verdict):
    assert agreement("β", 0.52, 0.005, ours, error).verdict == verdict
