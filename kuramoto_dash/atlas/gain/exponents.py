"""Estimate effective critical exponents, over a window of r or over a window of sizes L.

A true exponent is the same in every window, so a drift between windows points to a crossover. This
analysis is ours.
"""

from functools import partial

import numpy as np

from kuramoto_dash.arrays import Floats, Table
from kuramoto_dash.atlas.gain.diagram import Diagram
from kuramoto_dash.atlas.gain.edges import Edges
from kuramoto_dash.atlas.gain.sizes import CENTRES
from kuramoto_dash.atlas.gain.table import GainTable
from kuramoto_dash.experiments.result import Result, distinct, table_of, where

R_WINDOWS = ((0.2, 0.4), (0.3, 0.6), (0.5, 0.7))
"""The windows of r over which β is measured.

Rings of the paper's sizes have r of about 0.2 to 0.3 at the transition, so they cannot resolve
smaller values.
"""
SIZES_IN_A_WINDOW = 3
RESAMPLES = 400


def from_the_gain(diagram: Diagram) -> Table:
    """Tabulate the infinite ring's β = Δ ln r / Δ ln(σ₀ − σ), for each K and window of r.

    σ₀ is the value of σ at which the last order vanishes.
    """
    columns = ("K", "r_from", "r_to", "beta", "beta_error")
    rows = (
        (K, *window, *np.round(diagram.estimate(partial(_beta, K=K, window=window)), 3))
        for window in R_WINDOWS
        for K in CENTRES
    )
    return table_of((dict(zip(columns, row, strict=True)) for row in rows), columns)


def from_sizes(sizes: Result) -> Table:
    """Fit β/ν from r ∝ L^(−β/ν), and 1/ν from |dr/dσ|/r ∝ L^(1/ν), at the transition.

    There is one fit to the three smallest sizes and one to the three largest. Errors are twice the
    standard error, from a bootstrap over the realizations.
    """
    columns = ("K", "L_from", "L_to", "beta_over_nu", "beta_over_nu_error")
    names = (*columns, "one_over_nu", "one_over_nu_error")
    all_sizes = distinct(sizes.table, "L")
    windows = dict.fromkeys(
        map(tuple, (all_sizes[:SIZES_IN_A_WINDOW], all_sizes[-SIZES_IN_A_WINDOW:]))
    )
    rows = []
    for window in windows:
        for K in CENTRES:
            levels = np.array([_resampled(sizes, K, L) for L in window])
            slopes = np.polyfit(np.log(window), np.log(levels).reshape(len(window), -1), 1)[0]
            r, steepness = slopes.reshape(2, -1)
            found = (-r[0], 2 * r[1:].std(), steepness[0], 2 * steepness[1:].std())
            rows.append(
                dict(zip(names, (K, window[0], window[-1], *np.round(found, 3)), strict=True))
            )
    return table_of(rows, names)


def _resampled(sizes: Result, K: float, L: int) -> Floats:
    """Return rows for r and for |dr/dσ|/r at the transition.

    The first column is as measured, and each further column is for one bootstrap resample.
    """
    rings = where(sizes.table, K=K, L=L)
    count, step = rings["L"].size, where(sizes.details["steps"], K=K, L=L)["step"][0]
    draws = np.vstack(
        (np.arange(count), np.random.default_rng(L).integers(count, size=(RESAMPLES, count)))
    )
    below, above = (rings[name][draws].mean(axis=1) for name in ("r_below", "r_above"))
    r = (below + above) / 2
    return np.array((r, np.maximum(below - above, 1e-6) / step / r))


def _beta(edges: Edges, K: float, window: tuple[float, float]) -> float:
    table, r = GainTable.of(edges), np.append(np.linspace(0, 0.15, 16), window)
    sigmas = CENTRES[K] + np.linspace(-0.25, 0.05, 31)
    gains = np.array([table.gain(sigma, K, r) for sigma in sigmas])
    sigma = np.array([np.interp(1, 1 / gain, sigmas) for gain in gains.T])
    near, far = sigma.max() - sigma[-2:]
    return float(np.log(window[1] / window[0]) / np.log(far / near))
