"""Start a class, or open one that this browser remembers or that a private link names."""

import contextlib
import re
from datetime import datetime
from typing import Any

from dash import ALL, Dash, Input, Output, State, ctx, dcc, html, no_update, set_props
from dash.development.base_component import Component
from pydantic import BaseModel, Field, ValidationError

from kuramoto_dash.settings import Settings
from kuramoto_dash.teaching.classes.keys import new_key
from kuramoto_dash.teaching.classes.limits import DeletedError, RefusalError, UnknownError
from kuramoto_dash.teaching.classes.messages import SecretKey, Signed
from kuramoto_dash.teaching.classes.teacher import Teacher
from kuramoto_dash.web.classes.service import class_service
from kuramoto_dash.web.components.class_parts import titled_card
from kuramoto_dash.web.components.controls import labelled, select
from kuramoto_dash.web.components.parts import button, div, row, text
from kuramoto_dash.web.jobs.calls import checked
from kuramoto_dash.web.pages.page import Page, Visit
from kuramoto_dash.web.pages.teach import room, tools

KEPT = "kuramoto-teaching"
PITCH = (
    "Each student measures one piece of the phase diagram, and the whole diagram appears here, on "
    "your projector. You can also follow their progress in the lessons, and mark their answers. "
    "Nobody needs an account."
)
ASKED = {"name": "A nickname, if they like", "id": "Their student ID too, for the marks"}
NOT_FOUND = (
    "This server does not know that class. Check that you copied the whole private link. If you "
    "did, the server has lost its folder of classes, so tell the person who runs it."
)


class Taught(BaseModel):
    """A class that this browser has opened, with the teacher's key to it."""

    key: SecretKey
    code: str
    started: float = Field(ge=0, lt=1e11)


class Kept(BaseModel):
    """What a teacher's browser remembers: its classes, and the key of the one that is open."""

    open: str = ""
    classes: list[Taught] = []

    @classmethod
    def read(cls, *stores: Any) -> "Kept":
        """Read the first of these stores that holds valid data. If none does, start empty."""
        for stored in stores:
            with contextlib.suppress(ValidationError, TypeError, KeyError):
                return cls.model_validate(stored["value"])
        return cls()


class ClassToOpen(BaseModel):
    """A request to open a class or to close it, made by writing to the store `teach-wish`."""

    key: str | None = None
    """The key of the class to open. None means the class that was open last, and "" means none."""
    is_new: bool = False


def _kept_id(settings: Settings) -> str:
    """The store's name in the browser, as `core/storage.js` makes it. An id may hold no dot."""
    return f"{KEPT} @{settings.url_prefix}".replace(".", "%2E")


def resident(settings: Settings) -> list[Component]:
    """The stores in which the browser remembers the teacher's classes.

    The second is only ever read. Earlier releases wrote it, and shared it between all the
    dashboards on a host.
    """
    return [dcc.Store(id=name, storage_type="local") for name in (_kept_id(settings), KEPT)]


def layout(visit: Visit) -> list[Component]:
    """The card "Teach a class", and an empty container for the open class.

    In a private link, the teacher's key is the #fragment of the address.
    """
    start = titled_card(
        "teach-start",
        "Teach a class",
        text(PITCH),
        room.reach_warning(visit.origin),
        labelled("Students give", select("teach-asked", ASKED, "name")),
        row(button("Start a class", id="teach-new", classes="primary")),
        text(id="teach-problem", classes="problem", role="alert"),
        div(id="teach-earlier", classes="earlier"),
        hidden=True,
    )
    wish = dcc.Store(id="teach-wish", data=ClassToOpen(key=visit.fragment or None).model_dump())
    return [div(start, div(id="teach-open"), wish, classes="class-page")]


def register(app: Dash, settings: Settings) -> None:
    """Add the callbacks of an open class, and the three that lead to one.

    `start` answers "Start a class", and `choose` answers the buttons under "Your classes". Both
    write to the store `teach-wish`. That triggers `open_class`, which also runs when the page is
    built.
    """
    room.register(app)
    wished = Output("teach-wish", "data", allow_duplicate=True)
    stores = State(_kept_id(settings), "data"), State(KEPT, "data")

    @app.callback(
        Output("teach-open", "children"),
        Output(_kept_id(settings), "data"),
        Input("teach-wish", "data"),
        State("teach-visit", "data"),
        *stores,
    )
    @checked
    def open_class(wish: ClassToOpen, visit: Visit, own: Any, shared: Any) -> tuple[Any, Any]:
        kept = Kept.read(own, shared)
        key = kept.open if wish.key is None else wish.key
        teacher, problem = _find(key, kept)
        if teacher and wish.is_new:
            set_props("dialog", {"children": tools.private_link(key, visit.origin)})
        _show_start(kept, problem, hidden=teacher is not None)
        opened = room.layout(teacher, key, visit.origin) if teacher else None
        return opened, {"version": 1, "value": kept.model_dump()}

    @app.callback(
        wished,
        Input("teach-new", "n_clicks"),
        State("teach-asked", "value"),
        prevent_initial_call=True,
    )
    @checked
    def start(clicks: int | None, asked: str) -> Any:
        if not clicks:
            return no_update
        try:
            class_service().start(Signed(key=(key := new_key())), asks_id=asked == "id")
        except RefusalError as refusal:
            set_props("teach-problem", {"children": str(refusal)})
            return no_update
        return ClassToOpen(key=key, is_new=True).model_dump()

    @app.callback(wished, Input({"taught": ALL}, "n_clicks"), *stores, prevent_initial_call=True)
    @checked
    def choose(clicks: list[int | None], own: Any, shared: Any) -> Any:
        if not any(clicks):
            return no_update
        keys = {each.code: each.key for each in Kept.read(own, shared).classes}
        chosen = (key for code, key in keys.items() if ctx.triggered_id == {"taught": code})
        return ClassToOpen(key=next(chosen, "")).model_dump()


def _find(key: str, kept: Kept) -> tuple[Teacher | None, str]:
    """Return the `Teacher` for a key, or else None and the reason, and update `kept` to match.

    A class is dropped from the browser's list only if the server says that it was deleted.
    """
    others = [each for each in kept.classes if each.key != key]
    if not re.fullmatch("[0-9a-f]{32}", key):
        kept.open = ""
        return None, key and "That private link is incomplete. Copy all of it, and try again."
    try:
        teacher = class_service().teacher(Signed(key=key))
    except DeletedError as refusal:
        kept.open, kept.classes = "", others
        return None, str(refusal)
    except RefusalError as refusal:
        return None, NOT_FOUND if isinstance(refusal, UnknownError) else str(refusal)
    opened = Taught(key=key, code=teacher.room["code"], started=teacher.room["started"])
    kept.open, kept.classes = key, [opened, *(each for each in others if each.code != opened.code)]
    return teacher, ""


def _show_start(kept: Kept, problem: str, hidden: bool) -> None:
    """Update the card "Teach a class", with any problem and the list "Your classes"."""
    earlier = [
        button(
            f"{each.code}, {datetime.fromtimestamp(each.started):%d %b %Y}",
            id={"taught": each.code},
        )
        for each in kept.classes
        if not hidden
    ]
    set_props("teach-start", {"hidden": hidden})
    set_props("teach-problem", {"children": problem or class_service().trouble()})
    set_props("teach-earlier", {"children": earlier and [html.H3("Your classes"), row(*earlier)]})


PAGE = Page("teach", "Teach", layout, register, resident)
