import numpy as np
import pytest

import kuramoto_dash as kd
from kuramoto_dash.experiments.result import where
from kuramoto_dash.experiments.units import ramp_run
from kuramoto_dash.experiments.units.base import Findings, Progress
from kuramoto_dash.model.state import initial_state


@pytest.mark.parametrize(("K", "collapse"), [(-0.21, 0.183), (-0.23, 0.132)])
def test_a_loop_below_the_star(K, collapse):
    result = kd.run(kd.Ramp(K=K, start=0, stop=0.3, dwell=300))
    assert result.summary["hysteresis"]
    assert result.summary["forward_edge"] == pytest.approx(collapse, abs=0.015)  # one point
    assert result.summary["loop_area"] == pytest.approx(0.92 * collapse, abs=0.025)
    assert where(result.table, direction="backward")["r"].max() < 0.2
    assert "There is a hysteresis loop" in result.conclusion


@pytest.mark.parametrize(("K", "end"), [(0.04, 0.675), (-0.1, 0.49)])
def test_no_loop_above_it(K, end):
    result = kd.run(kd.Ramp(K=K, start=0, stop=0.8, dwell=300))
    assert result.summary["hysteresis"] is False
    assert result.summary["loop_area"] < 0.005
    assert result.summary["forward_edge"] == pytest.approx(end, abs=0.06)  # one draw at L = 3200
    assert result.conclusion.startswith("No loop")


@pytest.mark.parametrize("L", [20, 100, 400])
def test_the_noise_of_a_small_ring_is_no_loop(L):
    ramps = (kd.Ramp(L=L, K=-0.05, seed=seed, dwell=200) for seed in range(8))
    assert not any(kd.run(ramp).summary["hysteresis"] for ramp in ramps)


def test_a_ramp_that_forgets_its_state_has_no_loop(monkeypatch):
    ramp = kd.Ramp(K=-0.23, start=0, stop=0.3, dwell=300, L=800, points=11)
    assert kd.run(ramp, cache=False).summary["hysteresis"]
    monkeypatch.setattr(ramp_run, "nudged", lambda *_: initial_state(ramp))
    assert not kd.run(ramp, cache=False).summary["hysteresis"]


def test_a_ramp_of_K():
    summary = kd.run(
        kd.Ramp(sigma=0.1, vary="K", start=-0.15, stop=-0.27, points=13, dwell=1000)
    ).summary
    assert (summary["forward_edge"], summary["backward_edge"]) == pytest.approx(
        (-0.235, -0.19), abs=0.012
    )


def test_a_ramp_without_disorder_leaves_the_unstable_fixed_point():
    table = kd.run(kd.Ramp(sigma=0, vary="K", start=0, stop=-0.3, points=7, L=200)).table
    assert table["r"][4] > 0.999
    assert table["r"][6] < 0.1


def test_the_table_goes_there_and_back():
    table = kd.run(kd.Ramp(start=0.3, stop=0.1, points=3, dwell=5, L=20)).table
    assert table["value"].tolist() == [0.3, 0.2, 0.1, 0.1, 0.2, 0.3]
    assert table["direction"].tolist() == ["forward"] * 3 + ["backward"] * 3


@pytest.mark.slow
def test_lorentzian_ramps():
    family = kd.RampFamily(
        distribution="lorentzian", family_values=(-0.23, -0.24), start=0, stop=0.08, points=11
    )
    summary = kd.run(family).summary
    assert summary["hysteresis"] == [True, True]
    assert summary["forward_edge"] == pytest.approx([0.048, 0.028], abs=0.009)


def test_several_J_fall_on_one_curve():
    result = kd.run(
        kd.RampFamily(
            family="J",
            family_values=(0.5, 3),
            sigma=0.1,
            vary="K",
            start=-0.1,
            stop=-0.3,
            L=800,
            points=11,
        )
    )
    slow, fast = (where(result.table, family=J)["r"] for J in (0.5, 3))
    assert np.ptp(slow) > 0.9
    assert np.sum(np.abs(slow - fast) > 0.03) <= 1  # The moment of recovery is chaotic.
    assert "fall on one curve" in result.conclusion


def test_a_hasty_loop_closes_in_a_slow_ramp():
    result = kd.run(
        kd.RampFamily(
            family="dwell", family_values=(20, 1000), K=-0.19, start=0.15, stop=0.33, points=13
        )
    )
    assert result.summary["hysteresis"] == [True, False]
    assert "closes in the slowest ramp" in result.conclusion


def test_inertia_makes_the_classic_transition_hysteretic():
    family = kd.RampFamily(
        family="inertia", family_values=(0, 8), start=0.05, stop=0.75, L=1000, points=15
    )
    assert kd.run(family).summary["hysteresis"] == [False, True]


def test_a_ramp_can_switch_the_dynamics_on_the_way():
    r = kd.run(
        kd.Ramp(vary="inertia", start=0, stop=1, points=3, sigma=0.1, L=200, dwell=100)
    ).table["r"]
    assert r == pytest.approx(r[0], abs=1e-3)


@pytest.mark.parametrize(("L", "loop"), [(3200, False), (500_000, True)])
def test_a_large_ring_resolves_a_low_loop(L, loop):
    """These r were measured at K = −0.1 and L = 500000, with a dwell of 1200."""
    ramp = kd.Ramp(L=L, K=-0.1, start=0.49, stop=0.502, points=4, dwell=1200)
    r = [0.112, 0.097, 0.078, 0.011, 0.009, 0.009, 0.014, 0.120]
    found = Progress(1.0, arrays={"points": np.array([[mean, 0.002, 0.008, 1] for mean in r])})
    result = ramp.result(Findings({unit.key: found for unit in ramp.units({})}), complete=True)
    assert result.summary["hysteresis"] == loop != ("never synchronized" in result.conclusion)
    if loop:
        edges = result.summary["forward_edge"], result.summary["backward_edge"]
        assert edges == pytest.approx((0.5, 0.492))
        assert "longer dwell" in result.conclusion


def test_a_family_is_also_drawn_on_one_pair_of_axes():
    result = kd.run(kd.RampFamily(family_values=(0, -0.23), L=50, points=5, dwell=20))
    figures = kd.plots(result)
    assert list(figures) == ["K = 0", "K = −0.23", "together"]
    traces = figures["together"].data
    assert [trace.name for trace in traces if trace.showlegend] == ["K = 0", "K = −0.23"]
    assert [y for trace in traces for y in trace.y] == pytest.approx(result.table["r"], abs=1e-6)
    assert len({trace.line.color for trace in traces}) == 2
