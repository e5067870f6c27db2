"""The link from a background callback's thread to the page that started it."""

import contextlib
import math
import threading
import time
from collections.abc import Callable
from typing import Any

from plotly.io.json import to_json_plotly as to_json

from kuramoto_dash.web.jobs.mailbox import KEEP_SECONDS, Mailbox, mailbox_key

LEAD_SECONDS = 1.0  # A job prepares its progress this long before the page is due to poll.


class JobCancelled(Exception):
    """Ends a job that its page has cancelled or left."""


class ProgressChannel:
    """Sends a job's progress to its page, and tells the job when more progress is wanted.

    A background callback receives this as Dash's `set_progress`, and calls it with new values for
    its progress outputs. Python cannot kill a thread, so that call is also where a cancelled job
    stops, by raising `JobCancelled`.
    """

    def __init__(self, mailbox: Mailbox, key: str, outages: tuple[type[Exception], ...]) -> None:
        self._mailbox, self._name, self._outages = mailbox, mailbox_key("progress", key), outages
        self.cancelled = threading.Event()
        self.is_waiting = True
        """True until the job first reports progress."""
        self.has_shown = False
        """Whether the page has fetched any progress."""
        self.queued_seconds: float | None = None
        """The job's expected wait in the scheduler's queue, or None if it is not queued."""
        self.wake: Callable[[], None] = lambda: None
        self._hold, self._next_poll = 0.0, 0.0

    def __call__(self, progress: Any) -> None:
        if self.cancelled.is_set():
            raise JobCancelled
        self.is_waiting = False
        values = progress if isinstance(progress, list | tuple) else [progress]
        with contextlib.suppress(*self._outages):
            self._mailbox.set(self._name, to_json(values), ex=KEEP_SECONDS)

    def cancel(self) -> None:
        """Ask the job to stop, and wake its thread so that it notices. Any thread may call this."""
        self.cancelled.set()
        self.wake()

    def expect_poll(self, seconds: float) -> None:
        """Record that the page will next ask for progress in this many seconds."""
        now = time.monotonic()
        # An early poll must not postpone the time that was promised before. A page that always
        # polled early would otherwise never get any progress.
        promised = self._next_poll if now < self._next_poll else math.inf
        self._hold, self._next_poll = seconds, min(now + seconds, promised)

    @property
    def pause(self) -> float:
        """How long the job's thread may sleep, in seconds, and still be ready for each poll."""
        until_wanted = self._next_poll - LEAD_SECONDS - time.monotonic()
        return max(until_wanted, min(LEAD_SECONDS, self._hold / 2))

    @property
    def wants_news(self) -> bool:
        """Whether the page has taken the last progress, and will soon come for more."""
        if time.monotonic() + LEAD_SECONDS < self._next_poll:
            return False
        with contextlib.suppress(*self._outages):
            return not self._mailbox.exists(self._name)
        return False
