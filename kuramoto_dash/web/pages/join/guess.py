"""The card on which a student guesses the star (the tricritical point) from the class's map."""

from typing import Any

from dash import Dash, Input, Output, Patch, State, ctx, no_update, set_props
from dash.development.base_component import Component

from kuramoto_dash.model.typed import number_in
from kuramoto_dash.once import computed_once
from kuramoto_dash.teaching.classes import class_map
from kuramoto_dash.teaching.classes.database import Row
from kuramoto_dash.teaching.classes.student import Student
from kuramoto_dash.web.components.class_parts import map_props, map_with_key, titled_card
from kuramoto_dash.web.components.controls import box, labelled
from kuramoto_dash.web.components.parts import button, row, text
from kuramoto_dash.web.components.scripts import relay
from kuramoto_dash.web.jobs.calls import checked
from kuramoto_dash.web.pages.join.member import Member

QUESTION = (
    "The star marks the tricritical point, where the continuous transition becomes a jump. "
    "Click there, or type σ and K."
)
BOXES = {"guess-sigma": "σ", "guess-K": "K"}


@computed_once()
def layout() -> Component:
    """The card "Where is the star?": the map, boxes for σ and K, and "Send my guess"."""
    boxes = (labelled(label, box(id, autoComplete="off")) for id, label in BOXES.items())
    return titled_card(
        "class-guess",
        "Where is the star?",
        text(QUESTION, classes="question"),
        map_with_key("guess", class_map.class_map([])),
        row(*boxes, button("Send my guess", "send-guess", classes="primary"), id="guess-form"),
        text(id="class-guess-status", role="status"),
        hidden=True,
    )


def register(app: Dash) -> None:
    """Add the callback that moves the guess when the student clicks the map or types σ or K.

    A script sends the guess, when the student presses "Send my guess" or Enter.
    """
    relay(app, *(Input(id, "n_submit") for id in BOXES))

    @app.callback(
        Output("guess-graph", "figure"),
        Input("guess-graph", "clickData"),
        *(Input(id, "value") for id in BOXES),
        State("guess-form", "hidden"),
        prevent_initial_call=True,
    )
    @checked
    def pick(click: Any, sigma: str, K: str, is_over: bool | None) -> Any:
        if is_over:
            return no_update
        match click if ctx.triggered_id == "guess-graph" else None:
            case {"points": [{"x": x, "y": y}, *_]}:
                sigma, K = str(x), str(y)
                for id, value in zip(BOXES, (sigma, K), strict=True):
                    set_props(id, {"value": value})
        figure = Patch()
        figure["data"][-1] = class_map.guess_markers(_typed(sigma, K))
        return figure


def show(student: Student, member: Member, sigma: str, K: str) -> None:
    """Draw the class's map with the guess that is typed or sent, and say whether it was sent."""
    set_props("class-guess-status", {"children": _draw(student, member, _typed(sigma, K))})


def _typed(sigma: str, K: str) -> list[Row]:
    """A list with the typed guess, or an empty list if either box does not hold a number."""
    try:
        return [{"sigma": number_in(sigma), "K": number_in(K)}]
    except ValueError:
        return []


def _draw(student: Student, member: Member, typed: list[Row]) -> str:
    """Update the map and its form, and return the text of the status line."""
    state, points = student.state(), student.shared_map()
    revealed, sent = state["stage"] == "revealed", [state["guess"]] if state["guess"] else []
    figure = class_map.class_map(points, sent if revealed else typed or sent, revealed)
    if not revealed:
        figure["data"].insert(0, class_map.clickable_ground())
    for id, props in (map_props("guess", figure) | {"guess-form": {"hidden": revealed}}).items():
        set_props(id, props)
    late = " It came after the star was shown, and is marked late." * any(g["late"] for g in sent)
    if member.has_unsent_guess:
        return "Not sent yet."
    if revealed:
        return class_map.stars_in_words(points, sent) + late
    return f"Sent: {class_map.place_in_words(sent[0])}.{late}" if sent else ""
