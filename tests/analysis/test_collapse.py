import numpy as np
import pytest

from kuramoto_dash.analysis.collapse import best_critical, quality
from kuramoto_dash.analysis.scaling import Ensemble, bootstrap, bootstrap_errors, exponents

SIZES, VALUES = np.array([200.0, 400, 800, 1600, 3200]), np.linspace(0.4, 0.6, 31)
TRUTH = {"sigma_c": 0.5, "beta": 0.6, "nu": 2.0, "gamma": 0.9}


def ensemble(noise, realizations=20, sizes=SIZES):
    """Made to scale exactly, with χ peaking off the critical point."""
    L = sizes[:, None, None]
    x = (VALUES - 0.5) / 0.5 * L**0.5
    scatter = 1 + noise * np.random.default_rng(2).normal(
        size=(2, sizes.size, realizations, VALUES.size)
    )
    r = L**-0.3 * np.logaddexp(0.3, -x) ** 0.6 * scatter[0]
    chi = L**0.45 * (0.05 + np.exp(-((x - 1) ** 2) / 4)) * scatter[1]
    return Ensemble(SIZES, VALUES, r, chi)


def test_known_exponents_are_recovered_within_their_errors():
    data = ensemble(0.1)
    found, errors = exponents(data), bootstrap_errors(exponents, data, 30)
    for name, truth in TRUTH.items():
        assert found[name] == pytest.approx(truth, rel=0.06)
        assert abs(found[name] - truth) < 4 * errors[name] < 0.3 * truth


def test_wrong_exponents_score_badly():
    data = ensemble(0.1)
    curves = data.curves(data.r)
    assert quality(curves, 0.5, 2, -0.3) < 2
    assert (
        min(quality(curves, *guess) for guess in [(0.53, 2, -0.3), (0.5, 1, -0.3), (0.5, 2, -0.1)])
        > 10
    )


def test_the_critical_value_for_known_exponents():
    data = ensemble(0.1)
    assert best_critical(data.curves(data.r), 2, -0.3) == pytest.approx(0.5, abs=0.002)
    beyond = Ensemble(SIZES, VALUES[20:], data.r[..., 20:], data.chi[..., 20:])
    assert best_critical(beyond.curves(beyond.r), 2, -0.3) is None


def test_data_without_a_critical_point_is_declined():
    assert exponents(ensemble(0.05, sizes=np.full(5, 800.0))) is None
    rising = np.broadcast_to(VALUES * SIZES[:, None, None], (5, 4, VALUES.size))
    assert exponents(Ensemble(SIZES, VALUES, rising, rising)) is None


def test_resamples_that_fail_do_not_shrink_the_error():
    data = ensemble(0.1)

    def mean(resample):
        return {"r": resample.r[0, :, 0].mean()}

    centre, true = mean(data)["r"], bootstrap(mean, data, 1000).errors["r"]

    def within(limit):
        return lambda resample: (
            mean(resample) if abs(mean(resample)["r"] - centre) < limit else None
        )

    errors, failed = bootstrap(within(1.3 * true), data, 1000)
    assert failed == pytest.approx(194, abs=40)  # Without them the scatter is 0.67 of the true one.
    assert errors["r"] == pytest.approx(true, rel=0.1)
    assert bootstrap(within(true), data, 1000).errors == {}


def test_one_realization_has_no_bootstrap():
    assert bootstrap_errors(exponents, ensemble(0.01, realizations=1)) == {}
