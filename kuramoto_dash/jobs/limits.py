"""Limits that keep one visitor from taking over a shared server."""

from dataclasses import dataclass

from kuramoto_dash.errors import InputError, JobError
from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.base import Experiment
from kuramoto_dash.experiments.units.base import SECONDS_PER_COST


@dataclass(frozen=True)
class Limits:
    """The largest job and the most jobs that a server accepts. A refusal says what would fit."""

    largest_L: int
    job_core_minutes: float
    jobs_per_visitor: int
    queue_length: int

    def check_ring(self, L: int, name: str = "L") -> None:
        """Refuse a ring that is too large. `name` is the parameter that the error blames."""
        if L > self.largest_L:
            raise InputError({name: f"This server allows L up to {self.largest_L}, not {L}."})

    def check_size(self, experiment: Experiment) -> None:
        """Refuse an experiment that keeps phases, has too large a ring, or would take too long."""
        if getattr(experiment, "keep_phases", 0):
            message = "The dashboard cannot keep phases. Run this from Python or the command line."
            raise InputError({"keep_phases": message})
        if sizes := getattr(experiment, "sizes", None):
            self.check_ring(max(sizes), "sizes")
        else:
            self.check_ring(getattr(experiment, "L", 0))
        seconds, allowed = experiment.cost() * SECONDS_PER_COST, 60 * self.job_core_minutes
        if seconds > allowed:
            raise JobError(
                f"This job needs about {wording.duration(seconds)} of one core, and this server "
                f"allows {wording.duration(allowed)}. It would fit if you divided L, the time, or "
                "the number of points or realizations by "
                f"{wording.number(seconds / allowed * 1.05, 2)}."
            )

    def check_room(self, own_jobs: int, all_jobs: int) -> None:
        """Refuse a new job if its visitor, or the whole server, already has too many."""
        if own_jobs >= self.jobs_per_visitor:
            raise JobError(
                f"This server allows {self.jobs_per_visitor} job(s) per visitor at once. "
                "Cancel one of yours, or wait for it to finish."
            )
        if all_jobs >= self.queue_length:
            raise JobError(
                f"The server's queue is full at {self.queue_length} job(s). Try again in a minute."
            )
