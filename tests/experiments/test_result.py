"""A result in a notebook, at a prompt and in pandas."""

import dataclasses
import sys
from pathlib import Path

import plotly.io
import pytest
from IPython import display

import kuramoto_dash as kd
from kuramoto_dash.experiments.result import length

SAVED = sorted((Path(__file__).parents[1] / "samples" / "results-v1").glob("*.json"))
PLOTLY = "application/vnd.plotly.v1+json"


def outputs_of(result, monkeypatch, renderer="plotly_mimetype"):
    outputs = []
    monkeypatch.setattr(plotly.io.renderers, "default", renderer)
    monkeypatch.setattr(display, "display", lambda forms, raw: outputs.append(forms))
    result._ipython_display_()
    return outputs


@pytest.mark.slow
@pytest.mark.parametrize("path", SAVED, ids=lambda path: path.stem)
def test_a_result_shows_its_conclusion_and_main_plot_and_no_arrays(path, monkeypatch):
    result = kd.load(path)
    words, plot = outputs_of(result, monkeypatch)
    assert result.conclusion in words["text/plain"] == repr(result)
    assert len(repr(result)) < len(result.conclusion) + 160
    assert plot[PLOTLY]["layout"]["title"]["text"] == kd.plot(result).layout.title.text
    assert result.to_pandas().shape == (length(result.table), len(result.table))


def test_a_loaded_conclusion_stays_text_and_a_terminal_opens_no_browser(monkeypatch):
    result = dataclasses.replace(kd.load(SAVED[0]), conclusion="<b>bold")
    (words,) = outputs_of(result, monkeypatch, renderer="browser")
    assert "&lt;b&gt;bold" in words["text/html"]


def test_each_table_goes_to_pandas_as_a_copy():
    result = kd.run(kd.Trajectory(L=5, duration=4, keep_phases=2))
    assert result.to_pandas()["r"].tolist() == result.table["r"].tolist()
    assert list(result.to_pandas("histogram")) == ["r", "density"]
    snapshots = result.to_pandas("snapshots")
    assert snapshots.loc[4.0].tolist() == result.phases[-1].tolist()
    snapshots.iloc[0, 0] = 99
    assert result.phases[0, 0] != 99
    with pytest.raises(kd.InputError, match="histogram, snapshots, oscillators"):
        result.to_pandas("phase")


def test_without_pandas_it_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ImportError, match="pip install pandas"):
        kd.load(SAVED[0]).to_pandas()
