"""One experiment in progress, as its owner sees it."""

from __future__ import annotations

import threading
from typing import TYPE_CHECKING, Self

from kuramoto_dash.experiments.base import Experiment
from kuramoto_dash.experiments.result import Result
from kuramoto_dash.experiments.units.base import Findings, Progress

if TYPE_CHECKING:
    from kuramoto_dash.jobs.scheduler import Scheduler, Task


class Job:
    """Use it in a `with` block: leaving the block cancels whatever is left.

    The scheduler changes `tasks` and calls `record` and `fail`, under its lock.
    """

    def __init__(self, experiment: Experiment, visitor: str, scheduler: Scheduler) -> None:
        self.experiment, self.visitor, self._scheduler = experiment, visitor, scheduler
        self.tasks: dict[str, Task] = {}
        self.started = False
        self._findings = Findings()
        self._cost, self._cost_done = experiment.cost(), 0.0
        self._idle = threading.Event()
        self._idle.set()
        self._error: BaseException | None = None
        self._complete = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_exception: object) -> None:
        self._scheduler.withdraw(self)

    def wait(self, timeout: float) -> bool:
        """True once it is complete. Raises what a unit raised."""
        if self._complete or not self._idle.wait(timeout):
            return self._complete
        self._idle.clear()
        if self._error:
            raise self._error
        findings = Findings(self._findings)
        more = [unit for unit in self.experiment.units(findings) if not findings.finished(unit)]
        self._complete = not more
        self._scheduler.add_units(self, more)
        return self._complete

    def result(self) -> Result:
        """Whatever has arrived so far."""
        return self.experiment.result(Findings(self._findings), self._complete)

    @property
    def fraction(self) -> float:
        return 1.0 if self._complete else min(0.99, self._cost_done / self._cost)

    @property
    def place(self) -> int:
        """Its place in the queue, from 1, or 0 once it has had a turn."""
        return 0 if self.started else self._scheduler.place_of(self)

    def record(self, task: Task, progress: Progress) -> None:
        before = self._findings.latest(task.unit)
        self._cost_done += task.cost * (progress.fraction - (before.fraction if before else 0))
        self._findings[task.unit.key] = progress
        if progress.finished:
            del self.tasks[task.unit.key]
        if not self.tasks:
            self._idle.set()

    def fail(self, task: Task, error: BaseException) -> None:
        del self.tasks[task.unit.key]
        self._error = error
        self._idle.set()
