"""Plots and sentences claim no more than the data show."""

import re

import numpy as np
import pytest

import kuramoto_dash as kd
from kuramoto_dash.experiments import scaling
from kuramoto_dash.experiments.units.base import Findings, Progress
from kuramoto_dash.experiments.units.observation import Observation
from kuramoto_dash.figures.catalogue import figures_of
from tests.experiments.test_units_of_time import CASES


def observed(r, chi=1.0):
    values = {"mean_r": r, "r_error": 1e-3, "chi": chi, "settled": 1.0, "std_r": 0.02}
    return Progress(1.0, values)


def snapshots(experiment):
    """The results that a page is sent, a finished unit at a time."""
    findings = Findings()
    while waiting := [unit for unit in experiment.units(findings) if not findings.finished(unit)]:
        for count, unit in enumerate(waiting):
            if count % (len(waiting) // 8 + 1) == 0:
                yield experiment.result(findings, complete=False)
            while not findings.finished(unit):
                findings[unit.key] = unit.advance(findings.latest(unit))
    yield experiment.result(findings, complete=True)


@pytest.mark.slow
@pytest.mark.parametrize("name", CASES)
def test_an_axis_that_has_had_a_range_keeps_one(name):
    """plotly would fall back on −1 to 4, whatever the data."""
    ranged = set()
    for result in snapshots(CASES[name]):
        axes = {
            (title, axis): "range" in figure["layout"][axis]
            for title, figure in figures_of(result).items()
            for axis in ("xaxis", "yaxis")
        }
        assert all(axes.get(axis, True) for axis in ranged)
        ranged |= {axis for axis, has_range in axes.items() if has_range}
    assert ranged


@pytest.mark.parametrize("scale", [1e-5, 1, 1e3])
@pytest.mark.parametrize("peak", [2, 500])
def test_the_axis_of_chi_holds_its_peak_and_error_bar_as_points_arrive(scale, peak):
    sweep, findings = kd.Sweep(K=0.1, points=21, realizations=2), Findings()
    for count, unit in enumerate(sweep.units(findings), 1):
        height = peak if unit.setup.sigma == 0.45 else 1
        findings[unit.key] = observed(0.5, scale * height * (1 + unit.realization))
        result = sweep.result(findings, complete=count == 42)
        axis = figures_of(result)["chi"]["layout"]["yaxis"]
        low, high = np.power(10.0, axis["range"]) if axis["type"] == "log" else axis["range"]
        chi, error = result.table["chi"], np.nan_to_num(result.table["chi_error"])
        assert low < chi.min() <= (chi + error).max() < high
    assert axis["type"] == ("log" if peak == 500 else "linear")


def test_ways_that_lie_far_apart_are_not_said_to_agree():
    ramp = kd.Ramp(points=2)
    points = np.array([[r, 0.05, 0.2, 0] for r in (0.9, 0.1, 0.1, 0.4)])
    found = Findings({unit.key: Progress(1.0, {}, {"points": points}) for unit in ramp.units({})})
    assert "differ by up to 0.50" in ramp.result(found, complete=True).conclusion


def theory_with(gaps, r=(0.7, 0.9, 0.8, 0.6)):
    """The result if, at σ = 0.1, 0.2…, each draw's theory lay above its simulation by this."""
    theory = kd.Theory(start=0.1, stop=0.1 * len(gaps), points=len(gaps))
    findings = Findings()
    for unit in theory.units(findings):
        simulated = r[unit.realization]
        gap = np.broadcast_to(gaps[round(10 * unit.setup.sigma) - 1], 4)[unit.realization]
        solved = Progress(
            1.0, {"r": simulated + gap, "locked": 1.0, "converged": 1.0, "psi_rate": 0}
        )
        findings[unit.key] = observed(simulated) if isinstance(unit, Observation) else solved
    return theory.result(findings, complete=True)


def test_one_stray_draw_does_not_break_the_theory_down():
    result = theory_with([0.01, [0.23, 0.025, 0.02, 0.03]])
    assert (result.summary["fails_from"], result.summary["undecided"]) == (None, [0.2])
    assert "breaks down" not in result.conclusion
    assert "For σ = 0.2, theory and simulation differ by up to 0.076 ± 0.051" in result.conclusion


def test_a_gap_in_every_draw_does_however_the_draws_scatter():
    result = theory_with([0.07, 0.01, 0.07, 0.08])
    assert (result.table["r_simulation_error"] > 0.06).all()
    assert result.conclusion.startswith("The theory breaks down for σ = 0.1 and 0.3 to 0.4,")


def test_a_range_without_synchrony_does_not_confirm_the_theory():
    assert "not tested" in theory_with([-0.02, -0.02], r=[0.03] * 4).conclusion


@pytest.mark.parametrize(("stays", "doubted"), [(6, True), (40, False)])
def test_equal_peaks_from_a_few_passages_are_doubted(stays, doubted):
    search, findings = kd.Bistability(start=0.1, stop=0.2, points=2, refinements=0), Findings()
    for unit, share in zip(search.units(findings), (0.6, 0.4), strict=True):
        lengths = np.random.default_rng(1).integers(1, 400, stays // 2)
        r = np.concatenate([np.where(np.arange(n) < share * n, 0.8, 0.2) for n in lengths])
        counts = np.tile(np.histogram(r, 1000, (0, 1))[0], (10, 1))
        trace = {"trace_index": np.arange(r.size), "trace_r": r}
        arrays = trace | {"histograms": counts, "sums": np.array([r**0, r, r**2])}
        findings[unit.key] = Progress(1.0, {"mean_r": r.mean(), "std_r": r.std()}, arrays)
    result = search.result(findings, complete=True)
    assert result.summary["transition"] == pytest.approx(0.15, abs=0.005)
    assert ("may be due to chance" in result.conclusion) == doubted


@pytest.mark.parametrize(
    ("every", "words"),
    [(6, "widened, because 10 of 60 resamples"), (2, "30 of 60 resamples .* only a guess")],
)
def test_scaling_says_how_many_resamples_failed(monkeypatch, every, words):
    random, calls = np.random.default_rng(0), iter(range(1, 1000))

    def exponents(_ensemble):
        found = dict.fromkeys((*scaling.ESTIMATES, "quality"), random.normal(1, 0.01))
        return None if next(calls) % every == 0 else found

    monkeypatch.setattr(scaling, "exponents", exponents)
    result = kd.run(kd.Scaling(sizes=(3, 4, 5), points=2, realizations=2, duration=1))
    assert re.search(words, result.conclusion)
    assert result.summary["failed_resamples"] == 60 // every
    assert (result.summary["beta_error"] is None) == (every == 2)
