"""Where the atlas, the exact results and the paper's numbers hold. Nothing else decides that."""

from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.theory import equilibrium

Solution = Literal["microcanonical", "canonical", "identical", "kuramoto"]


class Misfit(NamedTuple):
    """The atlas fails if this parameter's being present, or above zero, equals `when_present`."""

    parameter: str
    when_present: bool
    reason: str


_ONLY_THE_PAPERS_MODEL = "This map holds for T = 0 and no inertia, so it does not apply now."
ATLAS_MISFITS = (
    Misfit("J", False, "The map's axes are σ/J and K/J, so it does not apply at J = 0."),
    Misfit("temperature", True, _ONLY_THE_PAPERS_MODEL),
    Misfit("inertia", True, _ONLY_THE_PAPERS_MODEL),
    Misfit("frequencies", True, "This map is for drawn frequencies, so it may not apply to yours."),
)
"""Data, so that the page applies the same rules as a slider moves."""


def atlas_applies(parameters: Mapping[str, Any]) -> bool:
    return not any(bool(parameters[name]) == present for name, present, _ in ATLAS_MISFITS)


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
