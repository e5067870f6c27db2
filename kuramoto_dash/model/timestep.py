"""Choose the time step, and divide a duration into steps and samples.

The rules for the automatic step are our own. `assets/js/model/timestep.js` has the same rules for
the live ring, so change both together.
"""

import math
from dataclasses import dataclass

from kuramoto_dash.model.frequencies import Spread, frequency_spread
from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.model.stability import HEUN_LIMIT as HEUN_LIMIT
from kuramoto_dash.model.stability import RK4_LIMIT as RK4_LIMIT
from kuramoto_dash.model.stability import dt_within
from kuramoto_dash.model.stability import largest_stable_dt as largest_stable_dt
from kuramoto_dash.model.stability import stiffness as stiffness

PAPERS_DT = 0.01
LONGEST_STRIDE = 8

# Accurate steps, as fractions of the shortest time scale. Adams uses the same fraction as RK4.
RK4_SHARE, HEUN_SHARE, ROTOR_SHARE = 0.3, 0.1, 0.15
# Without friction, no heat bath corrects errors in the energy, so the step must be shorter.
HAMILTONIAN_SHARE = 0.05
# The fastest few oscillators barely interact, so they may turn this many times further in a step.
OUTLIER_ALLOWANCE = 3
# A user's dt gets a warning if it is more than this many times the accurate step.
COARSE_DT = 3


@dataclass(frozen=True)
class Schedule:
    """A plan for a run: `samples` readings of the order parameter, `stride` steps of `dt` apart."""

    dt: float
    stride: int
    samples: int

    @property
    def interval(self) -> float:
        """The time between two samples."""
        return self.dt * self.stride

    @property
    def steps(self) -> int:
        return self.stride * self.samples


def schedule(
    setup: Setup, duration: float, fewest_samples: int = 64, realization: int = 0
) -> Schedule:
    """Plan the steps and samples of a run that ends exactly at `duration`.

    dt is shortened a little if it does not divide the duration. There are at least `fewest_samples`
    samples, unless the run has fewer steps than that.
    """
    steps = max(1, math.ceil(duration / time_step(setup, realization) - 1e-6))
    turn = _fastest_turn(setup, frequency_spread(setup, realization), duration / steps)
    # With over half a turn between samples, a fast oscillation of r would alias to a slow one.
    unaliased = int(math.pi / max(turn, math.pi / LONGEST_STRIDE))
    longest = max(1, min(unaliased, steps // fewest_samples))
    stride = next(n for n in range(longest, 0, -1) if steps % n == 0)
    return Schedule(duration / steps, stride, steps // stride)


def time_step(setup: Setup, realization: int = 0) -> float:
    """The dt that the user set, or else the automatic one."""
    return setup.dt or automatic_dt(setup, realization)


def automatic_dt(setup: Setup, realization: int = 0) -> float:
    """The largest accurate step of the form 1/n, for this draw of the frequencies."""
    return 1 / math.ceil(max(1.0, steps_per_time(setup, realization)))


def steps_per_time(setup: Setup, realization: int = 0) -> float:
    """How many steps per unit of time are needed for an accurate result.

    Without inertia, dt ≤ 0.3 γ/max(s, v) for RK4 and Adams, and dt ≤ 0.1 γ/max(s, v, 2T) for Heun.
    Here s = J + 4|K| is the stiffness, and v = σ·max(bulk, fastest/3) comes from the frequencies'
    `Spread`.
    """
    spread = frequency_spread(setup, realization)
    torque = setup.sigma * max(spread.bulk, spread.fastest / OUTLIER_ALLOWANCE)
    if setup.inertia > 0:
        return 1 / _rotor_dt(setup, torque)
    share = HEUN_SHARE if setup.temperature > 0 else RK4_SHARE
    rate = max(stiffness(setup), torque, 2 * setup.temperature)
    return rate / setup.friction / share


def dt_warning(setup: Setup, realization: int = 0) -> str:
    """A warning if the user's dt is too coarse to be accurate, and otherwise an empty string."""
    if setup.dt is None or setup.dt * steps_per_time(setup, realization) <= COARSE_DT:
        return ""
    accurate = automatic_dt(setup, realization)
    turn = _fastest_turn(setup, frequency_spread(setup, realization), setup.dt)
    if turn <= 1:
        return f"dt = {setup.dt:g} is coarse here. For accuracy, use {accurate:.3g}."
    return (
        f"dt = {setup.dt:g} is too coarse for these frequencies: a fast oscillator gains "
        f"{turn:.1f} radians on the rest in one step, so r may be wrong. "
        f"Leave dt empty, or use {accurate:.3g}."
    )


def rotor_step(setup: Setup, dt: float) -> float:
    """The effective step h = dt·√(tanh(x)/x) of BAOAB's parts A and B, where x = γ·dt/2I.

    Using h makes free diffusion and the terminal speed exact at any friction. With dt itself, a
    light rotor would move too fast unless dt were far below I/γ.
    """
    x = setup.friction * dt / (2 * setup.inertia)
    return dt * math.sqrt(math.tanh(x) / x) if x > 0 else dt


def _fastest_turn(setup: Setup, spread: Spread, dt: float) -> float:
    """The angle that the fastest resolved oscillator gains on the others in one step."""
    return setup.sigma * spread.fastest * dt / setup.friction if setup.friction > 0 else 0.0


def _rotor_dt(setup: Setup, torque: float) -> float:
    """The accurate dt for rotors: a fraction of √(I/S), where S is the largest energy scale."""
    kinetic = 0.0 if setup.energy is None else 2 * (setup.energy + abs(setup.K))
    scale = max(stiffness(setup), setup.temperature, kinetic, torque, 1e-12)
    share = ROTOR_SHARE if setup.friction > 0 else HAMILTONIAN_SHARE
    dt = dt_within(setup, share * math.sqrt(setup.inertia / scale))
    if torque > 0 and setup.friction > 0:
        dt = min(dt, RK4_SHARE * setup.friction / torque)  # Resolve the terminal speed too.
    return dt
