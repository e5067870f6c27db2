"""Tabulate both parts of the zigzag, in fixed fields and through the oscillation of r.

The last axis of every array of readings holds the parts of a `Reading`. The rings are in the same
order everywhere, and J = 1.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from kuramoto_dash.analysis import lags
from kuramoto_dash.analysis.errors import ensemble_mean, two_sigma_factor
from kuramoto_dash.arrays import Floats, Table
from kuramoto_dash.experiments.result import table_of
from kuramoto_dash.experiments.units.zigzag_runs import INTERVAL, Reading

COLUMNS = ("r", "Z", "along", "neighbours")
STRETCH = (-0.15, 1.35)
"""The stretch of one ring that is kept to be drawn, in periods from its first bottom."""


def averaged(rings: Sequence[Mapping[str, float]]) -> dict[str, float]:
    """Average each quantity over the rings, and add Student's equivalent of two standard errors."""
    row: dict[str, float] = {}
    factor = two_sigma_factor(len(rings))
    for name in rings[0]:
        mean, error = ensemble_mean(np.array([ring[name] for ring in rings]))
        row |= {name: round(mean, 6), f"{name}_error": round(factor * error, 6)}
    return row


def fields(settled: Mapping[float, Floats]) -> Table:
    """Make a row for each fixed field h. `settled[h]` holds each ring's mean reading in it."""
    rows = [
        {"h": h} | averaged([Reading(*ring)._asdict() for ring in rings])
        for h, rings in settled.items()
    ]
    return table_of(rows, rows[0])


def stages(rings: Floats, settled: Mapping[float, Floats]) -> Table:
    """Make a row for each stage of the cycle, averaged over each ring's cycles and then the rings.

    `t` is the time since the bottom. `steady_Z` is the Z that the same ring has in the fixed field
    h = J·r, interpolated linearly, and `excess` is Z − `steady_Z`. `period` is the time between one
    such stage and the next. The table is empty if any ring completes fewer than two cycles.

    Args:
        rings: The readings of the oscillating rings, as [ring, time, part].
        settled: The same as for `fields`.
    """
    moments = [lags.stages(_columns(ring)["r"]) for ring in rings]
    if min(map(len, moments)) < 2:
        return {}
    steady = _columns(np.stack(list(settled.values()), axis=1))["Z"]
    rows = []
    for index, stage in enumerate(lags.STAGES):
        means = []
        for ring, cycles, steady_Z in zip(rings, moments, steady, strict=True):
            columns = _columns(ring)
            found = {"t": INTERVAL * (cycles[:, index] - cycles[:, 0])}
            found |= {name: lags.sampled(columns[name], cycles[:, index]) for name in COLUMNS}
            found["steady_Z"] = np.interp(found["r"], list(settled), steady_Z)
            found["excess"] = found["Z"] - found["steady_Z"]
            found["period"] = INTERVAL * np.diff(cycles[:, index])
            means.append({name: float(values.mean()) for name, values in found.items()})
        rows.append({"stage": stage, "cycles": sum(map(len, moments))} | averaged(means))
    return table_of(rows, rows[0])


def cycle(ring: Floats) -> Table:
    """Cut the `STRETCH` around the first bottom out of one ring's readings, as [time, part].

    `t` is the time since that bottom, and the period is the time to the next one. The table is
    empty if the ring completes fewer than two cycles.
    """
    columns = _columns(ring)
    bottoms = lags.stages(columns["r"])[:2, 0]
    if len(bottoms) < 2:
        return {}
    since = np.arange(len(ring)) - bottoms[0]
    start, end = np.multiply(STRETCH, bottoms[1] - bottoms[0])
    kept = (start <= since) & (since <= end)
    return {"t": INTERVAL * since[kept]} | {name: columns[name][kept].round(4) for name in COLUMNS}


def _columns(readings: Floats) -> Table:
    return dict(zip(Reading._fields, np.moveaxis(readings, -1, 0), strict=True))
