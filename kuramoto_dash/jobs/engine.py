"""Engines, which compute one slice of a unit at a time. The scheduler chooses the unit."""

from typing import Protocol

from kuramoto_dash.experiments.units.base import Progress, Unit
from kuramoto_dash.jobs.store import DiskStore


class Engine(Protocol):
    """What the scheduler needs in order to compute units, whether here or on other machines."""

    def capacity(self) -> int:
        """Return how many slices can be computed at once."""

    def advance(self, unit: Unit, progress: Progress | None) -> Progress:
        """Take the unit further. With no `progress` yet, start from any that was stored."""

    def set_aside(self, unit: Unit, progress: Progress) -> None:
        """Store the progress of a unit that no job wants at present, so that it can resume."""


class LocalEngine:
    """An `Engine` that computes in the calling thread, and caches units in an optional store.

    The kernels release Python's global interpreter lock (GIL), so threads can use every core.
    """

    def __init__(self, cores: int, store: DiskStore | None) -> None:
        self._cores, self._store = cores, store

    def capacity(self) -> int:
        return self._cores

    def advance(self, unit: Unit, progress: Progress | None) -> Progress:
        if progress is None and self._store and (stored := self._store.load(unit.key)):
            return stored
        progress = unit.advance(progress)
        if progress.finished:
            self.set_aside(unit, progress)
        return progress

    def set_aside(self, unit: Unit, progress: Progress) -> None:
        if self._store:
            self._store.save(unit.key, progress)
