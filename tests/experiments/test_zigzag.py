import numpy as np
import pytest

import kuramoto_dash as kd
from kuramoto_dash.analysis import lags
from kuramoto_dash.atlas import zigzag
from kuramoto_dash.atlas.shipped import shipped_part
from kuramoto_dash.experiments.result import rows_of, where
from kuramoto_dash.experiments.units.zigzag_runs import order_and_zigzag
from kuramoto_dash.theory.response import without_neighbours
from tests.support.processes import ROOT

SHIPPED = shipped_part("gaussian", "zigzag")


def test_a_zigzag_counts_across_the_mean_wherever_that_points():
    sides = (-1.0) ** np.arange(4000)
    assert order_and_zigzag(2 + 0.5 * sides) == pytest.approx((np.cos(0.5), np.sin(0.5) ** 2))
    shuffled = np.random.default_rng(0).permutation(sides)
    assert abs(order_and_zigzag(2 + 0.5 * shuffled)[1]) < 0.015


@pytest.mark.parametrize("lag", [-12, 0, 30])
def test_a_known_lag_gives_its_loop_and_its_delay_through_flutter(lag):
    time, turn = np.arange(4000), 2 * np.pi / 200
    lead, other = np.sin(turn * time), np.sin(turn * (time - lag))
    lead += np.random.default_rng(0).normal(0, 0.05, time.size)
    half_gap = np.sin(turn * lag)
    assert lags.on_the_way(lead, other) == pytest.approx((-half_gap, half_gap), abs=0.03)
    assert lags.delay(lead, other, 50) == pytest.approx((lag, 1), abs=0.01)


def test_one_way_alone_is_no_loop():
    assert np.isnan(lags.on_the_way(np.arange(9.0), np.arange(9.0))).all()


def test_the_step_without_neighbours_gains_the_exact_order():
    (step,) = rows_of(where(SHIPPED.details["steps"], K=0.0))
    orders = [without_neighbours("gaussian", step["sigma"], 0, h) for h in zigzag.FIELDS]
    assert step["late_gain"] == pytest.approx(np.diff(orders)[0] / np.ptp(zigzag.FIELDS), abs=0.01)


def test_the_shipped_file_is_of_the_present_plan():
    places = [tuple(row[name] for name in zigzag.Place._fields) for row in rows_of(SHIPPED.table)]
    assert places == [*zigzag.SWINGING, *zigzag.STEADY]
    assert SHIPPED.parameters == zigzag.Zigzag().model_dump()


def test_the_manual_quotes_the_shipped_figures():
    page = (ROOT / "docs/physics/response.md").read_text("utf-8")
    loops = [f"{row['gap']:.3f} ± {row['gap_error']:.3f}" for row in rows_of(SHIPPED.table)]
    steps = rows_of(SHIPPED.details["steps"])
    gains = [f"{row['early_gain']:.2f} → {row['late_gain']:.2f}" for row in steps]
    assert [figure for figure in loops + gains if figure.lstrip("-") not in page] == []


@pytest.mark.slow
def test_a_smaller_run_with_other_rings_finds_the_same(monkeypatch):
    monkeypatch.setattr(zigzag, "SWINGING", zigzag.SWINGING[-1:])
    monkeypatch.setattr(zigzag, "STEADY", zigzag.STEADY[-1:])
    monkeypatch.setattr(zigzag, "STEPPED", zigzag.STEPPED[::2])
    monkeypatch.setattr(zigzag, "WATCHED", 2000)
    result = kd.run(zigzag.Zigzag(grid="coarse", seed=1))
    swinging, steady = result.table["gap"]
    assert swinging > 0.03 and abs(steady) < 0.01
    near, without = result.details["steps"]["retreat"]
    assert near > without + 0.05
    assert len(kd.plot(result).data) == 2
