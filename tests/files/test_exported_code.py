"""The code that the page shows gives the same numbers, computed afresh."""

import json
import shlex
from pathlib import Path

import numpy as np
import plotly.graph_objects
import pytest

import kuramoto_dash as kd
from kuramoto_dash.cli import cli
from kuramoto_dash.experiments.catalogue import EXPERIMENTS
from kuramoto_dash.experiments.document import from_json
from kuramoto_dash.files.exports import FROM_FILES, code_for

SAVED = sorted((Path(__file__).parents[1] / "samples" / "results-v1").glob("*.json"))
# Values that are not the defaults, and that lose digits if they are rounded on the way.
AWKWARD = {"seed": 4_000_000_007, "J": 1 + 1 / 7, "distribution": "lorentzian"}
SMALLER = {"scaling": {"sizes": (10, 20), "points": 3, "realizations": 2, "duration": 9}}


@pytest.fixture
def redo(tmp_path, monkeypatch, capsys):
    """The results of an experiment's Python and of its command, each with an empty cache."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(plotly.graph_objects.Figure, "show", lambda figure: None)

    def redo(experiment):
        code, scope = code_for(experiment), {}
        monkeypatch.setenv("KURAMOTO_CACHE_DIR", str(tmp_path / "python"))
        exec(code["python"], scope)
        assert capsys.readouterr().out == scope["result"].conclusion + "\n"
        monkeypatch.setenv("KURAMOTO_CACHE_DIR", str(tmp_path / "command"))
        cli.main(shlex.split(code["command"])[1:], standalone_mode=False)
        return scope["result"], from_json(capsys.readouterr().out)

    return redo


@pytest.mark.parametrize("path", SAVED, ids=lambda path: path.stem)
@pytest.mark.slow
def test_every_experiment_is_redone_bit_for_bit(path, redo):
    saved = json.loads(path.read_text())
    kind = EXPERIMENTS[saved["experiment"]]
    changes = {name: value for name, value in AWKWARD.items() if name in kind.model_fields}
    experiment = kind(**saved["parameters"] | changes | SMALLER.get(kind.name, {}))
    original = kd.run(experiment, cache=False)
    assert redo(experiment) == (original, original)
    assert saved["summary"].keys() <= original.summary.keys()
    assert saved["table"].keys() <= original.table.keys()


def test_own_numbers_are_redone_from_their_files(redo, tmp_path):
    own = dict(zip(FROM_FILES, np.random.default_rng(0).normal(size=(3, 12)), strict=True))
    for name, values in own.items():
        (tmp_path / f"{name}.txt").write_text("".join(f"{value}\n" for value in values.tolist()))
    experiment = kd.Trajectory(**own, K=-0.1, inertia=1, duration=5, keep_phases=2)
    original = kd.run(experiment, cache=False)
    assert redo(experiment) == (original, original)

    np.savetxt(tmp_path / "frequencies.txt", own["frequencies"], fmt="%.9f")
    assert redo(experiment)[0].table["r"][-1] != original.table["r"][-1]
