"""Access to the one SQLite file that holds every class.

The file is users' data, so it is kept outside the cache.
"""

import contextlib
import json
import logging
import os
import sqlite3
import threading
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from kuramoto_dash.teaching.classes import migrations, schema
from kuramoto_dash.teaching.classes.keys import end_keys
from kuramoto_dash.teaching.classes.limits import KEEP_DAYS, StorageError, UnknownError

logger = logging.getLogger(__name__)

PATIENCE_SECONDS = 3
DAY = 24 * 3600
REMEMBER_ENDED_DAYS = 400
TROUBLE_LASTS_SECONDS = 60
TURN_SECONDS = 0.002  # A pause in which a waiting thread can take the lock, which has no queue.

Row = dict[str, Any]
OWN = "class = :class AND student = :student"
"""The SQL condition that selects one student's rows."""


class Database:
    """A connection to the class database, which all the threads of a process share.

    The file is created when the first class starts, and several processes may use it at once. A
    failure of SQLite or of the disk is raised as `StorageError`, and a missing file as
    `UnknownError`.
    """

    def __init__(self, folder: Path) -> None:
        self.path = folder / "classes.sqlite"
        self._lock = threading.Lock()
        self._connection: sqlite3.Connection | None = None
        self._inode: int | None = None
        self._failure = ("", 0.0)

    def row(self, query: str, *values: object) -> sqlite3.Row | None:
        """Run one SQL statement, and return its first row if it has any."""
        with self._connected() as connection:
            found: sqlite3.Row | None = connection.execute(query, values).fetchone()
        return found

    def rows(self, columns: str, source: str, *values: object) -> list[Row]:
        """Run `SELECT columns FROM source`, and return the rows as dictionaries.

        A column that is written as `json(name)` is returned parsed, under that same key.

        SQLite packs all the rows into one JSON value. Otherwise Python would release the GIL for
        each row and column, and on a busy server it takes long to get it back.
        """
        names = columns.split(", ")
        # With `SELECT *`, SQLite would sort every column, and a lab book has megabytes.
        stored = ", ".join(name.removeprefix("json(").removesuffix(")") for name in names)
        chosen = f"SELECT {stored} FROM {source}"
        query = f"SELECT json_group_array(json_array({columns})) FROM ({chosen})"
        with self._connected() as connection:
            listed = connection.execute(query, values).fetchone()[0]
        return [dict(zip(names, row, strict=True)) for row in json.loads(listed)]

    @contextlib.contextmanager
    def reading(self) -> Iterator[sqlite3.Connection]:
        """Open a transaction for reading, in which all queries see the same state."""
        with self._connected() as connection, connection:
            connection.execute("BEGIN")
            yield connection

    @contextlib.contextmanager
    def writing(self, create: bool = False) -> Iterator[sqlite3.Connection]:
        """Open a transaction for writing. With `create`, a missing file is created.

        When the block ends, its changes are on the disk. If it raises, none of them is stored.
        """
        with self._connected(create) as connection, connection:
            connection.execute("BEGIN IMMEDIATE")
            yield connection

    def erase(self, condition: str, *values: object) -> None:
        """Delete the classes that match an SQL condition, and overwrite their data on the disk."""
        chosen = f"class IN (SELECT id FROM classes WHERE {condition})"
        self.erase_books(chosen, *values)
        with self.writing() as connection:
            end_keys(connection, "deleted", chosen, *values)
            erased = connection.execute(f"DELETE FROM classes WHERE {condition}", values).rowcount
        if erased:
            self.empty_log()

    def erase_books(self, condition: str, *values: object) -> None:
        """Delete the lab books that match an SQL condition.

        They are deleted one at a time, because overwriting all the books of a large class in one
        transaction would block every other class.
        """
        for row in self.rows("book", f"books WHERE {condition}", *values):
            self.row("DELETE FROM books WHERE book = ?", row["book"])
            time.sleep(TURN_SECONDS)

    def erase_expired(self) -> None:
        """Delete the classes unused for `KEEP_DAYS` days, and the old records of ended keys."""
        with contextlib.suppress(StorageError, UnknownError):
            self.erase("used < ?", time.time() - KEEP_DAYS * DAY)
            self.row(
                "DELETE FROM ended_keys WHERE ended < ?", time.time() - REMEMBER_ENDED_DAYS * DAY
            )

    def empty_log(self) -> None:
        """Move SQLite's write-ahead log into the main file, so that it holds no deleted data."""
        self.row("PRAGMA wal_checkpoint(TRUNCATE)")

    def trouble(self) -> str:
        """Return the reason why classes cannot be stored, or "" if they can.

        A failure is still reported for a minute after it happened.
        """
        reason, failed = self._failure
        if reason and time.time() < failed + TROUBLE_LASTS_SECONDS:
            return reason
        try:
            self.row("SELECT 1 FROM classes")
        except StorageError as error:
            return str(error)
        except UnknownError:
            pass
        nearest = next(each for each in self.path.absolute().parents if os.access(each, os.F_OK))
        usable = nearest.is_dir() and os.access(nearest, os.W_OK)
        return "" if usable else _cannot_store("the folder cannot be written")

    def close(self) -> None:
        """Empty the log and disconnect, so that a copy of the main file alone is complete."""
        if self._connection:
            with contextlib.suppress(StorageError, UnknownError):
                self.empty_log()
        with self._lock:
            self._disconnect()

    def copy_to(self, target: Path) -> None:
        """Write a complete and consistent backup to a new file, even while a server writes."""
        target.touch(0o600, exist_ok=False)
        try:
            with (
                contextlib.closing(sqlite3.connect(self.path, timeout=PATIENCE_SECONDS)) as source,
                contextlib.closing(sqlite3.connect(target)) as copy,
            ):
                source.backup(copy)
        except sqlite3.Error as error:
            target.unlink()
            raise StorageError(f"{self.path} could not be copied ({error}).") from None

    @contextlib.contextmanager
    def _connected(self, create: bool = False) -> Iterator[sqlite3.Connection]:
        if not self._lock.acquire(timeout=PATIENCE_SECONDS):
            raise StorageError("The server's class database is busy. Try again in a moment.")
        try:
            yield self._current(create)
        except (sqlite3.DatabaseError, OSError) as error:
            reason = _cannot_store(getattr(error, "strerror", None) or error)
            if reason != self._failure[0]:
                logger.warning("Cannot use %s: %s. See KURAMOTO_CLASSES_DIR.", self.path, error)
            self._failure = (reason, time.time())
            raise StorageError(reason) from None
        finally:
            self._lock.release()

    def _current(self, create: bool) -> sqlite3.Connection:
        """Return the open connection, and reconnect if the file has been deleted or replaced.

        Otherwise SQLite would go on writing to the deleted file, and would report success.
        """
        inode = _inode_of(self.path)
        if inode != self._inode:
            self._disconnect()
        # Do not create an empty file here: its log would corrupt the real file if that came back.
        if inode is None and not create:
            raise UnknownError("The server cannot find this class at the moment.")
        if self._connection is None:
            self._connection, self._inode = _connect(self.path), _inode_of(self.path)
        return self._connection

    def _disconnect(self) -> None:
        if self._connection:
            self._connection.close()
        self._connection = None


def note_change(connection: sqlite3.Connection, class_id: int) -> None:
    """Record that a class has changed, so that the teacher's page redraws and it expires later."""
    connection.execute(
        "UPDATE classes SET revision = revision + 1, used = ? WHERE id = ?", (time.time(), class_id)
    )


def value_of(connection: sqlite3.Connection, query: str, *values: object) -> int:
    """Run a query that gives a single integer, and return that integer."""
    return int(connection.execute(query, values).fetchone()[0])


def _cannot_store(cause: object) -> str:
    return (
        f"The server cannot store classes ({cause}). "
        "Whoever runs it should check the folder KURAMOTO_CLASSES_DIR."
    )


def _inode_of(path: Path) -> int | None:
    try:
        return path.stat().st_ino
    except (FileNotFoundError, NotADirectoryError):
        return None


def _connect(path: Path) -> sqlite3.Connection:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    if not path.exists():
        path.touch(0o600)
    connection = sqlite3.connect(
        path, timeout=PATIENCE_SECONDS, isolation_level=None, check_same_thread=False
    )
    connection.row_factory = sqlite3.Row
    for setting in ("journal_mode=WAL", "synchronous=FULL", "secure_delete=ON"):
        connection.execute(f"PRAGMA {setting}")
    with connection:
        connection.execute("BEGIN IMMEDIATE")
        if (version := value_of(connection, "PRAGMA user_version")) < schema.VERSION:
            migrations.upgrade(connection, version)
    if version > schema.VERSION:
        connection.close()
        raise StorageError("The classes were stored by a later kuramoto-dash. Upgrade to use them.")
    connection.execute("PRAGMA foreign_keys=ON")
    return connection
