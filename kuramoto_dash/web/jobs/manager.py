"""Run Dash's background callbacks in threads, and cancel those whose pages have gone.

Dash leaves the running of background callbacks to a *manager*. Its own managers start a process for
each job, without limit, and go on after the tab has closed, so we supply our own.

A manager needs parts of Dash that are not public. Only this module imports them, and
`pyproject.toml` caps Dash's version.
"""

import contextlib
import json
import secrets
import threading
import traceback
from collections.abc import Callable
from typing import Any

import flask
from dash import no_update
from dash._callback_context import context_value
from dash._utils import AttributeDict
from dash.background_callback._proxy_set_props import ProxySetProps
from dash.background_callback.managers import BaseBackgroundCallbackManager
from dash.exceptions import PreventUpdate
from plotly.io.json import to_json_plotly as to_json

from kuramoto_dash.web.jobs import pace
from kuramoto_dash.web.jobs.calls import blocking
from kuramoto_dash.web.jobs.channel import JobCancelled as JobCancelled
from kuramoto_dash.web.jobs.channel import ProgressChannel as ProgressChannel
from kuramoto_dash.web.jobs.mailbox import KEEP_SECONDS, Mailbox, mailbox_key
from kuramoto_dash.web.server.backlog import Backlog

SILENCE_SECONDS = 8  # A page that is this late with a poll is taken to have gone.
# How long the mailbox's marks last unless they are renewed: "alive" and "claimed", then "behind".
ALIVE_SECONDS, BEHIND_SECONDS = 10, 2


class ThreadManager(BaseBackgroundCallbackManager):
    """Runs each background callback in a thread, and passes its messages through the mailbox.

    Dash calls `call_job_fn` to start a job, `get_progress`, `get_result` and `job_running` at a
    poll, and `terminate_job` to cancel it. What these methods learn is left in `flask.g`, Flask's
    storage for one request, where `polls.py` reads it.

    A job's id is its random key. Dash signs the key for one page load, so no other page can use it.
    """

    def __init__(
        self, mailbox: Mailbox, backlog: Backlog, outages: tuple[type[Exception], ...] = ()
    ) -> None:
        self.mailbox, self._backlog, self._outages = mailbox, backlog, outages
        self._channels: dict[str, ProgressChannel] = {}
        self._patience: dict[ProgressChannel, float] = {}
        self._claims: set[str] = set()
        super().__init__(cache_by=None)  # type: ignore[no-untyped-call]

    def arrange_poll(self, key: str, is_first: bool) -> float:
        """Decide how many seconds this job's page should wait before its next poll.

        The wait is recorded, so that `watch` does not count it as silence.
        """
        hold = self._hold_for(key)
        hold = min(hold, pace.FIRST_LOOK) if is_first else hold
        channel = self._channels.get(key)
        hold += pace.for_backlog(self._backlog.seconds, bool(channel and not channel.has_shown))
        if channel:
            channel.expect_poll(hold)
        with self.tolerant():
            self.mailbox.set(mailbox_key("polled", key), str(hold), ex=KEEP_SECONDS)
        return hold

    def hold_for_news(self) -> float:
        """Return the seconds that a page in a class should add to its wait between polls."""
        return pace.for_class_news(len(self._channels)) + pace.for_backlog(self._backlog.seconds)

    def watch(self) -> None:
        """Cancel the jobs whose pages have gone, and renew the marks of this process's work.

        Call this once a second. It measures a page's silence by counting its own calls, and not by
        the clock. It also stops counting while any web process is behind with its requests. A poll
        that is late through the server's fault therefore never cancels a job.
        """
        with self.tolerant():
            for key in list(self._claims):
                self.mailbox.set(mailbox_key("claimed", key), "1", ex=ALIVE_SECONDS)
        if not (channels := list(self._channels.items())) and not self._backlog.seconds:
            return
        with self.tolerant():
            if self._backlog.seconds > pace.CAUGHT_UP:
                self.mailbox.set(mailbox_key("behind", ""), "1", ex=BEHIND_SECONDS)
            passed = 0 if self.mailbox.exists(mailbox_key("behind", "")) else 1
            self._patience = {each: self._patience_for(key, each, passed) for key, each in channels}
            for key, channel in channels:
                self.mailbox.set(mailbox_key("alive", key), "1", ex=ALIVE_SECONDS)
                if self._patience[channel] < 0 or self.mailbox.exists(mailbox_key("cancel", key)):
                    channel.cancel()

    def claim(self, key: str) -> bool:
        """Mark a request as being worked on until `release`. Returns False if it already is.

        `watch` renews the mark. If this process dies, the mark therefore soon expires.
        """
        if is_new := self.mailbox.set(mailbox_key("claimed", key), "1", ex=ALIVE_SECONDS, nx=True):
            self._claims.add(key)
        return is_new

    def release(self, key: str) -> None:
        """Remove the mark that `claim` made."""
        self._claims.discard(key)
        with self.tolerant():
            self.mailbox.getdel(mailbox_key("claimed", key))

    def tolerant(self) -> contextlib.suppress:
        """Return a context manager that ignores an outage of the mailbox.

        A message is then lost, which is safe because the page asks again.
        """
        return contextlib.suppress(*self._outages)

    def cancel_all(self) -> None:
        """Ask every job in this process to stop."""
        for channel in list(self._channels.values()):
            channel.cancel()

    def build_cache_key(self, *_: Any, **__: Any) -> str:
        """Make a random key for a new job.

        Dash's own method reads the callback's source each time, which is useless without
        `cache_by`.
        """
        return secrets.token_hex(16)

    def make_job_fn(self, fn: Callable[..., Any], progress: Any, key: Any = None) -> Any:
        """Wrap a callback so that it takes a channel, and its arguments as Dash packs them."""
        run = blocking(fn)

        def call(channel: ProgressChannel, args: Any) -> Any:
            first = [channel] if progress else []
            if isinstance(args, dict):
                return run(*first, **args)
            return run(*first, *(args if isinstance(args, list | tuple) else [args]))

        return call

    def call_job_fn(self, key: str, job_fn: Callable[..., Any], args: Any, context: Any) -> str:
        """Start a job in a new thread, which leaves its result in the mailbox. Return its id."""
        self.mailbox.set(mailbox_key("alive", key), "1", ex=ALIVE_SECONDS)
        flask.g.job_key = key
        channel = self._channels[key] = ProgressChannel(self.mailbox, key, self._outages)

        @flask.copy_current_request_context
        def run() -> None:
            set_props = ProxySetProps(lambda id, props: self._keep_props(key, id, props))  # type: ignore[no-untyped-call]
            context_value.set(AttributeDict(context, updated_props=set_props))
            try:
                with contextlib.suppress(JobCancelled), self.tolerant():
                    result = _result_of(lambda: job_fn(channel, args))
                    self.mailbox.set(mailbox_key("result", key), result, ex=KEEP_SECONDS)
            finally:
                del self._channels[key]
                with self.tolerant():
                    self.mailbox.getdel(mailbox_key("alive", key))

        threading.Thread(target=run, name="job", daemon=True).start()
        return key

    def terminate_job(self, job: str) -> None:
        """Cancel a job, in whichever web process it runs."""
        if flask.has_request_context() and flask.g.get("job_ended"):
            # Dash also calls this after a result. If that reply never reaches the page, the job
            # must count as lost, so that it starts again, and not as cancelled.
            return
        self.mailbox.set(mailbox_key("cancel", job), "1", ex=KEEP_SECONDS)
        if channel := self._channels.get(job):
            channel.cancel()

    def was_cancelled(self, job: str) -> bool:
        """Whether the page cancelled this job. A job that stopped for silence does not count."""
        with self.tolerant():
            return bool(self.mailbox.exists(mailbox_key("cancel", job)))
        return False

    def job_running(self, job: str) -> bool:
        """Whether the job is alive in any web process, or has left a result to be fetched.

        A result counts because Dash asks this after `get_result`, and the job may end in between.
        """
        signs = (mailbox_key(kind, job) for kind in ("alive", "result"))
        flask.g.job_running = job in self._channels or any(map(self.mailbox.exists, signs))
        return bool(flask.g.job_running)

    def get_progress(self, key: str) -> Any:
        """Take the job's latest progress out of the mailbox, or return None if there is none."""
        progress = json.loads(self.mailbox.getdel(mailbox_key("progress", key)) or "null")
        if progress and (channel := self._channels.get(key)):
            channel.has_shown = True
        return progress

    def get_result(self, key: str, job: str) -> Any:
        """Take the job's result out of the mailbox, or return `UNDEFINED` if there is none."""
        result = self.mailbox.getdel(mailbox_key("result", key))
        flask.g.job_key, flask.g.job_ended = key, result is not None
        return self.UNDEFINED if result is None else json.loads(result)

    def get_updated_props(self, key: str) -> Any:
        """Take the changes that the job made with `dash.set_props` out of the mailbox."""
        return json.loads(self.mailbox.getdel(mailbox_key("props", key)) or "{}")

    def _keep_props(self, key: str, id: str, props: dict[str, Any]) -> None:
        """Add a job's call of `dash.set_props` to the changes that wait for the next poll."""
        waiting = self.get_updated_props(key)
        waiting[id] = waiting.get(id, {}) | props
        self.mailbox.set(mailbox_key("props", key), to_json(waiting), ex=KEEP_SECONDS)

    def _hold_for(self, key: str) -> float:
        """Choose the seconds until the next poll, from the state of this job and of the others."""
        channels = list(self._channels.values())
        if (own := self._channels.get(key)) is None or own not in channels:
            return pace.for_unknown_job(len(channels))
        if not own.has_shown:
            ahead = sum(each.is_waiting for each in channels[: channels.index(own)])
            return pace.for_first_turn(len(channels), ahead)
        if (seconds := own.queued_seconds) is not None:
            return pace.for_queued(seconds)
        running = sum(not each.is_waiting and each.queued_seconds is None for each in channels)
        return pace.for_running(len(channels), running)

    def _patience_for(self, key: str, channel: ProgressChannel, passed: float) -> float:
        """Return how many more seconds this job's page may stay silent. A poll resets that."""
        if (hold := self.mailbox.getdel(mailbox_key("polled", key))) is not None:
            return float(hold) + SILENCE_SECONDS
        return self._patience.get(channel, SILENCE_SECONDS) - passed


def _result_of(job: Callable[[], Any]) -> Any:
    """Run a job, and return its result as JSON.

    An error is returned in Dash's format, for Dash to raise or to pass to the callback's
    `on_error`.
    """
    try:
        return to_json(job())
    except PreventUpdate:
        return to_json(no_update)
    except JobCancelled:
        raise
    except Exception as error:
        failure = {"msg": str(error), "tb": traceback.format_exc()}
        return to_json({"background_callback_error": failure})
