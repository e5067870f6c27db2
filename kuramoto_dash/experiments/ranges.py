"""Experiments that step one parameter through a range, alone or for each member of a family."""

from functools import cached_property
from typing import Annotated, Literal

import numpy as np

from kuramoto_dash.errors import InputError
from kuramoto_dash.experiments.base import RingExperiment, require_stationary_state
from kuramoto_dash.experiments.wording import symbol
from kuramoto_dash.model.declaration import Parameter
from kuramoto_dash.model.parameters import Setup, usual_range

Variable = Literal["sigma", "K", "J", "temperature", "inertia", "friction", "energy"]
VARY = Parameter("", "Vary", "The parameter that steps through the range.")
FAMILY = Parameter("", "Compare", "A second parameter, with one curve for each of its values.")

Points = Annotated[
    int, Parameter("", "Points", "How many values the range has, both ends included.", 2, 1000)
]
RangeStart = Annotated[
    float | None,
    Parameter(
        "", "From", "The first value. By default it is the low end of the usual range.", -100, 1000
    ),
]
RangeStop = Annotated[
    float | None,
    Parameter(
        "", "To", "The last value. By default it is the high end of the usual range.", -100, 1000
    ),
]
FamilyValues = Annotated[
    tuple[float, ...] | None,
    Parameter("", "Compared values", "The values of the compared parameter.", -100, 1e9),
]


class RangeExperiment(RingExperiment):
    """An experiment that sets the parameter `vary` to evenly spaced `values`, rising or falling."""

    vary: Annotated[Variable, VARY] = "sigma"
    start: RangeStart = None
    stop: RangeStop = None
    points: Points = 21

    @cached_property
    def ends(self) -> tuple[float, float]:
        """The first and the last value of the range."""
        return ends_of(self.vary, self.start, self.stop)

    @cached_property
    def values(self) -> tuple[float, ...]:
        """The values that `vary` takes, in order."""
        # Rounding makes tables show 0.3 as 0.3, and lets different ranges share cached runs.
        return tuple(
            round(float(value), 12) + 0.0 for value in np.linspace(*self.ends, self.points)
        )

    def at(self, value: float, **changes: float) -> Setup:
        """Return the set-up with `vary` at this value, and with any further `changes`."""
        return self.as_setup(**changes, **{self.vary: value})

    def _check(self) -> None:
        if len(set(self.values)) < self.points:
            message = f"The range has no length: it starts and ends at {self.ends[0]:g}."
            raise InputError({"stop": f"{message} Change one end."})
        for changes in self._members():
            for end, value in zip(("start", "stop"), self.ends, strict=True):
                self._check_end(end, value, changes)

    def _members(self) -> list[dict[str, float]]:
        """The changes to the model that make each curve."""
        return [{}]

    def _check_end(self, end: str, value: float, changes: dict[str, float]) -> None:
        """Check the set-up at one end of the range, and attach errors to the field at fault."""
        try:
            setup = self.at(value, **changes)
        except InputError as error:
            blame = {self.vary: end} | dict.fromkeys(changes, "family_values")
            problems = {blame.get(name, name): text for name, text in error.problems.items()}
            raise InputError(problems) from None
        require_stationary_state(setup)


def ends_of(vary: str, start: float | None, stop: float | None) -> tuple[float, float]:
    """Return a range's first and last value, taking any that is None from the usual range."""
    usual = usual_range(vary)
    return usual[0] if start is None else start, usual[1] if stop is None else stop


def check_family(vary: str, family: str | None, values: tuple[float, ...] | None) -> None:
    """Check the compared parameter and its values.

    They must be given together, the parameter must differ from `vary`, and no value may be
    repeated.
    """
    if family == vary:
        message = f"{symbol(vary)} is already varied. Choose another parameter to compare."
        raise InputError({"family": message})
    if family is None and values is not None:
        raise InputError({"family": "Say which parameter the compared values belong to."})
    if family is not None and values is None:
        raise InputError({"family_values": f"Give the values of {symbol(family)} to compare."})
    if values is not None and len(set(values)) < len(values):
        raise InputError({"family_values": "Each compared value may be listed only once."})
