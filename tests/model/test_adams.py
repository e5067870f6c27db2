import numpy as np
import pytest

import kuramoto_dash as kd
from kuramoto_dash.model import integrator
from kuramoto_dash.model.parameters import Setup
from tests.support.oracle import evolve, late_mean, phase_error

DRIFTING = Setup(L=60, sigma=0.5, K=-0.1, initial="random", scheme="adams")


@pytest.mark.parametrize("L", [3, 16, 21, 201])
@pytest.mark.parametrize("K", [-0.3, 0.4])
def test_matches_the_dense_sum(L, K):
    assert phase_error(DRIFTING.changed(L=L, K=K, friction=0.8, dt=0.01), 5) < 1e-9


def test_error_falls_faster_than_that_of_rk4():
    errors = [phase_error(DRIFTING.changed(dt=dt), 20) for dt in (0.2, 0.1)]
    assert np.log2(errors[0] / errors[1]) > 5
    assert errors[1] < phase_error(DRIFTING.changed(dt=0.1, scheme="standard"), 20) / 10


def test_short_series_add_little_to_its_error(monkeypatch):
    turned, own_error = evolve(DRIFTING, 20)[0].theta, phase_error(DRIFTING, 20)
    monkeypatch.setattr(integrator, "LARGEST_TURN", 0)
    assert 0 < np.abs(turned - evolve(DRIFTING, 20)[0].theta).max() < own_error / 3


def test_lorentzian_tails_do_not_spoil_r():
    setup = Setup(L=10_000, sigma=0.32, distribution="lorentzian", sampling="quantile")
    assert late_mean(setup.changed(scheme="adams"), 200) == pytest.approx(0.6, abs=0.01)  # 1/√L


def test_the_longest_step_allowed_is_stable():
    """In synchrony at K > 0, the zigzag mode decays at the full stiffness J + 4K."""
    setup = Setup(L=20, sigma=0, K=1, scheme="adams", dt=0.149)
    assert np.ptp(evolve(setup, 1000)[0].theta) < 1e-12
    with pytest.raises(kd.InputError, match="unstable"):
        setup.changed(dt=0.16)


@pytest.mark.parametrize("name", ["temperature", "inertia"])
def test_other_dynamics_are_refused(name):
    with pytest.raises(kd.InputError, match="neither noise nor inertia"):
        DRIFTING.changed(**{name: 0.1})


def test_a_ramp_agrees_with_rk4():
    ramps = (kd.Ramp(K=-0.1, stop=0.3, points=4, dwell=50, scheme=s) for s in ("standard", "adams"))
    standard, adams = (kd.run(ramp).table["r"] for ramp in ramps)
    assert 0 < np.abs(standard - adams).max() < 1e-4
