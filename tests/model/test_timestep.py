"""The automatic step against far finer ones, whatever the frequencies."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import kuramoto_dash as kd
from kuramoto_dash.model import integrator
from kuramoto_dash.model.integrator import advance
from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.model.state import initial_state
from kuramoto_dash.model.timestep import Schedule, automatic_dt, dt_warning, schedule
from tests.support.oracle import evolve, late_mean, phase_error

TWO_GROUPS = [-84, -83.7, -83.5, 84, 83.7, 83.5]  # At σ = 0.3 and dt = 1/4, each turns 2π a step.
FINER = 16


def r_at(setup, dt, steps, finer=1):
    return advance(initial_state(setup), setup, Schedule(dt / finer, finer, steps))[1]["r"]


def own_frequencies(shape, L, random):
    if shape == "groups":
        return random.choice([-1.0, 1.0], L) + random.normal(0, 0.003, L)
    if shape == "outlier":
        return np.append(random.normal(0, 0.003, L - 1), 1)
    return random.standard_cauchy(L) if shape == "tails" else random.normal(size=L)


@st.composite
def rings(draw):
    L, seed = draw(st.sampled_from([3, 6, 20, 150])), draw(st.integers(0, 1000))
    J, friction = (draw(st.sampled_from([0.1, 1, 10])) for _ in range(2))
    values = {"L": L, "seed": seed, "J": J, "friction": friction, "sigma": 0.3 * J}
    values["K"] = J * draw(st.sampled_from([-0.2, 0, 0.5]))
    shape = draw(st.sampled_from(["gaussian", "lorentzian", "groups", "outlier", "tails", "bell"]))
    if shape in ("gaussian", "lorentzian"):
        values["distribution"] = shape
    else:
        scale, mean = 10 ** draw(st.floats(-2, 4)), draw(st.sampled_from([0, 1e4]))
        values["frequencies"] = mean + scale * own_frequencies(
            shape, L, np.random.default_rng(seed)
        )
    dynamics = [
        {},
        {"scheme": "adams"},
        {"temperature": 1e-12},  # Heun, with too little noise for its path to depend on dt.
        {"inertia": friction**2 / J},
        {"inertia": 0.01 * friction**2 / J},
        {"inertia": 1, "friction": 0},
    ]
    return Setup(**values | draw(st.sampled_from(dynamics)))


@pytest.mark.slow
@settings(max_examples=300)
@given(rings())
def test_the_automatic_step_follows_a_far_finer_one(setup):
    """For two relaxation times, which is too short for chaos to part them."""
    dt = automatic_dt(setup)
    relaxation = max(setup.friction / setup.J, np.sqrt(setup.inertia / setup.J))
    steps = min(1500, int(2 * relaxation / dt))
    assert np.abs(r_at(setup, dt, steps) - r_at(setup, dt, steps, FINER)).max() < 0.01


@pytest.mark.parametrize(
    "dynamics", [{}, {"scheme": "adams"}, {"temperature": 1e-4}, {"inertia": 0.001}]
)
def test_two_fast_groups_beat_and_do_not_lock(dynamics):
    result = kd.run(kd.Trajectory(frequencies=TWO_GROUPS, duration=200, **dynamics))
    assert result.summary["mean_r"] == pytest.approx(0.6317, abs=0.002)  # SciPy's DOP853
    assert "Caution" not in result.conclusion


def test_a_step_that_cannot_resolve_them_is_not_trusted():
    result = kd.run(kd.Trajectory(frequencies=TWO_GROUPS, dt=0.25))
    assert result.summary["mean_r"] > 0.99
    assert not result.summary["reliable"]
    assert "too coarse for these frequencies: a fast oscillator gains 6.3" in result.conclusion
    assert not dt_warning(Setup(frequencies=TWO_GROUPS, dt=0.01))


@pytest.mark.parametrize(("kind", "time"), [(kd.Sweep, "duration"), (kd.Ramp, "dwell")])
def test_a_step_is_judged_along_the_whole_range(kind, time):
    shared = {"frequencies": TWO_GROUPS, "sigma": 0, "dt": 0.1, "points": 2, time: 1}
    assert "too coarse" in kd.run(kind(stop=0.9, **shared)).conclusion
    assert "coarse" not in kd.run(kind(stop=0.001, **shared)).conclusion


def test_small_lorentzian_rings_resolve_their_fastest_oscillator():
    """σ is set so that at dt = 1/4, which suits the others, the fastest would seem to stand."""
    ring = Setup(L=8, distribution="lorentzian")
    draws = ((seed, np.abs(initial_state(ring.changed(seed=seed)).omega)) for seed in range(1000))
    seed, speeds = next((seed, speeds) for seed, speeds in draws if speeds.max() > 200)
    setup = ring.changed(seed=seed, sigma=16 * np.pi / speeds.max())
    fine = late_mean(setup.changed(dt=0.001), 100)
    assert late_mean(setup, 100) == pytest.approx(fine, abs=0.001)
    assert abs(late_mean(setup.changed(dt=0.25), 100) - fine) > 0.05


def test_each_realization_has_a_step_for_its_own_draw():
    sweep = kd.Sweep(L=10, distribution="lorentzian", start=0.3, points=2, realizations=30)
    for unit in sweep.units({}):
        plan = unit.accumulator.schedule
        fastest = unit.setup.sigma * np.abs(initial_state(unit.setup, unit.realization).omega).max()
        assert fastest * plan.dt <= 0.9
        assert fastest * plan.interval <= np.pi


@pytest.mark.parametrize("distribution", ["gaussian", "lorentzian"])
def test_the_tail_of_a_large_drawn_ring_costs_nothing_and_does_no_harm(distribution):
    setup = Setup(K=-0.04, distribution=distribution)
    assert schedule(setup, 1000) == Schedule(0.25, 8, 500)
    assert late_mean(setup, 100) == pytest.approx(
        late_mean(setup.changed(dt=0.01), 100), abs=0.003
    )  # Other draws differ by 0.02.


@pytest.mark.parametrize(
    "dynamics", [{}, {"scheme": "adams"}, {"temperature": 0.1}, {"inertia": 1}]
)
def test_a_common_mean_changes_neither_the_step_nor_r(dynamics):
    omega = np.random.default_rng(0).normal(size=50)
    still, turning = (Setup(frequencies=omega + mean, **dynamics) for mean in (0, 1e6))
    assert automatic_dt(turning) == automatic_dt(still)
    assert evolve(turning, 20)[1]["r"] == pytest.approx(evolve(still, 20)[1]["r"], abs=1e-6)


def test_a_common_mean_turns_the_ring_and_needs_no_full_sines(monkeypatch):
    setup = Setup(frequencies=[49, 50, 51.5, 50.2], friction=2, dt=0.02)
    needs, asked = integrator._needs_full_sines, []
    monkeypatch.setattr(
        integrator, "_needs_full_sines", lambda *a: asked.append(needs(*a)) or False
    )
    assert phase_error(setup, 5) < 1e-8
    state, samples = evolve(setup.changed(dt=None), 5)
    assert samples["psi"][-1] == pytest.approx(np.angle(np.exp(1j * state.theta).sum()))
    assert asked == [False, False]
