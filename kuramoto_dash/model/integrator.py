"""Integrate the ring's equation of motion. All Python code does so by calling `advance`.

    I θᵢ′′ + γ θᵢ′ = σωᵢ + J r sin(ψ − θᵢ) + K [sin(θᵢ₊₁ − θᵢ) + sin(θᵢ₋₁ − θᵢ)] + ηᵢ

The noise has ⟨ηᵢ(t) ηⱼ(t′)⟩ = 2γT δᵢⱼ δ(t − t′). The model of Sarkar and Gupta (arXiv:2005.06856)
has I = T = 0 and γ = 1, and their Appendix A adds inertia and noise. `field.py` integrates the ring
with an external field in place of its own mean field.

Kernels are imported on first use, because numba takes longer to load than the rest of the package.
"""

import math
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from kuramoto_dash.arrays import Floats, Table
from kuramoto_dash.distributions import DISTRIBUTIONS
from kuramoto_dash.model.frequencies import frequency_spread
from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.model.state import State, initial_state
from kuramoto_dash.model.timestep import Schedule, rotor_step, stiffness

if TYPE_CHECKING:
    from kuramoto_dash.model.kernels.batch import Batch

# RK4 may update its stored sines by short series while both quantities are within these limits.
LARGEST_TURN = 0.5  # dt/2 times the largest possible speed
LARGEST_RESPONSE = 0.5  # dt times the stiffness

# Costs in units of one oscillator's RK4 step, for planning slices and estimating times.
FULL_SINE_COST = 2.0
PASS_OVERHEAD_SITES = 40

ONE_FOR_EACH_KERNEL: tuple[dict[str, Any], ...] = (
    {},
    {"temperature": 1},
    {"inertia": 1},
    {"scheme": "adams"},
)


def advance(state: State, setup: Setup, schedule: Schedule) -> tuple[State, Table]:
    """Integrate a ring through a schedule, and return its new state and the samples.

    The samples have the columns `r` and `psi` (in radians), where r e^{iψ} = ⟨e^{iθ}⟩. With inertia
    they also have `energy` and `kinetic_temperature`. The integrator is BAOAB with inertia, Heun
    with noise alone, and otherwise RK4 or Adams. The state that is passed in is not changed.

    Dividing a schedule among several calls gives the same result bit for bit, with two exceptions.
    Adams starts afresh in each call, and rounding differs if the frequencies share a large mean.
    """
    if setup.inertia > 0:
        return _advance_rotors(state, setup, schedule)
    if setup.frequencies and abs((spread := frequency_spread(setup)).centre) > spread.fastest:
        return _advance_in_turning_frame(state, setup, schedule, spread.centre)
    return _advance_phases(state, setup, schedule)


def _advance_in_turning_frame(
    state: State, setup: Setup, schedule: Schedule, centre: float
) -> tuple[State, Table]:
    """Integrate in a frame that rotates at the common frequency, and add that rotation afterwards.

    This is exact, because the forces depend only on differences of phase.
    """
    lead = 2 * np.pi * np.round(state.theta[0] / (2 * np.pi))  # Small phases keep more digits.
    inside = replace(state, theta=state.theta - lead, omega=state.omega - centre)
    inside, samples = _advance_phases(inside, setup, schedule)
    turn = setup.sigma * centre / setup.friction * schedule.interval
    psi = samples["psi"] + turn * np.arange(1, schedule.samples + 1)
    theta = inside.theta + (lead + turn * schedule.samples)
    later = replace(inside, theta=theta, omega=state.omega)
    return later, samples | {"psi": np.angle(np.exp(1j * psi))}


def _advance_phases(state: State, setup: Setup, schedule: Schedule) -> tuple[State, Table]:
    """Integrate a ring without inertia."""
    state = replace(state, theta=state.theta.copy(), momentum=np.empty(0))
    order = np.empty((schedule.samples, 2))
    time = schedule.dt / setup.friction
    if setup.temperature > 0:
        from kuramoto_dash.model.kernels import heun

        batch = batch_for(state, setup, order, schedule.stride, time / 2)
        kick = math.sqrt(2 * setup.temperature * time)
        state = replace(state, noise_position=heun.integrate(batch, kick, state.noise_position))
    elif setup.scheme == "adams":
        from kuramoto_dash.model.kernels import adams

        scale = time / 2 / adams.STARTING_SUBSTEPS
        batch = batch_for(state, setup, order, schedule.stride, scale, adams.REMEMBERED)
        adams.integrate(batch, _needs_full_sines(state, setup, time))
    else:
        from kuramoto_dash.model.kernels import rk4

        batch = batch_for(state, setup, order, schedule.stride, time / 2)
        rk4.integrate(batch, _needs_full_sines(state, setup, time))
    return state, _polar(order)


def step_cost(setup: Setup) -> float:
    """The rough cost of one step of the whole ring, in units of one oscillator's RK4 step."""
    cheap = setup.is_papers_model and not DISTRIBUTIONS[setup.distribution].heavy_tailed
    return (setup.L + PASS_OVERHEAD_SITES) * (1.0 if cheap else FULL_SINE_COST)


def warm_up_all() -> None:
    """Compile or load every kernel that `advance` uses, starting with RK4 for the paper's model."""
    for changes in ONE_FOR_EACH_KERNEL:
        setup = Setup(L=3).changed(**changes)
        advance(initial_state(setup), setup, Schedule(0.01, 1, 1))


def _advance_rotors(state: State, setup: Setup, schedule: Schedule) -> tuple[State, Table]:
    """Integrate a ring with inertia, by BAOAB."""
    from kuramoto_dash.model.kernels import baoab

    momentum = state.momentum.copy() if state.momentum.size else np.zeros(setup.L)
    state = replace(state, theta=state.theta.copy(), momentum=momentum)
    order = np.empty((schedule.samples, 4))
    half_step = rotor_step(setup, schedule.dt) / 2
    decay = setup.friction * schedule.dt / setup.inertia
    kick = math.sqrt(-math.expm1(-2 * decay) * setup.inertia * setup.temperature)
    bath = baoab.Bath(half_step / setup.inertia, math.exp(-decay), kick)
    batch = batch_for(state, setup, order, schedule.stride, half_step)
    position = baoab.integrate(batch, momentum, bath, state.noise_position)
    samples = _polar(order)
    kinetic = order[:, 2] / setup.inertia
    energy = kinetic / 2 + setup.J * (1 - samples["r"] ** 2) / 2 - setup.K * order[:, 3]
    samples |= {"energy": energy, "kinetic_temperature": kinetic}
    return replace(state, noise_position=position), samples


def batch_for(
    state: State, setup: Setup, order: Floats, stride: int, force_scale: float, planes: int = 0
) -> "Batch":
    """Build the `Batch` that every kernel takes as its first argument.

    The kernel's force will be multiplied by `force_scale`. `planes` is the number of extra planes
    that it needs in its workspace.
    """
    from kuramoto_dash.model.kernels.batch import Batch
    from kuramoto_dash.model.kernels.ring import Coupling, ring_for, workspace

    # Kernels do not check array bounds, so the sizes must be checked here.
    if {state.theta.size, state.omega.size, state.momentum.size or setup.L} != {setup.L}:
        raise ValueError(f"The state does not have L = {setup.L} oscillators.")
    ring = ring_for(setup.L)
    coupling = Coupling(force_scale * setup.J / ring.sites, force_scale * setup.K)
    drive = force_scale * setup.sigma
    work = workspace(ring, planes)
    return Batch(state.theta, state.omega, order, stride, work, ring, drive, coupling)


def _needs_full_sines(state: State, setup: Setup, time: float) -> bool:
    """Whether a step of `time` = dt/γ is too long for the short series of the sine and cosine."""
    fastest = setup.sigma * float(np.abs(state.omega).max()) + setup.J + 2 * abs(setup.K)
    return time / 2 * fastest > LARGEST_TURN or time * stiffness(setup) > LARGEST_RESPONSE


def _polar(order: Floats) -> Table:
    x, y = order[:, 0], order[:, 1]
    return {"r": np.minimum(np.hypot(x, y), 1.0), "psi": np.arctan2(y, x)}
