"""Share a limited pool of threads fairly between visitors, one slice of work at a time.

A visitor is one browser. The next slice goes to the visitor who has had the least computing time,
so a long job cannot hold up a short one.

When there are many visitors, only those with the least work left are *active*. Each of the others
gets one slice and then waits in a queue, which halves the mean wait.

A unit that several jobs need is computed once, as one task, for as long as any of them needs it.
"""

import contextlib
import math
import os
import sys
import threading
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import chain
from operator import attrgetter
from time import perf_counter

from kuramoto_dash.experiments.base import Experiment
from kuramoto_dash.experiments.units.base import SECONDS_PER_COST, SLICE_COST, Progress, Unit
from kuramoto_dash.jobs.engine import Engine
from kuramoto_dash.jobs.job import Job, Queued, Task
from kuramoto_dash.jobs.limits import Limits

BACKGROUND_NICENESS = 10
TURN_SECONDS = SLICE_COST * SECONDS_PER_COST
# The most visitors that are active for each core. On two cores, all 30 students of a class see
# their ramps move.
ACTIVE_PER_CORE = 16


@dataclass(eq=False)
class _Share:
    """One visitor's jobs, and the seconds of computing time that the visitor has been charged."""

    seconds: float
    jobs: list[Job] = field(default_factory=list)
    left: float = 0.0
    """The nominal seconds of work left in its shortest job. A job with no turn yet counts as 0."""

    @property
    def has_had_a_turn(self) -> bool:
        return any(job.started for job in self.jobs)

    def update_work_left(self) -> None:
        self.left = min(job.seconds_left if job.started else 0.0 for job in self.jobs)


class Scheduler:
    """Runs the units of all submitted jobs, in as many threads as the engine has capacity for.

    The threads of a `polite` scheduler have a low priority on Linux, so that the web server in the
    same process stays responsive.
    """

    def __init__(self, engine: Engine, limits: Limits | None = None, polite: bool = False) -> None:
        self.engine, self.limits, self._polite = engine, limits, polite
        self._changed = threading.Condition()
        self._shares: dict[str, _Share] = {}
        self._tasks: dict[str, Task] = {}
        self._threads: list[threading.Thread] = []
        self._closed = False

    def submit(self, experiment: Experiment, visitor: str = "") -> Job:
        """Return a new job, which starts at its first `wait`. A job past a limit raises here."""
        if self.limits:
            self.limits.check_size(experiment)
        job = Job(experiment, visitor, self)
        with self._changed:
            if self.limits:
                own = self._shares[visitor].jobs if visitor in self._shares else []
                self.limits.check_room(len(own), self.job_count())
            # After one turn, a new visitor's time equals that of the visitor who has had least.
            served = (share for share in self._shares.values() if share.has_had_a_turn)
            level = min((share.seconds for share in served), default=0.0)
            share = self._shares.setdefault(visitor, _Share(level - TURN_SECONDS))
            share.jobs.append(job)
            share.update_work_left()
        return job

    def job_count(self) -> int:
        """Count the jobs of all visitors, whether they are running or waiting."""
        with self._changed:
            return sum(len(share.jobs) for share in self._shares.values())

    def queued(self, job: Job) -> Queued | None:
        """Return a job's place in the queue, or None if it is being computed.

        A job that has had no turn is ranked among the other such jobs. Otherwise its visitor is
        ranked among the visitors who are not active.
        """
        with self._changed:
            active, queue = self._active_and_queued()
            if not job.started:
                fresh = [j for share in (*active, *queue) for j in share.jobs if not j.started]
                return Queued(fresh.index(job) + 1, 0.0)
            served = {each for share in active for each in share.jobs}
            if job in served or any(not served.isdisjoint(t.jobs) for t in job.tasks.values()):
                return None
            ahead = queue[: queue.index(self._shares[job.visitor])]
            return Queued(len(ahead) + 1, sum(share.left for share in ahead) / len(self._threads))

    def add_units(self, job: Job, units: Sequence[Unit]) -> None:
        """Schedule more units for a job, sharing the task of any that is already scheduled."""
        fresh = {unit.key: Task(unit, unit.cost()) for unit in units}
        capacity = self.engine.capacity()
        with self._changed:
            for key, new in fresh.items():
                job.tasks[key] = self._tasks.setdefault(key, new)
                job.tasks[key].jobs.add(job)
            while len(self._threads) < capacity:
                self._threads.append(threading.Thread(target=self._work, name="unit", daemon=True))
                self._threads[-1].start()
            self._changed.notify_all()

    def withdraw(self, job: Job) -> None:
        """Remove a job, and store the progress of the units that no other job needs."""
        with self._changed:
            share = self._shares[job.visitor]
            share.jobs.remove(job)
            if share.jobs:
                share.update_work_left()
            else:
                del self._shares[job.visitor]
            for task in job.tasks.values():
                task.jobs.discard(job)
            orphans = [task for task in job.tasks.values() if self._drop_if_unwanted(task)]
        for task in orphans:
            self._set_aside(task)

    def close(self) -> None:
        """Let running slices end, and stop the threads."""
        with self._changed:
            self._closed = True
            self._changed.notify_all()
        for thread in self._threads:
            thread.join(timeout=3)

    def _active_and_queued(self) -> tuple[list[_Share], list[_Share]]:
        """Split the visitors into active and queued, each in the order of their next turns."""
        shares = sorted(self._shares.values(), key=attrgetter("left"))
        places = ACTIVE_PER_CORE * len(self._threads)
        return sorted(shares[:places], key=_precedence), shares[places:]

    def _take(self) -> tuple[_Share, Task] | None:
        """Choose the next task to run, and mark it as running. The caller holds the lock."""
        for share in chain(*self._active_and_queued()):
            for job in share.jobs:
                if task := next((task for task in job.tasks.values() if not task.running), None):
                    share.jobs.remove(job)
                    share.jobs.append(job)
                    # Charge the turn in advance, or every free thread would pick this visitor.
                    share.seconds += TURN_SECONDS
                    task.running = True
                    for each in task.jobs:
                        each.started = True
                    return share, task
        return None

    def _work(self) -> None:
        if self._polite:
            _lower_priority()
        while True:
            with self._changed:
                while not self._closed and (turn := self._take()) is None:
                    self._changed.wait()
                if self._closed or turn is None:
                    return
            self._run(*turn)

    def _run(self, share: _Share, task: Task) -> None:
        began = perf_counter()
        outcome: Progress | Exception
        try:
            outcome = self.engine.advance(task.unit, task.progress)
        except Exception as error:  # It is raised again in the thread that owns the job.
            outcome = error
        with self._changed:
            share.seconds += perf_counter() - began - TURN_SECONDS
            orphaned = self._deliver(task, outcome)
        if orphaned:
            self._set_aside(task)

    def _deliver(self, task: Task, outcome: Progress | Exception) -> bool:
        """Hand a slice's outcome to the jobs. True if the task is unfinished and unwanted."""
        task.running = False
        for job in task.jobs:
            if isinstance(outcome, Exception):
                job.fail(task, outcome)
            else:
                job.record(task, outcome)
            self._shares[job.visitor].update_work_left()
        if isinstance(outcome, Exception) or outcome.finished:
            del self._tasks[task.unit.key]
            return False
        task.progress = outcome
        return self._drop_if_unwanted(task)

    def _drop_if_unwanted(self, task: Task) -> bool:
        if task.jobs or task.running:
            return False
        del self._tasks[task.unit.key]
        return True

    def _set_aside(self, task: Task) -> None:
        if task.progress:
            self.engine.set_aside(task.unit, task.progress)


def _precedence(share: _Share) -> float:
    """Sort key for turns: the visitor who has had the least time goes first.

    Visitors who have had no turn go before all others, in order of arrival, so that everybody sees
    a first point soon.
    """
    return share.seconds if share.has_had_a_turn else -math.inf


def _lower_priority() -> None:
    # Only Linux gives each thread its own niceness.
    if sys.platform == "linux":
        with contextlib.suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, threading.get_native_id(), BACKGROUND_NICENESS)
