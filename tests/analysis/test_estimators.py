"""Each estimator recovers a known answer from made-up data, and declines data that holds none."""

import numpy as np
import pytest
from scipy.signal import lfilter

from kuramoto_dash.analysis import errors, loops, peaks
from kuramoto_dash.analysis.rhythm import find_rhythm
from kuramoto_dash.analysis.thinning import extremes


@pytest.fixture
def random():
    return np.random.default_rng(1)


def correlated(random, size, memory):
    """An AR(1) series of unit variance."""
    return lfilter([np.sqrt(1 - memory**2)], [1, -memory], random.normal(size=size + 5000))[5000:]


def telegraph(random, low_dwell, high_dwell, cycles=300):
    dwells = np.ceil(random.exponential([low_dwell, high_dwell], (cycles, 2))).astype(int).ravel()
    return np.repeat(np.tile([0.15, 0.8], cycles), dwells) + random.normal(0, 0.03, dwells.sum())


def test_the_error_of_a_correlated_series(random):
    estimate = errors.series_mean(correlated(random, 100_000, 0.95))
    assert estimate.error == pytest.approx(np.sqrt(1.95 / 0.05 / 100_000), rel=0.15)
    assert estimate.reliable


def test_a_series_shorter_than_its_memory_is_not_trusted(random):
    assert not errors.series_mean(correlated(random, 300, 0.995)).reliable


def test_drift_is_told_from_fluctuation(random):
    steady = [0.5 + 0.03 * correlated(random, 128, 0.7) for _ in range(200)]
    assert np.mean([errors.has_settled(series) for series in steady]) > 0.97
    assert not any(errors.has_settled(series + np.linspace(0, 0.4, 128)) for series in steady)


def test_binomial_intervals_cover_the_truth(random):
    intervals = np.array([errors.binomial_interval(k, 60) for k in random.binomial(60, 0.25, 3000)])
    assert np.mean((intervals[:, 0] < 0.25) & (intervals[:, 1] > 0.25)) == pytest.approx(
        0.95, abs=0.02
    )
    assert errors.binomial_interval(0, 100) == pytest.approx((0, 0.037), abs=0.001)


def test_thinning_keeps_spikes_and_ends(random):
    values = random.normal(size=10_000)
    values[[1234, 7777]] = 50, -50
    kept = extremes(np.arange(values.size) // 500, values)
    assert {0, 1234, 7777, 9999} <= set(kept)
    assert kept.size <= 42


def test_a_two_state_signal_is_switching(random):
    rhythm = find_rhythm(telegraph(random, 40, 90), interval=2)
    assert rhythm.motion == "switching"
    assert (rhythm.low_dwell, rhythm.high_dwell) == pytest.approx((80, 180), rel=0.2)  # 3σ


@pytest.mark.parametrize("amplitude", [0.3, 0.06])
def test_a_sine_is_an_oscillation(random, amplitude):
    wave = 0.5 + amplitude * np.sin(2 * np.pi * np.arange(4000) / 93) + random.normal(0, 0.02, 4000)
    rhythm = find_rhythm(wave, interval=2)
    assert (rhythm.motion, rhythm.period) == ("oscillation", pytest.approx(186, rel=0.03))


def test_noise_and_a_single_jump_have_no_rhythm(random):
    assert {
        find_rhythm(0.4 + 0.08 * correlated(random, 4000, 0.9), 1).motion for _ in range(30)
    } == {"steady"}
    assert (
        find_rhythm(np.repeat([0.8, 0.1], 1000) + random.normal(0, 0.02, 2000), 1).motion == "jump"
    )


def segments(random, share_high):
    samples = np.where(random.random((10, 4000)) < share_high, 0.8, 0.2) + random.normal(
        0, 0.04, (10, 4000)
    )
    return np.array([np.histogram(row, 1000, (0, 1))[0] for row in samples])


def test_equal_heights_are_found_where_they_were_put(random):
    values = np.linspace(0.1, 0.3, 9)
    histograms = [segments(random, 0.5 - 2 * (value - 0.213)) for value in values]
    place, error = peaks.equal_height_point(values, histograms)
    assert place == pytest.approx(0.213, abs=0.005)
    assert 0.01 < error < 0.02  # half the spacing
    assert peaks.equal_height_point(values[:3], histograms[:3]) is None


def test_one_broad_peak_is_one_peak(random):
    found = peaks.find_peaks(np.histogram(random.normal(0.3, 0.12, 3000), 1000, (0, 1))[0])
    assert found.high is None
    assert found.low.r == pytest.approx(0.3, abs=0.06)


def branch(r, deviation):
    return loops.Branch(r, np.full(r.size, deviation / 3), np.full(r.size, deviation))


def test_a_known_loop():
    values = np.linspace(0, 1, 101)
    loop = loops.find_loop(
        values, branch(0.9 * (values < 0.605), 0.02), branch(0.9 * (values < 0.405), 0.02)
    )
    assert loop.span == pytest.approx((0.41, 0.6))
    assert loop.area == pytest.approx(0.18)
    assert 0.001 < loop.area_error < 0.01


@pytest.mark.parametrize("deviation", [0.01, 0.1, 0.3])
def test_noise_alone_is_no_loop(random, deviation):
    values = np.linspace(0, 1, 41)
    for _ in range(100):
        there, back = (branch(0.5 + random.normal(0, deviation, 41), deviation) for _ in range(2))
        assert loops.find_loop(values, there, back).span is None
