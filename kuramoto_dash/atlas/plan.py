"""The grids of a build by the paper's methods, and the descriptions that are saved with it."""

from dataclasses import dataclass

import numpy as np

METHODS = {
    "map": (
        "Time-averaged r and χ from an aligned and from a random start, with shuffled quantile "
        "frequencies. Each interval of σ across which a layer changes is halved again."
    ),
    "oscillation": (
        "Wherever r(t) fluctuates strongly on the map, a longer run on a larger ring tests for a "
        "regular period. The amplitude is √2 times the deviation of r(t), or 0 without a period."
    ),
    "continuous": (
        "Finite-size scaling: the σ_c that best collapses r for several sizes with random "
        "frequencies, at the mean-field exponents β/ν = 1/5 and ν = 5/2. The error joins the "
        "bootstrap scatter to the shift on using the paper's exponents for K = 0.04. "
        "It finds where the last order vanishes."
    ),
    "first_order": (
        "For each draw of shuffled quantile frequencies, a search from an aligned start for equal "
        "peaks of P(r) or, where they cannot be balanced, for the loss of the synchronized "
        "branch. The error joins the scatter between draws, the search's resolution, and the "
        "shift on halving the run. It finds where strong order ends."
    ),
    "tricritical": (
        "The end of the first-order line. Going up in K, each draw of the frequencies has a last "
        "K at which the main peak of P(r) jumps by more than 0.3; the estimate lies midway to the "
        "next K. The error joins the scatter between draws to the spacing in K."
    ),
    "errors": "Every error is twice a standard error, about a 95% interval.",
}


def _steps(first: float, last: float, step: float) -> tuple[float, ...]:
    return tuple((np.arange(first, last + step / 2, step).round(6) + 0.0).tolist())


@dataclass(frozen=True)
class Plan:
    """The grids, sizes and durations of a build by the paper's methods.

    The fields up to `oscillation_duration` are for the map (`survey`), the next four are for the
    continuous line, and the rest are for the first-order line. Couplings are values of K/J, and
    durations are in units of 1/J.
    """

    couplings: tuple[float, ...]
    sigmas: tuple[float, ...]
    halvings: int
    map_L: int
    map_duration: float
    oscillation_L: int
    oscillation_duration: float
    continuous_couplings: tuple[float, ...]
    sizes: tuple[int, ...]
    scaling_realizations: int
    scaling_duration: float
    first_order_couplings: tuple[float, ...]
    search_L: int
    search_draws: int
    search_duration: float
    search_refinements: int


PLANS = {
    "full": Plan(
        couplings=(
            -0.3,
            -0.28,
            -0.26,
            *_steps(-0.255, -0.16, 0.005),
            -0.15,
            *_steps(-0.14, 0.2, 0.02),
        ),
        sigmas=_steps(0, 0.96, 0.04),
        halvings=3,
        map_L=6400,
        map_duration=1200,
        oscillation_L=25600,
        oscillation_duration=3600,
        continuous_couplings=(
            *_steps(-0.21, -0.16, 0.01),
            *_steps(-0.14, -0.1, 0.02),
            *_steps(-0.08, 0.2, 0.04),
        ),
        sizes=(1600, 6400, 25600),
        scaling_realizations=20,
        scaling_duration=600,
        first_order_couplings=(*_steps(-0.2475, -0.23, 0.0025), *_steps(-0.225, -0.17, 0.005)),
        search_L=3200,
        search_draws=4,
        search_duration=8000,
        search_refinements=3,
    ),
    # A rough diagram in a few minutes.
    "coarse": Plan(
        couplings=(-0.3, *_steps(-0.26, -0.16, 0.01), *_steps(-0.12, 0.2, 0.04)),
        sigmas=_steps(0, 0.96, 0.06),
        halvings=3,
        map_L=3200,
        map_duration=800,
        oscillation_L=6400,
        oscillation_duration=2400,
        continuous_couplings=(-0.16, *_steps(-0.12, 0.04, 0.04), 0.12, 0.2),
        sizes=(800, 3200, 12800),
        scaling_realizations=16,
        scaling_duration=500,
        first_order_couplings=_steps(-0.24, -0.17, 0.01),
        search_L=3200,
        search_draws=3,
        search_duration=5000,
        search_refinements=3,
    ),
    # This grid is only for trying out the builder, and its numbers are rough.
    "tiny": Plan(
        couplings=(-0.3, -0.23, -0.1, 0.0, 0.2),
        sigmas=_steps(0, 0.96, 0.12),
        halvings=2,
        map_L=800,
        map_duration=300,
        oscillation_L=800,
        oscillation_duration=600,
        continuous_couplings=(0.0,),
        sizes=(200, 800, 3200),
        scaling_realizations=8,
        scaling_duration=200,
        first_order_couplings=(-0.23, -0.1),
        search_L=800,
        search_draws=2,
        search_duration=1000,
        search_refinements=2,
    ),
}
