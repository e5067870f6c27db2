"""One experiment in progress, as seen by the code that submitted it."""

from __future__ import annotations

import threading
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol, Self

from kuramoto_dash.experiments.base import Experiment
from kuramoto_dash.experiments.result import Result
from kuramoto_dash.experiments.units.base import SECONDS_PER_COST, Findings, Progress, Unit


@dataclass(eq=False)
class Task:
    """The scheduler's record of one unfinished unit, shared by all the jobs that need it."""

    unit: Unit
    cost: float
    progress: Progress | None = None
    jobs: set[Job] = field(default_factory=set)
    running: bool = False


class Queued(NamedTuple):
    """The place of a waiting job in the scheduler's queue."""

    position: int
    """The job that will run next has position 1."""
    seconds: float
    """An estimate of the least time that the jobs ahead of this one still need."""


class Pool(Protocol):
    """The methods of `Scheduler` that a job calls. Naming them here avoids a circular import."""

    def add_units(self, job: Job, units: Sequence[Unit]) -> None: ...

    def queued(self, job: Job) -> Queued | None: ...

    def withdraw(self, job: Job) -> None: ...


class Job:
    """One experiment in progress: its unfinished tasks, and the findings so far.

    Get a job from `Scheduler.submit`, and call `wait` until it returns True. Use the job in a
    `with` block, since leaving the block cancels whatever is left.

    The scheduler changes `tasks`, and calls `record` and `fail`, while it holds its lock.
    """

    def __init__(self, experiment: Experiment, visitor: str, scheduler: Pool) -> None:
        self.experiment, self.visitor, self._scheduler = experiment, visitor, scheduler
        self.tasks: dict[str, Task] = {}
        self.started = False
        self._findings = Findings()
        self._cost, self._cost_done = experiment.cost(), 0.0
        self._news = threading.Event()
        self._news.set()
        self._error: BaseException | None = None
        self._complete = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_exception: object) -> None:
        self._scheduler.withdraw(self)

    def wait(self, timeout: float) -> bool:
        """Wait for up to `timeout` seconds, and return whether the job is complete.

        This also drives the job: whenever all its known units have finished, it asks the experiment
        for more. It returns early then, and at the job's first progress. If a unit has failed, its
        error is raised here.
        """
        if self._complete or not self._news.wait(timeout):
            return self._complete
        self._news.clear()
        if self._error:
            raise self._error
        if self.tasks:
            return False
        findings = Findings(self._findings)
        more = [unit for unit in self.experiment.units(findings) if not findings.finished(unit)]
        self._complete = not more
        self._scheduler.add_units(self, more)
        return self._complete

    def wake(self) -> None:
        """Make `wait` return now. Any thread may call it."""
        self._news.set()

    def result(self) -> Result:
        """Combine the findings so far into a result, which is partial until the job is complete."""
        return self.experiment.result(Findings(self._findings), self._complete)

    @property
    def fraction(self) -> float:
        """The share of its expected work that is done: 1 only once it is complete."""
        return 1.0 if self._complete else min(0.99, self._cost_done / self._cost)

    @property
    def seconds_left(self) -> float:
        """The work that remains, in seconds of one core of nominal speed."""
        return (1 - self.fraction) * self._cost * SECONDS_PER_COST

    @property
    def queued(self) -> Queued | None:
        """The job's place in the queue, or None while it is being computed."""
        return self._scheduler.queued(self)

    def record(self, task: Task, progress: Progress) -> None:
        """Take in the progress that one of this job's tasks has made."""
        before = self._findings.latest(task.unit)
        is_first = not self._findings
        self._cost_done += task.cost * (progress.fraction - (before.fraction if before else 0))
        self._findings[task.unit.key] = progress
        if progress.finished:
            del self.tasks[task.unit.key]
        if is_first or not self.tasks:
            self._news.set()

    def fail(self, task: Task, error: BaseException) -> None:
        """Take in a task's error, for `wait` to raise."""
        del self.tasks[task.unit.key]
        self._error = error
        self._news.set()
