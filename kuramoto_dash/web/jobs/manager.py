"""Dash background callbacks as light threads that cancel cooperatively.

Dash's own managers start a process for each job, without limit, and go on after the tab has
closed. Their base class is not public: only this module touches it, and Dash's version is capped.
"""

import contextlib
import json
import threading
import time
from collections.abc import Callable
from typing import Any

import flask
from dash.background_callback.managers import BaseBackgroundCallbackManager

from kuramoto_dash.web.jobs.mailbox import Mailbox

SILENCE_SECONDS = 8  # A job that nobody has polled for this long has lost its tab.
ALIVE_SECONDS, RESULT_SECONDS = 4, 60
HOLD_PER_JOB, LONGEST_HOLD = 0.05, 3.0
HOLD_PER_PLACE = 0.012  # A little under the time in which two cores serve one more newcomer.


class ProgressChannel:
    """What a callback gets in place of `set_progress`."""

    def __init__(self, manager: "ThreadManager", key: str) -> None:
        self._manager, self._name = manager, _name("progress", key)
        self.cancelled = threading.Event()
        self.has_shown = False

    def __call__(self, progress: Any) -> None:
        with self._manager.tolerant():
            self._manager.mailbox.set(self._name, json.dumps([progress]), ex=SILENCE_SECONDS)

    @property
    def collected(self) -> bool:
        """Whether the page has taken the last progress, so that another is worth making."""
        with self._manager.tolerant():
            return not self._manager.mailbox.exists(self._name)
        return False

    @property
    def hold(self) -> float:
        return self._manager.hold


class ThreadManager(BaseBackgroundCallbackManager):
    """A job's id is its key, which Dash signs for one page load, so no other page can use it."""

    def __init__(self, mailbox: Mailbox, outages: tuple[type[Exception], ...] = ()) -> None:
        self.mailbox, self._outages = mailbox, outages
        self._channels: dict[str, ProgressChannel] = {}
        super().__init__(cache_by=None)  # type: ignore[no-untyped-call]
        threading.Thread(target=self._keep_watch, name="job watch", daemon=True).start()

    @property
    def hold(self) -> float:
        """How long pages wait before each poll, which bounds the polls of a whole class."""
        return min(LONGEST_HOLD, HOLD_PER_JOB * max(0, len(self._channels) - 1))

    def next_hold(self) -> float:
        """For the job of this request. With nothing to show yet, it waits only for those ahead."""
        blank = [key for key, channel in list(self._channels.items()) if not channel.has_shown]
        key = flask.g.get("job_key")
        return min(self.hold, HOLD_PER_PLACE * blank.index(key)) if key in blank else self.hold

    def tolerant(self) -> contextlib.suppress:
        """While the mailbox is away, messages are lost, and the page then asks again."""
        return contextlib.suppress(*self._outages)

    def cancel_all(self) -> None:
        for channel in list(self._channels.values()):
            channel.cancelled.set()

    def make_job_fn(self, fn: Callable[..., Any], progress: Any, key: Any = None) -> Any:
        return fn

    def call_job_fn(self, key: str, job_fn: Callable[..., Any], args: Any, context: Any) -> str:
        self.mailbox.set(_name("wanted", key), "1", ex=SILENCE_SECONDS)
        self.mailbox.set(_name("alive", key), "1", ex=ALIVE_SECONDS)
        flask.g.job_key = key
        channel = self._channels[key] = ProgressChannel(self, key)

        @flask.copy_current_request_context
        def run() -> None:
            try:
                result = json.dumps(job_fn(channel, *args))
                with self.tolerant():
                    self.mailbox.set(_name("result", key), result, ex=RESULT_SECONDS)
            finally:
                del self._channels[key]

        threading.Thread(target=run, name="job", daemon=True).start()
        return key

    def terminate_job(self, job: str) -> None:
        self.mailbox.getdel(_name("wanted", job))
        if channel := self._channels.get(job):
            channel.cancelled.set()

    def job_running(self, job: str) -> bool:
        return job in self._channels or bool(self.mailbox.exists(_name("alive", job)))

    def get_progress(self, key: str) -> Any:
        self.mailbox.set(_name("wanted", key), "1", ex=SILENCE_SECONDS, xx=True)
        flask.g.job_key = key
        progress = json.loads(self.mailbox.getdel(_name("progress", key)) or "null")
        if progress and "view" in progress[0] and (channel := self._channels.get(key)):
            channel.has_shown = True
        return progress

    def get_result(self, key: str, job: str) -> Any:
        result = self.mailbox.getdel(_name("result", key))
        return self.UNDEFINED if result is None else json.loads(result)

    def get_updated_props(self, key: str) -> dict[str, Any]:
        return {}

    def _keep_watch(self) -> None:
        while True:
            time.sleep(1)
            for key, channel in list(self._channels.items()):
                with self.tolerant():
                    self.mailbox.set(_name("alive", key), "1", ex=ALIVE_SECONDS)
                    if not self.mailbox.exists(_name("wanted", key)):
                        channel.cancelled.set()


def _name(kind: str, key: str) -> str:
    return f"kuramoto:job:{kind}:{key}"
