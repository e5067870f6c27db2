"""Which experiments make each figure, and who judges them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from kuramoto_dash.atlas.builder import Atlas
from kuramoto_dash.experiments.base import Experiment
from kuramoto_dash.experiments.presets import PRESETS, Size
from kuramoto_dash.experiments.result import Result
from kuramoto_dash.experiments.trajectory import Trajectory
from kuramoto_dash.report import judges
from kuramoto_dash.report.claims import Claim

Judge = Callable[[Result], list[Claim]]

OUR_OBSERVATION = "Our observation"


@dataclass(frozen=True)
class Part:
    title: str
    experiment: Experiment
    judge: Judge
    figures: tuple[str, ...] | None = None
    """The names of those to show, if not all."""

    @property
    def label(self) -> str:
        return self.title.partition(":")[0]


JUDGES: dict[str, Judge] = {
    "fig3a": partial(judges.sweep, abrupt=0.1, smooth=0.5),
    "fig3b": partial(judges.sweep, abrupt=-0.23, smooth=0.1),
    "fig4": judges.sigma_ramps,
    "fig5": judges.metastability,
    "fig6": partial(judges.loops, looped=(0.1,)),
    "fig7": judges.ratios,
    "fig8a": judges.exponents,
    "fig8c": judges.exponents,
    "fig9": judges.bistability,
    **{f"fig10{panel}": partial(judges.theory, agrees=panel in "abc") for panel in "abcde"},
    "fig11": partial(judges.loops, looped=(-0.23, -0.24)),
}


def parts(size: Size) -> list[Part]:
    atlas = Atlas(grid="full" if size == "paper" else "coarse")
    return [
        Part("Fig. 2: the phase diagram", atlas, judges.phase_diagram, ("r_aligned", "amplitude")),
        *(
            Part(PRESETS[name].title, PRESETS[name].build(size), judge)
            for name, judge in JUDGES.items()
        ),
        *_oscillation_checks(),
    ]


def _oscillation_checks() -> list[Part]:
    """Other seeds, sizes and time steps than those that found it."""
    cases = (
        (6400, 1, None),
        (25_600, 2, None),
        (25_600, 3, None),
        (102_400, 4, None),
        (6400, 5, 0.01),
    )
    return [
        Part(
            f"{OUR_OBSERVATION}: r(t) oscillates at K = −0.19, σ = 0.245 (L = {L}, seed {seed})",
            Trajectory(
                K=-0.19,
                sigma=0.245,
                sampling="quantile",
                L=L,
                seed=seed,
                dt=dt,
                duration=3000,
                burn_in=600,
            ),
            judges.oscillation,
        )
        for L, seed, dt in cases
    ]
