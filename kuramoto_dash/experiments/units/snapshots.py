"""Keep the phases at evenly spaced times, without changing the time steps of the run."""

import numpy as np

from kuramoto_dash.arrays import Floats, Table
from kuramoto_dash.experiments.units.accumulator import Accumulator
from kuramoto_dash.model.integrator import advance
from kuramoto_dash.model.state import State
from kuramoto_dash.model.timestep import Schedule


def slice_with_snapshots(
    accumulator: Accumulator, state: State, done: int, count: int
) -> tuple[State, Table, Floats]:
    """Integrate one slice as `Accumulator.next_slice` does, and also return its snapshots.

    The whole run has `count` snapshots. Those that fall in this slice are returned, one in each
    row.
    """
    end, total = accumulator.slice_end(done), accumulator.schedule.samples
    first = max(1, _rounded_up(done * count, total))
    last = count if end == total else _rounded_up(end * count, total) - 1
    pieces, snapshots = [], np.empty((last - first + 1, accumulator.setup.L))
    for row, number in enumerate(range(first, last + 1)):
        sample, rest = divmod(number * total, count)
        if sample > done:
            state, samples = accumulator.stretch(state, done, sample)
            pieces.append(samples)
            done = sample
        steps, part = divmod(rest * accumulator.schedule.stride, count)
        snapshots[row] = _phases_ahead(accumulator, state, steps, part / count)
    if end > done:
        state, samples = accumulator.stretch(state, done, end)
        pieces.append(samples)
    joined = {name: np.concatenate([piece[name] for piece in pieces]) for name in pieces[0]}
    return state, joined, snapshots


def _phases_ahead(accumulator: Accumulator, state: State, steps: int, part: float) -> Floats:
    """Return the phases, from −π to π, after `steps` steps and a fraction `part` of another.

    A copy of the ring is advanced, so the run itself is not affected.
    """
    dt = accumulator.schedule.dt
    if steps:
        state, _ = advance(state, accumulator.setup, Schedule(dt, steps, 1))
    if part:
        state, _ = advance(state, accumulator.setup, Schedule(part * dt, 1, 1))
    return np.asarray(state.theta - 2 * np.pi * np.round(state.theta / (2 * np.pi)))


def _rounded_up(numerator: int, denominator: int) -> int:
    return -(-numerator // denominator)
