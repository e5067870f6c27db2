"""The Shared map board: the students' points, the ramp behind each, and the guesses of the star."""

from itertools import pairwise
from typing import Any

from dash import Dash, Input, State
from dash.development.base_component import Component

from kuramoto_dash.teaching.classes import class_map
from kuramoto_dash.teaching.classes.class_map import counted, fixed
from kuramoto_dash.teaching.classes.database import Row
from kuramoto_dash.teaching.classes.messages import Direction, Stage, Summons
from kuramoto_dash.teaching.classes.teacher import Teacher
from kuramoto_dash.web.components.class_parts import map_props, map_with_key
from kuramoto_dash.web.components.parts import button, div, row, text
from kuramoto_dash.web.components.plots import on_page, plot
from kuramoto_dash.web.pages.teach.acting import Parts, Selection, action, names_of

NEXT: dict[str, tuple[Stage, str]] = {
    "ramps": ("guesses", "Ask for guesses"),
    "guesses": ("revealed", "Reveal the atlas"),
    "revealed": ("ramps", "Measure more"),
}
"""For each stage of the class, the next stage and the label of the button that leads to it."""


def layout() -> list[Component]:
    """The board: the map, a hidden plot for one point's ramp, the status line and the buttons."""
    detail = div(
        plot("point", on_page(class_map.ramp_figure(None))),
        text(id="point-words", role="status"),
        row(button("Hide this point", id="point-hide"), button("Close", id="point-close")),
        id="point-detail",
        hidden=True,
    )
    buttons = (
        button("Look at a point", id="point-next", data_help="Or click one on the map"),
        button("Bring everyone here", id="map-bring"),
        button(NEXT["ramps"][1], id="map-next", classes="primary", data_stage="guesses"),
    )
    the_map = map_with_key("class-map", class_map.class_map([]))
    return [div(the_map, detail, classes="beside"), row(text(id="map-status"), *buttons)]


def parts(teacher: Teacher, view: Selection) -> Parts:
    """What the board should show: the map, its status line, and the chosen point's ramp.

    Until the atlas is revealed, guesses are counted but not drawn, so that none sways another.
    """
    points, stage = teacher.points(), teacher.room["stage"]
    shown = [point for point in points if not point["hidden"]]
    guesses, revealed = teacher.guesses(), stage == "revealed"
    in_time = [guess for guess in guesses if not guess["late"]]
    status = counted(len(shown), "point")
    if stage != "ramps":
        late = len(guesses) - len(in_time)
        status += f", {counted(len(in_time), 'guess', 'guesses')}" + f", {late} late" * bool(late)
    status += f". {class_map.stars_in_words(shown, in_time)}" if revealed else "."
    if not points and stage == "ramps":
        status = "Each student's ramp will put a point on this map."
    figure = class_map.class_map(shown, in_time if revealed else [], revealed, view.point)
    chosen = next((point for point in points if point["ramp"] == view.point), None)
    return map_props("class-map", figure) | {
        "map-status": {"children": status},
        "map-next": {"children": NEXT[stage][1], "data-stage": NEXT[stage][0]},
        "point-next": {"children": "Next point" if chosen else "Look at a point"},
        "point-detail": {"hidden": chosen is None},
        **(_detail(teacher, view, chosen) if chosen else {}),
    }


def register(app: Dash) -> None:
    """Add the callbacks of the board's buttons, and of a click on the map.

    They bring everyone to the map, move the class to its `NEXT` stage, and open, close or hide a
    point.
    """

    @action(app, Input("map-bring", "n_clicks"))
    def bring(teacher: Teacher, _: Selection) -> None:
        teacher.direct(Direction(summons=Summons(to="map")))

    # The button carries its target stage, so that a double click cannot advance two stages.
    @action(app, Input("map-next", "n_clicks"), State("map-next", "data-stage"))
    def advance(teacher: Teacher, _: Selection, stage: Stage) -> None:
        teacher.direct(Direction(stage=stage, summons=Summons(to="map")))

    @action(app, Input("class-map-graph", "clickData"), State("class-map-graph", "clickData"))
    def click_point(_: Teacher, view: Selection, click: Any) -> None:
        match click:
            case {"points": [{"customdata": int(ramp)}, *_]}:
                view.point = ramp

    @action(app, Input("point-next", "n_clicks"))
    def next_point(teacher: Teacher, view: Selection) -> None:
        """Open the point with the next higher K, hidden or not, or start again at the lowest."""
        ramps = [point["ramp"] for point in sorted(teacher.points(), key=lambda point: point["K"])]
        following = dict(pairwise(ramps))
        view.point = following.get(view.point, ramps[0] if ramps else 0)

    @action(app, Input("point-close", "n_clicks"))
    def close_point(_: Teacher, view: Selection) -> None:
        view.point = 0

    @action(app, Input("point-hide", "n_clicks"))
    def hide_point(teacher: Teacher, view: Selection) -> None:
        hidden = {point["ramp"] for point in teacher.points() if point["hidden"]}
        teacher.hide(view.point, view.point not in hidden)


def _detail(teacher: Teacher, view: Selection, point: Row) -> Parts:
    name = names_of(teacher, view).get(point["student"])
    whose = f"{name}: K = {fixed(point['K'], 4)}, seed {point['seed']}."
    figure = class_map.ramp_figure(teacher.result(point["ramp"]))
    return {
        "point-graph": {"figure": on_page(figure, point["ramp"])},
        "point-words": {"children": f"{whose} {class_map.point_in_words(point)}"},
        "point-hide": {"children": "Show this point" if point["hidden"] else "Hide this point"},
    }
