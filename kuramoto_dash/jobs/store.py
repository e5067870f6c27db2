"""Cache the progress of units on disk, so that work is reused and can be resumed."""

import contextlib
import logging
import shutil
import sqlite3
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import diskcache

from kuramoto_dash.experiments.units.base import Progress
from kuramoto_dash.folders import cache_folder
from kuramoto_dash.jobs.packing import pack, unpack

logger = logging.getLogger(__name__)

SECONDS_BETWEEN_REPAIRS = 5.0
LOCK_SECONDS = 0.5  # This is short because every job waits while the cache waits for its lock.
FAILURES = (OSError, sqlite3.Error, diskcache.Timeout)


class DiskStore:
    """Keeps each unit's progress under its key, and drops the oldest past `size_limit` bytes.

    A failure of the cache costs time, but never a result. The store logs it, acts as if it were
    empty for a few seconds, and then opens the cache again. A damaged cache is deleted.
    """

    def __init__(self, size_limit: int, root: Path | None = None) -> None:
        self._size_limit, self._root = size_limit, root
        self._cache: diskcache.Cache | None = None
        self._lock = threading.Lock()
        self._failed_at = -SECONDS_BETWEEN_REPAIRS

    def load(self, key: str) -> Progress | None:
        """Return the saved progress, or None if it is missing or the cache has failed."""
        return unpack(self._attempt(lambda cache: cache.get(key)))

    def save(self, key: str, progress: Progress) -> None:
        """Save the progress, unless the cache has failed."""
        data = pack(progress)
        self._attempt(lambda cache: cache.set(key, data))

    def _attempt(self, action: Callable[[diskcache.Cache], Any]) -> Any:
        # One thread at a time: SQLite's own waiting sleeps for far longer than a write takes.
        with self._lock:
            if time.monotonic() < self._failed_at + SECONDS_BETWEEN_REPAIRS:
                return None
            try:
                return action(self._opened())
            except FAILURES as error:
                logger.warning("The result cache failed (%s). Going on without it.", error)
                self._cache, self._failed_at = None, time.monotonic()
                if _is_damage(error):
                    shutil.rmtree(cache_folder("units", self._root), ignore_errors=True)
                return None

    def _opened(self) -> diskcache.Cache:
        if self._cache is None or not Path(self._cache.directory).exists():
            folder = cache_folder("units", self._root)
            _require_unlocked(folder / diskcache.core.DBNAME)
            self._cache = diskcache.Cache(str(folder), LOCK_SECONDS, size_limit=self._size_limit)
        return self._cache


def _require_unlocked(database: Path) -> None:
    """Raise quickly if another process has locked the cache's database.

    When diskcache opens a locked database, it waits for a minute, whatever its timeout.
    """
    if database.exists():
        with contextlib.closing(sqlite3.connect(database, timeout=LOCK_SECONDS)) as connection:
            connection.execute("BEGIN IMMEDIATE")


def _is_damage(error: BaseException) -> bool:
    return getattr(error, "sqlite_errorname", "") in ("SQLITE_NOTADB", "SQLITE_CORRUPT")
