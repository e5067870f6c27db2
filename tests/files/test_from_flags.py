"""Own numbers on the command line."""

import json
import math

import pytest

from kuramoto_dash import InputError
from kuramoto_dash.cli import cli

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Gives the parameters that were used, and what was said on standard error."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "ring.csv").write_text("i,w,deg\n1,0.5,90\n2,1.5,180\n\n3,-1,45\n")

    def run(flags):
        cli.main(["run", "trajectory", "--duration", "1", *flags.split()], standalone_mode=False)
        printed = capsys.readouterr()
        return json.loads(printed.out)["parameters"], printed.err

    return run


def test_columns_are_named_and_taken(run):
    with pytest.raises(InputError, match=r"column 2 “w”, column 3 “deg”.*--frequencies-column"):
        run("--frequencies ring.csv")
    used, said = run(
        "--frequencies ring.csv --frequencies-column w --phases ring.csv --phases-column 3"
    )
    assert (used["frequencies"], used["phases"]) == ([0.5, 1.5, -1], [90, 180, 45])
    assert "Line 4 is empty" in said
    assert "Add --phases-unit degrees" in said


@pytest.mark.parametrize(("unit", "half_turn"), [("degrees", math.pi), ("radians", 180)])
def test_a_stated_unit_is_used_without_a_warning(run, unit, half_turn):
    used, said = run(f"--phases ring.csv --phases-column deg --phases-unit {unit}")
    assert used["phases"] == [half_turn / 2, half_turn, half_turn / 4]
    assert "Warning" not in said


@pytest.mark.parametrize("flags", ["--phases-column 2", "--phases-unit degrees"])
def test_an_option_without_its_file_is_not_ignored(run, flags):
    with pytest.raises(InputError, match="add --phases FILE"):
        run(flags)
