"""One SQLite file holds every class. It is users' data, so it lies outside the cache."""

import contextlib
import hashlib
import logging
import sqlite3
import threading
import time
from collections.abc import Iterator
from pathlib import Path

from kuramoto_dash.teaching.classes.limits import KEEP_DAYS, StorageError

logger = logging.getLogger(__name__)

VERSION = 1
PATIENCE_SECONDS = 3
DAY = 24 * 3600

# A row's `revision` is that of its class when it last changed, so a teacher asks only for news.
SCHEMA = """
CREATE TABLE classes (
    id INTEGER PRIMARY KEY AUTOINCREMENT, code TEXT NOT NULL UNIQUE, key TEXT NOT NULL UNIQUE,
    started REAL NOT NULL, used REAL NOT NULL, revision INTEGER NOT NULL DEFAULT 0,
    stage TEXT NOT NULL DEFAULT 'ramps', paused INTEGER NOT NULL DEFAULT 0, summons TEXT
);
CREATE TABLE students (
    class INTEGER NOT NULL REFERENCES classes ON DELETE CASCADE, student INTEGER NOT NULL,
    key TEXT NOT NULL UNIQUE, name TEXT NOT NULL, seed INTEGER NOT NULL, seen REAL NOT NULL,
    lesson TEXT, step INTEGER, moved REAL NOT NULL DEFAULT 0, revision INTEGER NOT NULL,
    PRIMARY KEY (class, student)
);
CREATE TABLE answers (
    class INTEGER NOT NULL REFERENCES classes ON DELETE CASCADE, student INTEGER NOT NULL,
    lesson TEXT NOT NULL, step INTEGER NOT NULL, title TEXT NOT NULL, choice INTEGER, answer,
    made REAL NOT NULL, received REAL NOT NULL, revision INTEGER NOT NULL,
    PRIMARY KEY (class, student, lesson, step)
);
CREATE TABLE guesses (
    class INTEGER NOT NULL REFERENCES classes ON DELETE CASCADE, student INTEGER NOT NULL,
    sigma REAL NOT NULL, K REAL NOT NULL, late INTEGER NOT NULL,
    made REAL NOT NULL, received REAL NOT NULL, revision INTEGER NOT NULL,
    PRIMARY KEY (class, student)
);
CREATE TABLE ramps (
    class INTEGER NOT NULL REFERENCES classes ON DELETE CASCADE, student INTEGER NOT NULL,
    ramp INTEGER NOT NULL, K REAL NOT NULL, seed INTEGER NOT NULL, handed REAL NOT NULL,
    verdict TEXT, lost REAL, regained REAL, hidden INTEGER NOT NULL DEFAULT 0,
    received REAL, revision INTEGER NOT NULL DEFAULT 0, result TEXT,
    PRIMARY KEY (class, ramp)
);
CREATE INDEX ramps_of_a_student ON ramps (class, student)
"""


class Database:
    """The file is made when the first class starts. Several processes may share it."""

    def __init__(self, folder: Path) -> None:
        self.path = folder / "classes.sqlite"
        self._lock = threading.Lock()
        self._connection: sqlite3.Connection | None = None
        self._inode: int | None = None

    def row(self, query: str, *values: object) -> sqlite3.Row | None:
        with self._connected() as connection:
            found: sqlite3.Row | None = connection.execute(query, values).fetchone()
        return found

    @contextlib.contextmanager
    def reading(self) -> Iterator[sqlite3.Connection]:
        with self._connected() as connection, connection:
            connection.execute("BEGIN")
            yield connection

    @contextlib.contextmanager
    def writing(self) -> Iterator[sqlite3.Connection]:
        """All or nothing, and on the disk before the block is left."""
        with self._connected() as connection, connection:
            connection.execute("BEGIN IMMEDIATE")
            yield connection

    def erase(self, condition: str, *values: object) -> None:
        """Delete classes, and overwrite what they held, in the file and in its log."""
        with self._connected() as connection:
            if connection.execute(f"DELETE FROM classes WHERE {condition}", values).rowcount:
                connection.execute("PRAGMA wal_checkpoint(TRUNCATE)")

    def erase_expired(self) -> None:
        with contextlib.suppress(OSError, StorageError):
            if self.path.exists():
                self.erase("used < ?", time.time() - KEEP_DAYS * DAY)

    @contextlib.contextmanager
    def _connected(self) -> Iterator[sqlite3.Connection]:
        if not self._lock.acquire(timeout=PATIENCE_SECONDS):
            raise StorageError("The server's store of classes is busy.")
        try:
            yield self._current()
        except (sqlite3.DatabaseError, OSError) as error:
            logger.warning("Cannot use %s: %s. See KURAMOTO_CLASSES_DIR.", self.path, error)
            reason = getattr(error, "strerror", None) or error
            raise StorageError(
                f"The server cannot store classes ({reason}). "
                "Whoever runs it should check the folder KURAMOTO_CLASSES_DIR."
            ) from None
        finally:
            self._lock.release()

    def _current(self) -> sqlite3.Connection:
        """SQLite would go on writing to a file that has been deleted, and call that stored."""
        if self._connection and self._inode != _inode_of(self.path):
            self._connection.close()
            self._connection = None
        if self._connection is None:
            self._connection, self._inode = _connect(self.path), _inode_of(self.path)
        return self._connection


def digest(key: str) -> str:
    """What is stored of a key, so that a copy of the file lets nobody in."""
    return hashlib.sha256(key.encode()).hexdigest()


def next_revision(connection: sqlite3.Connection, class_id: int) -> int:
    connection.execute(
        "UPDATE classes SET revision = revision + 1, used = ? WHERE id = ?", (time.time(), class_id)
    )
    return value_of(connection, "SELECT revision FROM classes WHERE id = ?", class_id)


def value_of(connection: sqlite3.Connection, query: str, *values: object) -> int:
    """The one number that a query gives."""
    return int(connection.execute(query, values).fetchone()[0])


def _inode_of(path: Path) -> int | None:
    try:
        return path.stat().st_ino
    except FileNotFoundError:
        return None


def _connect(path: Path) -> sqlite3.Connection:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    if not path.exists():
        path.touch(0o600)
    connection = sqlite3.connect(
        path, PATIENCE_SECONDS, isolation_level=None, check_same_thread=False
    )
    connection.row_factory = sqlite3.Row
    for setting in ("journal_mode=WAL", "synchronous=FULL", "foreign_keys=ON", "secure_delete=ON"):
        connection.execute(f"PRAGMA {setting}")
    with connection:
        connection.execute("BEGIN IMMEDIATE")
        version = value_of(connection, "PRAGMA user_version")
        if version == 0:
            for statement in (*SCHEMA.split(";"), f"PRAGMA user_version = {VERSION}"):
                connection.execute(statement)
    if version > VERSION:
        connection.close()
        raise StorageError("The classes were stored by a later kuramoto-dash. Upgrade to use them.")
    return connection
