"""The textbook model, written with no cleverness, and short ways to run the real one."""

import numpy as np
from scipy.integrate import solve_ivp

from kuramoto_dash.model.integrator import advance
from kuramoto_dash.model.state import initial_state
from kuramoto_dash.model.timestep import schedule


def dense_force(theta, omega, setup):
    """Every pair in turn: O(L²)."""
    weights = np.full((setup.L, setup.L), setup.J / setup.L)
    for site in range(setup.L):
        weights[site, (site + 1) % setup.L] += setup.K
        weights[site, site - 1] += setup.K
    return setup.sigma * omega + (weights * np.sin(theta - theta[:, None])).sum(axis=1)


def reference_phases(setup, duration):
    """Without noise, by SciPy's DOP853."""
    start, L = initial_state(setup), setup.L

    def slope(_, y):
        force = dense_force(y[:L], start.omega, setup)
        if not setup.inertia:
            return force / setup.friction
        speed = y[L:] / setup.inertia
        return np.concatenate((speed, force - setup.friction * speed))

    first = np.concatenate((start.theta, start.momentum))
    return solve_ivp(slope, (0, duration), first, "DOP853", rtol=1e-13, atol=1e-13).y[:L, -1]


def evolve(setup, duration):
    """The final state and the samples."""
    return advance(initial_state(setup), setup, schedule(setup, duration))


def phase_error(setup, duration):
    return np.abs(evolve(setup, duration)[0].theta - reference_phases(setup, duration)).max()


def late_mean(setup, duration, column="r"):
    samples = evolve(setup, duration)[1][column]
    return samples[samples.size // 2 :].mean()
