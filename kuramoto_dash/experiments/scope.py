"""Where the atlas, the exact results and the paper's numbers hold. Nothing else decides that."""

from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

from kuramoto_dash.distributions import MAPPED_DISTRIBUTIONS as MAPPED_DISTRIBUTIONS
from kuramoto_dash.model.declaration import defaults_of, fields_of
from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.theory import equilibrium

Solution = Literal["microcanonical", "canonical", "identical", "kuramoto"]


class Requirement(NamedTuple):
    """The values of one parameter for which the atlas holds, and what to say of any other."""

    values: tuple[Any, ...] | Literal["positive"]
    reason: str

    def admits(self, value: Any) -> bool:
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


def atlas_allowances(model: type[Setup] = Setup) -> dict[str, Requirement]:
    """What the atlas allows of each parameter that matters to it, as data for the page too.

    A parameter that is not listed above must keep its default, so a new one never fits unasked.
    """
    defaults = defaults_of(model)
    return _ATLAS_ALLOWS | {
        name: Requirement((defaults[name],), f"This map was not measured at this {field.name}.")
        for name, field in fields_of(model).items()
        if name not in (*_ATLAS_ALLOWS_ANY, *_ATLAS_ALLOWS)
    }


def atlas_applies(parameters: Mapping[str, Any], model: type[Setup] = Setup) -> bool:
    """Whether the atlas holds for these values. One that is missing has its default."""
    values = defaults_of(model) | dict(parameters)
    return all(allowed.admits(values[name]) for name, allowed in atlas_allowances(model).items())


def exact_solution(setup: Setup) -> Solution | None:
    """Which theory gives the stationary r of an infinite ring, if any does."""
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
    """Whether it is known where incoherence is lost, with or without noise."""
    return setup.K == 0 and setup.J > 0 and setup.inertia == 0 and setup.frequencies is None


def is_published_case(setup: Setup) -> bool:
    """Whether the paper's exponents are for this ring."""
    return atlas_applies(dict(setup)) and setup.distribution == "gaussian"
