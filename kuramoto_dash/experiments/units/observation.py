"""One run at fixed parameters, from its start: the unit of most experiments."""

import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from kuramoto_dash.analysis.thinning import extremes
from kuramoto_dash.arrays import Array, Table
from kuramoto_dash.experiments.units.accumulator import Accumulator, statistics
from kuramoto_dash.experiments.units.base import Progress, Unit
from kuramoto_dash.experiments.units.rotation import turns_of_psi
from kuramoto_dash.experiments.units.snapshots import slice_with_snapshots
from kuramoto_dash.model.parameters import Momenta, PlainSetup, Setup
from kuramoto_dash.model.state import State, initial_state, order_parameter, rotor_readings
from kuramoto_dash.model.timestep import schedule

HISTOGRAM_SEGMENTS, HISTOGRAM_BINS = 10, 1000
FEW_BLOCKS, MANY_BLOCKS = 128, 4096
TRACE, SNAPSHOTS = "trace_", "snapshots_"
ROTOR_COLUMNS = ("energy", "kinetic_temperature")


class Observation(Unit):
    """Integrates one ring at fixed parameters, and averages r after the burn-in.

    Once it has finished, its values are those of `accumulator.statistics`, with `chi`, `final_r`
    and `highest_r`. `chi` is L(⟨r²⟩ − ⟨r⟩²), taken over time, and `highest_r` includes the burn-in.
    With inertia, the values also have the time averages of `ROTOR_COLUMNS`.
    """

    setup: PlainSetup
    duration: float
    burn_in: float
    realization: int = 0
    trace_points: int = 0
    """If positive, keep r(t), thinned to about this many points."""
    detailed: bool = False
    """If true, keep `histograms` of r for consecutive segments, finer `sums`, and `psi_rate`."""
    snapshots: int = 0
    """If positive, keep this many rows of `phases`, and all that a later run needs to go on."""
    momenta: Momenta = None
    noise_used: int = 0

    @cached_property
    def accumulator(self) -> Accumulator:
        """The run's schedule of steps and samples, with its division into blocks."""
        plan = schedule(
            self.setup, self.duration, max(64, self.trace_points // 4), self.realization
        )
        return Accumulator(
            self.setup, plan, self.burn_in, MANY_BLOCKS if self.detailed else FEW_BLOCKS
        )

    def cost(self) -> float:
        return self.accumulator.cost()

    def rings(self) -> list[tuple[Setup, int]]:
        return [(self.setup, self.realization)]

    def advance(self, progress: Progress | None) -> Progress:
        progress = progress or self._begin()
        done = int(progress.values["done"])
        state, samples, snapshots = self._next_slice(progress, done)
        done += samples["r"].size
        sums = self.accumulator.added(progress.arrays["sums"], samples)
        values = self._running_values(progress.values, samples) | {"done": done}
        arrays = self._extended_trace(progress, samples) if self.trace_points else {}
        if self.detailed:
            arrays |= {"sums": sums, "histograms": self._histograms(progress, samples)}
            values |= self._rotation(progress, samples)
        if done < self.accumulator.schedule.samples:
            arrays |= state.to_arrays() | snapshots | {"sums": sums}
            return Progress(done / self.accumulator.schedule.samples, values, arrays)
        values |= statistics(sums)
        if self.snapshots:
            arrays |= self._ending(state) | {"phases": np.concatenate(list(snapshots.values()))}
        return Progress(1.0, values | {"chi": self.setup.L * values["std_r"] ** 2}, arrays)

    def trace(self, progress: Progress) -> Table:
        """Tabulate t, r and psi so far and, with inertia, the energy and kinetic temperature."""
        columns = _trace_columns(progress)
        time = (columns.pop("index") + 1) * self.duration / self.accumulator.schedule.samples
        return {"t": time} | columns

    def _next_slice(self, progress: Progress, done: int) -> tuple[State, Table, Table]:
        """Integrate one slice, and return the state, the samples and the snapshots so far.

        The snapshots are kept as one array for each slice, so that earlier ones are not copied
        again.
        """
        state = State.from_arrays(progress.arrays)
        if not self.snapshots:
            return *self.accumulator.next_slice(state, done), {}
        state, samples, new = slice_with_snapshots(self.accumulator, state, done, self.snapshots)
        kept = {name: rows for name, rows in progress.arrays.items() if name.startswith(SNAPSHOTS)}
        return state, samples, kept | ({f"{SNAPSHOTS}{done}": new} if new.size else {})

    def _first_state(self) -> State:
        state = initial_state(self.setup, self.realization)
        momentum = np.array(self.momenta.values) if self.momenta else state.momentum
        position = state.noise_position + self.noise_used
        return replace(state, momentum=momentum, noise_position=position)

    def _ending(self, state: State) -> dict[str, Array]:
        first = self._first_state()
        return {
            "omega": state.omega,
            "mean_frequency": (state.theta - first.theta) / self.duration,
            "momentum": state.momentum,
            "noise_used": np.array(self.noise_used + state.noise_position - first.noise_position),
        }

    def _begin(self) -> Progress:
        state = self._first_state()
        arrays = state.to_arrays() | {"sums": self.accumulator.no_sums()}
        if self.detailed:
            arrays["histograms"] = np.zeros((HISTOGRAM_SEGMENTS, HISTOGRAM_BINS), np.uint32)
        if self.trace_points:
            order = order_parameter(state.theta)
            first = {"r": min(1.0, abs(order)), "psi": np.angle(order), "index": -1}
            first |= rotor_readings(state, self.setup)
            arrays |= {TRACE + name: np.array([value]) for name, value in first.items()}
        values = {"done": 0, "highest_r": 0.0}
        if self.detailed:
            values |= {"last_psi": float(np.angle(order_parameter(state.theta))), "psi_rate": 0.0}
        return Progress(0.0, values, arrays)

    def _running_values(self, before: dict[str, float], samples: Table) -> dict[str, float]:
        highest = max(before["highest_r"], float(samples["r"].max()))
        values = {"highest_r": highest, "final_r": float(samples["r"][-1])}
        kept, _ = self.accumulator.stationary(samples, 1)
        for name in ROTOR_COLUMNS if self.setup.inertia > 0 else ():
            values[name] = (
                before.get(name, 0.0) + float(kept[name].sum()) / self.accumulator.counted
            )
        return values

    def _rotation(self, before: Progress, samples: Table) -> dict[str, float]:
        """Add this slice's contribution to `psi_rate`.

        At the end of the run, that is the mean of dψ/dt after the burn-in, in radians per unit of
        time.
        """
        interval, state = self.accumulator.schedule.interval, State.from_arrays(before.arrays)
        psi = np.append(before.values["last_psi"], samples["psi"])
        turns = {"index": samples["index"], "turn": turns_of_psi(psi, interval, state, self.setup)}
        kept, _ = self.accumulator.stationary(turns, 1)
        gained = float(kept["turn"].sum()) / (self.accumulator.counted * interval)
        return {"last_psi": float(psi[-1]), "psi_rate": before.values["psi_rate"] + gained}

    def _histograms(self, progress: Progress, samples: Table) -> Array:
        kept, segment = self.accumulator.stationary(samples, HISTOGRAM_SEGMENTS)
        histograms = progress.arrays["histograms"].copy()
        bins = np.minimum(kept["r"] * HISTOGRAM_BINS, HISTOGRAM_BINS - 1).astype(int)
        np.add.at(histograms, (segment, bins), 1)
        return histograms

    def _extended_trace(self, progress: Progress, samples: Table) -> Table:
        """Append the samples to the trace, and thin it in a way that keeps the extremes of r."""
        old = _trace_columns(progress)
        joined = {name: np.concatenate((column, samples[name])) for name, column in old.items()}
        bucket_size = math.ceil(2 * self.accumulator.schedule.samples / self.trace_points)
        keep = extremes(joined["index"] // bucket_size, joined["r"])
        return {TRACE + name: column[keep] for name, column in joined.items()}


def _trace_columns(progress: Progress) -> Table:
    items = progress.arrays.items()
    return {name.removeprefix(TRACE): column for name, column in items if name.startswith(TRACE)}
