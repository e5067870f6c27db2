import numpy as np
import pytest
from scipy import stats

from kuramoto_dash import InputError
from kuramoto_dash.model.integrator import advance
from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.model.state import initial_state, rotor_readings
from kuramoto_dash.model.timestep import Schedule
from tests.support.oracle import evolve, late_mean, reference_phases

HAMILTONIAN = Setup(sigma=0, K=-0.1, inertia=2, friction=0, energy=0.7, L=203)
DYNAMICS = {
    "paper": {},
    "lorentzian": {"distribution": "lorentzian"},
    "noisy": {"temperature": 0.2},
    "langevin": {"temperature": 0.2, "inertia": 1},
    "hamiltonian": {"inertia": 1, "friction": 0, "energy": 1},
}


@pytest.mark.parametrize("L", [5, 101])
@pytest.mark.parametrize("dynamics", DYNAMICS)
def test_two_half_runs_equal_a_whole_one(dynamics, L):
    setup = Setup(L=L, K=-0.2, initial="random", **DYNAMICS[dynamics])
    whole, samples = advance(initial_state(setup), setup, Schedule(0.05, 5, 40))
    half, _ = advance(initial_state(setup), setup, Schedule(0.05, 5, 17))
    rest, later = advance(half, setup, Schedule(0.05, 5, 23))
    assert np.array_equal(whole.theta, rest.theta)
    assert np.array_equal(whole.momentum, rest.momentum)
    assert np.array_equal(samples["r"][17:], later["r"])


@pytest.mark.parametrize("dynamics", DYNAMICS)
def test_the_seed_decides_the_run(dynamics):
    first, again, other = (
        evolve(Setup(L=50, seed=s, **DYNAMICS[dynamics]), 5)[0].theta for s in (1, 1, 2)
    )
    assert np.array_equal(first, again)
    assert np.abs(first - other).max() > 0.1


@pytest.mark.parametrize("friction", [0, 0.7])
def test_rotors_match_the_dense_sum_at_second_order(friction):
    setup = Setup(L=21, K=-0.3, inertia=1.5, friction=friction, energy=1.5, initial="random")
    errors = [
        np.abs(evolve(setup.changed(dt=dt), 4)[0].theta - reference_phases(setup, 4)).max()
        for dt in (0.02, 0.01)
    ]
    assert errors[1] < 1e-3
    assert np.log2(errors[0] / errors[1]) == pytest.approx(2, abs=0.1)


def test_friction_without_inertia_only_slows_time():
    setup = Setup(L=20, K=-0.2, friction=3, initial="random", dt=0.02)
    assert evolve(setup, 6)[0].theta == pytest.approx(reference_phases(setup, 6), abs=1e-8)


def test_energy_starts_as_chosen_and_stays_bounded():
    assert rotor_readings(initial_state(HAMILTONIAN), HAMILTONIAN)["energy"] == pytest.approx(0.7)
    state, samples = evolve(HAMILTONIAN, 50_000)
    assert np.abs(samples["energy"] - 0.7).max() < 5e-4
    assert abs(state.momentum.mean()) < 1e-10
    assert samples["energy"][-1] == pytest.approx(rotor_readings(state, HAMILTONIAN)["energy"])


def test_the_energy_error_is_of_second_order():
    errors = [
        np.abs(evolve(HAMILTONIAN.changed(dt=dt), 10)[1]["energy"] - 0.7).max()
        for dt in (0.1, 0.05)
    ]
    assert np.log2(errors[0] / errors[1]) == pytest.approx(2, abs=0.15)


def test_an_energy_below_the_start_is_refused():
    with pytest.raises(InputError, match=r"at least 0\.[45]"):
        initial_state(HAMILTONIAN.changed(initial="random", energy=0.2))


@pytest.mark.parametrize(("energy", "ordered"), [(0.68, True), (0.82, False)])
def test_hamiltonian_rotors_order_below_three_quarters(energy, ordered):
    r = late_mean(
        HAMILTONIAN.changed(K=0, inertia=1, L=1000, energy=energy, initial="random"), 20_000
    )
    assert r > 0.2 if ordered else r < 0.1


def displacements(duration, **more):
    setup = Setup(J=0, sigma=0, temperature=0.4, phases=np.zeros(100_003), **more)
    return evolve(setup, duration)[0].theta


@pytest.mark.parametrize("more", [{}, {"inertia": 0.001, "dt": 0.5}, {"friction": 4}])
def test_free_phases_diffuse_at_twice_the_temperature(more):
    spread = displacements(60, **more).var() * more.get("friction", 1)
    assert spread == pytest.approx(2 * 0.4 * 60, rel=0.025)  # 4σ of the sample, and half a step


def test_the_noise_is_gaussian_and_independent():
    first = displacements(1, dt=1)
    second = displacements(2, dt=1) - first
    assert stats.kstest(first / np.sqrt(0.8), "norm").pvalue > 1e-4
    for other in (second, np.roll(first, 1), np.roll(first, 12_501), np.roll(first, 1) ** 2):
        assert abs(np.corrcoef(first, other)[0, 1]) < 4 / np.sqrt(first.size)


@pytest.mark.parametrize(("inertia", "friction"), [(0, 1), (1, 1), (5, 0.3), (0.01, 1), (0.5, 8)])
def test_stationary_state_is_the_canonical_one(inertia, friction):
    setup = Setup(sigma=0, K=-0.1, temperature=0.3, inertia=inertia, friction=friction, L=2000)
    samples = evolve(setup, 500 * max(1, friction, inertia))[1]
    late = slice(samples["r"].size // 4, None)
    assert samples["r"][late].mean() == pytest.approx(0.6287, abs=0.008)  # 4σ of the time average
    if inertia:
        assert samples["kinetic_temperature"][late].mean() == pytest.approx(0.3, rel=0.012)


def test_a_short_ring_with_noise_is_canonical_too():
    setup = Setup(L=3, sigma=0, K=-0.2, temperature=0.5)
    a, b = np.meshgrid(*[np.linspace(0, 2 * np.pi, 200, endpoint=False)] * 2)
    r = np.abs(1 + np.exp(1j * a) + np.exp(1j * b)) / 3
    weight = np.exp((1.5 * r**2 - 0.2 * (np.cos(a) + np.cos(b) + np.cos(a - b))) / 0.5)
    assert late_mean(setup, 200_000) == pytest.approx(np.average(r, weights=weight), abs=0.005)


def test_small_inertia_approaches_the_overdamped_motion():
    setup = Setup(L=100, K=-0.1, initial="random")
    overdamped = evolve(setup, 8)[0].theta
    gaps = [
        np.abs(evolve(setup.changed(inertia=i), 8)[0].theta - overdamped).mean()
        for i in (0.3, 0.03, 1e-6)
    ]
    assert gaps[0] > 4 * gaps[1] > 8 * gaps[2]
    assert gaps[2] < 0.01


@pytest.mark.parametrize(
    ("distribution", "threshold"), [("gaussian", 0.40849), ("lorentzian", 0.25)]
)
def test_the_threshold_with_noise(distribution, threshold):
    setup = Setup(L=8000, temperature=0.25, distribution=distribution, sampling="quantile")
    below, above = (late_mean(setup.changed(sigma=threshold + d), 400) for d in (-0.03, 0.03))
    assert below > 0.22
    assert above < 0.08
