"""Decide for which parameters the atlas, the exact results and the paper's numbers hold.

These rules are written only here, so that all parts of the program agree on them.
"""

from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

from kuramoto_dash.distributions import MAPPED_DISTRIBUTIONS as MAPPED_DISTRIBUTIONS
from kuramoto_dash.model.declaration import defaults_of, fields_of
from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.theory import equilibrium

Solution = Literal["microcanonical", "canonical", "identical", "kuramoto"]


class Requirement(NamedTuple):
    """The values of one parameter for which the atlas holds, and the message for other values."""

    values: tuple[Any, ...] | Literal["positive"]
    reason: str

    def admits(self, value: Any) -> bool:
        """Whether the atlas holds at this value of the parameter."""
        return bool(value > 0 if self.values == "positive" else value in self.values)


_ONLY_THE_PAPERS_MODEL = "This map holds for T = 0 and no inertia, so it does not apply now."
_ATLAS_ALLOWS_ANY = (
    *("sigma", "K"),  # Its axes.
    *("L", "sampling", "seed", "initial", "phases"),  # Which ring it is, and how it starts.
    *("friction", "dt", "scheme"),  # The unit of time, and how time is stepped.
)
_ATLAS_ALLOWS = {
    "J": Requirement("positive", "The map's axes are σ/J and K/J, so it does not apply at J = 0."),
    "temperature": Requirement((0,), _ONLY_THE_PAPERS_MODEL),
    "inertia": Requirement((0,), _ONLY_THE_PAPERS_MODEL),
    "frequencies": Requirement(
        (None,), "This map is for drawn frequencies, so it may not apply to yours."
    ),
    "distribution": Requirement(
        MAPPED_DISTRIBUTIONS, "No map was measured for this distribution of frequencies."
    ),
}


def atlas_requirements(model: type[Setup] = Setup) -> dict[str, Requirement]:
    """Return the requirement on each parameter that limits where the atlas holds.

    The page is given the same requirements as data. A parameter that is not listed above must keep
    its default, so that the atlas is never assumed to hold for a parameter that is added to the
    model later.
    """
    defaults = defaults_of(model)
    return _ATLAS_ALLOWS | {
        name: Requirement((defaults[name],), f"This map was not measured at this {field.name}.")
        for name, field in fields_of(model).items()
        if name not in (*_ATLAS_ALLOWS_ANY, *_ATLAS_ALLOWS)
    }


def atlas_applies(parameters: Mapping[str, Any], model: type[Setup] = Setup) -> bool:
    """Whether the atlas holds for these parameters. Any that are missing take their defaults."""
    values = defaults_of(model) | dict(parameters)
    return all(allowed.admits(values[name]) for name, allowed in atlas_requirements(model).items())


def exact_solution(setup: Setup) -> Solution | None:
    """Name the theory that gives the stationary r of an infinite ring, or return None.

    - "microcanonical" is for frictionless rotors at a given energy, with σ = K = 0.
    - "canonical" is the thermal equilibrium at σ = 0, if T is not too low to compute it.
    - "identical" is for σ = T = 0.
    - "kuramoto" is Kuramoto's solution, for drawn frequencies with K = T = 0 and no inertia.
    """
    if setup.J == 0:
        return None
    if setup.friction == 0:
        known = setup.sigma == setup.K == 0 and setup.energy is not None
        return "microcanonical" if known else None
    coldest = equilibrium.COLDEST * max(1, abs(setup.K / setup.J))
    if setup.sigma == 0 and setup.temperature / setup.J >= coldest:
        return "canonical"
    if setup.sigma == setup.temperature == 0:
        return "identical"
    return "kuramoto" if has_exact_threshold(setup) and setup.temperature == 0 else None


def has_exact_threshold(setup: Setup) -> bool:
    """Whether it is known exactly where incoherence becomes unstable, with or without noise."""
    return setup.K == 0 and setup.J > 0 and setup.inertia == 0 and setup.frequencies is None


def is_published_case(setup: Setup) -> bool:
    """Whether this is the model of the paper's main results: Gaussian, with no noise or inertia."""
    return atlas_applies(dict(setup)) and setup.distribution == "gaussian"
