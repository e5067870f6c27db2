"""Conclusions are true whichever way a range runs, and name the true cause."""

import re
from typing import get_args

import numpy as np
import pytest
from scipy import optimize, stats

import kuramoto_dash as kd
from kuramoto_dash.experiments.ranges import Variable
from kuramoto_dash.experiments.units.base import Findings, Progress
from kuramoto_dash.theory import time_averaged

LOPSIDED = np.random.default_rng(0).permutation(stats.expon.ppf((np.arange(200) + 0.5) / 200) - 1)


def sweep_through(r, vary="sigma", ends=(0.2, 0.25)):
    """The conclusion if a sweep had measured these r."""
    sweep = kd.Sweep(
        vary=vary, start=ends[0], stop=ends[1], points=len(r), realizations=1, inertia=0.1
    )
    found = ({"mean_r": each, "r_error": 1e-3, "chi": 1.0, "settled": 1.0} for each in r)
    keys = (unit.key for unit in sweep.units(Findings()))
    findings = Findings({key: Progress(1.0, v) for key, v in zip(keys, found, strict=True)})
    return sweep.result(findings, complete=True).conclusion


@pytest.mark.parametrize("vary", get_args(Variable))
@pytest.mark.parametrize("ends", [(0.5, 0.51), (0.51, 0.5)])
@pytest.mark.parametrize(
    ("r", "down", "up"),
    [
        (
            [0.7, 0.5, 0.3, 0.1],
            "fades smoothly, and order ends",
            "grows smoothly, and order begins",
        ),
        ([0.9, 0.8, 0.4, 0.1], "falls too steeply", "rises too steeply"),
        ([0.9, 0.8, 0.1, 0.1], "jumps down", "jumps up"),
    ],
)
def test_a_sweep_tells_which_way_r_goes(vary, ends, r, down, up):
    assert f"= {ends[0]} to {ends[1]}, r {down}" in sweep_through(r, vary, ends)
    assert f"= {ends[0]} to {ends[1]}, r {up}" in sweep_through(r[::-1], vary, ends)


def test_a_family_of_sweeps_names_its_range_once():
    family = {"family": "sigma", "family_values": (0.1, 0.5), "L": 20, "duration": 10}
    text = kd.run(kd.Sweep(vary="K", start=0.1, stop=-0.3, points=2, **family)).conclusion
    assert text.startswith("K goes from 0.1 to −0.3. At σ = 0.1, r ")
    assert ". At σ = 0.5, r " in text


def test_order_in_the_middle_of_a_sweep_is_not_denied():
    assert "more than once" in sweep_through([0.05, 0.3, 0.5, 0.3, 0.05])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("vary", "ordered", "incoherent"),
    [("sigma", 0.1, 1.0), ("K", 0.1, -0.3), ("J", 1.5, 0.2), ("temperature", 0.05, 0.8)],
)
def test_a_real_range_and_its_reverse_find_the_same(vary, ordered, incoherent):
    common = {"vary": vary, "L": 400, "points": 6, "sampling": "quantile"}
    ways = ({"start": ordered, "stop": incoherent}, {"start": incoherent, "stop": ordered})
    down, up = (kd.run(kd.Sweep(**common, **way, duration=100, realizations=1)) for way in ways)
    assert re.search("r (fades|falls|jumps down)", down.conclusion)
    assert re.search("r (grows|rises|jumps up)", up.conclusion)
    assert down.summary["edge"] == pytest.approx(up.summary["edge"])
    step = abs(ordered - incoherent) / 5
    for way in ways:
        ramp = kd.run(kd.Ramp(**common, **way, dwell=100))
        assert ramp.conclusion.startswith("No loop")
        assert ramp.summary["forward_edge"] == pytest.approx(up.summary["edge"], abs=step)


@pytest.mark.parametrize(
    ("deviation", "words"),
    [(0.005, "differ by up to 0.12"), (0.03, "differ by up to 0.12"), (0.05, "agree")],
)
def test_branches_are_said_to_agree_only_within_their_fluctuations(deviation, words):
    ramp = kd.Ramp(points=2)
    points = np.array([[r, 0.001, deviation, 1] for r in (0.6, 0.7, 0.7, 0.72)])
    found = Findings({unit.key: Progress(1.0, {}, {"points": points}) for unit in ramp.units({})})
    assert ramp.result(found, complete=True).conclusion.startswith(
        f"No loop: the two branches {words}"
    )


def test_a_locked_branch_does_not_agree_with_a_swinging_one():
    ramp = kd.Ramp(points=2)
    locked, swinging = [0.68, 0, 0, 1], [0.47, 0.04, 0.2, 1]
    points = np.array([locked, swinging, swinging, swinging])
    found = Findings({unit.key: Progress(1.0, {}, {"points": points}) for unit in ramp.units({})})
    assert "differ by up to 0.21" in ramp.result(found, complete=True).conclusion


def test_a_family_does_not_deny_a_loop_that_is_merely_not_established():
    ramps = kd.RampFamily(points=2, family="dwell", family_values=(10, 100))
    rows = ([[r, 0.05, deviation, 0] for r in (0.9, 0.1, 0.1, 0.3)] for deviation in (0.01, 0.2))
    found = (Progress(1.0, {}, {"points": np.array(points)}) for points in rows)
    findings = Findings(zip((unit.key for unit in ramps.units({})), found, strict=True))
    conclusion = ramps.result(findings, complete=True).conclusion
    words = "dwell = 100 the forward and backward branches differ, but no loop is established"
    assert words in conclusion
    assert "closes" not in conclusion


def test_the_theory_finds_how_a_lopsided_crowd_turns():
    """Without the rotation it gives r = 0 at σ = 0.85. The 0.005 is what a ring of 200 allows."""
    ring = {"frequencies": LOPSIDED, "duration": 400}
    theory = kd.run(kd.Theory(**ring, start=0.5, stop=0.85, points=2, realizations=1))
    assert theory.table["r"] == pytest.approx(theory.table["r_simulation"], abs=0.005)
    assert "within" in theory.conclusion
    assert time_averaged.solve(0.85 * LOPSIDED, 1, 0, 4000).r < 0.1
    simulated = kd.run(kd.Trajectory(**ring, sigma=0.85)).summary["psi_rate"]
    assert theory.table["psi_rate"][1] == pytest.approx(simulated, abs=0.005)
    assert simulated < -0.3


def test_a_locked_handful_is_exact():
    rates = np.array([9.6, 9.8, 9.9, 10.2, 10.5])
    r = optimize.brentq(lambda r: np.sqrt(1 - ((rates - 10) / r) ** 2).mean() - r, 0.7, 1)
    found = time_averaged.solve(rates, 1, 0, 4000, turning=True)
    assert (found.r, found.rotation) == pytest.approx((r, 10), abs=1e-5)


@pytest.mark.parametrize(
    ("ring", "cause"),
    [
        ({"frequencies": [-8.0, 8] * 20}, "groups rotate at different rates"),
        ({"K": -0.23, "initial": "alternating", "L": 600}, "starts aligned"),
        ({"frequencies": [9.0] * 20 + [-9.0] * 20, "K": 0.2, "stop": 0.05}, "r is steady"),
    ],
)
def test_a_miss_is_blamed_on_its_own_cause(ring, cause):
    values = {"start": 0.04, "stop": 0.1, "points": 2, "realizations": 1, "duration": 300}
    conclusion = kd.run(kd.Theory(**values | ring)).conclusion
    assert "fluctuations" not in conclusion
    assert cause in conclusion


ROTORS = {"inertia": 1, "friction": 0, "sigma": 0, "duration": 100}


def test_rotors_that_linger_away_from_equilibrium_say_so():
    result = kd.run(kd.Trajectory(**ROTORS, energy=0.5))
    assert result.summary["mean_r"] == pytest.approx(0.66, abs=0.015)
    assert not result.summary["reliable"]
    assert "not equilibrium, which has r = 0.62" in result.conclusion


def test_any_run_without_friction_warns_that_rotors_can_linger():
    cold = kd.run(kd.Trajectory(**ROTORS, energy=0.05, L=500)).conclusion
    assert "can linger" in cold
    assert "This is not equilibrium" not in cold
    sweep = kd.Sweep(**ROTORS, vary="energy", K=0.1, L=20, points=2, realizations=1)
    assert "can linger" in kd.run(sweep).conclusion
    assert "linger" not in kd.run(sweep.changed(friction=1)).conclusion


@pytest.mark.parametrize(
    ("ring", "rate"),
    [
        ({}, 62.8),
        ({"friction": 2}, 31.4),
        ({"inertia": 2}, 62.8),
        ({"temperature": 1e-4, "keep_phases": 7}, 62.8),
        ({"sigma": 0.002}, 0.1256),
    ],
)
def test_psi_has_its_mean_rate_however_coarse_its_column(ring, rate):
    values = {"frequencies": [62.5, 62.7, 62.75, 62.95, 63.1], "sigma": 1, "duration": 200}
    result = kd.run(kd.Trajectory(**values | ring))
    assert result.summary["psi_rate"] == pytest.approx(rate, abs=0.002)
    assert ("too coarse" in result.conclusion) == (rate > 1)
