"""The claims that we make beyond the paper, each with the experiment or data that tests it."""

from dataclasses import replace
from functools import partial

from kuramoto_dash.atlas import shipped, zigzag
from kuramoto_dash.experiments.presets import Size
from kuramoto_dash.experiments.result import Result
from kuramoto_dash.experiments.trajectory import Trajectory
from kuramoto_dash.report import gain_judges, judges, zigzag_judges
from kuramoto_dash.report.parts import Group, Part
from kuramoto_dash.theory.mean_field import critical_sigma

CHECKED_EDGES = ("onset", "strong_order_lost", "strong_order_gained", "oscillation")
INTRODUCTION = (
    "The paper does not report these. The oscillation of r(t), at K = −0.19 and σ = 0.245, is "
    "tested with other seeds, sizes and time steps than those that found it. The zigzag, the gain, "
    "its checks and the large rings are the data that ship with the atlas."
)


def group(size: Size) -> Group:
    """Return the report's parts for our own analysis, which are the same at either `size`."""
    parts = [
        _oscillation(L=6400, seed=1),
        _oscillation(L=25_600, seed=2),
        _oscillation(L=25_600, seed=3),
        _oscillation(L=102_400, seed=4),
        _oscillation(L=6400, seed=5, dt=0.01),
        _zigzag(),
        *_from_the_gain("gaussian"),
        _exponents(),
        *_from_the_gain("lorentzian"),
    ]
    return Group("Our own analysis", "our own", INTRODUCTION, parts)


def _oscillation(L: int, seed: int, dt: float | None = None) -> Part:
    run = Trajectory(
        K=-0.19, sigma=0.245, sampling="quantile", L=L, seed=seed, dt=dt, duration=3000, burn_in=600
    )
    findings = [partial(judges.oscillation, expected=True)]
    return Part(f"Oscillation: r(t) at L = {L}, seed {seed}", run, findings)


def _zigzag() -> Part:
    near_the_star, *_, no_neighbours = zigzag.STEPPED
    findings = [
        partial(zigzag_judges.loop, places=zigzag.SWINGING, expected=True),
        partial(zigzag_judges.loop, places=zigzag.STEADY, expected=False),
        partial(zigzag_judges.echo, place=near_the_star, expected=True),
        partial(zigzag_judges.echo, place=no_neighbours, expected=False),
    ]
    result = shipped.shipped_part("gaussian", "zigzag")
    return Part("Zigzag: the slow half of the oscillation", result, findings)


def _from_the_gain(distribution: str) -> list[Part]:
    name = distribution.capitalize()
    findings = [
        partial(gain_judges.stretch, expected=True),
        partial(gain_judges.small_jump, K=-0.1, expected=True),
    ]
    if distribution == "gaussian":
        findings += [
            partial(gain_judges.small_jump, K=0.04, expected=False),
            partial(gain_judges.drifting_beta, K=-0.1, expected=True),
            partial(gain_judges.drifting_beta, K=0.04, expected=False),
        ]
    exact = [partial(gain_judges.onset, expected=critical_sigma(distribution))]
    walks = [partial(gain_judges.edge, name=edge, expected=True) for edge in CHECKED_EDGES]
    gain, checks = _with_findings(distribution, "gain"), _with_findings(distribution, "checks")
    return [
        Part(f"{name} gain: the infinite ring", gain, findings, exact),
        Part(f"{name} checks: the real ring at each edge", checks, walks),
    ]


def _exponents() -> Part:
    findings = [partial(gain_judges.falls_as, K=K, expected=0.2) for K in (0.04, 0.0)]
    return Part("Large rings: r at the transition", _with_findings("gaussian", "sizes"), findings)


def _with_findings(distribution: str, part: str) -> Result:
    """Load a shipped part of the atlas, and add the findings that `gain_judges` read."""
    result, points = (
        shipped.shipped_part(distribution, part),
        shipped.shipped_diagram(distribution).points,
    )
    details = result.details | shipped.gain_findings(distribution)
    return replace(result, summary=result.summary | points, details=details)
