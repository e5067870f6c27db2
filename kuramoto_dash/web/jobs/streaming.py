"""Run an experiment for a page, and send snapshots of its partial result until it has finished."""

import math
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass

from kuramoto_dash.experiments.base import Experiment
from kuramoto_dash.experiments.result import Result
from kuramoto_dash.jobs.job import Job, Queued
from kuramoto_dash.web.jobs.channel import JobCancelled, ProgressChannel
from kuramoto_dash.web.jobs.views import View, view_of
from kuramoto_dash.web.server.guard import visitor
from kuramoto_dash.web.server.services import services

SHORTEST_PAUSE = 0.025
PAUSE_AFTER_POINTS = 0.25  # Each snapshot costs the page a frame or two of the live ring.
SNAPSHOT_SHARE = 0.1  # Drawing snapshots may take this share of a job's time.
COMPILING = "Compiling the integrator. This happens only on the first start."

# Building figures holds Python's global interpreter lock (GIL), and each thread that competes for
# that lock delays every request. Jobs therefore build their figures one at a time.
_drawing = threading.Lock()


@dataclass(frozen=True)
class JobStatus:
    """What a job's progress bar shows: the fraction that is done, and a line of text."""

    fraction: float
    words: str


Show = Callable[[JobStatus, View | None], None]
"""A function that sends the page a job's status, and a new view if there is one.

Each view is a whole snapshot and never a difference, because the page may miss any of them.
"""

Viewer = Callable[[Result], View]


def follow(experiment: Experiment, channel: ProgressChannel, show: Show) -> View:
    """Run an experiment, pass its snapshots to `show`, and return the finished view.

    A view that is already cached is returned at once. If the page cancels, this raises
    `JobCancelled`.
    """
    if view := services().view_cache.get(experiment):
        return dict(view)
    view = follow_as(view_of, experiment, channel, show)
    services().view_cache.keep(experiment, view)
    return view


def follow_as(viewer: Viewer, experiment: Experiment, channel: ProgressChannel, show: Show) -> View:
    """Do the same as `follow`, but make the views with `viewer`, and do not cache them."""
    with services().scheduler.submit(experiment, visitor()) as job:
        _stream(job, channel, show, viewer)
        result = job.result()
    with _drawing:
        return viewer(result)


def _stream(job: Job, channel: ProgressChannel, show: Show, viewer: Viewer) -> None:
    """Wait until the job is complete, and make a snapshot whenever the page is ready for one."""
    sent, pause, estimate = JobStatus(0, ""), SHORTEST_PAUSE, _TimeEstimate()
    channel.wake = job.wake
    while not job.wait(pause):
        if channel.cancelled.is_set():
            raise JobCancelled
        began = time.thread_time()
        has_first_points = job.fraction and not sent.fraction
        if has_first_points or channel.wants_news:
            queued = job.queued
            channel.queued_seconds = queued.seconds if queued else None
            now = _status_of(job.fraction, queued, estimate)
            if now.fraction != sent.fraction:
                result = job.result()
                with _drawing:
                    show(now, viewer(result))
            elif now != sent:
                show(now, None)
            sent = now
        least = PAUSE_AFTER_POINTS if sent.fraction else SHORTEST_PAUSE
        pause = max(least, channel.pause, (time.thread_time() - began) / SNAPSHOT_SHARE)


def _status_of(fraction: float, queued: Queued | None, estimate: "_TimeEstimate") -> JobStatus:
    if not fraction and not services().ready.is_set():
        return JobStatus(0, COMPILING)
    if queued:
        estimate.reset()
        waiting = f"Waiting for a free core: number {queued.position} in the queue."
        return JobStatus(fraction, waiting)
    return JobStatus(fraction, estimate.in_words(fraction) if fraction else "Starting…")


class _TimeEstimate:
    """Estimates the time that a job still needs, from its speed since its first progress."""

    def __init__(self) -> None:
        self._first: tuple[float, float] | None = None

    def reset(self) -> None:
        self._first = None

    def in_words(self, fraction: float) -> str:
        began, before = self._first = self._first or (time.monotonic(), fraction)
        seconds, done = time.monotonic() - began, f"{math.floor(100 * fraction)}% done"
        if seconds < 2 or fraction <= before:
            return f"{done}."
        left = math.ceil(seconds * (1 - fraction) / (fraction - before))
        return f"{done}, about {f'{left} s' if left < 90 else f'{round(left / 60)} min'} to go."
