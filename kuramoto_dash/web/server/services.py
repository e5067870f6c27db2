"""The objects that all requests to one running server share. `services()` returns them."""

import contextlib
import logging
import secrets
import threading
import time

import flask

from kuramoto_dash.errors import InputError
from kuramoto_dash.experiments.base import Experiment
from kuramoto_dash.experiments.units.base import SECONDS_PER_COST
from kuramoto_dash.experiments.units.observation import Observation
from kuramoto_dash.files.writing import write_whole
from kuramoto_dash.folders import cache_folder
from kuramoto_dash.jobs.limits import Limits
from kuramoto_dash.jobs.running import celery_support, engine_for
from kuramoto_dash.jobs.scheduler import Scheduler
from kuramoto_dash.model.integrator import warm_up_all
from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.settings import Settings
from kuramoto_dash.web.jobs.mailbox import Mailbox, MemoryMailbox, RedisMailbox
from kuramoto_dash.web.jobs.manager import ThreadManager
from kuramoto_dash.web.jobs.view_cache import ViewCache
from kuramoto_dash.web.server.backlog import Backlog

logger = logging.getLogger(__name__)

SECRET_LENGTH = 64


class Services:
    """One server's settings, limits, scheduler, manager of background callbacks, and caches.

    Creating it attaches it to the Flask server, sets the secret that signs cookies, and starts the
    thread that cancels abandoned jobs. The event `ready` is set once the warm-up has ended.
    """

    def __init__(self, server: flask.Flask, settings: Settings) -> None:
        self.settings, self._server = settings, server
        self.limits = Limits(
            settings.max_l,
            settings.max_job_minutes,
            settings.max_jobs_per_visitor,
            settings.max_queue,
        )
        self.backlog = Backlog()
        self.mailbox: Mailbox = MemoryMailbox()
        self.outages: tuple[type[Exception], ...] = ()
        if settings.redis_url:
            self.mailbox, shared_secret = _join_redis(settings.redis_url)
            self.outages = celery_support().OUTAGES
        server.secret_key = settings.secret or (
            shared_secret if settings.redis_url else _local_secret(settings)
        )
        self.scheduler = Scheduler(engine_for(settings), self.limits, polite=not settings.redis_url)
        self.manager = ThreadManager(self.mailbox, self.backlog, self.outages)
        self.view_cache = ViewCache(server, settings)
        self.ready, self._warm_up_failed = threading.Event(), False
        self._seconds_per_cost = SECONDS_PER_COST
        self._closed = threading.Event()
        server.extensions["kuramoto"] = self
        threading.Thread(target=self._watch_jobs, name="job watch", daemon=True).start()

    def start_warming_up(self) -> None:
        """Compile the kernels and measure this machine's speed, in a background thread."""
        threading.Thread(target=self._warm_up, name="warm-up", daemon=True).start()

    def health(self) -> tuple[dict[str, str | int], int]:
        """Return the content and the HTTP status of `/health`.

        A problem with storing classes is reported but is not a failure, since all else still works.
        """
        if not self.ready.is_set():
            return {"status": "compiling"}, 503
        if self._warm_up_failed:
            return {"status": "failed"}, 500
        classes = self._server.extensions["classes"].trouble() or "ok"
        return {"status": "ok", "jobs": self.scheduler.job_count(), "classes": classes}, 200

    def seconds_for(self, experiment: Experiment) -> float:
        """Estimate how long an experiment would take here, with idle cores and an empty cache."""
        threads = 1 if experiment.is_serial else self.scheduler.engine.capacity()
        return experiment.cost() * self._seconds_per_cost / threads

    def close(self) -> None:
        """Stop every job, give each a moment to save its progress, and close the class database."""
        self._closed.set()
        self.manager.cancel_all()
        deadline = time.monotonic() + 3
        while self.scheduler.job_count() and time.monotonic() < deadline:
            time.sleep(0.05)
        self.scheduler.close()
        if classes := self._server.extensions.get("classes"):
            classes.close()

    def _watch_jobs(self) -> None:
        while not self._closed.wait(1):
            self.manager.watch()

    def _warm_up(self) -> None:
        try:
            self._compile_and_time()
        except Exception:
            logger.exception("The integrators could not be compiled or run.")
            self._warm_up_failed = True
        self.ready.set()

    def _compile_and_time(self) -> None:
        warm_up_all()
        sample, began = Observation(setup=Setup(), duration=500, burn_in=0), time.thread_time()
        fraction = sample.advance(None).fraction
        if seconds := time.thread_time() - began:  # A coarse clock may measure zero.
            self._seconds_per_cost = seconds / (fraction * sample.cost())


def services() -> Services:
    """Return the `Services` of the server that is answering the current request."""
    found: Services = flask.current_app.extensions["kuramoto"]
    return found


def _join_redis(url: str) -> tuple[Mailbox, str]:
    """Connect to Redis, and return the shared mailbox and the secret of the first web process."""
    support = celery_support()
    try:
        connection = support.connect(url)
        connection.set("kuramoto:secret", _new_secret(), nx=True)
        secret = connection.get("kuramoto:secret").decode()
        return RedisMailbox(support.redis_link.PromptRedis(url)), secret
    except (*support.OUTAGES, ValueError) as error:
        message = f"KURAMOTO_REDIS_URL: Redis cannot be reached ({error})."
        raise InputError({"KURAMOTO_REDIS_URL": message}) from None


def _local_secret(settings: Settings) -> str:
    """Read or create the secret that signs cookies.

    It is kept in the cache folder, so that a restart does not sign the class out.
    """
    path, secret = cache_folder("server", settings.cache_dir) / "secret", _new_secret()
    with contextlib.suppress(OSError, ValueError):
        if path.exists() and len(kept := path.read_text()) == SECRET_LENGTH:
            return kept
        write_whole(path, secret, mode=0o600)
    return secret


def _new_secret() -> str:
    return secrets.token_hex(SECRET_LENGTH // 2)
