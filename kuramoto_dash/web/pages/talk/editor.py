"""The dialog "The talk", in which a teacher adds, names, reorders and removes scenes.

A script owns the talk, and copies it into the store `talk`. The dialog announces each change to
that script.
"""

from typing import Annotated, Any

from dash import ALL, Dash, Input, State, ctx, html, set_props
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate
from pydantic import BaseModel, Field

from kuramoto_dash.errors import InputError
from kuramoto_dash.experiments import wording
from kuramoto_dash.teaching.controls import Explore
from kuramoto_dash.web.components.controls import box, labelled, select
from kuramoto_dash.web.components.parts import (
    button,
    copyable,
    dialog,
    dialog_callback,
    div,
    element,
    row,
    text,
)
from kuramoto_dash.web.components.scripts import announce
from kuramoto_dash.web.jobs.calls import checked
from kuramoto_dash.web.pages.explore.ring import RING, Inputs
from kuramoto_dash.web.pages.links import VERSION
from kuramoto_dash.web.pages.talk.link import for_page, query_of
from kuramoto_dash.web.pages.talk.scenes import (
    ACTIONS,
    BUILT_IN,
    LONGEST_TITLE,
    MOST_SCENES,
    Action,
    TalkScene,
    empty_comparisons,
)

HOW_TO = (
    "PageDown and PageUp step through these scenes. To make a scene, close this dialog, set the "
    "sliders and choose the panels. Then come back, and add the present scene."
)
ONLY_IN_THE_LINK = "The talk is kept only in its link. Bookmark the link, or send it to yourself."
LONGEST_SAFE_LINK = 8000
TOO_LONG = "This link is very long, and a proxy in front of the server may refuse it."
NO_OWN_NUMBERS = "The scene does not hold your own frequencies or phases, since no link can."

Scenes = Annotated[list[TalkScene], Field(max_length=MOST_SCENES)]
Title = Annotated[str, Field(max_length=LONGEST_TITLE)]
TALK = State("talk", "data")


class EditedTalk(BaseModel):
    """The content of the store `talk`."""

    scenes: Scenes
    position: Annotated[int, Field(ge=0)]
    """The number of the scene that was shown last, or 0."""
    address: str
    """The address of the Explore page."""
    before: Scenes | None = None
    """The scenes that Undo brings back."""

    def after(self, press: str, index: int, present: Inputs) -> "EditedTalk":
        """The talk after a button has been pressed. `index` is the row that the button is in."""
        scenes = list(self.scenes)
        shown = scenes[self.position - 1] if 0 < self.position <= len(scenes) else None
        if press == "add":
            place, shown = self.position if shown else len(scenes), self._scene_of(present)
            scenes.insert(place, shown)
        elif press == "remove":
            del scenes[index : index + 1]
        elif press in ("up", "down"):
            first = max(0, index - (press == "up"))
            scenes[first : first + 2] = scenes[first : first + 2][::-1]
        else:
            scenes = {"built-in": BUILT_IN, "undo": self.before or []}.get(press, [])
        # Undo brings back copies of the scenes, so an equal one will do if the same one has gone.
        places = [(scene is not shown, n) for n, scene in enumerate(scenes, 1) if scene == shown]
        position = min(places)[1] if places else 0
        before = None if press == "undo" else self.scenes
        return self.model_copy(update={"scenes": scenes, "position": position, "before": before})

    def _scene_of(self, present: Inputs) -> TalkScene:
        if len(self.scenes) == MOST_SCENES:
            raise InputError({"talk": f"A talk can have at most {MOST_SCENES} scenes."})
        values = Explore(**present.texts).model_dump()
        title = ", ".join(wording.setting(name, values[name]) for name in ("sigma", "K"))
        return TalkScene.of(title, "", values)


def register(app: Dash) -> None:
    """Add the callbacks that open the dialog, and that answer its boxes and buttons."""

    @dialog_callback(app, Input("edit-talk", "n_clicks"), TALK)
    @checked
    def open_editor(_: int, talk: EditedTalk) -> Component:
        return dialog("The talk", text(HOW_TO), div(*_content(talk), id="talk-editor"))

    @app.callback(
        Input({"talk-press": ALL, "row": ALL}, "n_clicks"),
        Input({"talk-title": ALL}, "value"),
        Input({"talk-action": ALL}, "value"),
        TALK,
        RING,
        prevent_initial_call=True,
    )
    @checked
    def edit(
        clicks: list[int | None],
        titles: list[Title],
        actions: list[Action],
        stored: EditedTalk,
        present: Inputs,
    ) -> None:
        if not len(titles) == len(actions) == len(stored.scenes):
            raise PreventUpdate  # The dialog has closed.
        typed = [
            TalkScene(title=title, action=action, values=scene.values)
            for scene, title, action in zip(stored.scenes, titles, actions, strict=True)
        ]
        talk = stored.model_copy(update={"scenes": typed})
        # Each press redraws the buttons, so only the one that has just been pressed has a count.
        pressed = next(
            (b["id"] for b, n in zip(ctx.inputs_list[0], clicks, strict=True) if n), None
        )
        if pressed:
            talk = _answer(talk, pressed, present)
        elif talk == stored:
            raise PreventUpdate
        else:
            set_props("talk-link", {"children": _link(talk)})
        announce("talk-edited", talk.model_dump() | for_page(talk.scenes, talk.position))


def _answer(talk: EditedTalk, pressed: dict[str, Any], present: Inputs) -> EditedTalk:
    """Act on a button, redraw the dialog, and return the changed talk."""
    press, index = str(pressed.get("talk-press")), pressed.get("row")
    remark = NO_OWN_NUMBERS if press == "add" and present.numbers else ""
    try:
        talk = talk.after(press, index if isinstance(index, int) else 0, present)
    except InputError as error:
        remark = str(error)
    set_props("talk-editor", {"children": _content(talk, remark)})
    return talk


def _content(talk: EditedTalk, remark: str = "") -> list[Component]:
    rows = (_row(talk, index) for index in range(len(talk.scenes)))
    return [
        element(html.Ol, *rows) if talk.scenes else text("The talk has no scenes yet."),
        row(
            _button("Add the present scene", "add", classes="primary"),
            _button("Undo", "undo", disabled=talk.before is None),
            _button("Remove all", "clear", disabled=not talk.scenes),
            _button("Use the built-in talk", "built-in"),
        ),
        text(remark or None, classes="caution", role="status"),
        div(*_link(talk), id="talk-link"),
    ]


def _row(talk: EditedTalk, index: int) -> Component:
    scene, number = talk.scenes[index], index + 1
    title = box({"talk-title": str(index)}, scene.title, maxLength=LONGEST_TITLE)
    action = select(
        {"talk-action": str(index)}, {str(k): v for k, v in ACTIONS.items()}, scene.action
    )
    is_last = number == len(talk.scenes)
    return element(
        html.Li,
        labelled(f"Title of scene {number}", title),
        labelled(f"Action of scene {number}", action),
        button("Show", "show-scene", data_number=number, aria_label=f"Show scene {number}"),
        _button("↑", "up", index, aria_label=f"Move scene {number} up", disabled=not index),
        _button("↓", "down", index, aria_label=f"Move scene {number} down", disabled=is_last),
        _button("×", "remove", index, aria_label=f"Remove scene {number}"),
        aria_current="step" if number == talk.position else None,
    )


def _button(label: str, press: str, index: int = 0, **props: Any) -> Component:
    return button(label, id={"talk-press": press, "row": index}, **props)


def _link(talk: EditedTalk) -> list[Component]:
    """The link that opens the talk at its first scene, and what to know before keeping it."""
    parts = (f"v={VERSION}", "scene=1" * bool(talk.scenes), query_of(talk.scenes))
    link = f"{talk.address}?{'&'.join(filter(None, parts))}"
    notes = {
        ONLY_IN_THE_LINK: talk.scenes != BUILT_IN,
        TOO_LONG: len(link) > LONGEST_SAFE_LINK,
    }
    return [
        copyable("The talk's link", link, "Copy link"),
        *(text(note, classes="note") for note, applies in notes.items() if applies),
        *(text(warning, classes="note") for warning in empty_comparisons(talk.scenes)),
    ]
