"""Bring a class database of an earlier version up to the present one."""

import json
import sqlite3
from typing import Any

from kuramoto_dash.experiments.document import from_json
from kuramoto_dash.teaching.classes.keys import PERSONAL_CODE_LENGTH, new_code
from kuramoto_dash.teaching.classes.schema import NEW_IN_VERSION_3, SCHEMA, VERSION
from kuramoto_dash.teaching.marking.scores import Work
from kuramoto_dash.teaching.star import fall_of

_TABLES_OF_VERSION_1 = ("classes", "students", "answers", "guesses", "ramps")
_COPY_VERSION_1 = f"""
INSERT INTO classes (id, code, started, used, revision, enrolled, stage, revealed, summons,
    sampling)
    SELECT id, code, started, used, revision, (SELECT count(*) FROM old_students WHERE class = id),
        stage, stage = 'revealed' OR EXISTS (SELECT 1 FROM old_guesses WHERE class = id AND late),
        summons, 'random' FROM old_classes;
UPDATE classes SET last_seed = (SELECT max(seed) FROM old_ramps WHERE class = id);
INSERT INTO students (class, student, name, personal_code, seed, seen, lesson, step)
    SELECT class, student, name, new_code({PERSONAL_CODE_LENGTH}), seed, seen, lesson, step
    FROM old_students;
INSERT INTO keys SELECT key, id, NULL FROM old_classes;
INSERT INTO keys SELECT key, class, student FROM old_students;
INSERT INTO guesses SELECT class, student, late, 0, sigma, K, received FROM old_guesses;
INSERT INTO ramps (class, student, ramp, K, seed, handed, verdict, lost, regained, hidden, received,
    result) SELECT class, student, ramp, K, seed, handed, verdict, lost, regained, hidden, received,
    result FROM old_ramps
"""


_ALTER_VERSION_2 = f"""
ALTER TABLE tries RENAME COLUMN title TO step_id;
ALTER TABLE tries ADD COLUMN struck INTEGER NOT NULL DEFAULT 0;
UPDATE tries SET record = json_set(record, '$.step_id', step_id, '$.made_for', 'class');
ALTER TABLE marks RENAME TO old_marks;
{NEW_IN_VERSION_3}
"""


def upgrade(connection: sqlite3.Connection, version: int) -> None:
    """Bring a database from `version` to the current schema. An empty file has version 0.

    The caller must have begun a transaction, with foreign keys switched off.
    """
    if version == 1:
        _from_version_1(connection)
    elif version == 2:
        _from_version_2(connection)
    else:
        _run(connection, SCHEMA)
    connection.execute(f"PRAGMA user_version = {VERSION}")


def _run(connection: sqlite3.Connection, script: str) -> None:
    """Run SQL statements in the open transaction, which `executescript` would commit first."""
    for statement in script.split(";"):
        connection.execute(statement)


def _from_version_2(connection: sqlite3.Connection) -> None:
    _run(connection, _ALTER_VERSION_2)
    for mark in connection.execute("SELECT * FROM old_marks").fetchall():
        if marked := _try_marked_by(connection, dict(mark)):
            connection.execute(
                "INSERT OR REPLACE INTO marks (class, student, try, kind, points) "
                "VALUES (:class, :student, :try, :kind, :points)",
                dict(mark) | {"try": marked},
            )
    connection.execute("DROP TABLE old_marks")


def _try_marked_by(connection: sqlite3.Connection, mark: dict[str, Any]) -> str | None:
    """Return the id of the try that a mark of version 2 was for.

    That version attached a mark to a step, and applied it to the try that counted at that step.
    """
    query = "SELECT record FROM tries WHERE class = :class AND student = :student ORDER BY arrival"
    work = Work("", None, [json.loads(row["record"]) for row in connection.execute(query, mark)])
    # A try from version 1 lacks the number that a repeated title has, as in "Why (2)".
    titles = mark["title"], mark["title"].rpartition(" (")[0]
    found = (work.first_try((mark["lesson"], title, mark["kind"])) for title in titles)
    return next((each["id"] for each in found if each), None)


def _from_version_1(connection: sqlite3.Connection) -> None:
    connection.execute("DROP INDEX ramps_of_a_student")
    for table in _TABLES_OF_VERSION_1:
        connection.execute(f"ALTER TABLE {table} RENAME TO old_{table}")
    connection.create_function("new_code", 1, new_code)
    _run(connection, f"{SCHEMA};{_COPY_VERSION_1}")
    answers = "old_answers AS given JOIN students USING (class, student) ORDER BY revision"
    for row in connection.execute(f"SELECT given.*, seed FROM {answers}"):
        record = _try_of(row)
        connection.execute(
            "INSERT INTO tries VALUES (NULL, :class, :student, :id, :lesson, :title, :record, "
            ":received, 0)",
            dict(row) | {"id": record["id"], "record": json.dumps(record)},
        )
    for row in connection.execute("SELECT * FROM old_ramps WHERE result IS NOT NULL"):
        fall = fall_of(from_json(row["result"]))
        connection.execute(
            "UPDATE ramps SET fall = ?, fell_at = ? WHERE class = ? AND ramp = ?",
            (fall.size, fall.sigma, row["class"], row["ramp"]),
        )
    for table in _TABLES_OF_VERSION_1:
        connection.execute(f"DROP TABLE old_{table}")


def _try_of(answer: sqlite3.Row) -> dict[str, Any]:
    """Convert an answer of version 1, which stored one row for each step, into a first try."""
    record = {name: answer[name] for name in ("lesson", "step", "title", "seed", "choice")}
    record |= {"id": f"v1 {answer['step']} {answer['lesson']}", "number": 1, "done": True}
    record |= {"step_id": answer["title"], "made_for": "class"}
    if (given := answer["answer"]) is not None:
        kind = "sentence" if isinstance(given, str) else "number"
        record |= {"answer": str(given), "answer_kind": kind}
    return {name: value for name, value in record.items() if value is not None}
