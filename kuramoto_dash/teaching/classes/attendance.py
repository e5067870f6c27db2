"""Record which students are present.

Presence is not a student's work, so it may be stored a little late, or be lost.
"""

import contextlib
import threading
import time

from kuramoto_dash.teaching.classes.database import Database
from kuramoto_dash.teaching.classes.limits import RefusalError

SEEN_EVERY_SECONDS = 20
PRESENT_SECONDS = 100  # A hidden tab may ask only once a minute.
WRITE_EVERY_SECONDS = 5


class Attendance:
    """Collects the times at which students were seen, and writes them to the disk in batches."""

    def __init__(self, database: Database) -> None:
        self._database, self._lock = database, threading.Lock()
        self._seen: dict[tuple[int, int], float] = {}
        self._written = 0.0

    def note(self, class_id: int, student: int, last_seen: float) -> None:
        """Record that a student is present. `last_seen` is the time that is already stored.

        This does not count as using the class, so a page that is merely open does not keep its
        class from expiring.
        """
        now = time.time()
        with self._lock:
            if abs(now - last_seen) > SEEN_EVERY_SECONDS:
                self._seen[class_id, student] = now
            if not self._seen or abs(now - self._written) < WRITE_EVERY_SECONDS:
                return
            seen, self._seen, self._written = self._seen, {}, now
        with contextlib.suppress(RefusalError), self._database.writing() as connection:
            connection.executemany(
                "UPDATE students SET seen = ? WHERE class = ? AND student = ?",
                [(moment, *who) for who, moment in seen.items()],
            )
