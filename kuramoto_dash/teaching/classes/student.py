"""What a student can do in a class."""

import contextlib
import json
import sqlite3
import time
from collections.abc import Iterator, Mapping
from typing import Any

from pydantic import ValidationError

from kuramoto_dash.experiments.document import from_json
from kuramoto_dash.teaching.classes import books, keys, limits, tasks
from kuramoto_dash.teaching.classes.attendance import PRESENT_SECONDS, Attendance
from kuramoto_dash.teaching.classes.database import OWN, Database, Row, note_change
from kuramoto_dash.teaching.classes.enrolment import assign_ramp
from kuramoto_dash.teaching.classes.limits import LimitError, UnknownError
from kuramoto_dash.teaching.classes.messages import (
    Envelope,
    Guess,
    LessonPosition,
    Point,
    SentTry,
    in_words,
)
from kuramoto_dash.teaching.star import fall_of

NOT_HANDED = "That ramp was not assigned to you."
MEETING_SECONDS = 3600  # Explore hides the star for this long after the teacher has gone.
SHORTEST_WAIT, SYNCS_A_SECOND = 2, 100  # A larger class polls less often, to limit the load.

# Every student's page polls for this state, so it is fetched as a single row.
COLUMNS = (
    "class, student, name, student_id, personal_code, seed, seen, "
    "code, stage, paused, revealed, attended, enrolled, sampling"
)
NESTED = ("summons", "task", "guess")
STATE = f"""(
SELECT {COLUMNS}, summons,
    (SELECT json_object('ramp', ramp, 'K', K, 'seed', seed, 'verdict', verdict)
        FROM ramps WHERE class = own.class AND student = own.student
        ORDER BY verdict IS NULL DESC, ramp DESC) AS task,
    (SELECT json_object('sigma', sigma, 'K', K, 'late', late, 'number', number)
        FROM guesses WHERE class = own.class AND student = own.student ORDER BY late DESC) AS guess
FROM keys JOIN students AS own USING (class, student) JOIN classes ON id = class WHERE key = ?
)"""
SHOWN = ("student", "name", "student_id", "seed", "code", "stage")


class Student:
    """The student whom a key identifies. Each method changes only that student's own work.

    Creating one raises a `RefusalError` if the key belongs to no student.
    """

    def __init__(self, database: Database, key: str) -> None:
        self._database, self._key = database, keys.digest(key)
        self._read()

    def state(self) -> Row:
        """Return the state of the student and the class, which the student's page follows."""
        row = self._row
        teacher_away = time.time() - row["attended"]
        state = {name: row[name] for name in SHOWN}
        state |= {name: row[f"json({name})"] for name in NESTED}
        return state | {
            "personal_code": keys.as_shown(row["personal_code"]),
            "paused": bool(row["paused"]) and teacher_away < PRESENT_SECONDS,
            "conceals_star": not row["revealed"] and teacher_away < MEETING_SECONDS,
        }

    def seconds_between_syncs(self) -> float:
        """Return how long the page should wait between polls, which is longer in a large class."""
        size = min(int(self._row["enrolled"]), limits.MOST_STUDENTS)
        return max(SHORTEST_WAIT, size / SYNCS_A_SECOND)

    def record_presence(self, attendance: Attendance) -> None:
        """Record that the student's page is open."""
        attendance.note(self._row["class"], self._row["student"], self._row["seen"])

    def send(
        self, messages: Mapping[str, Any], place: LessonPosition | None = None
    ) -> dict[str, str]:
        """Store a student's messages and position, and return the reason for each refused message.

        Sending the same message again changes nothing.
        """
        refused = {}
        with self._writing() as (connection, who):
            for name, message in messages.items():
                try:
                    _store_message(connection, who, Envelope(message=message).message)
                except ValidationError as error:
                    refused[name] = in_words(error)
                except (LimitError, UnknownError) as refusal:
                    refused[name] = str(refusal)
            if place:
                change = "UPDATE students SET lesson = :lesson, step = :step, title = :title"
                connection.execute(f"{change} WHERE {OWN}", who | dict(place))
        return refused

    def tries(self) -> list[Row]:
        """Return the tries that are not struck, in order of arrival, each with its time."""
        source = "tries WHERE class = ? AND student = ? AND NOT struck ORDER BY arrival"
        rows = self._own_rows("json(record), received", source)
        return [row["json(record)"] | {"received": row["received"]} for row in rows]

    def struck(self) -> list[str]:
        """Return the ids of the tries that the teacher has struck, or moved to another student."""
        rows = self._own_rows("id", "tries WHERE class = ? AND student = ? AND struck")
        return [row["id"] for row in rows]

    def take_ramp(self) -> None:
        """Assign another ramp to the student, unless an earlier one still lacks its verdict."""
        with self._writing() as (connection, who):
            query = f"SELECT verdict FROM ramps WHERE {OWN}"
            verdicts = [row["verdict"] for row in connection.execute(query, who)]
            if None in verdicts:
                return
            if len(verdicts) >= limits.MOST_RAMPS:
                raise LimitError(
                    f"One student may run at most {limits.MOST_RAMPS} ramps. Thank you!"
                )
            assign_ramp(connection, who["class"], who["student"])

    def ramp(self, number: int) -> Row:
        """Return one of the student's ramps: its `K`, `seed` and `sampling`, and any `result`."""
        columns = "ramp, K, seed, verdict, lost, regained, fall, fell_at, result"
        source = "keys JOIN ramps USING (class, student) WHERE key = ? AND ramp = ?"
        if not (found := self._database.rows(columns, source, self._key, number)):
            raise UnknownError(NOT_HANDED)
        return found[0] | {"sampling": self._row["sampling"]}

    def keep_result(self, number: int, document: str) -> None:
        """Store the result of a ramp, given as JSON, unless the ramp already has one.

        The result is trusted, so it must come from the server's own run and never from a page.
        """
        fall = fall_of(from_json(document))
        with self._writing() as (connection, who):
            connection.execute(
                "UPDATE ramps SET result = :result, fall = :size, fell_at = :sigma "
                f"WHERE {OWN} AND ramp = :ramp AND result IS NULL",
                who | fall._asdict() | {"ramp": number, "result": document},
            )

    def shared_map(self) -> list[Row]:
        """Return the visible points of the class's map, without saying whose they are.

        The list is empty until the teacher asks for guesses.
        """
        if self._row["stage"] == "ramps":
            return []
        source = "ramps WHERE class = ? AND verdict IS NOT NULL AND NOT hidden ORDER BY K"
        columns = "K, verdict, lost, regained, fall, fell_at"
        return self._database.rows(columns, source, self._row["class"])

    def books(self) -> list[str]:
        """Return the digests of the lab books that this student has sent, oldest first."""
        source = "books WHERE class = ? AND student = ? ORDER BY book"
        return [row["digest"] for row in self._own_rows("digest", source)]

    def book(self, digest: str) -> bytes:
        """Return one of the student's lab books, or b"" if a fuller one has replaced it."""
        query = "SELECT content FROM books WHERE class = ? AND student = ? AND digest = ?"
        found = self._database.row(query, self._row["class"], self._row["student"], digest)
        return bytes(found["content"]) if found else b""

    def hand_in(self, html: str) -> str:
        """Store a lab book, and return its digest.

        The book replaces the earlier books that it fully contains. If it replaces none, and an
        earlier book contains all of it, nothing is stored.
        """
        book = html.encode(errors="replace")
        if len(book) > limits.LARGEST_BOOK:
            raise LimitError(f"A lab book may be at most {limits.LARGEST_BOOK // 2**20} MB.")
        earlier = {digest: self.book(digest) for digest in self.books()}
        replaced = [digest for digest, old in earlier.items() if books.holds_all(book, old)]
        if replaced or not any(books.holds_all(old, book) for old in earlier.values()):
            with self._writing() as (connection, who):
                books.store(connection, who, book, replaced)
        return books.digest_of(book)

    def _own_rows(self, columns: str, source: str) -> list[Row]:
        return self._database.rows(columns, source, self._row["class"], self._row["student"])

    def _read(self) -> None:
        columns = ", ".join([COLUMNS, *(f"json({name})" for name in NESTED)])
        if not (rows := self._database.rows(columns, STATE, self._key)):
            with self._database.reading() as connection:
                raise keys.refusal_of(connection, self._key)
        self._row = rows[0]

    def _who(self, connection: sqlite3.Connection) -> Row:
        """Look up the class and the student number that the key belongs to.

        This is done within each transaction, because the teacher may just have merged two students.
        """
        query = "SELECT class, student FROM keys WHERE key = ?"
        if (found := connection.execute(query, (self._key,)).fetchone()) is None:
            raise keys.refusal_of(connection, self._key)
        return dict(found)

    @contextlib.contextmanager
    def _writing(self) -> Iterator[tuple[sqlite3.Connection, Row]]:
        with self._database.writing() as connection:
            who = self._who(connection)
            note_change(connection, who["class"])
            yield connection, who
        self._read()


def _store_message(
    connection: sqlite3.Connection, who: Row, message: SentTry | Point | Guess
) -> None:
    """Store one message. All checks come before any writing, so a refusal leaves nothing behind."""
    values = who | dict(message) | {"received": time.time()}
    match message:
        case SentTry():
            # A page of an earlier release sends neither of these.
            filing = {
                "step_id": message.step_id or message.title,
                "made_for": message.made_for or "class",
            }
            fields = message.model_dump(exclude={"kind"}, exclude_none=True) | filing
            record = json.dumps(fields, ensure_ascii=False)
            _store_try(connection, values | filing | {"record": record})
        case Point():
            _store_point(connection, values)
        case Guess():
            _store_guess(connection, values)


def _store_try(connection: sqlite3.Connection, values: Row) -> None:
    """Store a try. If it is already stored, add its new fields and leave the others unchanged."""
    query = f"SELECT count(*), sum(id = :id) FROM tries WHERE {OWN}"
    count, is_known = connection.execute(query, values).fetchone()
    if count >= limits.MOST_TRIES and not is_known:
        raise LimitError(f"One student may make at most {limits.MOST_TRIES} tries in a class.")
    connection.execute(
        "INSERT INTO tries VALUES (NULL, :class, :student, :id, :lesson, :step_id, :record, "
        ":received, 0) ON CONFLICT (class, student, id) DO UPDATE SET "
        "record = json_patch(:record, record), received = :received "
        "WHERE length(json_patch(:record, record)) > length(json(record))",
        values,
    )


def _store_point(connection: sqlite3.Connection, values: Row) -> None:
    """Store a student's verdict, with the edges that are read from the server's run of the ramp."""
    query = f"SELECT result FROM ramps WHERE {OWN} AND ramp = :ramp"
    if (ramp := connection.execute(query, values).fetchone()) is None:
        raise UnknownError(NOT_HANDED)
    if ramp["result"] is None:
        raise UnknownError("That ramp has not been run yet.")
    connection.execute(
        "UPDATE ramps SET verdict = :verdict, lost = :lost, regained = :regained, "
        f"received = :received WHERE {OWN} AND ramp = :ramp AND verdict IS NULL",
        values | tasks.readings(from_json(ramp["result"]))[values["verdict"]],
    )


def _store_guess(connection: sqlite3.Connection, values: Row) -> None:
    """Store a guess, unless it is a repeat or a newer one is already stored.

    After the star has been revealed, a guess is marked as late, and does not replace the guess that
    was made in time.
    """
    query = f"SELECT number, sigma, K FROM guesses WHERE {OWN}"
    earlier = [tuple(row) for row in connection.execute(query, values)]
    sent = tuple(values[name] for name in ("number", "sigma", "K"))
    if sent not in earlier and all(number <= values["number"] for number, _, _ in earlier):
        connection.execute(
            "INSERT OR REPLACE INTO guesses SELECT :class, :student, revealed, :number, :sigma, "
            ":K, :received FROM classes WHERE id = :class",
            values,
        )
