"""The notebooks run in a real kernel, draw their figures, and find what their text says."""

import json
import tomllib

import nbformat
import numpy as np
import pytest
from nbclient import NotebookClient

from tests.support.processes import ROOT, environment

PLOT = "application/vnd.plotly.v1+json"


def run(name, question, cache):
    """The number of figures, and the value of the expression `question` at the end."""
    notebook = nbformat.read(ROOT / "notebooks" / f"{name}.ipynb", as_version=4)
    assert not any(cell.get("outputs") for cell in notebook.cells), "Commit it without outputs."
    last = f"import json; print(json.dumps({question}, default=list))"
    notebook.cells.append(nbformat.v4.new_code_cell(last))
    own = {"IPYTHONDIR": str(cache / "ipython"), "PLOTLY_RENDERER": ""}
    NotebookClient(notebook).execute(cwd=cache, env=environment(cache_dir=cache) | own)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    figures = sum(bool(output.get("data", {}).get(PLOT, {}).get("data")) for output in outputs)
    return figures, json.loads(outputs[-1].text)


@pytest.mark.slow
def test_the_first_loop_opens_only_with_repelling_neighbours(warm):
    figures, (classic, loop) = run("1-first-loop", "[classic.summary, loop.summary]", warm)
    assert (figures, classic["hysteresis"], loop["hysteresis"]) == (2, False, True)
    assert loop["loop_area"] > 3 * classic["loop_area"]


@pytest.mark.slow
def test_the_starter_projects_control_holds_and_its_effect_is_clear(warm):
    figures, (control, curves) = run("2-starter-project", "[control, curves]", warm)
    assert figures == 1
    assert np.ptp([r for r, _ in control.values()]) < 1e-5  # Only the sums' rounding differs.
    mean = {name: np.mean(curve, axis=0) for name, curve in curves.items()}
    assert mean["unlike"][0] > mean["shuffled"][0] > mean["alike"][0]
    assert mean["unlike"][0] - mean["alike"][0] > 3 * (mean["unlike"][1] + mean["alike"][1])


def test_a_plain_install_brings_what_plotly_needs_to_show_a_figure_in_a_notebook():
    required = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    assert any(entry.startswith("nbformat") for entry in required)
