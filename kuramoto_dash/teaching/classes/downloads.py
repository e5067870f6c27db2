"""Export a class as a versioned JSON document, as CSV tables, or as a zip of its lab books."""

import csv
import io
import json
import re
import zipfile
from collections.abc import Collection, Iterator
from datetime import UTC, datetime
from typing import Any

from kuramoto_dash.experiments.document import to_json
from kuramoto_dash.teaching.classes.answers import Lessons, standing_answers, worded, works_of
from kuramoto_dash.teaching.classes.database import Row
from kuramoto_dash.teaching.classes.teacher import Teacher
from kuramoto_dash.teaching.marking.gradebook import canvas_table, inert, moodle_table, to_csv
from kuramoto_dash.teaching.marking.scores import GradeItem, Work, columns_of

FORMAT, VERSION = "kuramoto-dash-class", 1
COLUMNS = {
    "answers": "lesson step title question choice prediction answer",
    "tries": "lesson step title number seed question prediction prediction_right prompt answer "
    "answer_right measurement verdict help done",
    "points": "K seed verdict lost regained loop largest_drop hidden",
    "guesses": "sigma K late",
}
GRADEBOOKS = {"marks": moodle_table, "marks-canvas": canvas_table}


def file_of(
    teacher: Teacher, lessons: Lessons, what: str, left_out: Collection[str] = ()
) -> tuple[str, str]:
    """Return the file name and the text of a download.

    `what` is a table in `COLUMNS`, one of the `GRADEBOOKS`, or "everything" for the JSON document.
    `left_out` names the lessons that a gradebook does not count.
    """
    stem = f"class-{teacher.room['code']}-{what}"
    if what in GRADEBOOKS:
        return f"{stem}.csv", to_csv(GRADEBOOKS[what](*gradebook_of(teacher, lessons, left_out)))
    if what in COLUMNS:
        return f"{stem}.csv", _to_csv(_table(teacher, lessons, what), what)
    return f"{stem}.json", json.dumps(document(teacher, lessons), ensure_ascii=False)


def gradebook_of(
    teacher: Teacher, lessons: Lessons, left_out: Collection[str]
) -> tuple[list[Work], list[GradeItem]]:
    """Return every student's work, and the items of the tried lessons that are not left out."""
    works = list(works_of(teacher, lessons).values())
    return works, [each for each in columns_of(lessons, works) if each.lesson not in left_out]


def document(teacher: Teacher, lessons: Lessons) -> dict[str, Any]:
    """Return everything that a class has sent, except its lab books, ready to be written as JSON.

    Each point includes its ramp, in the format of a saved result.
    """
    shown = ("student", "name", "student_id")
    return {
        "format": FORMAT,
        "version": VERSION,
        "code": teacher.room["code"],
        "started": _moment(teacher.room["started"]),
        "students": [{name: row[name] for name in shown} for row in teacher.students()],
        **{table: _table(teacher, lessons, table) for table in COLUMNS},
        "struck_tries": _table(teacher, lessons, "struck_tries"),
        "marks": [
            {"student": student, "lesson": lesson, "title": step, "kind": kind, "points": points}
            for student, work in works_of(teacher, lessons).items()
            for (lesson, step, kind), points in work.marks.items()
        ],
    }


def zipped_books(teacher: Teacher) -> Iterator[bytes]:
    """Yield the pieces of a zip of each student's latest lab book, with earlier ones in a folder.

    The zip is built one student at a time while it is being read, so the download starts at once
    and needs little memory.
    """
    names, pipe = {row["student"]: row["name"] for row in teacher.students()}, _Pipe()
    with zipfile.ZipFile(pipe, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for student in sorted(teacher.senders_of_books()):
            stem = "-".join([f"{student:03}", *re.findall(r"\w+", names.get(student, ""))])
            for age, book in enumerate(teacher.books_of(student)):
                archive.writestr(f"earlier/{stem}-{age}.html" if age else f"{stem}.html", book)
                yield pipe.take()
    yield pipe.take()


class _Pipe(io.RawIOBase):
    """A buffer that cannot seek, so that `zipfile` never tries to rewrite bytes already sent."""

    def __init__(self) -> None:
        self._parts: list[bytes] = []

    def write(self, data: Any) -> int:
        self._parts.append(bytes(data))
        return len(data)

    def take(self) -> bytes:
        parts, self._parts = self._parts, []
        return b"".join(parts)


def _table(teacher: Teacher, lessons: Lessons, table: str) -> list[Row]:
    if table == "points":
        rows = [_point(row, teacher) for row in teacher.points()]
    elif table == "guesses":
        rows = [row | {"late": bool(row["late"])} for row in teacher.guesses()]
    else:
        stored = teacher.struck_tries() if table == "struck_tries" else teacher.tries()
        tries = worded(stored, lessons)
        rows = standing_answers(tries) if table == "answers" else tries
        rows = [row | {"step": None if row["step"] is None else row["step"] + 1} for row in rows]
    names = {row["student"]: row["name"] for row in teacher.students()}
    return [
        row | {"name": names.get(row["student"], ""), "received": _moment(row["received"])}
        for row in sorted(rows, key=lambda row: row["student"])
    ]


def _to_csv(rows: list[Row], table: str) -> str:
    """Format a table as CSV. It starts with a byte-order mark, or Excel would garble accents."""
    columns, text = ("student", "name", *COLUMNS[table].split(), "received"), io.StringIO()
    writer = csv.writer(text)
    writer.writerow((*columns, "version"))
    writer.writerows((*(inert(row.get(name)) for name in columns), VERSION) for row in rows)
    return "\ufeff" + text.getvalue()


def _point(row: Row, teacher: Teacher) -> Row:
    result = teacher.result(row["ramp"])
    sent = {name: value for name, value in row.items() if name not in ("fall", "fell_at")}
    return sent | {
        "hidden": bool(row["hidden"]),
        "loop": result.summary["hysteresis"],
        "largest_drop": row["fall"],
        "result": json.loads(to_json(result)),
    }


def _moment(seconds: float) -> str:
    return datetime.fromtimestamp(seconds, UTC).isoformat(timespec="seconds")
