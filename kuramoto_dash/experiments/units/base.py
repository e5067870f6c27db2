"""The base class of units of work, and the records of their progress."""

import hashlib
from abc import abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from kuramoto_dash.arrays import Array
from kuramoto_dash.fingerprint import numerics_fingerprint
from kuramoto_dash.model.frozen import Frozen
from kuramoto_dash.model.parameters import Setup

SLICE_COST = 1e7
"""The work of one slice, in RK4 steps of one oscillator. It takes about 25 ms on one core."""

SECONDS_PER_COST = 2.6e-9
"""The time of one such step on a nominal core, for limits and for estimates before a job runs."""


@dataclass(frozen=True)
class Progress:
    """How far a unit has come. It is never changed once made, so threads can share it."""

    fraction: float
    values: dict[str, float] = field(default_factory=dict)
    arrays: dict[str, Array] = field(default_factory=dict)
    """The unit's findings so far and, until it has finished, the state that it needs to go on."""

    @property
    def finished(self) -> bool:
        return self.fraction >= 1


class Unit(Frozen):
    """A seeded piece of work, which is scheduled, cached and resumed as one."""

    @abstractmethod
    def advance(self, progress: Progress | None) -> Progress:
        """Compute the next slice, or the first one if `progress` is None.

        This must be a pure function of the unit and `progress`, so that work can resume anywhere.
        """

    @abstractmethod
    def cost(self) -> float:
        """Estimate the work of the whole unit, in units of one oscillator's RK4 step."""

    def rings(self) -> list[tuple[Setup, int]]:
        """List the (set-up, realization) pairs to check for a coarse dt or a lack of friction."""
        return []

    @cached_property
    def key(self) -> str:
        """The unit's name in the cache: a hash of its class, its fields and the numerical code."""
        numerics = numerics_fingerprint()
        content = self.model_dump_json(context="digest")
        text = f"{numerics} {np.__version__} {type(self).__name__} {content}"
        return hashlib.sha256(text.encode()).hexdigest()[:32]


class Findings(dict[str, Progress]):
    """The latest progress of a job's units, by key."""

    def latest(self, unit: Unit) -> Progress | None:
        """Return the unit's latest progress, finished or not, or None if there is none yet."""
        return self.get(unit.key)

    def finished(self, unit: Unit) -> Progress | None:
        """Return the unit's progress if it has finished, and otherwise None."""
        progress = self.get(unit.key)
        return progress if progress and progress.finished else None

    def values_of(self, units: Iterable[Unit], name: str) -> Array:
        """Collect the named value from each of these units that has finished."""
        return np.array([found.values[name] for unit in units if (found := self.finished(unit))])
