"""The live ring, as Explore's callbacks know it.

A script owns the set-up, because the ring follows it frame by frame. After each change, it
puts the set-up into the store `explore-values`.
"""

from typing import Any, Literal

from dash import State
from pydantic import BaseModel

from kuramoto_dash.model.declaration import fields_of
from kuramoto_dash.model.parameters import OWN_NUMBERS, Setup

RING_OPTIONS = ("L", "seed", "distribution", "sampling", "initial", "J", "scheme", "dt")
ROTOR_OPTIONS = ("temperature", "inertia", "friction", "energy")
PARAMETERS = tuple(name for name in fields_of(Setup) if name not in OWN_NUMBERS)

RING = State("explore-values", "data")
Values = dict[str, str]


class Inputs(BaseModel):
    """All that a form gives to a job: the text of its controls, and the user's own data."""

    texts: Values
    numbers: dict[Literal["frequencies", "phases", "momenta"], list[float]] = {}
    own: str = ""
    """Names the `numbers`, as in "4 frequencies from a.csv". A checksum may follow a #."""

    def ring(self, *others: str) -> dict[str, Any]:
        """The model's parameters and these other controls, as an experiment takes them."""
        wanted = (*PARAMETERS, *others)
        return {n: text for n, text in self.texts.items() if n in wanted} | dict(self.numbers)


def setup_of(setup: Setup) -> dict[str, Any]:
    return setup.model_dump(include=set(PARAMETERS))
