"""The state of a ring at one time: how it starts, and the quantities that are measured from it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import Self

import numpy as np

from kuramoto_dash.arrays import Array, Floats
from kuramoto_dash.errors import InputError
from kuramoto_dash.model.frequencies import natural_frequencies
from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.model.randomness import Purpose, generator
from kuramoto_dash.model.stability import stiffness

JITTER = 1e-3  # The standard deviation of the jitter of symmetric phases, in radians.


@dataclass(frozen=True)
class State:
    """Everything that is needed to continue a run, including the state of its noise generator."""

    theta: Floats
    """The phases in radians. They are never wrapped, so their changes give mean frequencies."""
    omega: Floats
    """The natural frequencies ωᵢ, before they are multiplied by σ."""
    momentum: Floats
    """The momenta pᵢ. The array is empty if there is no inertia."""
    noise_position: int
    """The position in the stream of `kernels.noise`."""

    def to_arrays(self) -> dict[str, Array]:
        """Convert the state to named arrays, for storing it."""
        return {field.name: np.asarray(getattr(self, field.name)) for field in fields(self)}

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array]) -> Self:
        """Rebuild a state from the result of `to_arrays`."""
        position = int(arrays["noise_position"])
        return cls(arrays["theta"], arrays["omega"], arrays["momentum"], position)


def initial_state(setup: Setup, realization: int = 0) -> State:
    """Make the ring's state at t = 0, for one realization of its random numbers.

    Raises `InputError` if the starting energy is below the potential energy of the initial phases.
    """
    theta = _initial_phases(setup, realization)
    momentum = _initial_momenta(setup, theta, realization) if setup.inertia > 0 else np.empty(0)
    position = int(generator(setup.seed, Purpose.NOISE, realization).integers(2**62))
    return State(theta, natural_frequencies(setup, realization), momentum, position)


def order_parameter(theta: Floats) -> complex:
    """The complex order parameter r·e^{iψ} = (1/L) Σ e^{iθⱼ}, for phases in radians."""
    return complex(np.cos(theta).mean(), np.sin(theta).mean())


def rotor_readings(state: State, setup: Setup) -> dict[str, float]:
    """Measure the energy per rotor ε and the kinetic temperature ⟨p²⟩/I.

        ε = ⟨p²⟩/2I + J (1 − r²)/2 − K ⟨cos(θᵢ₊₁ − θᵢ)⟩

    Each bond counts once, as the equations of motion require, although the paper's Hamiltonian
    counts it twice. Without inertia the result is empty.
    """
    if setup.inertia == 0:
        return {}
    kinetic = float(np.mean(state.momentum**2)) / setup.inertia
    energy = kinetic / 2 + _potential_energy(state.theta, setup)
    return {"energy": energy, "kinetic_temperature": kinetic}


def nudged(state: State, seed: int, occasion: int) -> State:
    """Add a small random jitter to the phases if they have all become equal or opposite.

    Exactly equal or opposite phases would stay so for ever, even after that state has become
    unstable. Each `occasion` gives a different jitter.
    """
    probe = state.theta[:: max(1, state.theta.size // 64) | 1]
    if np.abs(np.sin(probe - probe[0])).max() > JITTER / 10:
        return state
    jitter = generator(seed, Purpose.NUDGE, occasion).normal(0, JITTER, state.theta.size)
    return replace(state, theta=state.theta + jitter)


def _potential_energy(theta: Floats, setup: Setup) -> float:
    bonds = float(np.cos(np.roll(theta, -1) - theta).mean())
    return setup.J * (1 - abs(order_parameter(theta)) ** 2) / 2 - setup.K * bonds


def _initial_phases(setup: Setup, realization: int) -> Floats:
    if setup.phases is not None:
        return np.array(setup.phases.values)
    random = generator(setup.seed, Purpose.PHASES, realization)
    if setup.initial == "random":
        return random.uniform(-np.pi, np.pi, setup.L)
    pattern = np.pi * (np.arange(setup.L) % 2) if setup.initial == "alternating" else 0.0
    return pattern + random.normal(0, JITTER, setup.L)


def _initial_momenta(setup: Setup, theta: Floats, realization: int) -> Floats:
    """Draw Maxwellian momenta, or momenta that sum to zero and give the starting energy."""
    draws = generator(setup.seed, Purpose.MOMENTA, realization).standard_normal(setup.L)
    if setup.energy is None:
        return draws * math.sqrt(setup.inertia * setup.temperature)
    potential = _potential_energy(theta, setup)
    # The jitter adds a little potential energy. The margin still allows the ground state's energy.
    if setup.energy < potential - 1e-4 * stiffness(setup):
        raise InputError(
            {
                "energy": f"The starting energy must be at least {potential:.4g}, which these "
                "starting phases already have. Raise it, or choose another start."
            }
        )
    draws -= draws.mean()
    kinetic = max(0.0, setup.energy - potential)
    return draws * math.sqrt(2 * setup.inertia * kinetic / np.mean(draws**2))
