"""Integrate a ring in an external field h(t), which replaces its own mean field J·r·e^{iψ}.

    γ dθᵢ/dt = σωᵢ + Im(h e^{−iθᵢ}) + K [sin(θᵢ₊₁ − θᵢ) + sin(θᵢ₋₁ − θᵢ)] + noise

This removes the feedback from the order to the field, so that the ring's response to a field can be
measured. The method is ours, and not the paper's. h has the unit of J, and a real h gives the term
−h sin θᵢ. J itself plays no part, and there is no inertia.
"""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from kuramoto_dash.arrays import Array, Floats
from kuramoto_dash.model.integrator import LARGEST_RESPONSE, LARGEST_TURN, batch_for
from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.model.state import State
from kuramoto_dash.model.timestep import HEUN_SHARE, Schedule

Field = Callable[[Floats], Array | complex]
"""A function that gives h at an array of times, which are counted from the start of the call."""


def advance_in_field(
    state: State, setup: Setup, schedule: Schedule, field: Field
) -> tuple[State, Array]:
    """Integrate a ring in `field`, and return its new state and ⟨e^{iθ}⟩ at each sample."""
    state = replace(state, theta=state.theta.copy(), momentum=np.empty(0))
    times = np.arange(2 * schedule.steps + 1) * schedule.dt / 2
    h = np.zeros(times.size, complex) + field(times)
    order, time = np.empty(schedule.samples, complex), schedule.dt / setup.friction
    batch = batch_for(state, setup, _pairs(order), schedule.stride, time / 2)
    batch = batch._replace(coupling=batch.coupling._replace(mean_field=time / 2))
    if setup.temperature > 0:
        from kuramoto_dash.model.kernels import field_heun

        kick = math.sqrt(2 * setup.temperature * time)
        position = field_heun.integrate(batch, _pairs(h), kick, state.noise_position)
        return replace(state, noise_position=position), order
    from kuramoto_dash.model.kernels import field_rk4

    fastest = float(np.abs(state.omega).max())
    exact = schedule.dt > _longest_series_step(setup, float(np.abs(h).max()), fastest)
    field_rk4.integrate(batch, _pairs(h), exact)
    return state, order


def averaging_dt(setup: Setup, h: float) -> float:
    """The time step for a run in the field h, when only time averages are wanted.

    Without noise this is several times the usual step. That is safe because RK4 keeps every locked
    state exact at any stable step. Its errors for drifting oscillators change the trajectory, but
    move the mean order m = ⟨cos θ⟩ by less than its statistical error.
    """
    sigma, neighbours = setup.sigma, 4 * abs(setup.K)
    if setup.temperature > 0:
        rate = max(h + neighbours, 2.5 * sigma, 2 * setup.temperature) / HEUN_SHARE
    else:
        rate = max(1.25 * (sigma + neighbours), (h + neighbours) / 1.3, 2 * sigma)
    return setup.friction / (rate or 1.0)


def _longest_series_step(setup: Setup, h: float, fastest_omega: float) -> float:
    """The largest dt at which RK4 may update its sines by short series, which halves the cost."""
    speed = setup.sigma * fastest_omega + h + 2 * abs(setup.K)
    rate = max(speed / 2 / LARGEST_TURN, (h + 4 * abs(setup.K)) / LARGEST_RESPONSE)
    return setup.friction / rate if rate else math.inf


def _pairs(values: Array) -> Floats:
    """View complex numbers as rows of (real, imaginary), without copying them."""
    return values.view(float).reshape(-1, 2)
