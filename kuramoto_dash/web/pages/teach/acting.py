"""The decorator `action`, which wraps a teacher's callbacks, and helpers that the boards share."""

import re
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal

import flask
from dash import Dash, Input, Output, Patch, State, ctx, html, no_update, set_props
from dash.development.base_component import Component
from pydantic import BaseModel, ValidationError

from kuramoto_dash.once import computed_once
from kuramoto_dash.teaching.classes.answers import Lessons
from kuramoto_dash.teaching.classes.class_map import counted
from kuramoto_dash.teaching.classes.database import Row
from kuramoto_dash.teaching.classes.limits import RefusalError, StorageError
from kuramoto_dash.teaching.classes.messages import Signed, in_words
from kuramoto_dash.teaching.classes.teacher import Teacher
from kuramoto_dash.teaching.library import Library, read_lessons
from kuramoto_dash.teaching.tries import Count
from kuramoto_dash.web.classes.service import class_service
from kuramoto_dash.web.components.class_parts import Props
from kuramoto_dash.web.components.parts import element
from kuramoto_dash.web.components.scripts import notify
from kuramoto_dash.web.jobs.calls import NOT_OURS, checked
from kuramoto_dash.web.server.services import services

KEY, VIEW = State("teach-key", "data"), State("teach-view", "data")
LESSONS_FRESH_SECONDS = 5
LISTED_SINGLY = 12

Board = Literal["map", "lessons", "marks", "students"]
Parts = dict[str, Props]
"""The props that components should have, by the id of each component."""


class Selection(BaseModel):
    """What the teacher has chosen to look at. It is kept in the store `teach-view`."""

    board: Board = "map"
    names: bool = False
    lesson: str = ""
    step: Count = 0
    point: Count = 0
    """The number of the ramp whose point is open on the shared map, or 0 for none."""
    item: str = ""
    """The question that is being marked."""
    left_out: list[str] = []
    """The lessons that the gradebook does not count."""
    acts: Count = 0
    """A count of the teacher's actions. Each change of it makes the page redraw at once."""


def signed(key: Any) -> Signed:
    """Validate the form of a key that the browser sent. A malformed one gets HTTP 400."""
    try:
        return Signed(key=key)
    except ValidationError:
        flask.abort(400, NOT_OURS)


def teacher_with(key: Any) -> Teacher:
    """The `Teacher` that a key belongs to. A refusal gets HTTP 403, or 507 if storage failed."""
    try:
        return class_service().teacher(signed(key))
    except RefusalError as refusal:
        flask.abort(507 if isinstance(refusal, StorageError) else 403, str(refusal))


def action(
    app: Dash, *wiring: Input | State, refusals_in: str | None = None
) -> Callable[[Callable[..., None]], None]:
    """Return a decorator that makes a function the callback of one of the teacher's controls.

    The function takes the `Teacher`, the `Selection` (which it may change), and the value of each
    `State` in `wiring`. The teacher's key is checked on every call.

    A refusal is shown as a notice. For an action in a dialog, `refusals_in` names the component
    that shows it instead.
    """
    inputs = [each for each in wiring if isinstance(each, Input)]
    states = [each for each in wiring if isinstance(each, State)]

    def register(function: Callable[..., None]) -> None:
        act = checked(function)

        @checked
        def callback(key: Any, view: Selection, *values: Any) -> Any:
            teacher = teacher_with(key)
            if not any(each["value"] for each in ctx.triggered):
                return no_update  # An empty input has only just been mounted.
            before = view.model_dump()
            notify("teach", "")
            refusal = _refusal_of(lambda: act(teacher, view, *values))
            if refusal and refusals_in:
                set_props(refusals_in, {"children": refusal})
            elif refusal:
                notify("teach", refusal)
            changes = Patch()  # Send only the changes, as another action may be running.
            changes.update({name: now for name, now in view if now != before[name]})
            changes["acts"] += 1
            return changes

        app.callback(
            Output("teach-view", "data", allow_duplicate=True),
            *(*inputs, KEY, VIEW, *states),
            prevent_initial_call=True,
        )(lambda *values: callback(*values[len(inputs) :]))

    return register


def lessons() -> Lessons:
    """Every lesson, including those that the teacher has left out of the list."""
    return library().lessons


def library() -> Library:
    """The lessons, read again at most once in `LESSONS_FRESH_SECONDS`.

    Reading them every time would cost more than all the rest of a poll.
    """
    return _library_at(services().settings.lessons_dir, time.monotonic() // LESSONS_FRESH_SECONDS)


def names_of(teacher: Teacher, view: Selection) -> Mapping[int, str]:
    """The name to show for each student's number: "Student 3", or a nickname with "Show names"."""
    return {
        row["student"]: (view.names and row["name"]) or f"Student {row['student']}"
        for row in teacher.students()
    }


def chosen(teacher: Teacher, typed: str, count: int | None = None) -> list[Row]:
    """The students whose numbers the teacher has typed, such as "3, 7-9".

    It raises `RefusalError` if the text is malformed, if it matches nobody, or if `count` is given
    and a different number of students match.
    """
    spans = []
    for part in re.split(r"[,;\s]+", re.sub(r"\s*[-–]\s*", "-", typed[:5000].strip(",; "))):
        if not (span := re.fullmatch("([0-9]{1,9})(?:-([0-9]{1,9}))?", part)):
            raise RefusalError("Type the students' numbers, such as 3, 7-9.")
        spans.append(range(int(span[1]), int(span[2] or span[1]) + 1))
    found = [row for row in teacher.students() if any(row["student"] in span for span in spans)]
    if not found:
        raise RefusalError("No student has such a number. Check the list under Students.")
    if count not in (None, len(found)):
        raise RefusalError(
            f"Choose {counted(count or 0, 'student')} for this. You chose {len(found)}."
        )
    return found


def listed(said: Sequence[tuple[str, str]]) -> list[Component]:
    """List items for pairs of an answer and its author.

    All but the first few share one item, since 600 components would stall the page.
    """
    first, rest = said[:LISTED_SINGLY], said[LISTED_SINGLY:]
    items = [
        html.Li([html.Span(words, dir="auto"), html.Bdi(who, className="note")])
        for words, who in first
    ]
    lines = (f"{' '.join(words.split())}  — {who}" for words, who in rest)
    return items + [element(html.Li, "\n".join(lines), classes="rest")] * bool(rest)


def pressed(is_pressed: bool) -> Props:
    """The props that show a toggle button as pressed or not."""
    return {"aria-pressed": str(is_pressed).lower()}


def _refusal_of(attempt: Callable[[], None]) -> str:
    """Call a function, and return the message for its refusal, or "" if it succeeded."""
    try:
        attempt()
    except RefusalError as refusal:
        return f"That was not done. {refusal}"
    except ValidationError as error:
        return f"That was not done. {in_words(error)}"
    return ""


@computed_once(keep=1)
def _library_at(folder: Path | None, _moment: float) -> Library:
    return read_lessons(folder)
