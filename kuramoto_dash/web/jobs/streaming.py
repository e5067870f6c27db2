"""Run an experiment for a page, and show how it stands until it has finished."""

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

# Each thread that wants the GIL delays every request, so jobs draw one at a time.
_drawing = threading.Lock()


@dataclass(frozen=True)
class JobStatus:
    fraction: float
    words: str


Show = Callable[[JobStatus, View | None], None]
"""It gets whole snapshots and never differences, since the page may miss any of them."""

Viewer = Callable[[Result], View]


def follow(experiment: Experiment, channel: ProgressChannel, show: Show) -> View:
    """The finished view, from the cache if it is there. A cancel raises `JobCancelled`."""
    if view := services().view_cache.get(experiment):
        return dict(view)
    view = follow_as(view_of, experiment, channel, show)
    services().view_cache.keep(experiment, view)
    return view


def follow_as(viewer: Viewer, experiment: Experiment, channel: ProgressChannel, show: Show) -> View:
    """As `follow`, with views of another kind, which are not cached."""
    with services().scheduler.submit(experiment, visitor()) as job:
        _stream(job, channel, show, viewer)
        result = job.result()
    with _drawing:
        return viewer(result)


def _stream(job: Job, channel: ProgressChannel, show: Show, viewer: Viewer) -> None:
    sent, pause, clock = JobStatus(0, ""), SHORTEST_PAUSE, _Clock()
    channel.wake = job.wake
    while not job.wait(pause):
        if channel.cancelled.is_set():
            raise JobCancelled
        began = time.thread_time()
        has_first_points = job.fraction and not sent.fraction
        if has_first_points or channel.wants_news:
            queued = job.queued
            channel.queued_seconds = queued.seconds if queued else None
            now = _standing(job.fraction, queued, clock)
            if now.fraction != sent.fraction:
                result = job.result()
                with _drawing:
                    show(now, viewer(result))
            elif now != sent:
                show(now, None)
            sent = now
        least = PAUSE_AFTER_POINTS if sent.fraction else SHORTEST_PAUSE
        pause = max(least, channel.pause, (time.thread_time() - began) / SNAPSHOT_SHARE)


def _standing(fraction: float, queued: Queued | None, clock: "_Clock") -> JobStatus:
    if not fraction and not services().ready.is_set():
        return JobStatus(0, COMPILING)
    if queued:
        clock.reset()
        waiting = f"Waiting for a free core: number {queued.position} in the queue."
        return JobStatus(fraction, waiting)
    return JobStatus(fraction, clock.in_words(fraction) if fraction else "Starting…")


class _Clock:
    """Tells how long a job has to go, from its pace since it was first seen to move."""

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
