"""The time step beyond which each integrator is unstable."""

import math
from typing import Protocol

# The largest stable steps, as multiples of the shortest time scale.
RK4_LIMIT, ADAMS_LIMIT, HEUN_LIMIT, ROTOR_LIMIT = 2.78, 0.75, 2.0, 2.0


class Dynamics(Protocol):
    """The parameters of a `Setup` that decide whether a time step is stable.

    This is a protocol because `Setup` uses this module to check its dt, and so cannot be imported.
    """

    @property
    def J(self) -> float: ...
    @property
    def K(self) -> float: ...
    @property
    def temperature(self) -> float: ...
    @property
    def inertia(self) -> float: ...
    @property
    def friction(self) -> float: ...
    @property
    def scheme(self) -> str: ...


def stiffness(setup: Dynamics) -> float:
    """J + 4|K|, an upper bound on how much the force changes per radian of change in the phases."""
    return setup.J + 4 * abs(setup.K)


def largest_stable_dt(setup: Dynamics) -> float:
    """The dt from which this set-up's integrator is unstable, or infinity if J = K = 0.

    With the stiffness s, the limit is 2.78 γ/s for RK4, 0.75 γ/s for Adams and 2 γ/s for Heun. For
    rotors, the limit 2√(I/s) applies to `timestep.rotor_step`.
    """
    rate = stiffness(setup)
    if rate == 0:
        return math.inf
    if setup.inertia > 0:
        return dt_within(setup, ROTOR_LIMIT * math.sqrt(setup.inertia / rate))
    noiseless = ADAMS_LIMIT if setup.scheme == "adams" else RK4_LIMIT
    return (HEUN_LIMIT if setup.temperature > 0 else noiseless) * setup.friction / rate


def dt_within(setup: Dynamics, longest_rotor_step: float) -> float:
    """Find a dt for which `timestep.rotor_step` is at most `longest_rotor_step`.

    This inverts that function on the safe side, using tanh x ≤ min(x, 1).
    """
    return longest_rotor_step * max(1, setup.friction * longest_rotor_step / (2 * setup.inertia))
