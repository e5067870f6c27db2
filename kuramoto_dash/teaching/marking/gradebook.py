"""Lay out scores as the tables that Moodle and Canvas import, with a row for each student."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import Any

from kuramoto_dash.teaching.marking.scores import GradeItem, Work, score

Table = list[list[Any]]
"""A list of rows, of which the first holds the headings."""

NO_ID = "no ID"
"""The text that is written in place of a missing ID.

Moodle would give the marks in a row with an empty ID to the student above it. It rejects this text
instead, and quotes it in its error.
"""
CANVAS_STUDENT = ("Student", "ID", "SIS User ID", "SIS Login ID", "Section")
CANVAS_ASSIGNMENT = "Kuramoto lab"
# A spreadsheet starts a cell at a semicolon or a line's end too, in some languages' settings.
_FORMULA = re.compile(r"(^|[;\t\r\n])(?=[\s\"]*[=+\-@＝＋－＠])")
# Moodle reads \" as an escaped quote, and would run on into the next student's row.
_ESCAPE = re.compile(r'\\(?="|\Z)')


def moodle_table(
    works: Sequence[Work], columns: Sequence[GradeItem], quoting: bool = False
) -> Table:
    """Build the gradebook that Moodle imports.

    With `quoting`, each sentence that a student wrote is shown before its points, so that the
    teacher can mark in the table.
    """
    quoted = [quoting and column.kind == "sentence" for column in columns]
    header = ["ID", "Name"]
    for column, is_quoted in zip(columns, quoted, strict=True):
        header += [answer_heading(column), column.heading] if is_quoted else [column.heading]
    rows: Table = [[*header, "Total", "Unmarked"]]
    for work in works:
        points = [score(work, column) for column in columns]
        row: list[Any] = [work.student_id or NO_ID, work.name]
        for column, is_quoted, earned in zip(columns, quoted, points, strict=True):
            row += [work.answer_to(column), earned] if is_quoted else [earned]
        rows.append([*row, _total(points), points.count(None)])
    return rows


def canvas_table(works: Sequence[Work], columns: Sequence[GradeItem]) -> Table:
    """Build the gradebook that Canvas imports, in which the total is one assignment.

    The headings of the single items end in “Current Points”, which makes Canvas skip those columns.
    """
    items = [f"{column.heading} Current Points" for column in columns]
    rows: Table = [
        [*CANVAS_STUDENT, CANVAS_ASSIGNMENT, *items],
        ["Points Possible", "", "", "", "", possible(columns), *["(read only)"] * len(columns)],
    ]
    for work in works:
        points = [score(work, column) for column in columns]
        # Canvas would take a student of this name for the row above.
        name = work.name.replace("Points Possible", "points possible")
        # Canvas matches on its own ID first, then on the next two, and last on the name.
        ids = work.canvas_id, work.student_id, work.student_id
        rows.append([name, *ids, "", _total(points), *points])
    return rows


def answer_heading(column: GradeItem) -> str:
    """Return the heading of the column that quotes the students' answers to an item."""
    return f"{column.lesson} / {column.name_in_table} / answer (out of {column.points:g})"


def possible(columns: Iterable[GradeItem]) -> float:
    """Return the largest total that a student can earn."""
    return round(sum(column.points for column in columns), 2)


def to_csv(table: Table) -> str:
    """Format a table as CSV. It starts with a byte-order mark, or Excel would garble accents."""
    text = io.StringIO()
    csv.writer(text).writerows(map(_cell, row) for row in table)
    return "\ufeff" + text.getvalue()


def inert(value: Any) -> Any:
    """Put an apostrophe before any text that a spreadsheet would run as a formula."""
    return _FORMULA.sub(r"\1'", value) if isinstance(value, str) else value


def _total(points: Iterable[float | None]) -> float:
    return sum(each or 0 for each in points)


def _cell(value: Any) -> Any:
    if isinstance(value, str):
        return _ESCAPE.sub(r"\\ ", inert(value))
    return f"{round(value, 2):g}" if isinstance(value, float) else value
