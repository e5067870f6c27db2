"""Units that record r and the zigzag Z, in the real ring or through a step of an external field."""

import math
from functools import cached_property

import numpy as np

from kuramoto_dash.arrays import Floats
from kuramoto_dash.experiments.units.base import SLICE_COST, Progress, Unit
from kuramoto_dash.model.field import advance_in_field
from kuramoto_dash.model.integrator import advance, step_cost
from kuramoto_dash.model.parameters import PlainSetup
from kuramoto_dash.model.state import State, initial_state
from kuramoto_dash.model.timestep import Schedule, time_step

INTERVAL = 2.0
READING_COST = 15  # Computing r and Z costs about as much as this many time steps.


def order_and_zigzag(theta: Floats) -> tuple[float, float]:
    """Return r, and our measure of the zigzag, Z = ⟨sin(θᵢ − ψ) sin(θᵢ₊₂ − ψ)⟩.

    The mean is over the sites i. In a zigzag the phases lie alternately on either side of the mean
    phase ψ. Sites i and i + 2 are then on the same side, so Z is positive.
    """
    cos, sin = np.cos(theta), np.sin(theta)
    x, y = cos.mean(), sin.mean()
    psi = math.atan2(y, x)
    lean = sin * math.cos(psi) - cos * math.sin(psi)
    return math.hypot(x, y), float(np.mean(lean * np.roll(lean, 2)))


class ZigzagRun(Unit):
    """Records r and Z in the array `readings`, with a row after each `INTERVAL` of model time."""

    setup: PlainSetup
    duration: float
    realization: int = 0

    @cached_property
    def _to_next_reading(self) -> Schedule:
        steps = math.ceil(INTERVAL / time_step(self.setup, self.realization) - 1e-6)
        return Schedule(INTERVAL / steps, steps, 1)

    @property
    def _reading_cost(self) -> float:
        return (self._to_next_reading.steps + READING_COST) * step_cost(self.setup)

    @property
    def _total(self) -> int:
        return round(self.duration / INTERVAL)

    def cost(self) -> float:
        return self._total * self._reading_cost

    def advance(self, progress: Progress | None) -> Progress:
        if progress:
            state, rows = State.from_arrays(progress.arrays), progress.arrays["readings"].tolist()
        else:
            state, rows = initial_state(self.setup, self.realization), []
        end = min(self._total, len(rows) + math.ceil(SLICE_COST / self._reading_cost))
        for index in range(len(rows), end):
            state = self._moved(state, index * INTERVAL)
            rows.append(order_and_zigzag(state.theta))
        kept = state.to_arrays() if end < self._total else {}
        return Progress(end / self._total, arrays=kept | {"readings": np.array(rows)})

    def _moved(self, state: State, time: float) -> State:
        return advance(state, self.setup, self._to_next_reading)[0]


class FieldStep(ZigzagRun):
    """Records r and Z in an external field, which steps between the two `fields` at `moment`."""

    fields: tuple[float, float]
    moment: float

    def _moved(self, state: State, time: float) -> State:
        h = self.fields[time >= self.moment]
        return advance_in_field(state, self.setup, self._to_next_reading, lambda _: h)[0]
