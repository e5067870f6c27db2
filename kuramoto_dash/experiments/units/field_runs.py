"""Units that run the ring in an external field h, which replaces its own mean field J·r.

The field may be fixed, may have a small oscillating part (a wobble), or may be faint and switched
on suddenly (a nudge). `experiments.field_probes` gives the equation of motion, and says what each
is for.
"""

import math
from functools import cached_property

import numpy as np

from kuramoto_dash.arrays import Array, Floats
from kuramoto_dash.experiments.units.accumulator import FEWEST_STEPS_IN_A_SLICE, UNIT_OVERHEAD
from kuramoto_dash.experiments.units.base import SLICE_COST, Progress, Unit
from kuramoto_dash.model.field import advance_in_field
from kuramoto_dash.model.integrator import FULL_SINE_COST, PASS_OVERHEAD_SITES
from kuramoto_dash.model.parameters import PlainSetup
from kuramoto_dash.model.state import State, initial_state
from kuramoto_dash.model.timestep import Schedule

# The harmonics are odd, so that no sum or difference of two tones falls on a third.
HARMONICS = np.array((3, 5, 7, 9, 11, 13, 15, 19, 23, 29, 37, 47, 63, 89, 127))
# Schroeder's phases keep the tones from peaking together.
PHASES = np.pi * np.arange(HARMONICS.size) ** 2 / HARMONICS.size
NUDGE_READINGS = 14
NUDGE_TURN = 0.004  # The nudge's field times its interval, in radians.
MOST_STEPS_IN_A_READING = 64


class _InField(Unit):
    """The base class of the runs in a field."""

    setup: PlainSetup
    """The ring. Its J is ignored, because the field takes the place of J·r."""
    dt: float
    burn_in: float
    realization: int = 0

    @property
    def _step_cost(self) -> float:
        return (self.setup.L + PASS_OVERHEAD_SITES) * FULL_SINE_COST

    def _samples_in_a_slice(self, stride: int) -> int:
        return math.ceil(max(FEWEST_STEPS_IN_A_SLICE, SLICE_COST / self._step_cost) / stride)

    def _begin(self, **sums: Array) -> Progress:
        state = initial_state(self.setup, self.realization)
        return Progress(0.0, {"done": 0}, state.to_arrays() | sums)


class FieldRun(_InField):
    """Measures the order m = ⟨cos θ⟩ in the field h, averaged for `duration` after the burn-in.

    Its values are `m` and `drift`, which is the mean over the second half minus that over the
    first.

    If `wobble` is not zero, tones of that amplitude and of angular frequencies
    Ω = 2π·`HARMONICS`/`duration` are added, both along the field and across it. The arrays `along`
    and `across` then hold the response R(Ω), which is the complex amplitude of the order divided by
    that of the field. One run measures both, because the ring's mirror symmetry keeps the two
    directions from mixing.
    """

    h: float
    duration: float
    wobble: float = 0.0
    lowered_from: float | None = None
    """If given, the field falls from this to h in the first three quarters of the burn-in."""

    @cached_property
    def _counted(self) -> Schedule:
        """The schedule of the averaged part of the run, with an even number of samples."""
        stride, fewest = (4, 4 * int(HARMONICS[-1])) if self.wobble else (8, 2)
        samples = max(fewest, 2 * math.ceil(self.duration / (2 * stride * self.dt)))
        return Schedule(self.duration / samples / stride, stride, samples)

    @property
    def _skipped(self) -> int:
        """The number of samples in the burn-in."""
        return math.ceil(self.burn_in / self._counted.interval)

    def cost(self) -> float:
        steps = self._counted.steps + self._skipped * self._counted.stride
        return steps * self._step_cost + UNIT_OVERHEAD

    def advance(self, progress: Progress | None) -> Progress:
        progress = progress or self._begin(
            halves=np.zeros(2), tones=np.zeros((2, HARMONICS.size), complex)
        )
        plan, done = self._counted, int(progress.values["done"])
        total = self._skipped + plan.samples
        count = min(self._samples_in_a_slice(plan.stride), total - done)
        state, order = advance_in_field(
            State.from_arrays(progress.arrays),
            self.setup,
            Schedule(plan.dt, plan.stride, count),
            lambda times: self._field(done * plan.interval + times),
        )
        halves, tones = self._added(progress, order, np.arange(done, done + count))
        if done + count < total:
            arrays = state.to_arrays() | {"halves": halves, "tones": tones}
            return Progress((done + count) / total, {"done": done + count}, arrays)
        values = {"m": float(halves.mean()), "drift": float(halves[1] - halves[0])}
        return Progress(1.0, values, {"along": tones[0], "across": tones[1]} if self.wobble else {})

    def _angles(self, times: Floats) -> Floats:
        """Return the phases of the tones, as [along or across, time, tone]."""
        turned = np.outer(times, math.tau * HARMONICS / self.duration)
        return np.array((turned + PHASES, turned - PHASES + 1))

    def _field(self, times: Floats) -> Array | complex:
        """Return the field at these times. Its imaginary part is the component across h."""
        h: Array | float = self.h
        if self.lowered_from is not None:
            left = np.maximum(0, 1 - times / (0.75 * self.burn_in))
            h = self.h + (self.lowered_from - self.h) * left
        if not self.wobble:
            return h
        along, across = self.wobble * np.cos(self._angles(times)).sum(axis=2)
        return np.asarray(h + along + 1j * across)

    def _added(self, progress: Progress, order: Array, index: Array) -> tuple[Array, Array]:
        """Add a slice to the means of m over each half, and to the Fourier sums of the tones."""
        plan, counted = self._counted, index >= self._skipped
        order, index = order[counted], index[counted]
        share = 2 / plan.samples
        half = 2 * (index - self._skipped) // plan.samples
        halves = progress.arrays["halves"] + share * np.bincount(half, order.real, 2)
        tones = progress.arrays["tones"]
        if self.wobble:
            waves = np.exp(-1j * self._angles((index + 1) * plan.interval))
            parts = np.array((order.real, order.imag))
            tones = tones + share / self.wobble * np.einsum("pt,ptk->pk", parts, waves)
        return halves, tones


class Nudge(_InField):
    """Measures the gain G(0) in a vanishing field directly, without extrapolating in h.

    From some moment on, a copy of the field-free ring feels a faint field δ. The ratio (m_copy −
    m_free)/δ rises to G(0) in the time that the oscillators take to dephase, which is well before
    chaos separates the two rings.

    The array `rise` holds this ratio after each of `NUDGE_READINGS` intervals. It is averaged over
    `nudges` repetitions, which follow one another.
    """

    interval: float
    nudges: int

    @cached_property
    def _plan(self) -> Schedule:
        stride = min(MOST_STEPS_IN_A_READING, math.ceil(self.interval / self.dt))
        return Schedule(self.interval / stride, stride, NUDGE_READINGS)

    @property
    def _skipped(self) -> int:
        return math.ceil(self.burn_in / self.interval)

    def cost(self) -> float:
        readings = self._skipped + 2 * self.nudges * NUDGE_READINGS
        return readings * self._plan.stride * self._step_cost + UNIT_OVERHEAD

    def advance(self, progress: Progress | None) -> Progress:
        progress = progress or self._begin(rise=np.zeros(NUDGE_READINGS))
        plan, done, rise = self._plan, int(progress.values["done"]), progress.arrays["rise"]
        before = State.from_arrays(progress.arrays)
        settling = min(self._skipped - done, self._samples_in_a_slice(plan.stride))
        piece = Schedule(plan.dt, plan.stride, settling) if settling > 0 else plan
        state, free = advance_in_field(before, self.setup, piece, lambda _: 0.0)
        if settling <= 0:
            # The field turns by a right angle from one nudge to the next, to cancel some noise.
            size = NUDGE_TURN * self.setup.friction / self.interval
            field = size * 1j ** ((done - self._skipped) // NUDGE_READINGS)
            _, nudged = advance_in_field(before, self.setup, piece, lambda _: field)
            rise = rise + ((nudged - free) / field).real / self.nudges
        done, total = done + piece.samples, self._skipped + self.nudges * NUDGE_READINGS
        if done < total:
            return Progress(done / total, {"done": done}, state.to_arrays() | {"rise": rise})
        return Progress(1.0, {}, {"rise": rise})


def plateau(rise: Array) -> Array:
    """Estimate G(0) as the mean of a nudge's sixth to tenth readings, along the last axis.

    By then the slowest exactly solved case, the Lorentzian at K = 0, is within 0.1% of its limit.
    """
    return np.asarray(rise[..., 5:10].mean(axis=-1))
