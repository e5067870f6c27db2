"""What a job's thread has of its page."""

import contextlib
import math
import threading
import time
from collections.abc import Callable
from typing import Any

from plotly.io.json import to_json_plotly as to_json

from kuramoto_dash.web.jobs.mailbox import KEEP_SECONDS, Mailbox, mailbox_key

LEAD_SECONDS = 1.0  # News is made this long before the poll that takes it.


class JobCancelled(Exception):
    """Ends a job that its page has cancelled or left."""


class ProgressChannel:
    """A callback's `set_progress`. A thread cannot be killed, so this is where a job is stopped."""

    def __init__(self, mailbox: Mailbox, key: str, outages: tuple[type[Exception], ...]) -> None:
        self._mailbox, self._name, self._outages = mailbox, mailbox_key("progress", key), outages
        self.cancelled = threading.Event()
        self.is_waiting = True
        """Until it has made progress."""
        self.has_shown = False
        """Whether the page has fetched any."""
        self.queued_seconds: float | None = None
        """How long it will wait for a seat, if it has none."""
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
        self.cancelled.set()
        self.wake()

    def expect_poll(self, seconds: float) -> None:
        """A page that comes early puts nothing off, or it would never get news."""
        now = time.monotonic()
        promised = self._next_poll if now < self._next_poll else math.inf
        self._hold, self._next_poll = seconds, min(now + seconds, promised)

    @property
    def pause(self) -> float:
        """The seconds for which the job's thread may rest, and still have news for each poll."""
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
