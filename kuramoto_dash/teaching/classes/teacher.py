"""What a teacher can do, to the one class whose key they hold."""

import json
import secrets
import sqlite3
import time
from typing import Any, Self

from kuramoto_dash.experiments.document import from_json
from kuramoto_dash.experiments.result import Result
from kuramoto_dash.teaching.classes import limits
from kuramoto_dash.teaching.classes.database import DAY, Database, digest, next_revision, value_of
from kuramoto_dash.teaching.classes.limits import LimitError, UnknownError
from kuramoto_dash.teaching.classes.messages import Direction

# No vowels, so that a code spells nothing, and nothing that is mistaken on a projector.
CODE_LETTERS, CODE_LENGTH = "CDFGHJKMNPQRTWX34679", 6
PRESENT_SECONDS = 100  # A hidden tab may ask only once a minute.

NEWS = {
    "students": "student, name, lesson, step FROM students",
    "answers": "student, lesson, step, title, choice, answer, received FROM answers",
    "guesses": "student, sigma, K, late, received FROM guesses",
    "points": "student, ramp, K, seed, verdict, lost, regained, hidden, received FROM ramps",
}


class Teacher:
    def __init__(self, database: Database, key: str) -> None:
        self._database, self._key = database, digest(key)
        with database.reading() as connection:
            self._id: int = self._class(connection)["id"]

    @classmethod
    def start(cls, database: Database, key: str) -> Self:
        with database.writing() as connection:
            if not value_of(connection, "SELECT count(*) FROM classes WHERE key = ?", digest(key)):
                _add_class(connection, digest(key))
        return cls(database, key)

    def news(self, since: int = 0) -> dict[str, Any]:
        """The state of the class, and the rows that have changed after revision `since`."""
        with self._database.reading() as connection:
            room = self._class(connection)
            found = {name: room[name] for name in ("code", "started", "stage", "paused")}
            for name, rows in NEWS.items():
                query = f"SELECT {rows} WHERE class = ? AND revision > ? ORDER BY revision"
                found[name] = [dict(row) for row in connection.execute(query, (self._id, since))]
            query = "SELECT count(*) FROM students WHERE class = ? AND seen > ?"
            present = value_of(connection, query, self._id, time.time() - PRESENT_SECONDS)
        expires = room["used"] + limits.KEEP_DAYS * DAY
        return found | {"revision": room["revision"], "present": present, "expires": expires}

    def direct(self, direction: Direction) -> None:
        with self._database.writing() as connection:
            self._class(connection)
            # A page obeys each summons once, and knows a new one by its number.
            number = {"number": next_revision(connection, self._id)}
            summons = direction.summons and json.dumps(direction.summons.model_dump() | number)
            connection.execute(
                "UPDATE classes SET stage = coalesce(?, stage), paused = coalesce(?, paused), "
                "summons = coalesce(?, summons) WHERE id = ?",
                (direction.stage, direction.paused, summons, self._id),
            )

    def hide(self, ramp: int, hidden: bool) -> None:
        with self._database.writing() as connection:
            self._class(connection)
            changed = connection.execute(
                "UPDATE ramps SET hidden = ?, revision = ? "
                "WHERE class = ? AND ramp = ? AND verdict IS NOT NULL",
                (hidden, next_revision(connection, self._id), self._id, ramp),
            )
            if not changed.rowcount:
                raise UnknownError("This class has no such point.")

    def result(self, ramp: int) -> Result:
        """The ramp behind a point, as it ran."""
        with self._database.reading() as connection:
            query = "SELECT result FROM ramps WHERE class = ? AND ramp = ? AND verdict IS NOT NULL"
            found = connection.execute(query, (self._id, ramp)).fetchone()
        if found is None:
            raise UnknownError("This class has no such point.")
        return from_json(found["result"])

    def delete(self) -> None:
        self._database.erase("id = ?", self._id)

    def _class(self, connection: sqlite3.Connection) -> sqlite3.Row:
        query = "SELECT * FROM classes WHERE key = ?"
        room: sqlite3.Row | None = connection.execute(query, (self._key,)).fetchone()
        if room is None:
            raise UnknownError("No class has this private link. It may have been deleted.")
        return room


def _add_class(connection: sqlite3.Connection, key: str) -> None:
    codes = {row["code"] for row in connection.execute("SELECT code FROM classes")}
    if len(codes) >= limits.MOST_CLASSES:
        raise LimitError(f"This server holds its {limits.MOST_CLASSES} classes. Delete an old one.")
    while (code := "".join(secrets.choice(CODE_LETTERS) for _ in range(CODE_LENGTH))) in codes:
        pass
    connection.execute(
        "INSERT INTO classes (code, key, started, used) VALUES (?, ?, ?, ?)",
        (code, key, time.time(), time.time()),
    )
