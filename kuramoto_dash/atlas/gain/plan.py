"""The points and fields at which the gain is measured, and the sizes and durations of the runs.

The order m is unchanged when σ, K and h are multiplied by the same factor, since that only rescales
time. So the gain is measured only where σ + 4|K| = 1, and fields and times here are in those units.
Such a point is labelled by a number `ray` from −1 to 1, with σ = 1 − |ray| and K = ray/4. It stands
for a whole half-line from the origin of the (σ, K) plane.
"""

from dataclasses import dataclass

import numpy as np

WEAK_FIELDS = (0.02, 0.04, 0.07)
FIELDS = (
    *WEAK_FIELDS,
    *(np.arange(2, 13) / 20).tolist(),
    *(np.arange(25, 42) / 40).tolist(),
    *(1.1, 1.2, 1.4, 2.0, 3.0, 5.0),
)
WOBBLED_FIELDS = (0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8)
TWO_STARTS_UP_TO = -0.5
"""On rays up to this one, σ/|K| is at most 4, and m may depend on the start."""
LOWERED_UP_TO, LOWERED_FROM, LOWERED_BURN_IN = -0.85, 1.1, 400.0
"""On rays up to `LOWERED_UP_TO`, an aligned ring's field is lowered gradually from `LOWERED_FROM`.

The neighbour coupling dominates there. A sudden weak field would freeze defects into the ring,
which a real ring does not have when it loses its order.
"""


@dataclass(frozen=True)
class Rays:
    """The rays on which the gain is measured, grouped by how they are treated."""

    near_star: tuple[float, ...]
    """The rays near the tricritical point, which get larger rings and longer runs."""
    others: tuple[float, ...]
    wobbled: tuple[float, ...]
    """The rays on which the response to an oscillating field is also measured."""
    weak: tuple[float, ...]
    """The rays that get more rings in weak fields, and also the field `WEAKEST_FIELD`."""

    @property
    def all(self) -> list[float]:
        return sorted((*self.near_star, *self.others))


_ATTRACTING = (0.0, 0.1, 0.19, 0.3, 0.4, 0.5, 0.6, 0.8)
RAYS = {
    "gaussian": Rays(
        near_star=(-0.82, -0.8, -0.78, -0.76, -0.745, -0.73, -0.715, -0.7),
        others=(
            *(-1.0, -0.96, -0.92, -0.88, -0.85, -0.67, -0.63, -0.58, -0.52, -0.45, -0.38, -0.3),
            *(-0.22, -0.15, -0.08, *_ATTRACTING),
        ),
        wobbled=(-0.8, -0.78, -0.76, -0.745, -0.73, -0.715, -0.7),
        weak=(-0.58, -0.45, -0.22, -0.08, 0.0, 0.19),
    ),
    "lorentzian": Rays(
        near_star=(-0.955, -0.94, -0.925, -0.91, -0.895, -0.88, -0.86),
        others=(
            *(-1.0, -0.985, -0.97, -0.83, -0.8, -0.75, -0.68, -0.6, -0.5, -0.4, -0.3, -0.2),
            *(-0.1, *_ATTRACTING),
        ),
        wobbled=(-0.94, -0.925, -0.91, -0.895, -0.88, -0.86),
        weak=(-0.5,),
    ),
}
WEAKEST_FIELD = 0.01


@dataclass(frozen=True)
class Effort:
    """How many rings are measured, and how large."""

    batches: int
    """The number of independent repeats of the measurement. Their scatter gives the errors."""
    L: int


MOST_BATCHES = 8
FULL_BATCHES = {"gaussian": 5, "lorentzian": 5}


def effort(grid: str, distribution: str) -> Effort:
    """Return the number of batches and the ring size for the grid `full`, `coarse` or `tiny`."""
    full = Effort(FULL_BATCHES[distribution], 32768)
    return {"full": full, "coarse": Effort(4, 4096), "tiny": Effort(2, 128)}[grid]


def place_of(ray: float) -> dict[str, float]:
    """Return the ray's `sigma` and `K` where σ + 4|K| = 1."""
    return {"sigma": round(1 - abs(ray), 12), "K": ray / 4}


def time_step(ray: float, h: float) -> float:
    """Return dt for a run in the field h.

    It is much longer than an accurate trajectory would allow, because only averages are taken.
    """
    return 1 / max(1.25, (h + abs(ray)) / 1.3, 2 * (1 - abs(ray)))


def rings_in_field(h: float, weak_ray: bool) -> int:
    """Return how many rings each batch averages in the field h.

    Only about L·h oscillators respond to the field, so weak fields need more rings.
    """
    rings = {WEAKEST_FIELD: 4, 0.02: 4, 0.04: 2, 0.07: 2}.get(h, 1)
    return 3 * rings if weak_ray and rings > 1 else rings


def times_in_field(h: float, near_star: bool) -> tuple[float, float]:
    """Return the burn-in and the duration of the average, in the field h.

    A weak field takes several times 1/h to act. Near the tricritical point, moderate fields also
    get longer runs.
    """
    creeps = near_star and 0.1 <= h <= 0.6
    return (400 if creeps else 120) + 4 / h, (200 if creeps else 50) + 8 / h


def nudge_interval(sigma: float, K: float) -> float:
    """Return the time between a nudge's readings, about that in which the ring forgets a push."""
    return 1 / (sigma + abs(K) / 3)
