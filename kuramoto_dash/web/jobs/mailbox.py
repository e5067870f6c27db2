"""Short-lived messages between a job's thread and the requests that poll it.

A single web process keeps them in memory. Several web processes share them through Redis, because a
poll may reach a different process from the one that runs the job.
"""

import threading
import time
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any, Protocol

KEEP_SECONDS = 120  # Longer than any page waits between polls.


def mailbox_key(kind: str, job: str) -> str:
    """The name under which a job's message of one kind is kept."""
    return f"kuramoto:job:{kind}:{job}"


class Mailbox(Protocol):
    """A store of named values that expire. Its methods are named after Redis's commands."""

    def set(self, name: str, value: str, *, ex: int, nx: bool = False) -> bool:
        """Store a value for `ex` seconds. With `nx`, return False if there is one already."""

    def getdel(self, name: str) -> str | bytes | None:
        """Remove a value and return it, or return None if there is none."""

    def exists(self, name: str) -> int:
        """Return a true value if something is stored under this name."""

    def ping(self) -> object:
        """Raise an exception if the store cannot be reached."""


class MemoryMailbox:
    """A `Mailbox` in a dictionary, for a server that has one process."""

    def __init__(self) -> None:
        self._entries: dict[str, tuple[str, float]] = {}
        self._lock = threading.Lock()
        self._tidied = time.monotonic()

    def set(self, name: str, value: str, *, ex: int, nx: bool = False) -> bool:
        now = time.monotonic()
        with self._lock:
            if nx and self.exists(name):
                return False
            self._entries[name] = value, now + ex
            if now > self._tidied + 5:
                self._entries = {k: entry for k, entry in self._entries.items() if entry[1] > now}
                self._tidied = now
        return True

    def getdel(self, name: str) -> str | None:
        with self._lock:
            value, expiry = self._entries.pop(name, (None, 0.0))
        return value if expiry > time.monotonic() else None

    def exists(self, name: str) -> int:
        return self._entries.get(name, ("", 0.0))[1] > time.monotonic()

    def ping(self) -> None:
        """Do nothing, since memory can always be reached."""


class RedisMailbox:
    """A `Mailbox` in Redis, which several web processes can share."""

    def __init__(self, client: Callable[[], AbstractContextManager[Any]]) -> None:
        self._client = client

    def set(self, name: str, value: str, *, ex: int, nx: bool = False) -> bool:
        with self._client() as redis:
            return bool(redis.set(name, value, ex=ex, nx=nx))

    def getdel(self, name: str) -> bytes | None:
        with self._client() as redis:  # In a transaction, since GETDEL came only with Redis 6.2.
            value: bytes | None = redis.pipeline().get(name).delete(name).execute()[0]
        return value

    def exists(self, name: str) -> int:
        with self._client() as redis:
            return int(redis.exists(name))

    def ping(self) -> None:
        with self._client() as redis:
            redis.ping()
