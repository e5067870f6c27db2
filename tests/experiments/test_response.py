"""The ring in a field, against exact results and against the ring that makes its own field."""

import dataclasses

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import kuramoto_dash as kd
from kuramoto_dash.analysis.states import Excess, leads_when_slow, return_in_step
from kuramoto_dash.experiments.units import field_runs
from kuramoto_dash.model.field import advance_in_field
from kuramoto_dash.model.integrator import advance
from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.model.state import initial_state
from kuramoto_dash.model.timestep import Schedule
from kuramoto_dash.theory import equilibrium, mean_field
from kuramoto_dash.theory import response as exact

pytestmark = pytest.mark.slow

FEW = {"start": 0.1, "stop": 0.9, "points": 5}


def kinds(result):
    return [state["kind"] for state in result.summary["states"]]


def finished(unit):
    progress = unit.advance(None)
    while not progress.finished:
        progress = unit.advance(progress)
    return progress


@pytest.mark.parametrize("L", [5, 37])
def test_a_moving_field_gives_the_textbook_equation(L):
    setup = Setup(L=L, K=-0.2, sigma=0.4, J=7, friction=2, initial="random")
    state = initial_state(setup)

    def field(t):
        return 0.6 + 0.3 * np.exp(0.9j * t)

    def slope(t, theta):
        pulls = np.sin(np.roll(theta, 1) - theta) + np.sin(np.roll(theta, -1) - theta)
        return (0.4 * state.omega + (field(t) * np.exp(-1j * theta)).imag - 0.2 * pulls) / 2

    later, order = advance_in_field(state, setup, Schedule(0.05, 8, 25), field)
    theta = solve_ivp(slope, (0, 10), state.theta, "DOP853", rtol=1e-11, atol=1e-11).y[:, -1]
    assert later.theta == pytest.approx(theta, abs=1e-6)
    assert order[-1] == pytest.approx(np.exp(1j * theta).mean(), abs=1e-6)


def test_where_a_run_is_cut_does_not_change_it(monkeypatch):
    shared = {"setup": Setup(L=50, K=-0.05), "dt": 0.5, "burn_in": 100}
    wobbled = field_runs.FieldRun(**shared, h=0.9, duration=400, wobble=0.01, lowered_from=1.2)
    nudged = field_runs.Nudge(**shared, interval=2, nudges=2)
    whole = finished(wobbled), finished(nudged)
    monkeypatch.setattr(field_runs, "SLICE_COST", 1)
    for before, unit in zip(whole, (wobbled, nudged), strict=True):
        after = finished(unit)
        assert after.values == pytest.approx(before.values)
        for name, values in before.arrays.items():
            assert after.arrays[name] == pytest.approx(values, abs=1e-7)


@pytest.mark.parametrize(("distribution", "sigma"), [("gaussian", 0.5), ("lorentzian", 0.32)])
def test_without_neighbours_it_gives_kuramotos_curve(distribution, sigma):
    result = kd.run(kd.Response(distribution=distribution, sigma=sigma, L=2000, duration=200))
    h, m, curve = result.table["h"], result.table["m"], result.details["exact"]
    assert m == pytest.approx(np.interp(h, curve["h"], curve["m"]), abs=0.005)
    known = {"gaussian": 0.557, "lorentzian": 0.5 / (0.32 + np.hypot(0.32, 0.5))}
    assert m[h == 0.5] == pytest.approx(known[distribution], abs=0.003)
    assert kinds(result) == ["unstable", "steady"]
    r = result.summary["states"][1]["r"]
    assert r == pytest.approx(mean_field.stationary_r(distribution, sigma), abs=0.008)
    onset = sigma * result.summary["gain_at_zero"]
    assert onset == pytest.approx(mean_field.critical_sigma(distribution), rel=0.03)
    assert "exact" in [trace.name for trace in kd.plot(result).data]


def test_with_noise_and_no_disorder_it_gives_the_transfer_operator():
    noisy = kd.Response(sigma=0, K=-0.1, temperature=0.3, L=400, duration=200, **FEW)
    result = kd.run(noisy)
    right, wrong = (
        [exact.without_disorder(K, 0.3, h) for h in result.table["h"]] for K in (-0.1, 0.1)
    )
    assert result.table["m"] == pytest.approx(right, abs=0.012)
    assert result.table["m"] != pytest.approx(wrong, abs=0.1)
    assert kinds(result) == ["unstable", "steady"]
    r = result.summary["states"][1]["r"]
    assert r == pytest.approx(equilibrium.equilibrium_r(-0.1, 0.3), abs=0.025)


def test_the_exact_curves_with_noise_meet_each_other_and_their_limits():
    for h in (0.05, 0.5, 3):
        free = exact.without_neighbours("gaussian", 0, 0.3, h)
        assert free == pytest.approx(exact.without_disorder(0, 0.3, h), abs=1e-6)
    for name in ("gaussian", "lorentzian"):
        cold = exact.without_neighbours(name, 0.4, 0.0005, 0.6)
        assert cold == pytest.approx(exact.without_neighbours(name, 0.4, 0, 0.6), abs=0.002)
        onset = mean_field.critical_sigma(name, 0.25)
        assert exact.without_neighbours(name, onset, 0.25, 1e-4) == pytest.approx(1e-4, rel=1e-3)


def test_the_stable_states_are_the_rings_own_and_the_unstable_one_parts_them():
    setup = Setup(K=-0.23, sigma=0.11, L=4000, sampling="quantile")
    result = kd.run(kd.Response(**dict(setup)))
    assert kinds(result) == ["steady", "unstable", "steady"]
    low, middle, high = (state["r"] for state in result.summary["states"])
    fresh = setup.changed(seed=5, L=8000)
    for h, start, goal in ((middle - 0.12, "random", low), (middle + 0.12, "aligned", high)):
        state = initial_state(fresh.changed(initial=start))
        state, order = advance_in_field(state, fresh, Schedule(0.5, 8, 75), lambda _, h=h: h)
        assert abs(order[-1]) == pytest.approx(h, abs=0.04)
        _, samples = advance(state, fresh, Schedule(0.25, 8, 500))
        # Two draws of this size differ by about 0.005, and an incoherent r is about L^−1/2.
        assert samples["r"][-100:].mean() == pytest.approx(goal, abs=0.012 if goal else 0.03)


@pytest.mark.parametrize(
    ("K", "sigma", "kind"), [(-0.19, 0.242, "oscillating"), (-0.16, 0.29, "steady")]
)
def test_an_oscillation_is_predicted_where_there_is_one_and_only_there(K, sigma, kind):
    place = {"K": K, "sigma": sigma, "sampling": "quantile"}
    state = kd.run(kd.Response(**place, L=6400, duration=400)).summary["states"][-1]
    ring = kd.run(kd.Trajectory(**place, L=25_600, seed=9, duration=2000, burn_in=400)).summary
    assert (state["kind"], state["certain"]) == (kind, True)
    assert (ring["std_r"] > 0.1) == (kind == "oscillating")
    if state["period"]:
        assert state["period"] == pytest.approx(ring["period"], rel=0.5)
    else:
        assert state["r"] == pytest.approx(ring["mean_r"], abs=0.015)


def test_it_says_when_it_cannot_tell():
    result = kd.run(kd.Response(sigma=0.6267, L=200, duration=100))
    assert not result.summary["states"][0]["certain"]
    assert "cannot tell whether incoherence is stable" in result.conclusion


def test_states_outside_the_range_are_found_and_without_feedback_there_is_one():
    narrow = kd.Response(sigma=0.3, L=400, duration=100, start=0, stop=0.2, points=3)
    result = kd.run(narrow)
    assert result.table["h"].tolist() == [0, 0.1, 0.2]
    assert result.summary["states"][1]["r"] == pytest.approx(0.9439, abs=0.003)
    assert kinds(kd.run(narrow.changed(J=0))) == ["steady"]


def test_a_hump_within_its_errors_is_a_doubt_and_not_a_state():
    r = np.linspace(0, 1, 11)
    hump = Excess(r, 0.01 - (r - 0.6) ** 2, np.full(11, 0.001), np.zeros(11))
    assert [state.stable for state in hump.states()] == [True, False, True]
    assert [state.r for state in hump.states()] == pytest.approx([0, 0.5, 0.7], abs=0.01)
    assert not hump.doubtful_spans()
    for blurred in ({"error": np.full(11, 0.005)}, {"spread": np.full(11, 0.01)}):
        unsure = dataclasses.replace(hump, **blurred)
        assert len(unsure.states()) == 1
        assert unsure.doubtful_spans() == [pytest.approx((0.4, 0.8))]


def test_a_wobble_is_judged_where_it_returns_in_step():
    tones = np.geomspace(0.01, 0.4, 15)
    lag = 1 / (1 + 2j * tones)
    adapting = 1.2 * lag * (1 - 0.3 / (1 + 50j * tones))
    fine = np.geomspace(0.01, 0.4, 5000)
    truth = 1.2 / (1 + 2j * fine) * (1 - 0.3 / (1 + 50j * fine))
    at = np.abs(truth.imag).argmin()
    size, period = return_in_step(tones, adapting)
    assert size == pytest.approx(truth[at].real, abs=0.005)
    assert period == pytest.approx(2 * np.pi / fine[at], rel=0.05)
    assert return_in_step(tones, 0.9 * lag)[0] == pytest.approx(0.9, abs=0.005)
    assert leads_when_slow(np.array([adapting] * 4)) and not leads_when_slow(np.array([lag] * 4))


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"inertia": 1}, "Set the inertia to 0"),
        ({"frequencies": [1, 2, 3]}, "needs drawn frequencies"),
        ({"phases": [1, 2, 3]}, "cannot use your phases"),
        ({"scheme": "adams"}, "standard integrator"),
        ({"start": 0.5, "stop": 0.5}, "no length"),
        ({"start": -1}, "from 0 to 100"),
        ({"stop": 50, "dt": 0.1}, "unstable in a field of 50"),
        ({"realizations": 1}, "from 2 to"),
    ],
)
def test_what_has_no_meaning_in_a_field_is_refused(values, message):
    with pytest.raises(kd.InputError, match=message):
        kd.Response(**values)


@pytest.mark.parametrize(("K", "sigma", "retreats"), [(-0.19, 0.245, True), (0, 0.6, False)])
def test_near_the_star_a_step_in_the_field_is_overanswered_and_then_partly_taken_back(
    K, sigma, retreats
):
    setup, h, step = Setup(K=K, sigma=sigma, L=65_536, sampling="quantile"), 0.33, 0.04
    settled, _ = advance_in_field(initial_state(setup), setup, Schedule(0.8, 10, 80), lambda _: h)
    (_, m_up), (_, m_down) = (
        advance_in_field(settled, setup, Schedule(0.8, 5, 80), lambda _, field=field: field)
        for field in (h + step, h - step)
    )
    answer = (m_up - m_down).real / (2 * step)
    quick, slow = answer[1:4].mean(), answer[30:].mean()
    assert (quick > 1 > slow) == retreats
    assert (quick - slow > 0.05) == retreats


def test_rings_that_are_all_alike_still_give_a_wobble_an_honest_error():
    result = kd.run(kd.Response(K=0, sigma=0.5, L=800, duration=200, **FEW))
    steady = result.summary["states"][-1]
    slope = np.gradient(*(result.details["exact"][name] for name in "mh"))
    slow_limit = np.interp(steady["r"], result.details["exact"]["h"], slope)
    assert abs(steady["wobble_gain"] - slow_limit) < 4 * steady["wobble_gain_error"] < 0.05
