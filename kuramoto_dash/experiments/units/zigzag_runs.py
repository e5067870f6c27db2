"""Units that record r and the zigzag, in the real ring or in an external field."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from kuramoto_dash.arrays import Floats
from kuramoto_dash.experiments.units.base import SLICE_COST, Progress, Unit
from kuramoto_dash.model.field import advance_in_field
from kuramoto_dash.model.integrator import advance, step_cost
from kuramoto_dash.model.parameters import PlainSetup
from kuramoto_dash.model.state import State, initial_state
from kuramoto_dash.model.timestep import Schedule, time_step

INTERVAL = 2.0
READING_COST = 15  # One reading costs about as much as this many time steps.


class Reading(NamedTuple):
    """The order and the zigzag of a ring at one moment.

    Below, s = sin(θ − ψ) and c = cos(θ − ψ), where ψ is the mean phase, and ⟨…⟩ is the mean over
    the sites i. In a zigzag the phases alternate between two directions. Sites i and i + 2 then
    point the same way, so their correlation is positive.

    Attributes:
        r: The order parameter, ⟨c⟩.
        Z: The zigzag across the mean field, ⟨sᵢsᵢ₊₂⟩.
        along: The zigzag along the mean field, ⟨cᵢcᵢ₊₂⟩ − r².
        neighbours: The neighbours' mean cosine, ⟨cos(θᵢ₊₁ − θᵢ)⟩. It is −1 if they are opposite.
        far: How much of the zigzag across the field is left six sites away, ⟨sᵢsᵢ₊₆⟩.
    """

    r: float
    Z: float
    along: float
    neighbours: float
    far: float


def reading_of(theta: Floats) -> Reading:
    """Measure the order and the zigzag of a ring with these phases, in radians."""
    cos, sin = np.cos(theta), np.sin(theta)
    x, y = cos.mean(), sin.mean()
    r, psi = math.hypot(x, y), math.atan2(y, x)
    s = sin * math.cos(psi) - cos * math.sin(psi)
    c = cos * math.cos(psi) + sin * math.sin(psi)
    return Reading(
        r=r,
        Z=_correlation(s, 2),
        along=_correlation(c, 2) - r**2,
        neighbours=_correlation(c, 1) + _correlation(s, 1),
        far=_correlation(s, 6),
    )


def _correlation(values: Floats, distance: int) -> float:
    return float(np.mean(values * np.roll(values, distance)))


class ZigzagRun(Unit):
    """Records a `Reading` after each `INTERVAL` of model time, as a row of the array `readings`."""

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
            rows.append(reading_of(state.theta))
        kept = state.to_arrays() if end < self._total else {}
        return Progress(end / self._total, arrays=kept | {"readings": np.array(rows)})

    def _moved(self, state: State, time: float) -> State:
        return advance(state, self.setup, self._to_next_reading)[0]


class FieldStep(ZigzagRun):
    """Records the same in an external field, which steps between the two `fields` at `moment`."""

    fields: tuple[float, float]
    moment: float

    def _moved(self, state: State, time: float) -> State:
        h = self.fields[time >= self.moment]
        return advance_in_field(state, self.setup, self._to_next_reading, lambda _: h)[0]
