"""Compute slices on Celery workers, which may be on other machines, with their progress in Redis.

Celery is a task queue, and Redis is the in-memory database through which it sends tasks. A task
says only "take this unit further". The worker takes a lease on the unit (a lock that expires),
continues from its stored progress, and stores the new progress. A task can therefore be sent twice,
by two web processes or after a worker has died, and no slice is computed twice or lost.
"""

import contextlib
import json
import re
import threading
import time
import uuid
from typing import Any

import redis
from celery import Celery
from kombu.exceptions import KombuError

from kuramoto_dash.errors import InputError, JobError
from kuramoto_dash.experiments.units.base import Progress, Unit
from kuramoto_dash.experiments.units.field_runs import FieldRun, Nudge
from kuramoto_dash.experiments.units.observation import Observation
from kuramoto_dash.experiments.units.ramp_run import RampRun
from kuramoto_dash.experiments.units.solutions import Isotherm, TimeAveragedSolution
from kuramoto_dash.jobs import redis_link
from kuramoto_dash.jobs.packing import pack, unpack

UNITS: dict[str, type[Unit]] = {
    unit.__name__: unit
    for unit in (Observation, RampRun, FieldRun, Nudge, TimeAveragedSolution, Isotherm)
}
TASK, WORKERS = "kuramoto.advance", "kuramoto:workers"
SECONDS_PER_TASK = 0.1  # Much longer than a round trip to Redis, but too short to annoy a student.
LEASE_SECONDS = 8
PATIENCE_SECONDS = 25  # A job fails if no worker has answered for this long.
KEEP_SECONDS = 30 * 24 * 3600
OUTAGES = (redis.RedisError, KombuError, OSError)
"""The exceptions that mean that Redis cannot be used at the moment."""


def connect(url: str) -> Any:
    """Make a Redis client whose time-out is long enough to wait for a worker's reply."""
    return redis_link.connect(url, LEASE_SECONDS + 2)


def _celery(url: str) -> Celery:
    # Celery would let TLS options in the URL replace all of ours.
    broker = re.sub(r"(?<=[?&])ssl_[^&]*&?", "", url)
    app = Celery("kuramoto", broker=broker, set_as_current=False)
    app.conf.update(
        broker_use_ssl=redis_link.tls_options(url),
        task_default_queue="kuramoto",
        task_ignore_result=True,
        task_publish_retry=False,
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
        worker_enable_remote_control=False,
        # With a limit on prefetching, the thread pool stalls for up to a second after each task.
        # Schedulers send no more tasks than there are cores, so no limit is needed.
        worker_prefetch_multiplier=0,
    )
    return app


class CeleryEngine:
    """An `Engine` that sends each unit to a Celery worker, and waits for its progress."""

    def __init__(self, url: str) -> None:
        self._redis, self._app = connect(url), _celery(url)
        # `capacity` is called while a page waits for a reply, so it needs a short time-out.
        self._promptly = redis_link.PromptRedis(url)

    def capacity(self) -> int:
        try:
            return max(2, self._worker_cores())
        except OUTAGES:
            return 2

    def advance(self, unit: Unit, progress: Progress | None) -> Progress:
        known = progress.fraction if progress else 0.0
        deadline = time.monotonic() + PATIENCE_SECONDS
        while True:
            trouble = "No worker answered. Is `kuramoto-dash worker` running?"
            try:
                stored = unpack(self._redis.get(_key(unit.key)))
                if stored and stored.fraction > known:
                    return stored
                if progress and not stored:  # Redis has lost it.
                    self._redis.set(_key(unit.key), pack(progress), ex=KEEP_SECONDS, nx=True)
                if self._ask_worker(unit):
                    deadline = time.monotonic() + PATIENCE_SECONDS
            except OUTAGES as error:
                trouble = f"Redis cannot be reached ({error})."
                time.sleep(0.5)
            if time.monotonic() > deadline:
                raise JobError(trouble)

    def set_aside(self, unit: Unit, progress: Progress) -> None:
        """Do nothing, because the workers have already stored the progress."""

    def _worker_cores(self) -> int:
        with self._promptly() as client:
            client.zremrangebyscore(WORKERS, 0, client.time()[0])
            return sum(int(name.split(b":")[0]) for name in client.zrange(WORKERS, 0, -1))

    def _ask_worker(self, unit: Unit) -> bool:
        """Send one task, and wait for a while. True if a worker answered."""
        reply_to = f"kuramoto:reply:{uuid.uuid4().hex}"
        arguments = (type(unit).__name__, unit.model_dump_json(), unit.key, reply_to)
        # A worker skips the task once this ticket has expired, by Redis's clock. Celery's own
        # `expires` would need the clocks of all the machines to agree.
        self._redis.set(_ticket(reply_to), 1, ex=PATIENCE_SECONDS)
        self._app.send_task(TASK, arguments)
        if (reply := self._redis.blpop([reply_to], LEASE_SECONDS)) is None:
            return False
        answer = json.loads(reply[1])
        if "problems" in answer:
            raise InputError(answer["problems"])
        if "error" in answer:
            raise JobError(answer["error"])
        if answer.get("busy"):
            time.sleep(SECONDS_PER_TASK)
        return True


def run_worker(url: str, cores: int) -> None:
    """Serve tasks in `cores` threads until the process is told to stop."""
    app, connection = _celery(url), connect(url)

    @app.task(name=TASK)
    def advance(kind: str, unit_json: str, key: str, reply_to: str) -> None:
        answer: dict[str, Any]
        try:
            if not connection.delete(_ticket(reply_to)):
                return
            answer = _advance_stored(connection, UNITS[kind].model_validate_json(unit_json), key)
        except InputError as error:
            answer = {"problems": error.problems}
        except OUTAGES:
            return  # The sender asks again.
        except Exception as error:
            answer = {"error": f"A worker failed: {error}"}
        connection.pipeline().rpush(reply_to, json.dumps(answer)).expire(reply_to, 60).execute()

    threading.Thread(target=_announce, args=(connection, cores), daemon=True).start()
    options = ["--pool=threads", f"--concurrency={cores}", "--loglevel=WARNING"]
    quiet = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
    app.worker_main(["--quiet", "worker", *options, *quiet])


def _advance_stored(connection: Any, unit: Unit, key: str) -> dict[str, Any]:
    """On a worker, advance a unit's stored progress, unless another worker holds its lease."""
    if unit.key != key:
        raise JobError("it runs another version of kuramoto-dash or NumPy than this server.")
    lease = f"kuramoto:lease:{key}"
    if not connection.set(lease, 1, nx=True, ex=LEASE_SECONDS):
        return {"busy": True}
    try:
        progress, until = unpack(connection.get(_key(key))), time.monotonic() + SECONDS_PER_TASK
        while not (progress and (progress.finished or time.monotonic() > until)):
            progress = unit.advance(progress)
        try:
            connection.set(_key(key), pack(progress), ex=KEEP_SECONDS)
        except redis.ResponseError as error:
            raise JobError(f"Redis would not store its result ({error})") from None
    finally:
        connection.delete(lease)
    return {}


def _announce(connection: Any, cores: int) -> None:
    """Tell schedulers how many tasks this worker can take at once, for as long as it lives."""
    name = f"{cores}:{uuid.uuid4().hex}"
    while True:
        with contextlib.suppress(*OUTAGES):
            connection.zadd(WORKERS, {name: connection.time()[0] + LEASE_SECONDS})
        time.sleep(LEASE_SECONDS / 4)


def _ticket(reply_to: str) -> str:
    return f"{reply_to}:awaited"


def _key(unit_key: str) -> str:
    return f"kuramoto:unit:{unit_key}"
