"""An engine does one slice of a unit. The scheduler decides which."""

from typing import Protocol

from kuramoto_dash.experiments.units.base import Progress, Unit
from kuramoto_dash.jobs.store import DiskStore


class Engine(Protocol):
    def capacity(self) -> int:
        """How many slices it can do at once."""

    def advance(self, unit: Unit, progress: Progress | None) -> Progress:
        """Take the unit further, from what is stored if there is no `progress` yet."""

    def set_aside(self, unit: Unit, progress: Progress) -> None:
        """Keep an unfinished unit that nobody wants for now."""


class LocalEngine:
    """Computes in the calling thread. The kernels release the GIL, so threads use every core."""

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
