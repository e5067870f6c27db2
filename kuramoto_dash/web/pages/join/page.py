"""The Join page: first the form, and then the student's name and their tasks in the class."""

from typing import Any

from dash import Dash, Input, Output, State, dcc, html, no_update, set_props
from dash.development.base_component import Component
from pydantic import ValidationError
from werkzeug.exceptions import TooManyRequests

from kuramoto_dash.settings import Settings
from kuramoto_dash.teaching.classes import keys
from kuramoto_dash.teaching.classes.limits import (
    KEEP_DAYS,
    LONGEST_ID,
    LONGEST_NAME,
    NeedsIdError,
    RefusalError,
)
from kuramoto_dash.teaching.classes.messages import Joining, in_words
from kuramoto_dash.web.classes.service import class_service
from kuramoto_dash.web.components.class_parts import titled_card
from kuramoto_dash.web.components.controls import box, labelled
from kuramoto_dash.web.components.parts import button, div, fold, row, text
from kuramoto_dash.web.components.scripts import announce
from kuramoto_dash.web.jobs.calls import checked
from kuramoto_dash.web.pages.join import guess, ramp
from kuramoto_dash.web.pages.join.member import CHANGED, MEMBER, Member, Who
from kuramoto_dash.web.pages.page import Page, Visit

BOXES = {"join-code": 40, "join-name": LONGEST_NAME, "join-id": LONGEST_ID, "join-own": 40}
PRIVACY = (
    "Your teacher will see what you type here, your place in the lessons, each try and your ramps. "
    f"This server keeps them until the teacher deletes the class, or for {KEEP_DAYS} days after "
    "its last use. Until you join, none of that is sent."
)
KEEP_IT = (
    "Write down the class code and your personal code. You need them to continue on another "
    "device, after somebody else has used this one, or if this browser forgets you. Safari forgets "
    "after seven days without a visit."
)


def layout(visit: Visit) -> list[Component]:
    """The form "Join a class", and all that a student sees once they have joined.

    Both start hidden, until a script has said whether this browser is already in a class.
    """
    values = {"join-code": visit.query.get("code", "")[: BOXES["join-code"]]}
    code, name, id, own = (
        box(each, values.get(each, ""), maxLength=longest, autoComplete="off")
        for each, longest in BOXES.items()
    )
    asks_id = class_service().asks_id(values["join-code"]) if values["join-code"] else None
    id_label = "Student ID" if asks_id else "Student ID, if your teacher asks for it"
    form = titled_card(
        "join-form",
        "Join a class",
        labelled("Class code", code),
        labelled("Nickname, or leave it empty", name),
        labelled(id_label, id, id="join-id-field", hidden=asks_id is False),
        fold("Been in this class before?", labelled("Your personal code", own)),
        button("Join", id="join-send", classes="primary"),
        text(id="join-problem", classes="problem", role="alert"),
        text(PRIVACY, classes="note"),
        dcc.Interval(id="join-retry", disabled=True),
        hidden=True,
    )
    follow = button(
        "Go to where the class is", "follow-class", id="class-follow", classes="primary"
    )
    who = row(text(id="class-who"), follow, button("Leave the class", "leave-class"))
    notes = text(id="class-other", classes="problem"), text(KEEP_IT, classes="note")
    earlier = row(
        text(id="class-earlier-work"),
        button("It is mine: add it", "add-earlier-work"),
        button("It is not mine", "leave-earlier-work"),
        id="class-earlier",
        hidden=True,
    )
    inside = div(who, *notes, earlier, ramp.layout(), guess.layout(), id="in-class", hidden=True)
    return [div(form, inside, dcc.Store(id="class-member"), classes="class-page")]


def register(app: Dash, _settings: Settings) -> None:
    """Add the callbacks of the two tasks, and the page's own two.

    `join` sends the form when the student presses Join or Enter. `show` updates the page when the
    student's state changes, their ramp finishes, or they press a button that judges or replaces it.
    """
    ramp.register(app)
    guess.register(app)

    @app.callback(
        Output("class-point", "data"),
        inputs={"member": CHANGED, "_events": ramp.EVENTS},
        state={
            "draft": State("class-point", "data"),
            "invited_to": State("join-code", "value"),
            "guessed": [State(id, "value") for id in guess.BOXES],
        },
        prevent_initial_call=True,
    )
    @checked
    def show(
        member: Member, _events: Any, draft: ramp.Draft, invited_to: str, guessed: tuple[str, str]
    ) -> Any:
        """Update the whole page in one call, since a large class all ask at the same time."""
        set_props("join-form", {"hidden": member.who is not None})
        set_props("in-class", {"hidden": member.who is None})
        if member.who is None:
            return ramp.Draft().model_dump()
        _show_who(member.who, keys.as_stored(invited_to))
        earlier = f"This browser also holds earlier work ({member.earlier_work}). Is it yours?"
        set_props("class-earlier-work", {"children": earlier})
        set_props("class-earlier", {"hidden": not member.earlier_work})
        try:
            student = class_service().student(member)
            if member.who.stage != "ramps":
                guess.show(student, member, *guessed)
            return ramp.follow(student, member, draft).model_dump()
        except RefusalError as refusal:
            line = "class-reading" if member.who.stage == "ramps" else "class-guess-status"
            set_props(line, {"children": str(refusal)})
            return no_update

    @app.callback(
        Output("join-problem", "children"),
        inputs={
            "_sent": [
                Input("join-send", "n_clicks"),
                Input("join-retry", "n_intervals"),
                *(Input(id, "n_submit") for id in BOXES),
            ]
        },
        state={"member": MEMBER, "typed": [State(id, "value") for id in BOXES]},
        prevent_initial_call=True,
    )
    @checked
    def join(_sent: Any, member: Member, typed: tuple[str, str, str, str]) -> str:
        set_props("join-retry", {"disabled": True})
        try:
            _join(member.key, *typed)
        except TooManyRequests as refusal:  # Somebody at this address may be guessing codes.
            wait_ms = 1000 * int(str(refusal.retry_after))
            set_props("join-retry", {"disabled": False, "interval": wait_ms})
            return refusal.description.replace("Try again", "Trying again")
        except ValidationError as error:
            return in_words(error)
        except RefusalError as refusal:
            if isinstance(refusal, NeedsIdError):
                set_props("join-id-field", {"hidden": False})
                announce("class-focus", "join-id")
            return str(refusal)
        return ""


def _join(key: str, code: str, name: str, student_id: str, own: str) -> None:
    joining = Joining(
        key=key, code=code, name=name, student_id=student_id, personal_code=own.strip() or None
    )
    announce("class-joined", {"key": key, "state": class_service().join(joining).state()})
    announce("page-query", {"page": "join", "query": ""})
    for id in BOXES:  # Clear the form for the next student at this computer.
        set_props(id, {"value": ""})


def _show_who(who: Who, invited_to: str) -> None:
    """Say who the student is, and show the task that belongs to the class's stage."""
    name = f"{who.name}, student {who.student}" if who.name else f"student {who.student}"
    own = [" Your personal code is ", html.Strong(who.personal_code), "."] * bool(who.personal_code)
    other = f"To join class {invited_to}, leave this one first."
    set_props("class-who", {"children": [f"You are {name} of class {who.code}.", *own]})
    set_props("class-follow", {"hidden": not who.is_elsewhere})
    set_props("class-other", {"children": None if invited_to in ("", who.code) else other})
    set_props("class-task", {"hidden": who.stage != "ramps"})
    set_props("class-guess", {"hidden": who.stage == "ramps"})


PAGE = Page("join", "Join", layout, register)
