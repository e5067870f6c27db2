"""The Marks board, which shows one question at a time, with every answer beside the model answer.

This module lists the answers and provides the gradebook. Marking by keyboard and moving the
highlight must not wait for the server, so the scripts in `assets/js/teach` do both. They read the
answers from the store `mark-pile`.
"""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from dash import ALL, Dash, Input, State, ctx, dcc, set_props
from dash.development.base_component import Component

from kuramoto_dash.teaching.classes import downloads
from kuramoto_dash.teaching.classes.answers import works_of
from kuramoto_dash.teaching.classes.class_map import counted
from kuramoto_dash.teaching.classes.teacher import Teacher
from kuramoto_dash.teaching.marking.gradebook import possible
from kuramoto_dash.teaching.marking.scores import (
    GradeItem,
    Work,
    automatic_score,
    columns_of,
    unmarked,
)
from kuramoto_dash.web.components.parts import button, dialog, div, row, text
from kuramoto_dash.web.components.scripts import relay
from kuramoto_dash.web.pages.teach.acting import (
    Parts,
    Selection,
    action,
    lessons,
    names_of,
    pressed,
)
from kuramoto_dash.web.pages.teach.tools import download_button, send_file

GRADEBOOKS = {"marks": "Gradebook for Moodle", "marks-canvas": "For Canvas"}
NOTHING = "Nobody has answered anything yet. Predictions and numbers are marked automatically."
UNMERGED = "Each has a separate row in the gradebook until you merge them under Students."


def layout() -> list[Component]:
    """The board: the gradebook's buttons, and empty containers that the scripts fill.

    The scripts ask for another question through the store `mark-wish`, and for a student's dialog
    through `mark-student`.
    """
    gradebook = div(
        text(id="mark-standing", role="status"),
        row(id="mark-lessons"),
        row(*(button(label, id=f"get-{what}") for what, label in GRADEBOOKS.items())),
        text(id="mark-caution", classes="note"),
        id="gradebook",
    )
    stores = (dcc.Store(id=name) for name in ("mark-pile", "mark-wish", "mark-student"))
    return [div(div(id="mark-desk"), gradebook), div(id="mark-list"), *stores]


def parts(teacher: Teacher, view: Selection) -> Parts:
    """What the board should show: one question's answers, what is left to mark, and warnings."""
    works = works_of(teacher, lessons())
    tried = columns_of(lessons(), list(works.values()))
    columns = [column for column in tried if column.lesson not in view.left_out]
    left = {column: unmarked(works.values(), column) for column in columns}
    return {
        "mark-pile": {"data": _pile(teacher, view, works, left)},
        "mark-standing": {"children": _standing(left) if tried else NOTHING},
        "mark-lessons": {"children": _lesson_buttons(tried, view)},
        "mark-caution": {"children": _cautions(teacher)},
    }


def register(app: Dash) -> None:
    """Add the callbacks that choose a question, toggle "Lessons that count" and send a gradebook.

    If some answers are not marked yet, a dialog warns the teacher before the download.
    """
    relay(app, Input("mark-pile", "data"))

    @action(app, Input("mark-wish", "data"), State("mark-wish", "data"))
    def choose_question(_: Teacher, view: Selection, item: str) -> None:
        view.item = item

    @action(app, Input({"counted-lesson": ALL}, "n_clicks"))
    def count_lesson(_: Teacher, view: Selection) -> None:
        match ctx.triggered_id:
            case {"counted-lesson": str(name)}:
                view.left_out = sorted({name}.symmetric_difference(view.left_out))

    @action(app, *(Input(f"get-{what}", "n_clicks") for what in GRADEBOOKS))
    def download(teacher: Teacher, view: Selection) -> None:
        what = next((each for each in GRADEBOOKS if ctx.triggered_id == f"get-{each}"), "marks")
        works, columns = downloads.gradebook_of(teacher, lessons(), view.left_out)
        if left := sum(unmarked(works, column) for column in columns):
            set_props("dialog", {"children": _warning(left, what)})
        else:
            send_file(teacher, view, what)


def _pile(
    teacher: Teacher, view: Selection, works: Mapping[int, Work], left: Mapping[GradeItem, int]
) -> dict[str, Any] | None:
    """The chosen question with its answers, or None if nobody has answered anything.

    Until the teacher chooses, it is the first question with answers left to mark, and questions
    that are answered in a sentence come first.
    """
    answered = {
        json.dumps(column.key): column
        for column in left
        if any(work.first_try(column.key) for work in works.values())
    }
    if not answered:
        return None
    due, _ = min(answered.items(), key=lambda pair: (not left[pair[1]], pair[1].kind != "sentence"))
    column = answered[item := view.item if view.item in answered else due]
    return {
        "item": item,
        "is_chosen": item == view.item,
        "items": [
            {"item": name, "label": f"{c.title} ({c.kind}), in {c.lesson}", "left": left[c]}
            for name, c in answered.items()
        ],
        **{name: getattr(column, name) for name in ("kind", "question", "model_answer", "points")},
        "answers": _answers(column, works, names_of(teacher, view)),
        "revision": teacher.room["revision"],
    }


def _answers(
    column: GradeItem, works: Mapping[int, Work], names: Mapping[int, str]
) -> list[dict[str, Any]]:
    return [
        {
            "student": student,
            "try_id": attempt["id"],
            "name": names.get(student),
            "words": work.answer_to(column),
            "measurement": attempt.get("measurement") if column.kind == "number" else None,
            "automatic": automatic_score(work, column),
            "points": work.marks.get(column.key),
        }
        for student, work in works.items()
        if (attempt := work.first_try(column.key))
    ]


def _standing(left: Mapping[GradeItem, int]) -> str:
    """Say how many answers are left to mark, and how many points are possible."""
    total = f"The total is out of {possible(left):g}."
    if not (questions := [count for count in left.values() if count]):
        return f"Every answer in the class is marked. {total}"
    answers, where = counted(sum(questions), "answer"), counted(len(questions), "question")
    return f"Still to mark in the whole class: {answers}, in {where}. {total}"


def _lesson_buttons(tried: Sequence[GradeItem], view: Selection) -> list[Component]:
    if len(names := dict.fromkeys(column.lesson for column in tried)) < 2:
        return []
    buttons = (
        button(name, id={"counted-lesson": name}, **pressed(name not in view.left_out))
        for name in names
    )
    return [text("Lessons that count:", classes="note"), *buttons]


def _cautions(teacher: Teacher) -> str:
    """Warn of students who have no ID, and of those who share one."""
    missing = sum(not student["student_id"] for student in teacher.students())
    doubles = "; ".join(f"{first} and {later}" for later, first in teacher.doubles().items())
    cautions = {
        f"There is no ID for {counted(missing, 'student')}. Add it under Students.": missing,
        f"These students share an ID: {doubles}. {UNMERGED}": doubles,
    }
    return " ".join(words for words, holds in cautions.items() if holds)


def _warning(left: int, what: str) -> Component:
    return dialog(
        "Not everything is marked",
        text(f"The class has {counted(left, 'answer')} still to mark. The totals count each as 0."),
        row(
            button("Go on marking", "close", classes="primary"),
            download_button("Download anyway", what),
        ),
    )
