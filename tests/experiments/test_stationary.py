"""Against values measured with an independent integrator, and against exact ones."""

import numpy as np
import pytest

import kuramoto_dash as kd
from kuramoto_dash.analysis.collapse import Curves, best_collapse, quality
from kuramoto_dash.experiments.catalogue import EXPERIMENTS
from kuramoto_dash.experiments.presets import PRESETS, SIZES
from kuramoto_dash.experiments.result import where
from kuramoto_dash.experiments.scaling import collapse_quality
from kuramoto_dash.model.parameters import Setup
from tests.support.oracle import evolve


def test_a_trajectory_reports_what_the_bare_integrator_gives():
    result = kd.run(kd.Trajectory(L=300, sigma=0.55, K=-0.05, duration=40_000, burn_in=1000))
    r = evolve(Setup(L=300, sigma=0.55, K=-0.05), 40_000)[1]["r"]
    late = r[r.size // 40 :]
    summary, table = result.summary, result.table
    assert (summary["mean_r"], summary["chi"]) == pytest.approx(
        (late.mean(), 300 * late.var()), rel=1e-9
    )
    assert summary["final_r"] == table["r"][-1] == r[-1]
    assert (table["t"][0], table["t"][-1]) == (0, 40_000)
    assert table["r"].size <= 4010 < r.size
    assert table["r"].min() == r.min()
    histogram = result.details["histogram"]
    assert np.average(histogram["r"], weights=histogram["density"]) == pytest.approx(
        late.mean(), abs=0.001
    )


def test_the_error_of_a_time_average_matches_the_scatter_of_runs():
    frequencies = np.random.default_rng(0).normal(size=200)
    runs = [
        kd.run(
            kd.Trajectory(
                frequencies=frequencies, sigma=0.3, K=-0.2, initial="random", seed=s, duration=6000
            )
        ).summary
        for s in range(30)
    ]
    ratio = np.std([s["mean_r"] for s in runs], ddof=1) / np.mean([s["r_error"] for s in runs])
    assert 0.55 < ratio < 1.5  # 30 runs fix a deviation to 13%


@pytest.mark.parametrize(
    ("L", "seed", "dt"), [(25_600, 11, None), (102_400, 12, None), (25_600, 13, 0.05)]
)
@pytest.mark.slow
def test_r_oscillates_near_the_star(L, seed, dt):
    run = kd.Trajectory(
        K=-0.19, sigma=0.245, L=L, seed=seed, dt=dt, sampling="quantile", duration=3000, burn_in=500
    )
    summary = kd.run(run).summary
    assert summary["period"] == pytest.approx(190, abs=35)
    assert summary["std_r"] == pytest.approx(0.16, abs=0.04)


@pytest.mark.parametrize(
    ("K", "sigmas", "r"),
    [
        (0.1, (0.3, 0.5), (0.963, 0.842)),
        (-0.04, (0.3, 0.45), (0.929, 0.731)),
        (-0.15, (0.25, 0.32), (0.874, 0.625)),
        (-0.21, (0.1, 0.17), (0.959, 0.851)),
    ],
)
def test_a_sweep_meets_the_reference(K, sigmas, r):
    table = kd.run(
        kd.Sweep(
            K=K,
            start=sigmas[0],
            stop=sigmas[1],
            points=2,
            sampling="quantile",
            L=6400,
            duration=300,
        )
    ).table
    assert table["r"] == pytest.approx(r, abs=0.012)
    assert (table["r_error"] > 0).all()
    assert table["settled"].all()


def test_a_sweep_starts_each_point_afresh_and_tells_a_jump():
    common = {"family": "K", "family_values": (0, -0.23), "points": 19, "L": 800, "realizations": 2}
    up, down = (kd.run(kd.Sweep(start=a, stop=b, **common)) for a, b in ((0, 0.9), (0.9, 0)))
    assert np.array_equal(where(up.table, family=0)["r"], where(down.table, family=0)["r"][::-1])
    assert up.summary["jump"] == [False, True]
    assert up.summary["distance_from_exact"] == [pytest.approx(0, abs=0.05), None]
    assert set(up.details["exact"]["family"]) == {0}


def test_a_point_that_has_not_settled_is_marked():
    result = kd.run(kd.Sweep(start=0.1, stop=0.2, points=2, initial="random", duration=12))
    assert not result.table["settled"].any()
    assert "not settled" in result.conclusion
    assert "not settled" in [trace.name for trace in kd.plot(result).data]


def test_noisy_sweeps_carry_their_exact_results():
    heat = kd.run(
        kd.Sweep(
            sigma=0,
            K=-0.1,
            vary="temperature",
            start=0.1,
            stop=0.3,
            points=3,
            realizations=1,
            duration=200,
        )
    )
    assert heat.details["exact"]["r"][-1] == pytest.approx(0.6287, abs=1e-4)
    assert heat.summary["distance_from_exact"] < 0.01
    mixed = kd.run(kd.Sweep(temperature=0.25, points=2, L=20, duration=5))
    assert mixed.details["thresholds"]["value"] == pytest.approx([0.40849], abs=1e-5)


@pytest.mark.slow
def test_metastability():
    result = kd.run(kd.Metastability(sizes=(50, 200, 800), realizations=60))
    # Three deviations of the difference between 60 runs and the reference's 100.
    for eta, reference in zip(result.table["eta"], (0.93, 0.25, 0.005), strict=True):
        assert eta == pytest.approx(reference, abs=3 * np.sqrt(reference * (1 - reference) / 37))
    assert result.summary["falls_with_size"]


@pytest.mark.slow
def test_bistability_finds_equal_peaks_and_says_that_they_oscillate():
    result = kd.run(
        kd.Bistability(
            K=-0.196, start=0.205, stop=0.235, points=4, duration=8000, sampling="quantile"
        )
    )
    assert result.summary["transition"] == pytest.approx(0.218, abs=0.005)
    assert 0 < result.summary["transition_error"] < 0.005
    assert result.summary["motion"] == "oscillation"
    assert result.table["value"].size == 8
    assert len(set(result.details["histograms"]["value"])) == 3


@pytest.mark.parametrize(("K", "start", "stop"), [(0.04, 0.5, 0.75), (-0.23, 0.1, 0.16)])
def test_bistability_declines_a_smooth_fall_and_a_one_way_jump(K, start, stop):
    result = kd.run(kd.Bistability(K=K, start=start, stop=stop, points=4, duration=2000, L=1600))
    assert result.summary["transition"] is None
    assert result.conclusion.startswith("There is no σ")


@pytest.mark.slow
def test_scaling():
    sizes = (100, 200, 400, 800, 1600)
    result = kd.run(
        kd.Scaling(
            K=0.04, start=0.55, stop=0.83, points=8, sizes=sizes, realizations=60, duration=300
        )
    )
    summary = result.summary
    assert summary["sigma_c"] == pytest.approx(0.675, abs=0.06)  # Seeds scatter by 0.03.
    # The fitted β/ν moves by 0.03 for each 0.01 in σ_c, so it is tested at the σ_c of L = 102400.
    # There it has an error of 0.015, and of as much again from the reference's σ_c.
    columns = {name: column.reshape(len(sizes), -1) for name, column in result.table.items()}
    curves = [
        Curves(np.array(sizes), columns["value"][0], columns[name], columns[f"{name}_error"])
        for name in ("r", "chi")
    ]
    fit = best_collapse(curves, critical=0.675)
    assert -fit.powers[0] == pytest.approx(0.2, abs=0.06)
    assert (fit.powers[1], summary["gamma_over_nu"]) == pytest.approx((0.4, 0.4), abs=0.07)
    right, *wrong = (quality(curves[0], 0.675, fit.nu, -ratio) for ratio in (0.2, 0.1, 1 / 3))
    assert min(wrong) > 2 * right
    own = best_collapse(curves, critical=summary["sigma_c"])
    assert summary["beta_over_nu"] == pytest.approx(-own.powers[0], abs=0.002)
    assert summary["published"] == {"beta": 0.52, "nu": 2.0, "gamma": 0.76}
    assert "poorly" in result.conclusion
    assert (
        sum(collapse_quality(result, summary))
        < sum(collapse_quality(result, summary | {"beta": 0, "gamma": 0})) / 3
    )


def test_scaling_declines_a_range_without_a_transition():
    result = kd.run(
        kd.Scaling(
            start=0.1, stop=0.4, points=5, sizes=(50, 100, 200), realizations=3, duration=100
        )
    )
    assert result.summary["sigma_c"] is None
    assert result.conclusion.startswith("No critical point")


def test_the_theory_holds_for_weak_repulsion_and_fails_for_strong():
    common = {"points": 2, "realizations": 1, "sampling": "quantile", "L": 6400}
    good, bad = (
        kd.run(kd.Theory(K=0.04, start=0.3, stop=0.5, **common)),
        kd.run(kd.Theory(K=-0.21, start=0.05, stop=0.2, **common)),
    )
    assert (good.table["r"][1], good.table["r_simulation"][1]) == pytest.approx(
        (0.785, 0.783), abs=0.01
    )
    assert (bad.table["r"][1], bad.table["r_simulation"][1]) == pytest.approx(
        (0.913, 0.02), abs=0.04
    )
    assert (good.summary["fails_from"], bad.summary["fails_from"]) == (None, 0.2)
    assert good.table["converged"].all()


def test_weak_order_that_is_only_promised_counts_against_the_theory():
    common = {"L": 800, "points": 2, "realizations": 1}
    promised = kd.run(kd.Theory(K=-0.21, start=0.45, stop=0.5, **common))
    assert promised.table["r"].max() < 0.3
    assert promised.summary["fails_to"] == 0.5
    residue = kd.run(kd.Theory(K=0, start=0.9, stop=1.2, **common))
    assert (residue.table["r_simulation"] > residue.table["r"]).all()
    assert residue.summary["largest_gap"] == 0


def test_the_coarse_map_follows_the_dynamics():
    cold, hot = (
        kd.run(kd.CoarseMap(points=4, L=200, duration=60, temperature=T)).table["r"] for T in (0, 1)
    )
    assert cold.max() > 0.99
    assert hot.max() < 0.25


@pytest.mark.parametrize(
    ("name", "values", "cause"),
    [
        ("ramp", {"start": 0.2, "stop": 0.2}, "no length"),
        ("ramp", {"start": -1}, "σ must be"),
        ("ramp", {"vary": "K", "start": 0, "stop": 9, "dt": 0.1}, "unstable"),
        ("trajectory", {"duration": 10, "burn_in": 10}, "shorter than the duration"),
        ("theory", {"temperature": 0.1}, "no meaning with noise or inertia"),
        ("theory", {"inertia": 1}, "no meaning with noise or inertia"),
        ("sweep", {"inertia": 1, "friction": 0}, "no stationary state"),
        ("sweep", {"family": "sigma", "family_values": "1"}, "already varied"),
        ("sweep", {"points": 1000, "realizations": 1000}, "separate runs"),
        ("ramps", {"family": "J", "family_values": "0,1"}, "above 0"),
        ("scaling", {"inertia": 1}, "no critical exponents"),
        ("scaling", {"frequencies": [1, 2, 3]}, "varies it"),
        ("metastability", {"initial": "aligned"}, "synchronized already"),
        ("bistability", {"inertia": 1, "friction": 0}, "Add friction"),
        ("map", {"J": 0}, "above 0"),
    ],
)
def test_an_experiment_without_meaning_says_why(name, values, cause):
    with pytest.raises(kd.InputError, match=cause):
        EXPERIMENTS[name](**values)


@pytest.mark.parametrize("name", PRESETS)
def test_a_preset_is_larger_at_paper_size(name):
    quick, paper = (PRESETS[name].build(size) for size in SIZES)
    assert quick.cost() < paper.cost()
    if paper.name != "response":  # That is our own experiment, which has no size in the paper.
        assert max(getattr(paper, "sizes", [getattr(paper, "L", 3200)])) == 3200
