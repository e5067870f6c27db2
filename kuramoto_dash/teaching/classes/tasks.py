"""Choose the ramps that students run for the class's map, and read the transitions from them.

The rules are our own, and `docs/physics/methods.md` describes them.
"""

import math
from collections.abc import Sequence

import numpy as np

from kuramoto_dash.analysis.loops import order_edge, steepest_change
from kuramoto_dash.atlas.shipped import shipped_atlas
from kuramoto_dash.experiments.ramp import Ramp, vanishing_level
from kuramoto_dash.experiments.result import Result, stacked, where

L, DWELL, POINTS, SPAN = 1600, 300.0, 21, 0.4
"""Each ramp's ring size, model time at each σ, number of values of σ, and range of σ.

All ramps have the same step in σ, because a coarser one would make a fade look like a jump.
"""

COUPLINGS = np.arange(-2450, 1001) / 10_000
# The boundary runs almost along σ below K = −0.15, so that stretch takes 60% of the ramps.
_POSITIONS = np.interp(COUPLINGS, [COUPLINGS[0], -0.15, COUPLINGS[-1]], [0, 0.6, 1])


def thinnest(covered: Sequence[float], handed: Sequence[float]) -> float:
    """Choose the K for the next ramp: the one that is furthest from all the `covered` values.

    Values that have already been `handed` out are avoided. Distance is measured along `_POSITIONS`,
    which spreads the ramps along the phase boundary instead of evenly in K.
    """
    taken = np.sort(np.interp(covered, COUPLINGS, _POSITIONS))
    # Add a virtual point beyond each end, so that the first ramps do not go to the very ends.
    beyond = 1 / (2 * len(taken) + 2)
    edges = np.concatenate(([-beyond], taken, [1 + beyond]))
    after = np.searchsorted(edges, _POSITIONS)
    distance = np.minimum(_POSITIONS - edges[after - 1], edges[after] - _POSITIONS)
    return float(COUPLINGS[np.argmax(distance - np.isin(COUPLINGS, handed))])


def ramp_at(K: float, seed: int, sampling: str = "quantile") -> Ramp:
    """Build the ramp that a student runs at this K.

    The atlas is used only to choose the range of σ. The ramp starts at a multiple of 0.1 that lies
    0.2 to 0.3 below the phase boundary, or at 0 if that would be negative.
    """
    details = shipped_atlas("gaussian").details
    border = stacked((details["first_order"], details["continuous"]), ("K", "sigma"))
    expected = float(np.interp(K, border["K"], border["sigma"]))
    start = max(0.0, math.floor(10 * (expected - SPAN / 2)) / 10)
    stop = round(start + SPAN, 1)
    steps = {"start": start, "stop": stop, "points": POINTS, "dwell": DWELL}
    return Ramp(K=K, seed=seed, L=L, sampling=sampling, **steps)


def readings(result: Result) -> dict[str, dict[str, float | None]]:
    """Return the σ at which order was `lost` and `regained`, for each verdict a student may give.

    A jump is placed where r changes most between two steps. A fade is placed where r crosses
    L^(−1/5), which is about the r of a finite ring at a continuous transition. If r does not cross
    that level, a fade is placed like a jump. A value is None if no transition was found.
    """
    level = vanishing_level(result.parameters["L"])
    found: dict[str, dict[str, float | None]] = {"faded": {}, "jumped": {}}
    for name, direction in (("lost", "forward"), ("regained", "backward")):
        branch = where(result.table, direction=direction)
        sigma, r = branch["value"], branch["r"]
        edges = {"faded": order_edge(sigma, r, level), "jumped": steepest_change(sigma, r)}
        if edges["faded"] is None:  # r did not get as low as the level, or never left it.
            edges["faded"] = edges["jumped"]
        for verdict, edge in edges.items():
            found[verdict][name] = None if edge is None else round(edge, 4)
    return found
