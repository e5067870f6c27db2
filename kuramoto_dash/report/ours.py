"""What we find and the paper does not report, and which experiment tests it."""

from functools import partial

from kuramoto_dash.experiments.presets import Size
from kuramoto_dash.experiments.trajectory import Trajectory
from kuramoto_dash.report import judges
from kuramoto_dash.report.parts import Group, Part

INTRODUCTION = (
    "The paper does not report these. The oscillation of r(t), at K = −0.19 and σ = 0.245, is "
    "tested with other seeds, sizes and time steps than those that found it."
)


def group(size: Size) -> Group:
    parts = [
        _oscillation(L=6400, seed=1),
        _oscillation(L=25_600, seed=2),
        _oscillation(L=25_600, seed=3),
        _oscillation(L=102_400, seed=4),
        _oscillation(L=6400, seed=5, dt=0.01),
    ]
    return Group("Our own analysis", "our own", INTRODUCTION, parts)


def _oscillation(L: int, seed: int, dt: float | None = None) -> Part:
    run = Trajectory(
        K=-0.19, sigma=0.245, sampling="quantile", L=L, seed=seed, dt=dt, duration=3000, burn_in=600
    )
    findings = [partial(judges.oscillation, expected=True)]
    return Part(f"Oscillation: r(t) at L = {L}, seed {seed}", run, findings)
