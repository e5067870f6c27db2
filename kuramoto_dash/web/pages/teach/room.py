"""An open class: the invitation, the boards, and the poll that keeps them up to date.

Each poll compares what the components should show with checksums of what the page already shows,
and sends only the differences.
"""

import re
import zlib
from typing import Any, get_args

from dash import Dash, Input, Output, Patch, State, ctx, dcc, html, set_props
from dash.development.base_component import Component
from plotly.io.json import to_json_plotly

from kuramoto_dash.teaching.classes.class_map import counted
from kuramoto_dash.teaching.classes.limits import DeletedError, RefusalError
from kuramoto_dash.teaching.classes.teacher import Teacher
from kuramoto_dash.web.classes.service import class_service
from kuramoto_dash.web.components.class_parts import titled_card
from kuramoto_dash.web.components.parts import button, div, element, text
from kuramoto_dash.web.jobs.calls import checked
from kuramoto_dash.web.pages.sharing import qr_code, works_only_here
from kuramoto_dash.web.pages.teach import lessons_board, map_board, marks_board, roster, tools
from kuramoto_dash.web.pages.teach.acting import (
    KEY,
    Board,
    Parts,
    Selection,
    action,
    pressed,
    signed,
)
from kuramoto_dash.web.server.services import services

WATCHING_MS, AWAY_MS = 600, 20_000
# A class of more than `HALL` students is polled less often, as every poll brings much to draw.
HALL, HALL_ANSWERS_MS, HALL_MS = 100, 1000, 2000
TITLES = {"map": "Shared map", "lessons": "Lessons", "marks": "Marks", "students": "Students"}
BOARDS = {"map": map_board, "lessons": lessons_board, "marks": marks_board, "students": roster}

DRAWN = State("teach-drawn", "data")
Drawn = dict[str, int]
"""A checksum of what each component shows, so that only changes are sent."""


def reach_warning(origin: str) -> Component | None:
    """A warning if students cannot reach the address at which the teacher opened the page."""
    if works_only_here(origin):
        reason = "Students cannot reach this address, because it works only on this computer."
    elif re.search("/user/.+/proxy/", services().settings.url_prefix):
        reason = "Students cannot reach this address, which is behind your JupyterHub login."
    else:
        return None
    remedy = (
        ", if you have not already. Then open the address for students that it prints. With "
        "Docker, open this page by the server's name."
    )
    command = html.Code("kuramoto-dash --host 0.0.0.0")
    return text(
        f"{reason} Start the server with ",
        command,
        remedy,
        classes="caution reach",
    )


def layout(teacher: Teacher, key: str, origin: str) -> Component:
    """An open class: "Students join here" and the tools at the side, and the boards under tabs."""
    tabs = (button(title, id=f"show-{board}") for board, title in TITLES.items())
    boards = (
        element(
            html.Section, *module.layout(), id=f"{name}-board", aria_label=TITLES[name], hidden=True
        )
        for name, module in BOARDS.items()
    )
    trouble = text(id="class-trouble", classes="problem", role="alert")
    return div(
        div(_invitation(teacher.room["code"], origin), tools.layout(), classes="side"),
        div(div(*tabs, classes="board-tabs"), trouble, *boards, classes="card boards"),
        dcc.Store(id="teach-key", data=key),
        dcc.Store(id="teach-view", data=Selection().model_dump()),
        dcc.Store(id="teach-drawn", data={}),
        dcc.Store(id="shown-page", data="teach"),
        dcc.Interval(id="teach-poll", interval=WATCHING_MS),
        id="teach-room",
    )


def register(app: Dash) -> None:
    """Add the callbacks of the tools and the boards, of the tabs, and of the poll."""
    for module in (tools, *BOARDS.values()):
        module.register(app)

    @action(app, *(Input(f"show-{board}", "n_clicks") for board in BOARDS), DRAWN)
    def show_board(teacher: Teacher, view: Selection, drawn: Drawn) -> None:
        """Switch to a board, and draw it in the same call to save the teacher a second request."""
        view.board = next((b for b in get_args(Board) if ctx.triggered_id == f"show-{b}"), "map")
        _draw(teacher, view, True, drawn)

    @app.callback(
        Input("teach-poll", "n_intervals"),
        Input("teach-view", "data"),
        Input("shown-page", "data"),
        KEY,
        DRAWN,
        # Stop the timer during a poll, so that a busy server is asked less often.
        running=[(Output("teach-poll", "disabled"), True, False)],
    )
    @checked
    def watch(_: Any, view: Selection, page: str, key: Any, drawn: Drawn) -> None:
        """Poll the class, and redraw whatever has changed.

        Polling continues slowly while the teacher is on another page, because "Pause everyone" ends
        when the teacher's page falls silent.
        """
        try:
            _draw(class_service().teacher(signed(key)), view, page == "teach", drawn)
        except DeletedError:
            set_props("teach-wish", {"data": {"key": key}})
        except RefusalError as refusal:
            _send({"class-trouble": {"children": f"{refusal} Trying again."}}, drawn, moment=None)


def _invitation(code: str, origin: str) -> Component:
    link = f"{origin}{services().settings.url_prefix}join?code={code}"
    return titled_card(
        "invitation",
        "Students join here",
        element(html.A, link, id="class-link", href=link, target="_blank"),
        text(code, id="class-code"),
        qr_code(link, "A QR code of the students' link"),
        text(id="class-count"),
        reach_warning(origin),
    )


def _draw(teacher: Teacher, view: Selection, is_shown: bool, drawn: Drawn) -> None:
    """Record that the teacher is present, and update the page if anything has changed."""
    teacher.record_presence()
    trouble = class_service().trouble()
    moment = [teacher.room, view.model_dump(exclude={"acts"}), is_shown, trouble]
    if _overall_checksum(drawn, moment) == drawn.get("seal"):
        return
    pace: Parts = {"teach-poll": {"interval": _pace(teacher, view) if is_shown else AWAY_MS}}
    _send(pace | _parts(teacher, view, trouble) if is_shown else pace, drawn, moment)


def _pace(teacher: Teacher, view: Selection) -> int:
    """The interval between polls, in milliseconds."""
    if teacher.room["joined"] <= HALL:
        return WATCHING_MS
    return HALL_ANSWERS_MS if view.board == "lessons" else HALL_MS


def _parts(teacher: Teacher, view: Selection, trouble: str | None) -> Parts:
    parts: Parts = {
        "class-count": {"children": _headcount(teacher.room)},
        "class-trouble": {"children": trouble},
    }
    for board in BOARDS:
        parts[f"show-{board}"] = pressed(board == view.board)
        parts[f"{board}-board"] = {"hidden": board != view.board}
    parts |= tools.parts(teacher, view) | BOARDS[view.board].parts(teacher, view)
    return parts


def _headcount(room: dict[str, Any]) -> str:
    joined, present = room["joined"], room["present"]
    here = f", {present} here now" if present < joined else ""
    count = f"{counted(joined, 'student')}{here}" if joined else "Nobody has joined yet"
    return f"{count}. Closed to newcomers." if room["closed"] else count


def _send(parts: Parts, drawn: Drawn, moment: Any) -> None:
    """Send the parts that differ from what the page shows, and record their checksums.

    When a later call overtakes this one, Dash drops this call's outputs but still applies its
    `set_props`. The parts and their checksums therefore both go by `set_props`, and stay in step.
    """
    changed = {id: now for id in parts if (now := _checksum(parts[id])) != drawn.get(id)}
    for id in changed:
        set_props(id, parts[id])
    record = Patch()
    record.update(changed | {"seal": _overall_checksum(drawn | changed, moment)})
    set_props("teach-drawn", {"data": record})


def _overall_checksum(drawn: Drawn, moment: Any) -> int:
    """One checksum of the state of the class (`moment`) and of everything that is drawn.

    While it stays the same, a poll has nothing to do. It changes when the class or the selection
    changes, or when an overtaken call draws something.
    """
    return _checksum([moment, sorted(each for each in drawn.items() if each[0] != "seal")])


def _checksum(content: Any) -> int:
    return zlib.crc32(to_json_plotly(content).encode(errors="replace"))
