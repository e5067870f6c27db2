"""Put work under the right student: merge two who are one person, or move a single try."""

import sqlite3

TABLES = ("keys", "former_codes", "tries", "marks", "guesses", "ramps", "books")
TO, FROM = (f"class = :class AND student = :{name}" for name in ("to", "from"))


def merge(connection: sqlite3.Connection, class_id: int, kept: int, gone: int) -> None:
    """Where both have a guess, a name or an ID, that of the one who is kept stands."""
    pair = {"class": class_id, "to": kept, "from": gone}
    connection.execute(
        "UPDATE tries AS own SET (record, struck) = (SELECT json_patch(record, own.record), "
        f"struck AND own.struck FROM tries WHERE {FROM} AND id = own.id) "
        f"WHERE {TO} AND id IN (SELECT id FROM tries WHERE {FROM})",
        pair,
    )
    connection.execute(
        f"INSERT INTO former_codes SELECT class, student, personal_code FROM students WHERE {FROM}",
        pair,
    )
    for table in TABLES:
        connection.execute(f"UPDATE OR IGNORE {table} SET student = :to WHERE {FROM}", pair)
    for column in ("name", "student_id"):
        connection.execute(
            f"UPDATE students SET {column} = (SELECT {column} FROM students WHERE {FROM}) "
            f"WHERE {TO} AND {column} = ''",
            pair,
        )
    connection.execute(f"DELETE FROM students WHERE {FROM}", pair)


def move_try(connection: sqlite3.Connection, class_id: int, id: str, source: int, to: int) -> None:
    """The try keeps its place in the order of arrival, and takes its marks along."""
    values = {"class": class_id, "to": to, "from": source, "id": id}
    for table, column in (("tries", "id"), ("marks", "try")):
        connection.execute(
            f"UPDATE OR REPLACE {table} SET student = :to WHERE {FROM} AND {column} = :id", values
        )
    connection.execute(f"UPDATE tries SET struck = 0 WHERE {TO} AND id = :id", values)
    # A struck copy stays behind, or the first student's browser would simply send it again.
    connection.execute(
        "INSERT INTO tries SELECT NULL, class, :from, id, lesson, step_id, record, received, 1 "
        f"FROM tries WHERE {TO} AND id = :id",
        values,
    )
