"""Unwrap the mean phase ψ, which may make several whole turns between two samples."""

import numpy as np

from kuramoto_dash.arrays import Floats
from kuramoto_dash.model.frequencies import frequency_spread
from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.model.state import State


def turns_of_psi(psi: Floats, interval: float, state: State, setup: Setup) -> Floats:
    """Return the angle, in radians, that ψ gains from each of its samples to the next.

    `psi` begins at `state`, and is sampled every `interval`. That resolves the motion of the
    oscillators relative to one another, so only the number of whole turns is unknown. We take that
    number from their common rotation.
    """
    common = np.diff(_common_angle(interval * np.arange(psi.size, dtype=float), state, setup))
    return np.asarray(common + (np.diff(psi) - common + np.pi) % (2 * np.pi) - np.pi)


def _common_angle(times: Floats, state: State, setup: Setup) -> Floats:
    """Return the angle of the common rotation, by solving I θ′′ + γ θ′ = σω for the central ω.

    The couplings do not appear, because they cancel in the sum over all oscillators.
    """
    torque = setup.sigma * frequency_spread(setup).centre
    if setup.inertia == 0:
        return torque / setup.friction * times
    speed = float(np.median(state.momentum)) / setup.inertia
    if setup.friction == 0:
        return speed * times + torque / setup.inertia * times**2 / 2
    terminal, memory = torque / setup.friction, setup.inertia / setup.friction
    return np.asarray(terminal * times - (speed - terminal) * memory * np.expm1(-times / memory))
