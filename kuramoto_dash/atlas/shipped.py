"""The atlas that ships with the package, and what can be read off one."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from kuramoto_dash.arrays import Array, Floats
from kuramoto_dash.experiments.document import from_json
from kuramoto_dash.experiments.result import Result, distinct, rows_of, stacked, where
from kuramoto_dash.experiments.scope import atlas_applies
from kuramoto_dash.theory import mean_field, published

DATA = Path(__file__).parent / "data"
GRID_STEP = 0.005
LINES = ("continuous", "first_order", "weak_order")

PHASES = (
    "incoherent",
    "weakly synchronized",
    "synchronized",
    "synchronized or incoherent, depending on its past",
    "oscillating between order and disorder (our numerical observation)",
)
WEAK_R, STRONG_R, DISTINCT_STATES, REAL_AMPLITUDE = 0.1, 0.5, 0.3, 0.04


@cache
def shipped_atlas(distribution: str) -> Result:
    return from_json((DATA / f"{distribution}.json").read_bytes())


def axes(atlas: Result) -> tuple[Floats, Floats]:
    """σ and K on an even grid over the whole map."""
    sigma, K = atlas.table["sigma"], atlas.table["K"]
    return _even(sigma.min(), sigma.max()), _even(K.min(), K.max())


def layer(atlas: Result, column: str) -> Floats:
    """A column of the map as [K, σ] on `axes`, interpolated between the measured places."""
    sigmas, couplings = axes(atlas)
    measured = distinct(atlas.table, "K")
    rows = (where(atlas.table, K=K) for K in measured)
    along_sigma = np.array([np.interp(sigmas, row["sigma"], row[column]) for row in rows])
    return np.array([np.interp(couplings, measured, values) for values in along_sigma.T]).T


def phases(atlas: Result) -> Array:
    """Indices into `PHASES`, as [K, σ] on `axes`."""
    aligned, random = layer(atlas, "r_aligned"), layer(atlas, "r_random")
    oscillating = layer(atlas, "amplitude") > REAL_AMPLITUDE
    tests = [oscillating, aligned - random > DISTINCT_STATES, aligned > STRONG_R, aligned > WEAK_R]
    return np.select(tests, [4, 3, 2, 1], 0)


def expected_transition(parameters: Mapping[str, Any], vary: str) -> float | None:
    """Where a ring that starts synchronized meets a line of the atlas as σ or K is varied."""
    if vary not in ("sigma", "K") or not atlas_applies(parameters):
        return None
    details, J = shipped_atlas(parameters["distribution"]).details, parameters["J"]
    line = stacked((details["first_order"], details["continuous"]), ("K", "sigma"))
    K, sigma = line["K"], np.maximum.accumulate(line["sigma"])
    known, along, across = ("K", K, sigma) if vary == "sigma" else ("sigma", sigma, K)
    place = np.interp(parameters[known] / J, along, across, np.nan, np.nan)
    return None if np.isnan(place) else J * float(place)


def exact_points(distribution: str) -> list[dict[str, float]]:
    return [
        {"sigma": mean_field.critical_sigma(distribution), "K": 0.0},
        {"sigma": 0.0, "K": mean_field.CRITICAL_K_WITHOUT_DISORDER},
    ]


def published_star(distribution: str) -> dict[str, float] | None:
    """The paper gives one for the Gaussian only."""
    return published.TRICRITICAL if distribution == "gaussian" else None


def description(atlas: Result) -> dict[str, Any]:
    """What `atlas show` prints."""
    distribution = atlas.parameters["distribution"]
    stars = {"published": published_star(distribution), "estimated": atlas.summary["tricritical"]}
    return {
        "format": "kuramoto-dash-atlas",
        "version": 1,
        "distribution": distribution,
        "tricritical": stars,
        **{name: rows_of(atlas.details[name]) for name in LINES},
        "exact": exact_points(distribution),
        "parameters": atlas.parameters | atlas.summary["plan"],
        "methods": atlas.summary["methods"],
        "map": atlas.table,
    }


def _even(first: float, last: float) -> Floats:
    return np.linspace(first, last, round((last - first) / GRID_STEP) + 1).round(6) + 0.0
