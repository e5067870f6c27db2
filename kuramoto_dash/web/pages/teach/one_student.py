"""The dialog "ID and tries", which corrects a student's ID, and strikes or moves a try."""

from dash import Dash, Input, State, ctx, dcc, html, set_props
from pydantic import BaseModel

from kuramoto_dash.teaching.classes.answers import worded
from kuramoto_dash.teaching.classes.database import Row
from kuramoto_dash.teaching.classes.limits import LONGEST_ID, RefusalError
from kuramoto_dash.teaching.classes.messages import Correction
from kuramoto_dash.teaching.classes.teacher import Teacher
from kuramoto_dash.teaching.tries import Count, TryId
from kuramoto_dash.web.components.controls import box, labelled, select
from kuramoto_dash.web.components.parts import button, dialog, div, row, text
from kuramoto_dash.web.pages.teach.acting import Selection, action, chosen, lessons, names_of

SHOWN, TRY = State("student-shown", "data"), State("student-try", "value")
LONGEST_QUOTE, TRIES_IN_VIEW = 80, 8
ABOUT_TRIES = (
    "If you strike a try, it does not count, and the student's next try at that step counts "
    "instead. Use Move if somebody else made the try under this student's name."
)


class Highlighted(BaseModel):
    """The answer that is highlighted on the Marks board, whose author the teacher wants to see."""

    student: Count
    try_id: TryId


def show(teacher: Teacher, view: Selection, student: Row, try_id: str = "") -> None:
    """Open the dialog for a student, with the try `try_id` selected, or else their first."""
    id_box = box("student-id", student["student_id"], maxLength=LONGEST_ID, autoComplete="off")
    labels = _labels(teacher, number := student["student"])
    listing = select("student-try", labels, try_id or next(iter(labels), ""), size=TRIES_IN_VIEW)
    tries = div(
        labelled("Tries, oldest first", listing),
        row(
            button("Strike", id="try-strike"),
            button("Count again", id="try-restore"),
            labelled("To student number", box("try-target", inputMode="numeric")),
            button("Move", id="try-move"),
        ),
        text(ABOUT_TRIES, classes="note"),
        hidden=not labels,
    )
    content = div(
        row(labelled("Student ID", id_box, "private"), button("Save the ID", id="student-save")),
        tries,
        text(id="student-status", role="status"),
        dcc.Store(id="student-shown", data=number),
        id="one-student",
    )
    set_props("dialog", {"children": dialog(names_of(teacher, view)[number], content)})


def register(app: Dash) -> None:
    """Add the callbacks of "Save the ID", Strike, "Count again" and Move.

    One more callback opens the dialog from the Marks board.
    """

    @action(app, Input("mark-student", "data"), State("mark-student", "data"))
    def show_author(teacher: Teacher, view: Selection, answer: Highlighted) -> None:
        show(teacher, view, chosen(teacher, str(answer.student), 1)[0], answer.try_id)

    @action(
        app,
        Input("student-save", "n_clicks"),
        Input("student-id", "n_submit"),
        SHOWN,
        State("student-id", "value"),
        refusals_in="student-status",
    )
    def correct_id(teacher: Teacher, _: Selection, student: Count, typed: str) -> None:
        teacher.correct(student, Correction(student_id=typed))
        set_props("student-status", {"children": "The ID is saved."})

    @action(
        app,
        *(Input(f"try-{verb}", "n_clicks") for verb in ("strike", "restore", "move")),
        *(SHOWN, TRY, State("try-target", "value")),
        refusals_in="student-status",
    )
    def change_try(
        teacher: Teacher, _: Selection, student: Count, try_id: TryId, target: str
    ) -> None:
        if ctx.triggered_id == "try-move":
            if not target.strip():
                raise RefusalError("Type the number of the student who made this try.")
            (receiver,) = (row["student"] for row in chosen(teacher, target, 1))
            teacher.move(student, try_id, receiver)
            done = f"The try now counts for student {receiver}, and is struck here."
        else:
            teacher.strike(student, try_id, is_struck := ctx.triggered_id == "try-strike")
            done = "The try is struck." if is_struck else "The try counts again."
        labels = _labels(teacher, student).items()
        set_props("student-try", {"children": [html.Option(t, value=id) for id, t in labels]})
        set_props("student-status", {"children": done})


def _labels(teacher: Teacher, student: int) -> dict[str, str]:
    """A line about each of the student's tries, by its id."""
    labels = {}
    for each in worded(teacher.tries_of(student), lessons()):
        words = each.get("answer") or each.get("prediction") or each.get("measurement") or ""
        place = f"{each['lesson']}, {each['title']}, try {each.get('number', 1)}"
        labels[each["id"]] = f"{'Struck · ' * each['struck']}{place}: {words[:LONGEST_QUOTE]}"
    return labels
