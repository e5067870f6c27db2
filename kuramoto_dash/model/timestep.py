"""Choose the time step, and cut a duration into steps and samples."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from kuramoto_dash.model.parameters import Setup

PAPERS_DT = 0.01
LONGEST_STRIDE = 8

# Steps as a share of the fastest time scale, and the largest shares that are stable.
RK4_SHARE, RK4_LIMIT = 0.3, 2.78
HEUN_SHARE, HEUN_LIMIT = 0.1, 2.0
ROTOR_SHARE, ROTOR_LIMIT = 0.15, 2.0
HAMILTONIAN_SHARE = 0.05  # No bath corrects the energy, so its error must be small from the start.
ADAMS_LIMIT = 0.75  # Its share is that of RK4.
FAST_FREQUENCY = 2.5  # Faster oscillators barely interact, so they need not be resolved.


@dataclass(frozen=True)
class Schedule:
    """`samples` readings of the order parameter, each after `stride` steps of `dt`."""

    dt: float
    stride: int
    samples: int

    @property
    def interval(self) -> float:
        return self.dt * self.stride

    @property
    def steps(self) -> int:
        return self.stride * self.samples


def schedule(setup: Setup, duration: float, fewest_samples: int = 64) -> Schedule:
    """End exactly at `duration`, shortening the step a little if it does not divide it."""
    steps = max(1, math.ceil(duration / time_step(setup) - 1e-6))
    longest = min(LONGEST_STRIDE, max(1, steps // fewest_samples))
    stride = next(n for n in range(longest, 0, -1) if steps % n == 0)
    return Schedule(duration / steps, stride, steps // stride)


def time_step(setup: Setup) -> float:
    return setup.dt or automatic_dt(setup)


def automatic_dt(setup: Setup) -> float:
    """The largest accurate step of the form 1/n."""
    if setup.inertia > 0:
        return 1 / math.ceil(max(1.0, 1 / _rotor_dt(setup)))
    share = HEUN_SHARE if setup.temperature > 0 else RK4_SHARE
    rate = max(stiffness(setup), FAST_FREQUENCY * setup.sigma, 2 * setup.temperature)
    return 1 / math.ceil(max(1.0, rate / setup.friction / share))


def largest_stable_dt(setup: Setup) -> float:
    rate = stiffness(setup)
    if rate == 0:
        return math.inf
    if setup.inertia > 0:
        return _dt_within(setup, ROTOR_LIMIT * math.sqrt(setup.inertia / rate))
    noiseless = ADAMS_LIMIT if setup.scheme == "adams" else RK4_LIMIT
    return (HEUN_LIMIT if setup.temperature > 0 else noiseless) * setup.friction / rate


def rotor_step(setup: Setup, dt: float) -> float:
    """The step that BAOAB's pushes and drifts take, dt·√(tanh(x)/x) with x = γ·dt/2I.

    It makes free diffusion and terminal speed exact for any friction. With dt itself, a light
    rotor would move too fast unless dt were far below I/γ.
    """
    x = setup.friction * dt / (2 * setup.inertia)
    return dt * math.sqrt(math.tanh(x) / x) if x > 0 else dt


def stiffness(setup: Setup) -> float:
    """A bound on how fast the force changes with the phases."""
    return setup.J + 4 * abs(setup.K)


def _dt_within(setup: Setup, longest_rotor_step: float) -> float:
    """A dt whose `rotor_step` is no longer than this, as tanh x ≤ min(x, 1)."""
    return longest_rotor_step * max(1, setup.friction * longest_rotor_step / (2 * setup.inertia))


def _rotor_dt(setup: Setup) -> float:
    kinetic = 0.0 if setup.energy is None else 2 * (setup.energy + abs(setup.K))
    torque = FAST_FREQUENCY * setup.sigma
    scale = max(stiffness(setup), setup.temperature, kinetic, torque, 1e-12)
    share = ROTOR_SHARE if setup.friction > 0 else HAMILTONIAN_SHARE
    dt = _dt_within(setup, share * math.sqrt(setup.inertia / scale))
    if torque > 0 and setup.friction > 0:
        dt = min(dt, RK4_SHARE * setup.friction / torque)  # Resolve the terminal speed too.
    return dt
