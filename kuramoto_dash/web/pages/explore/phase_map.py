"""The Phase diagram card.

The script `explore/map.js` chooses what the map should show. Python puts the figure into the store
`map-drawing`, and the script draws it with the user's marks and the live ring's position.
"""

from typing import Any

from dash import Dash, Input, Output, State, dcc
from dash.development.base_component import Component

from kuramoto_dash.experiments.coarse_map import CoarseMap
from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.web.components.controls import Form
from kuramoto_dash.web.components.job import Ending, JobSlot, Stream
from kuramoto_dash.web.components.parts import button, card, dialog_callback, div, menu, text
from kuramoto_dash.web.components.plots import key_of, on_page, plot
from kuramoto_dash.web.components.scripts import relay
from kuramoto_dash.web.jobs.calls import checked
from kuramoto_dash.web.jobs.views import View
from kuramoto_dash.web.pages.explore.map_figure import MARKS, MapState, bare, map_figure
from kuramoto_dash.web.pages.explore.ring import RING, Inputs
from kuramoto_dash.web.pages.saving import Arrived, save_button, save_dialog

COARSE = JobSlot("coarse-map", "Map these values")
LARGEST_COARSE_L = 800


def layout(form: Form) -> Component:
    """The card: the map, its key and captions, and the button "Map these values".

    That button is hidden unless the shipped atlas does not hold for the set-up.
    """
    first = _draw(MapState())
    zoom = button("Zoom to the star", "zoom-star", "star", aria_pressed="false")
    return card(
        "map",
        ["Phase diagram"],
        [menu("Options of the map", form.control("layer"), zoom, save_button("save-map"))],
        plot("map", first["figure"]),
        text(*first["key"], id="map-key", classes="key"),
        text(id="map-detail", classes="note"),
        text(id="map-caption", classes="note"),
        div(*COARSE.status(""), COARSE.button(""), id="map-offer", hidden=True),
        dcc.Store(id="map-state"),
        dcc.Store(id="map-drawing"),
    )


def register(app: Dash) -> None:
    """Add the callbacks that redraw the map, run "Map these values" and open the Save dialog."""
    relay(app, Input("map-drawing", "data"))

    @app.callback(
        Output("map-drawing", "data"), Input("map-state", "data"), prevent_initial_call=True
    )
    @checked
    def show(state: MapState) -> dict[str, Any]:
        return _draw(state)

    @COARSE.callback(app, Output("map-graph", "figure"), RING)
    def map_coarsely(stream: Stream, inputs: Inputs) -> Ending:
        """Compute a coarse map for a set-up that the shipped atlas does not cover."""
        ring = inputs.ring() | {"phases": None}
        L = min(Setup(**ring).L, LARGEST_COARSE_L)
        return stream.run(CoarseMap(**ring | {"L": L}), _draw_coarse)

    @dialog_callback(app, Input("save-map", "n_clicks"), State("coarse-map-view", "data"))
    @checked
    def save(_: int, arrived: Arrived | None) -> Component:
        return save_dialog(COARSE, {"map": "Phase diagram"}, arrived)


def marks() -> dict[str, Any]:
    """For each kind of mark that a user can make, its empty trace and its entry in the key."""
    return {kind: {"trace": trace, "key": key_of([trace])} for kind, trace in MARKS.items()}


def _draw(state: MapState) -> dict[str, Any]:
    figure = map_figure(state)
    return {"figure": on_page(figure, revision=0), "key": key_of(figure["data"])}


def _draw_coarse(view: View) -> list[Any]:
    return [on_page(bare(view["figures"]["r"]), "coarse")]
