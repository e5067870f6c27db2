"""The Hysteresis card, which ramps a parameter forward and back.

A job puts its figure into the store `ramp-figure`. From there `explore/ramp.js` draws it, together
with the curves that the user has kept, and adds the live ring.
"""

from typing import Any

from dash import Dash, Input, Output, State, dcc
from dash.development.base_component import Component

from kuramoto_dash.experiments.ramp import Ramp
from kuramoto_dash.figures import parts, style
from kuramoto_dash.figures.parts import Figure
from kuramoto_dash.model.declaration import fields_of
from kuramoto_dash.web.components.controls import Form
from kuramoto_dash.web.components.job import Ending, JobSlot, Stream
from kuramoto_dash.web.components.parts import button, card, dialog_callback, div, menu, text
from kuramoto_dash.web.components.plots import key_of, on_page, plot
from kuramoto_dash.web.components.scripts import relay
from kuramoto_dash.web.examples import example_of
from kuramoto_dash.web.jobs.calls import checked
from kuramoto_dash.web.jobs.views import View
from kuramoto_dash.web.pages.explore.ring import RING, Inputs
from kuramoto_dash.web.pages.saving import Arrived, save_button, save_dialog

RAMP = JobSlot("ramp", "Ramp", poll_ms=90)
CONTROLS = ("vary", "start", "stop", "points", "dwell")
HINT = "Press Ramp to step the parameter forward and back. Does r retrace its path?"
EXAMPLE = "An example, in which r returns by a different path. Press Ramp to run your own."
LIVE_IN_KEY = {"name": "live", "marker": {"color": style.SYNCHRONY}}


def layout(form: Form) -> Component:
    """The card: the Ramp button, the parameter and its range, and a plot of an example."""
    example = example_of("ramp")
    figure, key = _draw(example)
    keep = button(
        "Keep curve",
        "keep-curve",
        hidden=True,
        data_help="Keep this curve, to compare it with the next ramp. The last four are kept",
    )
    rarer = (
        div(*form.controls("points", "dwell"), classes="fields"),
        button(
            "Ramp the live ring",
            "ramp-live",
            "play",
            "quiet",
            data_help="The slider moves by itself, there and back, in about 30 s",
        ),
        button("Remove kept curves", "remove-curves", classes="quiet", hidden=True),
        save_button("save-ramp"),
    )
    tools = [
        keep,
        RAMP.button(action="ramp", data_help="Step the parameter forward, and then back"),
        menu("Options of the ramp", *rarer),
    ]
    return card(
        "ramp",
        ["Hysteresis"],
        [*tools],
        div(*form.controls("vary", "start", "stop", terse=True), classes="toolbar"),
        plot("ramp", figure),
        text(id="compared-key", classes="key"),
        text(*key, id="ramp-key", classes="key"),
        RAMP.origin(),
        *RAMP.status(EXAMPLE, view=example | {"figures": {}}),
        dcc.Store(id="ramp-figure"),
    )


def blanks() -> dict[str, Figure]:
    """Empty axes for each parameter that can vary, on which a student traces a loop by hand."""
    summary = "No ramp has been run yet. A dot follows the live ring."
    return {
        name: on_page(
            parts.figure("Ramp", summary, [], parts.parameter_axis(name), parts.r_axis(), **_TIGHT)
        )
        for name in fields_of(Ramp)["vary"].choices
    }


def keys() -> dict[str, list[Component]]:
    """The keys that go with the empty axes: for a loop traced by hand, and for a live ramp."""
    ways = [
        {"name": "forward", "mode": "lines", "line": {"color": style.FORWARD}},
        {"name": "backward", "mode": "lines", "line": {"color": style.BACKWARD, "dash": "dash"}},
    ]
    return {"hand": key_of([LIVE_IN_KEY]), "live": key_of([*ways, LIVE_IN_KEY])}


def register(app: Dash) -> None:
    """Add the callbacks that run Ramp and open the card's Save dialog."""
    relay(app, Input("ramp-finished", "data"))

    @RAMP.callback(app, Output("ramp-figure", "data"), Output("ramp-key", "children"), RING)
    def ramp(stream: Stream, inputs: Inputs) -> Ending:
        return stream.run(Ramp(**inputs.ring(*CONTROLS)), _draw, own=inputs.own)

    @dialog_callback(app, Input("save-ramp", "n_clicks"), State("ramp-view", "data"))
    @checked
    def save(_: int, arrived: Arrived | None) -> Component:
        return save_dialog(RAMP, {"ramp": "Ramp"}, arrived)


# With a smaller top margin, a short plot would cut off the tick label at r = 1.
_TIGHT = {"showlegend": False, "margin": {"t": 8}}


def _draw(view: View) -> list[Any]:
    """The figure and its key. The script reads the ramp's parameters from `layout.meta`."""
    figure, parameters = view["figures"]["r"], view["parameters"]
    meta = figure["layout"]["meta"] | {"parameters": parameters}
    figure = figure | {"layout": figure["layout"] | _TIGHT | {"meta": meta}}
    return [on_page(figure, parameters), key_of([*figure["data"], LIVE_IN_KEY])]
