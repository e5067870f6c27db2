"""What a teacher can do to the whole class: pause it, steer it, download it or delete it."""

from datetime import datetime

from dash import ALL, Dash, Input, State, ctx, dcc, html, set_props
from dash.development.base_component import Component

from kuramoto_dash.teaching.classes import downloads
from kuramoto_dash.teaching.classes.class_map import counted
from kuramoto_dash.teaching.classes.messages import Direction, Summons
from kuramoto_dash.teaching.classes.teacher import Teacher
from kuramoto_dash.web.components.parts import button, copyable, dialog, div, element, row, text
from kuramoto_dash.web.components.scripts import notify
from kuramoto_dash.web.pages.explore.ring import RING, Inputs
from kuramoto_dash.web.pages.page import Visit
from kuramoto_dash.web.pages.teach.acting import KEY, Parts, Selection, action, lessons, pressed
from kuramoto_dash.web.server.guard import visitor
from kuramoto_dash.web.server.services import services

OF_THE_SCREEN = ("view", "panel", "second_panel")
"""The controls that only arrange the teacher's own screen, and are not sent to students."""
FILES = {
    "answers": "Answers (CSV)",
    "tries": "Every try (CSV)",
    "points": "Points (CSV)",
    "guesses": "Guesses (CSV)",
    "everything": "Everything (JSON)",
}
KEEP_IT = (
    "Keep this link: email it to yourself now. It opens the class in any browser. This browser may "
    "forget the class, as Safari does after seven days without a visit."
)
HIDE_IT = (
    "Anyone with this link can read every answer and delete the class. It stays blurred until you "
    "point at it, so that nobody can read it from the projector."
)
HELD_BACK = (
    "This site does not use HTTPS, so Chrome blocks the zip until you press Keep in its list of "
    "downloads."
)


def layout() -> Component:
    """The card of buttons under the invitation, from "Pause everyone" to "Download or delete"."""
    steer = "Open Explore on every screen, with the controls as they are on yours"
    return element(
        html.Section,
        button("Pause everyone", id="class-pause"),
        button("Show names", id="class-names"),
        button("Bring everyone to my set-up", id="class-steer", classes="wide", data_help=steer),
        button("Private link", id="class-private"),
        button("Download or delete", id="class-data"),
        button("Start or open another class", id="class-close", classes="quiet wide"),
        dcc.Download(id="class-file"),
        id="class-tools",
        classes="card",
        aria_label="The whole class",
    )


def parts(teacher: Teacher, view: Selection) -> Parts:
    """The present look of the buttons "Pause everyone" and "Show names"."""
    label, look = (
        ("Let them go on", "primary") if teacher.room["paused"] else ("Pause everyone", "")
    )
    return {
        "class-pause": {"children": label, "className": look},
        "class-names": pressed(view.names),
    }


def private_link(key: str, origin: str) -> Component:
    """The dialog "Your private link", with the link that opens this class as its teacher."""
    link = copyable("Link", f"{origin}{services().settings.url_prefix}teach#{key}", "Copy link")
    return dialog(
        "Your private link",
        text(KEEP_IT),
        div(link, classes="private"),
        text(HIDE_IT, classes="note"),
    )


def download_button(label: str, what: str) -> Component:
    """A button that downloads `what`, which is one of `FILES` or a gradebook."""
    return button(label, id={"download": what})


def send_file(teacher: Teacher, view: Selection, what: str) -> None:
    """From inside a callback, have the browser download one of `downloads.file_of`'s files."""
    name, content = downloads.file_of(teacher, lessons(), what, view.left_out)
    set_props("class-file", {"data": {"filename": name, "content": content}})


def register(app: Dash) -> None:
    """Add a callback for each of the card's buttons."""

    @action(app, Input("class-pause", "n_clicks"))
    def pause(teacher: Teacher, _: Selection) -> None:
        teacher.direct(Direction(paused=not teacher.room["paused"]))

    @action(app, Input("class-names", "n_clicks"))
    def show_names(_: Teacher, view: Selection) -> None:
        view.names = not view.names

    @action(app, Input("class-steer", "n_clicks"), RING)
    def steer(teacher: Teacher, _: Selection, inputs: Inputs) -> None:
        values = {name: text for name, text in inputs.texts.items() if name not in OF_THE_SCREEN}
        teacher.direct(Direction(summons=Summons(to="setup", values=values)))
        place = f"σ = {values.get('sigma')} and K = {values.get('K')}"
        caveat = " Your own frequencies and phases were not sent." * bool(inputs.numbers)
        notify("teach", f"The class was sent to Explore, at {place}.{caveat}")

    @action(app, Input("class-private", "n_clicks"), KEY, State("teach-visit", "data"))
    def show_private_link(_: Teacher, __: Selection, key: str, visit: Visit) -> None:
        set_props("dialog", {"children": private_link(key, visit.origin)})

    @action(app, Input("class-close", "n_clicks"))
    def close(_: Teacher, __: Selection) -> None:
        set_props("teach-wish", {"data": {"key": ""}})

    _register_data(app)


def _register_data(app: Dash) -> None:
    """Add the callbacks that open the dialog "Download or delete" and answer its buttons."""

    @action(app, Input("class-data", "n_clicks"), KEY)
    def show_data(teacher: Teacher, _: Selection, key: str) -> None:
        set_props("dialog", {"children": _data_dialog(teacher, key)})

    @action(app, Input({"download": ALL}, "n_clicks"))
    def download(teacher: Teacher, view: Selection) -> None:
        for what in (*FILES, *downloads.GRADEBOOKS):
            if ctx.triggered_id == {"download": what}:
                send_file(teacher, view, what)

    @action(app, Input("class-delete", "submit_n_clicks"), KEY)
    def delete(teacher: Teacher, _: Selection, key: str) -> None:
        teacher.delete()
        set_props("dialog", {"children": None})
        set_props("teach-wish", {"data": {"key": key}})


def _data_dialog(teacher: Teacher, key: str) -> Component:
    code, expires = teacher.room["code"], datetime.fromtimestamp(teacher.expires)
    stored = (
        f"This server stores nicknames, {'student IDs, ' * teacher.room['asks_id']}tries, marks, "
        "ramps, guesses and the lab books that were sent. Unless the class is used again, it "
        f"deletes them on {expires.day} {expires:%B %Y}. The gradebook is under Marks."
    )
    delete = dcc.ConfirmDialogProvider(
        button("Delete the class", classes="problem"),
        id="class-delete",
        message=f"Delete class {code} and all its answers? This cannot be undone.",
    )
    files = (download_button(label, what) for what, label in FILES.items())
    return dialog(f"Class {code}", text(stored), row(*files), _books(teacher, key), row(delete))


def _books(teacher: Teacher, key: str) -> Component | None:
    """The button that downloads the lab books as a zip, or None if nobody has sent one.

    It submits an ordinary HTML form, so that the server can stream the file.
    """
    if not (senders := teacher.senders_of_books()):
        return None
    # If a proxy hides the host, the guard uses `visitor` to see that the form is from our page.
    fields = {"key": key, "visitor": visitor()}
    return element(
        html.Form,
        *(dcc.Input(type="hidden", name=name, value=value) for name, value in fields.items()),
        html.Button(f"Lab books of {counted(len(senders), 'student')} (zip)"),
        text(HELD_BACK, classes="note over-plain-http"),
        action=f"{services().settings.url_prefix}_class/books",
        method="post",
        target="_blank",
    )
