"""A class as files: one versioned JSON document, or a table of it as CSV."""

import csv
import io
import json
import re
from collections.abc import Mapping
from datetime import UTC, datetime
from typing import Any

from kuramoto_dash.experiments.document import to_json
from kuramoto_dash.teaching.classes.tasks import largest_drop
from kuramoto_dash.teaching.classes.teacher import Teacher
from kuramoto_dash.teaching.lesson import Lesson

FORMAT, VERSION = "kuramoto-dash-class", 1
COLUMNS = {
    "answers": ("lesson", "step", "title", "question", "choice", "prediction", "answer"),
    "points": ("K", "seed", "verdict", "lost", "regained", "loop", "largest_drop", "hidden"),
    "guesses": ("sigma", "K", "late"),
}
# A spreadsheet starts a cell at a semicolon or a line's end too, in some languages' settings.
_FORMULA = re.compile(r"(^|[;\t\n])(?=[\s\"]*[=+\-@＝＋－＠])")

Row = dict[str, Any]


def document(teacher: Teacher, lessons: Mapping[str, Lesson]) -> dict[str, Any]:
    """Everything that a class has sent. Each point holds its ramp, as a saved result."""
    news = teacher.news()
    names = {row["student"]: row["name"] for row in news["students"]}
    tables = {
        "answers": [_answer(row, lessons) for row in news["answers"]],
        "points": [_point(row, teacher) for row in news["points"]],
        "guesses": [row | {"late": bool(row["late"])} for row in news["guesses"]],
    }
    for rows in tables.values():
        rows.sort(key=lambda row: row["student"])
        for row in rows:
            row.update(name=names[row["student"]], received=_moment(row["received"]))
    return {
        "format": FORMAT,
        "version": VERSION,
        "code": news["code"],
        "started": _moment(news["started"]),
        "students": [{"student": number, "name": names[number]} for number in sorted(names)],
        **tables,
    }


def to_csv(content: dict[str, Any], table: str) -> str:
    """It starts with a byte-order mark, without which Excel garbles accents."""
    columns, text = ("student", "name", *COLUMNS[table], "received"), io.StringIO()
    writer = csv.writer(text)
    writer.writerow((*columns, "version"))
    writer.writerows((*(_inert(row[name]) for name in columns), VERSION) for row in content[table])
    return "\ufeff" + text.getvalue()


def _answer(row: Row, lessons: Mapping[str, Lesson]) -> Row:
    """With the question and the choice in words, unless the lesson has changed since."""
    steps = lessons[row["lesson"]].steps if row["lesson"] in lessons else []
    words: Row = {"question": None, "prediction": None}
    if row["step"] < len(steps) and (step := steps[row["step"]]).title == row["title"]:
        choices = dict(enumerate(step.choices or (), 1))
        words = {"question": step.question, "prediction": choices.get(row["choice"])}
    return row | words | {"step": row["step"] + 1}


def _point(row: Row, teacher: Teacher) -> Row:
    result = teacher.result(row["ramp"])
    measured = {"loop": result.summary["hysteresis"], "largest_drop": largest_drop(result)}
    return row | measured | {"hidden": bool(row["hidden"]), "result": json.loads(to_json(result))}


def _moment(seconds: float) -> str:
    return datetime.fromtimestamp(seconds, UTC).isoformat(timespec="seconds")


def _inert(value: Any) -> Any:
    """An apostrophe keeps a spreadsheet from running text as a formula."""
    return _FORMULA.sub(r"\1'", value) if isinstance(value, str) else value
