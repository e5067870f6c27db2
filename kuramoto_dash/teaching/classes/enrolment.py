"""Let students join a class or return to it, and assign ramps to them."""

import json
import secrets
import sqlite3
import time

from kuramoto_dash.teaching.classes import keys, limits, tasks
from kuramoto_dash.teaching.classes.database import Database, note_change, value_of
from kuramoto_dash.teaching.classes.limits import LimitError, NeedsIdError, UnknownError
from kuramoto_dash.teaching.classes.messages import Joining

RESERVED_SECONDS = 300  # After this time, a ramp without a verdict counts as a gap in the map.
NO_SUCH_CLASS = "No class has that code. Check it against the teacher's screen."


def join(database: Database, joining: Joining) -> None:
    """Register a browser's key as a student of the class. Repeating the request changes nothing.

    With a personal code, the key is given to the student who has that code. Otherwise a new student
    is enrolled, even if an earlier one has the same name or ID.
    """
    if not database.path.exists():
        raise UnknownError(NO_SUCH_CLASS)
    key = keys.digest(joining.key)
    with database.writing() as connection:
        query = "SELECT * FROM classes WHERE code = ?"
        room = connection.execute(query, (keys.as_stored(joining.code),)).fetchone()
        if room is None:
            raise UnknownError(NO_SUCH_CLASS)
        if value_of(connection, "SELECT count(*) FROM keys WHERE key = ?", key):
            return
        if joining.personal_code is None:
            student = _enrol(connection, room, joining)
        else:
            student = _recognize(connection, room["id"], joining.personal_code)
        connection.execute("INSERT INTO keys VALUES (?, ?, ?)", (key, room["id"], student))
        note_change(connection, room["id"])


def asks_id(database: Database, code: str) -> bool:
    """Whether the class with this code asks its students for an ID."""
    found = database.row("SELECT asks_id FROM classes WHERE code = ?", keys.as_stored(code))
    if found is None:
        raise UnknownError(NO_SUCH_CLASS)
    return bool(found["asks_id"])


def assign_ramp(connection: sqlite3.Connection, class_id: int, student: int) -> int:
    """Assign a new ramp to a student, at the K where the class's map has its widest gap.

    Returns the ramp's seed, which is unique within the class.
    """
    listed, last_ramp = connection.execute(
        "SELECT json_group_array(json_array(K, NOT hidden AND (verdict IS NOT NULL OR handed > ?)"
        ")), max(ramp) FROM ramps WHERE class = ?",
        (time.time() - RESERVED_SECONDS, class_id),
    ).fetchone()
    ramps = json.loads(listed)
    K = tasks.thinnest([K for K, covers in ramps if covers], [K for K, _ in ramps])
    connection.execute(
        "UPDATE classes SET last_seed = 1 + coalesce(last_seed, ?) WHERE id = ?",
        (secrets.randbelow(900_000), class_id),
    )
    seed = value_of(connection, "SELECT last_seed FROM classes WHERE id = ?", class_id)
    connection.execute(
        "INSERT INTO ramps (class, student, ramp, K, seed, handed) VALUES (?, ?, ?, ?, ?, ?)",
        (class_id, student, 1 + (last_ramp or 0), K, seed, time.time()),
    )
    return seed


def _recognize(connection: sqlite3.Connection, class_id: int, personal_code: str) -> int:
    holder = "SELECT student FROM {} WHERE class = ?1 AND personal_code = ?2"
    query = " UNION ".join(map(holder.format, ("students", "former_codes")))
    found = connection.execute(query, (class_id, keys.as_stored(personal_code))).fetchone()
    if found is None:
        raise UnknownError("Nobody in this class has that code. Your teacher can look yours up.")
    return int(found["student"])


def _enrol(connection: sqlite3.Connection, room: sqlite3.Row, joining: Joining) -> int:
    class_id, student = room["id"], int(room["enrolled"]) + 1
    if room["closed"]:
        raise LimitError("This class is closed to newcomers. Ask your teacher to open it.")
    size = value_of(connection, "SELECT count(*) FROM students WHERE class = ?", class_id)
    if size >= limits.MOST_STUDENTS:
        raise LimitError(f"This class is full: it has {limits.MOST_STUDENTS} students.")
    if room["asks_id"] and not joining.student_id:
        raise NeedsIdError("Your teacher asks for your student ID, to give you your marks.")
    name, code = " ".join(joining.name.split()), keys.new_code(keys.PERSONAL_CODE_LENGTH)
    student_id = joining.student_id if room["asks_id"] else ""
    connection.execute("UPDATE classes SET enrolled = ? WHERE id = ?", (student, class_id))
    connection.execute(
        "INSERT INTO students (class, student, name, student_id, personal_code, seed, seen) "
        "VALUES (?, ?, ?, ?, ?, 0, ?)",
        (class_id, student, name, student_id, code, time.time()),
    )
    connection.execute(
        "UPDATE students SET seed = ? WHERE class = ? AND student = ?",
        (assign_ramp(connection, class_id, student), class_id, student),
    )
    return student
