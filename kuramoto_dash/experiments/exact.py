"""Look up the exact results for a set-up, so that simulations can be compared with them.

`scope` decides which solution applies, and the package `theory` has the equations. They are solved
at J = 1, so σ, K, T and the energy are divided by J here.
"""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from kuramoto_dash.arrays import Table
from kuramoto_dash.experiments import scope
from kuramoto_dash.experiments.result import table_of
from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.theory import equilibrium, mean_field

CURVE_POINTS = 121


def exact_r(setup: Setup) -> float | None:
    """Return the stationary r of an infinite ring, or None if it is not known exactly."""
    match scope.exact_solution(setup):
        case "microcanonical":
            return _r_at_energy((setup.energy or 0) / setup.J)
        case "canonical":
            return _equilibrium_r(setup.K / setup.J, setup.temperature / setup.J)
        case "identical":
            return float(setup.K / setup.J > mean_field.CRITICAL_K_WITHOUT_DISORDER)
        case "kuramoto":
            return mean_field.stationary_r(setup.distribution, setup.sigma / setup.J)
    return None


def isolated_r(setup: Setup, energy: float) -> float | None:
    """Return the equilibrium r of infinitely many frictionless rotors at this energy per rotor.

    It is known only for σ = K = 0 and J > 0, the Hamiltonian mean-field model. Otherwise this
    returns None.
    """
    known = setup.sigma == setup.K == 0 and setup.J > 0
    return _r_at_energy(round(energy / setup.J, 4)) if known else None


def exact_curve(at: Callable[[float], Setup], ends: tuple[float, float]) -> Table:
    """Tabulate the exact `r` against `value` between the `ends` of a range.

    `at` gives the set-up for a value. The table is empty unless r is known over most of the range.
    """
    setups = {float(value): at(float(value)) for value in np.linspace(*ends, 5)}
    known = sum(exact_r(setup) is not None for setup in setups.values()) >= 4
    values = np.linspace(*ends, CURVE_POINTS if known else 0).tolist()
    rows = ({"value": value, "r": exact_r(at(value))} for value in values)
    return table_of((row for row in rows if row["r"] is not None), ("value", "r"))


def exact_threshold(setup: Setup, vary: str) -> float | None:
    """Return the exact value of `vary` at which incoherence becomes unstable, or None.

    It is known in σ and in T, for K = 0 with drawn frequencies and no inertia.
    """
    if not scope.has_exact_threshold(setup):
        return None
    if vary == "sigma":
        scaled = mean_field.critical_sigma(setup.distribution, setup.temperature / setup.J)
    elif vary == "temperature":
        scaled = mean_field.critical_temperature(setup.distribution, setup.sigma / setup.J)
    else:
        return None
    return setup.J * scaled or None


_r_at_energy = lru_cache(maxsize=4096)(equilibrium.mean_field_r_at_energy)
_equilibrium_r = lru_cache(maxsize=4096)(equilibrium.equilibrium_r)
