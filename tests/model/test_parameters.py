import numpy as np
import pytest
from scipy import stats

from kuramoto_dash import InputError
from kuramoto_dash.model.frequencies import natural_frequencies
from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.model.state import initial_state, nudged, order_parameter
from kuramoto_dash.model.timestep import automatic_dt, largest_stable_dt, schedule


@pytest.mark.parametrize(
    ("values", "name", "cause"),
    [
        ({"sigma": -0.1}, "sigma", "from 0 to 100"),
        ({"sigma": float("nan")}, "sigma", "not nan"),
        ({"K": "inf"}, "K", "not inf"),
        ({"K": ""}, "K", "empty"),
        ({"K": "1,500"}, "K", "not 1,500. The comma could"),
        ({"J": -1}, "J", "from 0"),
        ({"L": 2}, "L", "from 3"),
        ({"L": "1e12"}, "L", "to 1000000"),
        ({"L": 3.5}, "L", "whole number"),
        ({"seed": True}, "seed", "whole number"),
        ({"initial": "hot"}, "initial", "aligned, random"),
        ({"K": 5, "dt": 0.25}, "dt", "unstable"),
        ({"temperature": 0.1, "dt": 2.1}, "dt", "unstable"),
        ({"inertia": 0.01, "friction": 0, "dt": 0.3}, "dt", "unstable"),
        ({"friction": 0}, "friction", "needs friction or inertia"),
        ({"friction": 0, "inertia": 1, "temperature": 1}, "temperature", "only through friction"),
        ({"energy": 1}, "energy", "needs inertia"),
        ({"frequencies": [1, np.nan, 3]}, "frequencies", "number 2 is nan"),
        ({"frequencies": [1, 2, 3], "phases": [1, 2, 3, 4]}, "phases", "4 phases for 3"),
        ({"phases": [1, 2, 3], "L": 5}, "phases", "but L = 5"),
        ({"sigmas": 1}, "sigmas", "Did you mean sigma?"),
    ],
)
def test_bad_input_is_named(values, name, cause):
    with pytest.raises(InputError) as refusal:
        Setup(**values)
    assert cause in refusal.value.problems[name]


def test_numbers_may_be_typed_as_people_type_them():
    assert Setup(K="−0,202", L="1e4", dt=" ") == Setup(K=-0.202, L=10_000)


@pytest.mark.parametrize("sampling", ["random", "quantile"])
@pytest.mark.parametrize(("distribution", "law"), [("gaussian", "norm"), ("lorentzian", "cauchy")])
def test_frequencies_follow_their_law_in_no_order(distribution, law, sampling):
    omega = natural_frequencies(Setup(L=20_000, distribution=distribution, sampling=sampling))
    assert stats.kstest(omega, law).statistic < (0.014 if sampling == "random" else 1e-4)
    assert abs(stats.spearmanr(omega[1:], omega[:-1]).statistic) < 0.03
    assert np.abs(omega).max() > (1000 if law == "cauchy" else 3)


def test_the_starts():
    aligned, random, alternating = (
        initial_state(Setup(initial=s)) for s in ("aligned", "random", "alternating")
    )
    assert 0.99999 < abs(order_parameter(aligned.theta)) < 1 - 1e-8
    assert abs(order_parameter(random.theta)) < 0.06
    assert np.cos(np.diff(alternating.theta)).max() < -0.9999
    assert np.array_equal(aligned.omega, random.omega)


def test_own_numbers_are_used_exactly_and_set_L():
    setup = Setup(frequencies=[3, 1, 2], phases=[0.5, 0.5, 7])
    state = initial_state(setup)
    assert (setup.L, state.omega.tolist(), state.theta.tolist()) == (3, [3, 1, 2], [0.5, 0.5, 7])


def test_only_a_contracted_ring_is_nudged():
    flat, scattered = (
        initial_state(Setup(phases=np.zeros(500))),
        initial_state(Setup(initial="random")),
    )
    assert nudged(flat, 0, 1).theta.std() == pytest.approx(1e-3, rel=0.2)
    assert nudged(scattered, 0, 1) is scattered


@pytest.mark.parametrize("inertia", [0, 1e-6, 1, 1000])
@pytest.mark.parametrize("friction", [1e-6, 1, 1000])
@pytest.mark.parametrize("K", [0, -100])
def test_the_automatic_step_is_well_inside_the_stable_range(inertia, friction, K):
    setup = Setup(inertia=inertia, friction=friction, K=K, temperature=0.1)
    assert 0 < automatic_dt(setup) < largest_stable_dt(setup) / 5


@pytest.mark.parametrize("duration", [0.003, 1, 7.77, 1000])
def test_a_schedule_ends_at_its_duration(duration):
    plan = schedule(Setup(dt=0.01), duration)
    assert plan.steps * plan.dt == pytest.approx(duration, rel=1e-12)
    assert plan.dt <= 0.01 * (1 + 1e-9)
