"""How callbacks read the set-up of the live ring.

A script owns the set-up, because the ring follows it frame by frame. After each change, the script
copies the set-up into the store `explore-values`. A callback lists `RING` among its states, and
receives the store's content as `Inputs`.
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
    """A name for the `numbers`, such as "4 frequencies from a.csv", perhaps with a #checksum."""

    def ring(self, *others: str) -> dict[str, Any]:
        """An experiment's keyword arguments: the model's parameters, own data and `others`."""
        wanted = (*PARAMETERS, *others)
        return {n: text for n, text in self.texts.items() if n in wanted} | dict(self.numbers)


def setup_of(setup: Setup) -> dict[str, Any]:
    """The model's parameters as a dictionary, without any own data."""
    return setup.model_dump(include=set(PARAMETERS))
