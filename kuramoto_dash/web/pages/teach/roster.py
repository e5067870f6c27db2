"""The Students board: list the class, look up a code, merge or remove students, or close it.

Students are chosen by number. The list shows no IDs, since it may be on the projector.
"""

from dash import Dash, Input, State, dcc, set_props
from dash.development.base_component import Component

from kuramoto_dash.teaching.classes import keys
from kuramoto_dash.teaching.classes.class_map import counted
from kuramoto_dash.teaching.classes.database import Row
from kuramoto_dash.teaching.classes.messages import Direction
from kuramoto_dash.teaching.classes.teacher import Teacher
from kuramoto_dash.teaching.identity import comparable
from kuramoto_dash.web.components.controls import box, labelled
from kuramoto_dash.web.components.parts import button, copyable, dialog, div, row, text
from kuramoto_dash.web.pages.teach import one_student
from kuramoto_dash.web.pages.teach.acting import Parts, Selection, action, chosen, names_of

CHOSEN = State("roster-chosen", "value")
COMING_BACK = (
    "With this code, any browser can join as this student: type it on the Join page, under “Been "
    "in this class before?”. It stays blurred until you point at it. Give it only to this student."
)


def layout() -> list[Component]:
    """The board: "Close to newcomers", a box for students' numbers, its buttons, and the list."""
    admission = row(
        button("Close to newcomers", id="roster-door"),
        button("Choose those who sent nothing", id="roster-idle"),
    )
    actions = row(
        labelled("Students, by number", box("roster-chosen", placeholder="3, 7-9")),
        button("Personal code", id="roster-code"),
        button("ID and tries", id="roster-work"),
        button("Merge two", id="roster-ask-merge"),
        button("Remove", id="roster-ask-remove"),
    )
    questions = (dcc.ConfirmDialog(id=f"roster-{verb}") for verb in ("merge", "remove"))
    return [admission, actions, text(id="roster"), *questions]


def parts(teacher: Teacher, view: Selection) -> Parts:
    """What the board should show: a line for each student, and whether the class is closed."""
    idle, senders = set(teacher.idle_students()), teacher.senders_of_books()
    doubles, lines = teacher.doubles(), []
    for student in teacher.students():
        number = student["student"]
        notes = {
            student["name"]: view.names and student["name"],
            "nothing sent": number in idle,
            "lab book sent": number in senders,
            f"same ID as {doubles.get(number)}": number in doubles,
        }
        lines.append(" · ".join([f"Student {number}", *(n for n, holds in notes.items() if holds)]))
    label = "Open to newcomers" if teacher.room["closed"] else "Close to newcomers"
    listing = "\n".join(lines) or "Nobody has joined yet."
    return {"roster": {"children": listing}, "roster-door": {"children": label}}


def register(app: Dash) -> None:
    """Add the callbacks of the board's buttons, and of the dialog "ID and tries"."""

    @action(app, Input("roster-door", "n_clicks"))
    def toggle_closed(teacher: Teacher, _: Selection) -> None:
        teacher.direct(Direction(closed=not teacher.room["closed"]))

    @action(app, Input("roster-idle", "n_clicks"))
    def choose_idle(teacher: Teacher, _: Selection) -> None:
        set_props("roster-chosen", {"value": ", ".join(map(str, teacher.idle_students()))})

    @action(app, Input("roster-code", "n_clicks"), CHOSEN)
    def show_code(teacher: Teacher, view: Selection, typed: str) -> None:
        (student,) = chosen(teacher, typed, 1)
        code = copyable("Personal code", keys.as_shown(student["personal_code"]))
        title = names_of(teacher, view)[student["student"]]
        content = div(code, classes="private"), text(COMING_BACK, classes="note")
        set_props("dialog", {"children": dialog(title, *content)})

    @action(app, Input("roster-work", "n_clicks"), CHOSEN)
    def show_work(teacher: Teacher, view: Selection, typed: str) -> None:
        one_student.show(teacher, view, chosen(teacher, typed, 1)[0])

    one_student.register(app)
    _register_changes(app)


def _register_changes(app: Dash) -> None:
    """Add the callbacks of "Merge two" and Remove, each of which asks for confirmation first."""

    @action(app, Input("roster-ask-merge", "n_clicks"), CHOSEN)
    def ask_to_merge(teacher: Teacher, _: Selection, typed: str) -> None:
        question = _merge_question(*chosen(teacher, typed, 2))
        set_props("roster-merge", {"displayed": True, "message": question})

    @action(app, Input("roster-merge", "submit_n_clicks"), CHOSEN)
    def merge(teacher: Teacher, _: Selection, typed: str) -> None:
        teacher.merge(*(student["student"] for student in chosen(teacher, typed, 2)))
        set_props("roster-chosen", {"value": ""})

    @action(app, Input("roster-ask-remove", "n_clicks"), CHOSEN)
    def ask_to_remove(teacher: Teacher, _: Selection, typed: str) -> None:
        numbers = {student["student"] for student in chosen(teacher, typed)}
        working = len(numbers - set(teacher.idle_students()))
        erased = f"This permanently erases the work of {counted(working, 'student')}."
        work = erased if working else "None sent work."
        question = f"Remove {counted(len(numbers), 'student')}? {work}"
        set_props("roster-remove", {"displayed": True, "message": question})

    @action(app, Input("roster-remove", "submit_n_clicks"), CHOSEN)
    def remove(teacher: Teacher, _: Selection, typed: str) -> None:
        teacher.remove([student["student"] for student in chosen(teacher, typed)])
        set_props("roster-chosen", {"value": ""})


def _merge_question(kept: Row, gone: Row) -> str:
    lines = [
        f"Student {each['student']}: {each['name'] or 'no nickname'}, "
        + (f"ID {each['student_id']}" if each["student_id"] else "no ID")
        for each in (kept, gone)
    ]
    differing = [
        what
        for what, field in (("nicknames", "name"), ("IDs", "student_id"))
        if kept[field] and gone[field] and comparable(kept[field]) != comparable(gone[field])
    ]
    if differing:
        lines.append(f"\nWarning: their {' and '.join(differing)} differ. They may be two people.")
    lines.append(
        f"\nGive student {kept['student']} all the work of student {gone['student']}? "
        "Both personal codes will go on working. This cannot be undone."
    )
    return "\n".join(lines)
