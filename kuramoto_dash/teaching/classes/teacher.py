"""What a teacher can do with a class, and the commands for whoever runs the server."""

import contextlib
import json
import sqlite3
import time
from collections.abc import Iterator, Sequence
from typing import Self

from kuramoto_dash.experiments.document import from_json
from kuramoto_dash.experiments.result import Result
from kuramoto_dash.teaching.classes import corrections, keys, limits
from kuramoto_dash.teaching.classes.attendance import PRESENT_SECONDS, SEEN_EVERY_SECONDS
from kuramoto_dash.teaching.classes.database import DAY, Database, Row, note_change, value_of
from kuramoto_dash.teaching.classes.limits import LimitError, StorageError, UnknownError
from kuramoto_dash.teaching.classes.messages import Correction, Direction, Mark
from kuramoto_dash.teaching.identity import comparable

ROOM_COLUMNS = (
    "id, code, started, used, attended, revision, enrolled, stage, revealed, paused, closed, "
    "asks_id, sampling, joined, present"
)
ROOM = """(
SELECT classes.*, (SELECT count(*) FROM students WHERE class = id) AS joined,
    (SELECT count(*) FROM students WHERE class = id AND seen > ?) AS present
FROM keys JOIN classes ON id = class WHERE key = ? AND student IS NULL
)"""


class Teacher:
    """The teacher of the one class that a key identifies.

    `room` is the class's row in the database, with the numbers of students who have `joined` and
    who are `present`. Creating a `Teacher` raises a `RefusalError` if the key is not a teacher's.
    """

    def __init__(self, database: Database, key: str) -> None:
        self._database, self._key = database, keys.digest(key)
        self._read()

    @classmethod
    def start(cls, database: Database, key: str, asks_id: bool = False) -> Self:
        """Create a class with this key as its teacher's. Repeating the request changes nothing."""
        with database.writing(create=True) as connection:
            if not value_of(
                connection, "SELECT count(*) FROM keys WHERE key = ?", keys.digest(key)
            ):
                _add_class(connection, keys.digest(key), asks_id)
        return cls(database, key)

    @property
    def expires(self) -> float:
        """The Unix time at which the class will be deleted, unless it is used again before then."""
        return float(self.room["used"]) + limits.KEEP_DAYS * DAY

    def record_presence(self) -> None:
        """Record that the teacher's page is open. After an absence, this also ends any pause."""
        away = time.time() - self.room["attended"]
        if abs(away) < SEEN_EVERY_SECONDS:
            return
        with contextlib.suppress(StorageError), self._database.writing() as connection:
            self._store_presence(connection)
        self._read()

    def students(self) -> list[Row]:
        """Return the students in the order in which they joined."""
        columns = "student, name, student_id, personal_code, lesson, step, title"
        return self._rows(columns, "students WHERE class = ? ORDER BY student")

    def doubles(self) -> dict[int, int]:
        """Map each student who repeats an earlier student's ID to the first one with that ID."""
        first: dict[str, int] = {}
        pairs = (
            (row["student"], first.setdefault(comparable(row["student_id"]), row["student"]))
            for row in self.students()
            if row["student_id"]
        )
        return {later: earlier for later, earlier in pairs if later != earlier}

    def idle_students(self) -> list[int]:
        """Return the numbers of the students who have sent no work."""
        rows = self._rows(
            "student",
            "(SELECT student FROM students WHERE class = ?1 "
            "EXCEPT SELECT student FROM ramps WHERE class = ?1 AND verdict IS NOT NULL "
            "EXCEPT SELECT student FROM tries WHERE class = ?1 "
            "EXCEPT SELECT student FROM guesses WHERE class = ?1 "
            "EXCEPT SELECT student FROM books WHERE class = ?1)",
        )
        return [row["student"] for row in rows]

    def tries(self, *step: str) -> list[Row]:
        """Return the tries that are not struck, in order of arrival.

        Give a lesson's name and a step's id to get only the tries at that step.
        """
        return self._tries(f"NOT struck {'AND lesson = ? AND step_id = ?' if step else ''}", *step)

    def struck_tries(self) -> list[Row]:
        """Return the tries that are struck, in order of arrival."""
        return self._tries("struck")

    def tries_of(self, student: int) -> list[Row]:
        """Return one student's tries in order of arrival, including those that are `struck`."""
        return self._tries("student = ?", student)

    def marks(self) -> list[Row]:
        """Return the marks that have been given and not withdrawn."""
        return self._rows("student, try, kind, points", "marks WHERE class = ? AND points NOTNULL")

    def points(self) -> list[Row]:
        """Return the points of the map (the ramps that have a verdict), including hidden ones."""
        columns = "student, ramp, K, seed, verdict, lost, regained, fall, fell_at, hidden, received"
        return self._rows(columns, "ramps WHERE class = ? AND verdict IS NOT NULL ORDER BY ramp")

    def guesses(self) -> list[Row]:
        """Return the guesses of the star. A student may have one in time and one that is `late`."""
        source = "guesses WHERE class = ? ORDER BY student, late"
        return self._rows("student, sigma, K, late, received", source)

    def senders_of_books(self) -> set[int]:
        """Return the numbers of the students who have sent a lab book."""
        return {row["student"] for row in self._rows("student", "books WHERE class = ?")}

    def books_of(self, student: int) -> list[bytes]:
        """Return the lab books that a student has sent, newest first."""
        query = "SELECT book, content FROM books WHERE class = ? AND student = ?"
        with self._database.reading() as connection:
            found = connection.execute(query, (self.room["id"], student)).fetchall()
        return [content for _, content in sorted(map(tuple, found), reverse=True)]

    def result(self, ramp: int) -> Result:
        """Return the result of the ramp from which a point of the map came."""
        query = "SELECT result FROM ramps WHERE class = ? AND ramp = ? AND verdict IS NOT NULL"
        if (found := self._database.row(query, self.room["id"], ramp)) is None:
            raise UnknownError("This class has no such point.")
        return from_json(found["result"])

    def direct(self, direction: Direction) -> None:
        """Change the class's stage, pause it, close it, or bring everyone to one place."""
        with self._writing() as (connection, class_id):
            self._store_presence(connection)
            # A page follows each summons only once, and recognizes a new one by its number.
            number = value_of(connection, "SELECT revision FROM classes WHERE id = ?", class_id)
            summons = direction.summons and json.dumps(dict(direction.summons, number=number))
            connection.execute(
                "UPDATE classes SET stage = coalesce(:stage, stage), "
                "revealed = revealed OR :stage IS 'revealed', paused = coalesce(:paused, paused), "
                "closed = coalesce(:closed, closed), summons = coalesce(:summons, summons) "
                "WHERE id = :id",
                dict(direction, summons=summons, id=class_id),
            )

    def hide(self, ramp: int, hidden: bool) -> None:
        """Hide a point of the map, or show it again."""
        with self._writing() as (connection, class_id):
            changed = connection.execute(
                "UPDATE ramps SET hidden = ? WHERE class = ? AND ramp = ? AND verdict IS NOT NULL",
                (hidden, class_id, ramp),
            )
            if not changed.rowcount:
                raise UnknownError("This class has no such point.")

    def mark(self, marks: Sequence[Mark]) -> None:
        """Store marks. A mark for a try that has meanwhile been moved or removed has no effect."""
        with self._writing() as (connection, class_id):
            connection.executemany(
                "INSERT INTO marks SELECT class, student, id, :kind, :points, :page, :serial "
                "FROM tries WHERE class = :class AND student = :student AND id = :try_id "
                "ON CONFLICT (class, student, try, kind) DO UPDATE SET points = :points, "
                "page = :page, serial = :serial WHERE page != :page OR serial <= :serial",
                [dict(mark) | {"class": class_id} for mark in marks],
            )

    def correct(self, student: int, correction: Correction) -> None:
        """Change a student's ID."""
        with self._writing() as (connection, class_id):
            _require_students(connection, class_id, [student])
            connection.execute(
                "UPDATE students SET student_id = ? WHERE class = ? AND student = ?",
                (correction.student_id, class_id, student),
            )

    def strike(self, student: int, try_id: str, struck: bool) -> None:
        """Strike a try, or restore it. A struck try stays stored, but does not count."""
        with self._writing() as (connection, class_id):
            _require_try(connection, class_id, student, try_id)
            connection.execute(
                "UPDATE tries SET struck = ? WHERE class = ? AND student = ? AND id = ?",
                (struck, class_id, student, try_id),
            )

    def move(self, student: int, try_id: str, to: int) -> None:
        """Give a try to the student who really made it."""
        if student == to:
            raise UnknownError("Choose another student.")
        with self._writing() as (connection, class_id):
            _require_try(connection, class_id, student, try_id)
            _require_students(connection, class_id, [to])
            corrections.move_try(connection, class_id, try_id, student, to)

    def remove(self, students: Sequence[int]) -> None:
        """Remove students from the class, and erase everything that they have sent."""
        one = "class = ? AND student = ?"
        with self._database.reading() as connection:
            _require_students(connection, self.room["id"], students)
        for student in self.senders_of_books().intersection(students):
            self._database.erase_books(one, self.room["id"], student)
        with self._writing() as (connection, class_id):
            for student in students:
                keys.end_keys(connection, "removed", one, class_id, student)
                connection.execute(f"DELETE FROM students WHERE {one}", (class_id, student))
        self._database.empty_log()

    def merge(self, first: int, second: int) -> None:
        """Merge two students. The earlier one gets the other's work, browsers and personal code."""
        if first == second:
            raise UnknownError("Choose two different students.")
        with self._writing() as (connection, class_id):
            _require_students(connection, class_id, [first, second])
            corrections.merge(connection, class_id, min(first, second), max(first, second))

    def delete(self) -> None:
        """Delete the class, and erase everything in it."""
        self._database.erase("id = ?", self.room["id"])

    def _rows(self, columns: str, source: str, *values: object) -> list[Row]:
        return self._database.rows(columns, source, self.room["id"], *values)

    def _tries(self, condition: str, *values: object) -> list[Row]:
        source = f"tries WHERE class = ? AND {condition} ORDER BY arrival"
        rows = self._rows("student, received, struck, json(record)", source, *values)
        return [row.pop("json(record)") | row for row in rows]

    def _read(self) -> None:
        rows = self._database.rows(ROOM_COLUMNS, ROOM, time.time() - PRESENT_SECONDS, self._key)
        if not rows:
            with self._database.reading() as connection:
                raise keys.refusal_of(connection, self._key)
        self.room = rows[0]

    def _store_presence(self, connection: sqlite3.Connection) -> None:
        connection.execute(
            "UPDATE classes SET paused = paused AND attended > ?, attended = ? WHERE id = ?",
            (time.time() - PRESENT_SECONDS, time.time(), self.room["id"]),
        )

    @contextlib.contextmanager
    def _writing(self) -> Iterator[tuple[sqlite3.Connection, int]]:
        with self._database.writing() as connection:
            if not value_of(connection, "SELECT count(*) FROM keys WHERE key = ?", self._key):
                raise keys.refusal_of(connection, self._key)
            note_change(connection, self.room["id"])
            yield connection, self.room["id"]
        self._read()


def all_classes(database: Database) -> list[Row]:
    """List every class with its number of students, for whoever runs the server."""
    size = "(SELECT count(*) FROM students WHERE class = id) AS students"
    source = f"(SELECT *, {size} FROM classes ORDER BY started)"
    return database.rows("code, started, used, students", source)


def another_key(database: Database, code: str) -> str:
    """Make a new key for a teacher who has lost the private link. Earlier links keep working."""
    key = keys.new_key()
    with database.writing() as connection:
        added = connection.execute(
            "INSERT INTO keys SELECT ?, id, NULL FROM classes WHERE code = ?",
            (keys.digest(key), keys.as_stored(code)),
        )
        if not added.rowcount:
            raise UnknownError(f"No class has the code {code}.")
    return key


def _add_class(connection: sqlite3.Connection, key_digest: str, asks_id: bool) -> None:
    codes = {row["code"] for row in connection.execute("SELECT code FROM classes")}
    if len(codes) >= limits.MOST_CLASSES:
        raise LimitError(
            f"This server has reached its limit of {limits.MOST_CLASSES} classes. "
            "Delete an old one."
        )
    while (code := keys.new_code(keys.CLASS_CODE_LENGTH)) in codes:
        pass
    added = connection.execute(
        "INSERT INTO classes (code, asks_id, started, used, attended) "
        "VALUES (:code, :asks_id, :now, :now, :now)",
        {"code": code, "asks_id": asks_id, "now": time.time()},
    )
    connection.execute("INSERT INTO keys VALUES (?, ?, NULL)", (key_digest, added.lastrowid))


def _require_try(connection: sqlite3.Connection, class_id: int, student: int, id: str) -> None:
    query = "SELECT count(*) FROM tries WHERE class = ? AND student = ? AND id = ?"
    if not value_of(connection, query, class_id, student, id):
        raise UnknownError(f"Student {student} has no such try.")


def _require_students(
    connection: sqlite3.Connection, class_id: int, students: Sequence[int]
) -> None:
    query = "SELECT count(*) FROM students WHERE class = ? AND student = ?"
    for student in students:
        if not value_of(connection, query, class_id, student):
            raise UnknownError(f"This class has no student {student}.")
