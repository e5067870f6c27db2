"""Connect to Redis, with long time-outs for jobs and short ones for web requests."""

import contextlib
import ssl
import threading
from collections.abc import Iterator
from typing import Any

import redis
from redis.backoff import NoBackoff
from redis.retry import Retry

PROMPT_SECONDS = 1


def connect(url: str, seconds: float) -> Any:
    """Make a client whose commands fail after waiting for `seconds`, and are not retried."""
    return redis.Redis.from_url(
        url,
        socket_connect_timeout=min(2, seconds),
        socket_timeout=seconds,
        retry=Retry(NoBackoff(), 0),
    )


def tls_options(url: str) -> dict[str, Any] | None:
    """Return the options that make Celery verify the certificate of a `rediss://` server.

    By itself, Celery accepts any certificate. Options in the URL take precedence over ours.
    """
    if not url.startswith("rediss://"):
        return None
    given = redis.ConnectionPool.from_url(url).connection_kwargs
    checked = {"ssl_cert_reqs": ssl.CERT_REQUIRED, "ssl_check_hostname": True}
    return checked | {name: value for name, value in given.items() if name.startswith("ssl_")}


class PromptRedis:
    """A Redis client for web requests, which must not wait long when Redis is down.

    Call it in a `with` statement to get the client. After a failure, only one caller at a time
    tries Redis again, and the others fail at once. A Redis that hangs would otherwise block every
    thread of the web server.
    """

    def __init__(self, url: str) -> None:
        self._client = connect(url, PROMPT_SECONDS)
        self._is_down, self._probe = False, threading.Lock()

    @contextlib.contextmanager
    def __call__(self) -> Iterator[Any]:
        probing = self._is_down
        if probing and not self._probe.acquire(blocking=False):
            raise redis.ConnectionError("Redis is not answering.")
        try:
            yield self._client
            self._is_down = False
        except (redis.ConnectionError, redis.TimeoutError):
            self._is_down = True
            raise
        finally:
            if probing:
                self._probe.release()
