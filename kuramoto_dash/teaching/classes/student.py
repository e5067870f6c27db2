"""What a student can do. Each method touches only that student's own rows."""

import contextlib
import json
import re
import secrets
import sqlite3
import time
from typing import Any, Self

from kuramoto_dash.experiments.document import from_json
from kuramoto_dash.teaching.classes import limits, tasks
from kuramoto_dash.teaching.classes.database import Database, digest, next_revision, value_of
from kuramoto_dash.teaching.classes.limits import LimitError, StorageError, UnknownError
from kuramoto_dash.teaching.classes.messages import Guess, Joining, Message, Point, Progress

SEEN_EVERY_SECONDS = 30
RESERVED_SECONDS = 300  # After this, a ramp that has not come in no longer counts as coverage.
OWN = "class = :class AND student = :student"

# Every student asks for this every two seconds. It is one row, because Python gives up the GIL for
# each, and a busy server is slow to hand it back.
STATE = """
SELECT class, student, name, seed, seen, code, stage, paused, summons,
    (SELECT json_group_array(json_object(
        'ramp', ramp, 'K', K, 'seed', seed, 'verdict', verdict, 'ran', result IS NOT NULL
    )) FROM ramps WHERE class = own.class AND student = own.student) AS ramps,
    (SELECT json_object('sigma', sigma, 'K', K)
        FROM guesses WHERE class = own.class AND student = own.student) AS guess
FROM students AS own JOIN classes ON id = class WHERE own.key = ?
"""


class Student:
    def __init__(self, database: Database, key: str) -> None:
        self._database, self._key = database, digest(key)
        self._read()
        self._who = {"class": self._row["class"], "student": self._row["student"]}

    @classmethod
    def join(cls, database: Database, joining: Joining) -> Self:
        code = re.sub(r"[\s-]", "", joining.code).upper()
        with database.writing() as connection:
            found = connection.execute("SELECT id FROM classes WHERE code = ?", (code,)).fetchone()
            if found is None:
                raise UnknownError("No class has that code. Check it against the teacher's screen.")
            key = digest(joining.key)
            if not value_of(connection, "SELECT count(*) FROM students WHERE key = ?", key):
                _enrol(connection, found["id"], key, joining.name)
        return cls(database, joining.key)

    def state(self) -> dict[str, Any]:
        """All that the student's page shows."""
        self._note_presence()
        row = self._row
        state = {name: row[name] for name in ("student", "name", "seed", "code", "stage", "paused")}
        state |= {name: json.loads(row[name] or "null") for name in ("summons", "ramps", "guess")}
        state["ramps"].sort(key=lambda ramp: ramp["ramp"])
        return state

    def send(self, message: Message) -> None:
        """Store it. Sending it again changes nothing."""
        with self._database.writing() as connection:
            revision = next_revision(connection, self._class(connection)["id"])
            values = self._who | dict(message) | {"revision": revision, "received": time.time()}
            match message:
                case Progress():
                    _keep_progress(connection, values)
                case Point():
                    _keep_point(connection, values)
                case Guess():
                    late = self._class(connection)["stage"] == "revealed"
                    _keep_guess(connection, values | {"late": late})
        self._read()

    def take_ramp(self) -> None:
        """Be handed another ramp, unless one is still open."""
        with self._database.writing() as connection:
            query = f"SELECT verdict FROM ramps WHERE {OWN}"
            verdicts = [row["verdict"] for row in connection.execute(query, self._who)]
            if None in verdicts:
                return
            if len(verdicts) >= limits.MOST_RAMPS:
                raise LimitError(f"One student may run {limits.MOST_RAMPS} ramps. Thank you!")
            _hand_out(connection, self._class(connection)["id"], self._who["student"])
        self._read()

    def ramp(self, number: int) -> sqlite3.Row:
        with self._database.reading() as connection:
            return _own_ramp(connection, self._who | {"ramp": number})

    def keep_result(self, number: int, document: str) -> None:
        """For the server alone to call, when it has run this student's ramp."""
        with self._database.writing() as connection:
            connection.execute(
                f"UPDATE ramps SET result = :result WHERE {OWN} AND ramp = :ramp "
                "AND result IS NULL",
                self._who | {"ramp": number, "result": document},
            )

    def shared_map(self) -> list[dict[str, Any]]:
        """The points that the projector shows, and not whose they are, once guessing has begun."""
        with self._database.reading() as connection:
            if self._class(connection)["stage"] == "ramps":
                return []
            rows = connection.execute(
                "SELECT K, verdict, lost, regained FROM ramps "
                "WHERE class = :class AND verdict IS NOT NULL AND NOT hidden ORDER BY K",
                self._who,
            )
            return [dict(row) for row in rows]

    def _read(self) -> None:
        if (row := self._database.row(STATE, self._key)) is None:
            raise UnknownError("This class has ended, or you have not joined it.")
        self._row = row

    def _class(self, connection: sqlite3.Connection) -> sqlite3.Row:
        query = "SELECT * FROM classes WHERE id = :class"
        room: sqlite3.Row | None = connection.execute(query, self._who).fetchone()
        if room is None:
            raise UnknownError("This class has ended.")
        return room

    def _note_presence(self) -> None:
        """A page that is merely open does not keep its class from expiring."""
        if time.time() < self._row["seen"] + SEEN_EVERY_SECONDS:
            return
        with contextlib.suppress(StorageError), self._database.writing() as connection:
            query = f"UPDATE students SET seen = :now WHERE {OWN}"
            connection.execute(query, self._who | {"now": time.time()})


def _enrol(connection: sqlite3.Connection, class_id: int, key: str, name: str) -> None:
    number = 1 + value_of(connection, "SELECT count(*) FROM students WHERE class = ?", class_id)
    if number > limits.MOST_STUDENTS:
        raise LimitError(f"This class is full: it has {limits.MOST_STUDENTS} students.")
    revision, seed = next_revision(connection, class_id), _hand_out(connection, class_id, number)
    connection.execute(
        "INSERT INTO students (class, student, key, name, seed, seen, revision) "
        "VALUES (?, ?, ?, ?, ?, ?, ?)",
        (class_id, number, key, " ".join(name.split()), seed, time.time(), revision),
    )


def _hand_out(connection: sqlite3.Connection, class_id: int, student: int) -> int:
    """A new ramp where the map is thinnest. Returns its seed, which no other in the class has."""
    (listed,) = connection.execute(  # As one row, for the same reason as STATE.
        "SELECT json_group_array(json_array(K, seed, "
        "NOT hidden AND (verdict IS NOT NULL OR handed > ?))) FROM ramps WHERE class = ?",
        (time.time() - RESERVED_SECONDS, class_id),
    ).fetchone()
    ramps = json.loads(listed)
    K = tasks.thinnest([K for K, _, covers in ramps if covers], [K for K, _, _ in ramps])
    seed = 1 + max((seed for _, seed, _ in ramps), default=secrets.randbelow(900_000))
    connection.execute(
        "INSERT INTO ramps (class, student, ramp, K, seed, handed) VALUES (?, ?, ?, ?, ?, ?)",
        (class_id, student, len(ramps) + 1, K, seed, time.time()),
    )
    return int(seed)


def _own_ramp(connection: sqlite3.Connection, values: dict[str, Any]) -> sqlite3.Row:
    query = f"SELECT * FROM ramps WHERE {OWN} AND ramp = :ramp"
    ramp: sqlite3.Row | None = connection.execute(query, values).fetchone()
    if ramp is None:
        raise UnknownError("You were not handed that ramp.")
    return ramp


def _keep_progress(connection: sqlite3.Connection, values: dict[str, Any]) -> None:
    connection.execute(
        "UPDATE students SET lesson = :lesson, step = :step, moved = :made, revision = :revision "
        f"WHERE {OWN} AND moved < :made",
        values,
    )
    if values["lesson"] is None or (values["choice"] is None and values["answer"] is None):
        return
    connection.execute(
        "INSERT INTO answers VALUES (:class, :student, :lesson, :step, :title, :choice, :answer, "
        ":made, :received, :revision) ON CONFLICT (class, student, lesson, step) DO UPDATE SET "
        "choice = coalesce(:choice, choice), answer = coalesce(:answer, answer), made = :made, "
        "received = :received, revision = :revision WHERE made < :made",
        values,
    )
    (count,) = connection.execute(f"SELECT count(*) FROM answers WHERE {OWN}", values).fetchone()
    if count > limits.MOST_ANSWERS:
        raise LimitError(f"One student may answer {limits.MOST_ANSWERS} steps in a class.")


def _keep_point(connection: sqlite3.Connection, values: dict[str, Any]) -> None:
    """The student gives the verdict. The numbers come from the ramp that the server ran."""
    ramp = _own_ramp(connection, values)
    if ramp["result"] is None:
        raise UnknownError("That ramp has not been run yet.")
    connection.execute(
        "UPDATE ramps SET verdict = :verdict, lost = :lost, regained = :regained, "
        f"received = :received, revision = :revision WHERE {OWN} AND ramp = :ramp "
        "AND verdict IS NULL",
        values | tasks.readings(from_json(ramp["result"]))[values["verdict"]],
    )


def _keep_guess(connection: sqlite3.Connection, values: dict[str, Any]) -> None:
    """One that comes after the star is shown is marked as late, and replaces no other."""
    connection.execute(
        "INSERT INTO guesses VALUES (:class, :student, :sigma, :K, :late, :made, :received, "
        ":revision) ON CONFLICT (class, student) DO UPDATE SET sigma = :sigma, K = :K, "
        "made = :made, received = :received, revision = :revision WHERE made < :made AND NOT :late",
        values,
    )
