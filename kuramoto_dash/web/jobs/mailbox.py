"""Short-lived messages between a job's thread and the requests that poll it.

One web process keeps them in memory. Several share them through Redis, whose client this mimics.
"""

import threading
import time
from typing import Protocol


class Mailbox(Protocol):
    def set(self, name: str, value: str, *, ex: int, xx: bool = False) -> object:
        """Keep a value for `ex` seconds. With `xx`, only renew one that exists."""

    def getdel(self, name: str) -> str | bytes | None: ...

    def exists(self, name: str) -> int: ...

    def ping(self) -> object: ...


class MemoryMailbox:
    def __init__(self) -> None:
        self._entries: dict[str, tuple[str, float]] = {}
        self._lock = threading.Lock()
        self._swept = time.monotonic()

    def set(self, name: str, value: str, *, ex: int, xx: bool = False) -> None:
        now = time.monotonic()
        with self._lock:
            if not xx or self.exists(name):
                self._entries[name] = value, now + ex
            if now > self._swept + 5:
                self._entries = {k: entry for k, entry in self._entries.items() if entry[1] > now}
                self._swept = now

    def getdel(self, name: str) -> str | None:
        with self._lock:
            value, expiry = self._entries.pop(name, (None, 0.0))
        return value if expiry > time.monotonic() else None

    def exists(self, name: str) -> int:
        return self._entries.get(name, ("", 0.0))[1] > time.monotonic()

    def ping(self) -> None:
        """Memory is always there."""
