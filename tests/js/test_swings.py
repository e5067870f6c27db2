"""The student's measurement of the zigzag is the one that the report makes."""

import json

import numpy as np
import pytest

from kuramoto_dash.analysis.lags import on_the_way
from kuramoto_dash.experiments.units.zigzag_runs import INTERVAL, reading_of
from tests.support.deno import deno


def test_the_page_measures_the_zigzag_as_python_does():
    phases = 2 + 0.8 * (-1) ** np.arange(800) + np.random.default_rng(0).normal(0, 0.3, 800)
    values = {"L": phases.size, "sigma": 0.235, "K": -0.196}
    order = {"values": values, "phases": phases.tolist(), "ticks": 400, "steps": 41}
    page = json.loads(deno("run", "--no-check", "tests/js/swings.js", text=json.dumps(order)))
    assert page["first"] == pytest.approx(reading_of(phases).Z)
    assert len(page["path"]) == page["time"] // INTERVAL

    counted = page["path"][-(2 * len(page["path"]) // 3) :]
    r, Z = (np.array([reading[name] for reading in counted]) for name in "rZ")
    assert (page["swings"]["rising"], page["swings"]["falling"]) == pytest.approx(on_the_way(r, Z))
    assert page["afterChange"] is None
