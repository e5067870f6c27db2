"""Compare where the real ring changed on each walk of `checks` with where the gain predicts it."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from kuramoto_dash.analysis.smoothing import zeros
from kuramoto_dash.arrays import Array, Floats, Table
from kuramoto_dash.atlas.gain.diagram import Diagram
from kuramoto_dash.atlas.gain.edges import Edges, ray_and_reach
from kuramoto_dash.atlas.gain.regions import Regions
from kuramoto_dash.experiments.result import Result, distinct, table_of, where

COLUMNS = ("edge", "vary", "at", "L", "ring", "ring_error", "gain", "gain_error")
WEAK_R, STRONG_R, SWING = 0.05, 0.45, 0.03
HAS_CROSSED: dict[str, Callable[[Floats, Floats], Array]] = {
    "onset": lambda r, _: r > WEAK_R,
    "weak_order_lost": lambda r, _: r < WEAK_R,
    "strong_order_lost": lambda r, deviation: (r < STRONG_R) | (deviation > SWING),
    "strong_order_gained": lambda r, _: r > STRONG_R,
    "oscillation": lambda _, deviation: (deviation < SWING) & (np.cumsum(deviation > SWING) > 0),
}
"""For each edge, which points of a walk lie beyond it, given their r and its standard deviation."""


def edges_compared(checks: Result, diagram: Diagram) -> Table:
    """Tabulate the position of each edge as found by the real `ring` and from the `gain`.

    `ring` lies midway between the two points on either side of the change, and its error is half of
    their spacing. It is NaN if the walk did not include both sides.
    """
    walks = (walk for walk in _walks(checks) if walk["edge"][0] in HAS_CROSSED)
    return table_of((_compared(walk, diagram) for walk in walks), COLUMNS)


def beside_the_cusp(checks: Result) -> Table:
    """Tabulate the largest steps of r and of its standard deviation, on each side of the cusp.

    The cusp lies where r oscillates, so the real ring shows it only by whether the oscillation
    starts abruptly.
    """
    rows = (
        {"K": walk["K"][0]} | {f"{n}_step": np.abs(np.diff(walk[n])).max() for n in ("r", "std_r")}
        for walk in _walks(checks)
        if walk["edge"][0] == "cusp"
    )
    return table_of(rows, ("K", "r_step", "std_r_step"))


def crossing(edges: Edges, edge: str, vary: str, at: float, near: float) -> float:
    """Find the value of `vary` at which a line of the plane crosses this edge.

    The other of σ and K is held at `at`. This returns the crossing closest to `near`, or NaN if
    there is none within 0.03 of it.
    """
    values = near + np.linspace(-0.03, 0.03, 121)
    ray, reach = ray_and_reach(*((values, at) if vary == "sigma" else (at, values)))
    rays, reaches = edges.surface.rays, getattr(edges, edge)
    if edge == "oscillation":  # This edge ends between two rays, so use its outline.
        rays, reaches = Regions(edges).oscillating_sides[0]
    found = zeros(values, reach - 1 / np.interp(ray, rays, 1 / reaches))
    return float(found[np.abs(found - near).argmin()]) if found.size else np.nan


def _walks(checks: Result) -> list[Table]:
    return [where(checks.table, walk=index) for index in distinct(checks.table, "walk")]


def _compared(walk: Table, diagram: Diagram) -> dict[str, Any]:
    edge, vary = str(walk["edge"][0]), str(walk["vary"][0])
    values, at = walk[vary], float(walk["K" if vary == "sigma" else "sigma"][0])
    after = int(HAS_CROSSED[edge](walk["r"], walk["std_r"]).argmax())
    ring = float(values[after - 1 : after + 1].mean()) if after else np.nan
    reading = partial(crossing, edge=edge, vary=vary, at=at, near=float(values.mean()))
    numbers = (
        ring,
        abs(values[1] - values[0]) / 2,
        *diagram.estimate(reading, edge == "oscillation"),
    )
    row = (edge, vary, at, int(walk["L"][0]), *np.round(numbers, 4).tolist())
    return dict(zip(COLUMNS, row, strict=True))
