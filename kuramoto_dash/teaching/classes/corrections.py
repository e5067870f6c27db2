"""Correct who owns work: merge two students who are the same person, or move a single try."""

import sqlite3

TABLES = ("keys", "former_codes", "tries", "marks", "guesses", "ramps", "books")
TO, FROM = (f"class = :class AND student = :{name}" for name in ("to", "from"))


def merge(connection: sqlite3.Connection, class_id: int, kept: int, gone: int) -> None:
    """Give all the work, keys and codes of student `gone` to student `kept`, and delete `gone`.

    If both have a guess, a name or an ID, that of `kept` is used.
    """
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
    """Move a try and its marks to another student. It keeps its place in the order of arrival."""
    values = {"class": class_id, "to": to, "from": source, "id": id}
    for table, column in (("tries", "id"), ("marks", "try")):
        connection.execute(
            f"UPDATE OR REPLACE {table} SET student = :to WHERE {FROM} AND {column} = :id", values
        )
    connection.execute(f"UPDATE tries SET struck = 0 WHERE {TO} AND id = :id", values)
    # Leave a struck copy behind. Otherwise the first student's browser would send the try again.
    connection.execute(
        "INSERT INTO tries SELECT NULL, class, :from, id, lesson, step_id, record, received, 1 "
        f"FROM tries WHERE {TO} AND id = :id",
        values,
    )
