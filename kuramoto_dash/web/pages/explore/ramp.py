"""The Hysteresis card, which ramps a parameter forward and back and compares earlier ramps.

A job puts its figure into the store `ramp-figure`. From there `explore/ramp.js` draws it, with the
earlier ramps and the prediction switched on or off, and adds the live ring.
"""

from typing import Annotated, Any

from dash import Dash, Input, Output, State, dcc
from dash.development.base_component import Component
from pydantic import BaseModel, Field

from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.ramp import Ramp
from kuramoto_dash.figures import parts, style
from kuramoto_dash.figures.parts import Figure, Trace
from kuramoto_dash.model.declaration import fields_of
from kuramoto_dash.web.components.controls import Form
from kuramoto_dash.web.components.job import Ending, JobSlot, Stream
from kuramoto_dash.web.components.parts import button, card, dialog_callback, div, menu, text
from kuramoto_dash.web.components.plots import key_of, on_page, plot
from kuramoto_dash.web.components.scripts import relay
from kuramoto_dash.web.examples import example_of
from kuramoto_dash.web.jobs.calls import checked
from kuramoto_dash.web.jobs.views import View
from kuramoto_dash.web.pages.explore.ring import PARAMETERS, RING, Inputs
from kuramoto_dash.web.pages.saving import Arrived, save_button, save_dialog

RAMP = JobSlot("ramp", "Ramp", poll_ms=90)
CONTROLS = ("vary", "start", "stop", "points", "dwell")
HINT = "Press Ramp to step the parameter forward and back. Does r retrace its path?"
EXAMPLE = "An example, in which r returns by a different path. Press Ramp to run your own."
LIVE_IN_KEY = {"name": "live", "marker": {"color": style.SYNCHRONY}}
MOST_EARLIER = 4


class KeptBranch(BaseModel):
    """One direction of an earlier ramp: r (`y`) against the varied parameter (`x`)."""

    x: list[float | None]
    y: list[float | None]


class Earlier(BaseModel):
    """A finished ramp that the script keeps in the store `ramp-earlier`, for comparison."""

    parameters: dict[str, float | str | None]
    own: str
    forward: KeptBranch
    backward: KeptBranch


EarlierRamps = Annotated[list[Earlier], Field(max_length=MOST_EARLIER + 1)]


def layout(form: Form) -> Component:
    """The card: the Ramp button, the parameter and its range, and a plot of an example."""
    example = example_of("ramp")
    figure, key = _draw(example | {"own": ""}, [])
    keep = button(
        "Keep earlier",
        "keep-ramps",
        aria_pressed="false",
        data_help="Show earlier ramps for comparison",
    )
    options = div(*form.controls("points", "dwell"), classes="fields")
    tools = [
        RAMP.button(action="ramp", data_help="Step the parameter forward, and then back"),
        menu("Options of the ramp", options, keep, save_button("save-ramp")),
    ]
    return card(
        "ramp",
        ["Hysteresis"],
        [*tools],
        div(*form.controls("vary", "start", "stop", terse=True), classes="toolbar"),
        plot("ramp", figure),
        text(*key, id="ramp-key", classes="key"),
        RAMP.origin(),
        *RAMP.status(EXAMPLE, view=example | {"figures": {}}),
        dcc.Store(id="ramp-figure"),
        dcc.Store(id="ramp-earlier", data=[]),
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


def register(app: Dash) -> None:
    """Add the callbacks that run Ramp and open the card's Save dialog."""
    relay(app, Input("ramp-finished", "data"))

    @RAMP.callback(
        app,
        Output("ramp-figure", "data"),
        Output("ramp-key", "children"),
        RING,
        State("ramp-earlier", "data"),
    )
    def ramp(stream: Stream, inputs: Inputs, kept: EarlierRamps) -> Ending:
        experiment = Ramp(**inputs.ring(*CONTROLS))
        return stream.run(experiment, lambda view: _draw(view, kept), own=inputs.own)

    @dialog_callback(app, Input("save-ramp", "n_clicks"), State("ramp-view", "data"))
    @checked
    def save(_: int, arrived: Arrived | None) -> Component:
        return save_dialog(RAMP, {"ramp": "Ramp"}, arrived)


# With a smaller top margin, a short plot would cut off the tick label at r = 1.
_TIGHT = {"showlegend": False, "margin": {"t": 8}}


def _draw(view: View, kept: list[Earlier]) -> list[Any]:
    """The figure, with the earlier ramps of the same parameter behind it, and its key.

    The script reads the ramp's parameters from the figure's `layout.meta`.
    """
    figure, present = view["figures"]["r"], view["parameters"]
    others = [
        each
        for each in kept
        if each.parameters.get("vary") == present["vary"]
        and (each.parameters, each.own) != (present, view["own"])
    ][-MOST_EARLIER:]
    traces = [trace for index, each in enumerate(others) for trace in _faded(each, view, index)]
    traces += figure["data"]
    xaxis = figure["layout"]["xaxis"]
    if others:  # The range grows with the traces that are shown.
        xaxis = {"title": xaxis["title"], "autorangeoptions": {"include": xaxis["range"]}}
    meta = figure["layout"]["meta"] | {"parameters": present}
    layout = figure["layout"] | _TIGHT | {"xaxis": xaxis, "meta": meta}
    return [on_page({"data": traces, "layout": layout}, present), key_of([*traces, LIVE_IN_KEY])]


def _faded(earlier: Earlier, view: View, index: int) -> list[Trace]:
    """The two traces of an earlier ramp, named by how it differs from the present one."""
    present = view["parameters"]
    data = [] if earlier.own == view["own"] else ["own data" if earlier.own else "no own data"]
    settings = data + [
        wording.setting(name, value) if isinstance(value, float) else f"{name} = {value or 'auto'}"
        for name in (*PARAMETERS, "dwell")
        if name != present["vary"] and (value := earlier.parameters.get(name)) != present[name]
    ]
    name = ", ".join(settings[:2]) or "earlier"
    line = {"color": style.FAMILY[(2 * index + 1) % 5], "width": 1.3}
    look = {"type": "scatter", "mode": "lines", "meta": "earlier", "opacity": 0.7, "name": name}
    return [
        look | dict(earlier.forward) | {"line": line},
        look | dict(earlier.backward) | {"line": line | {"dash": "dash"}, "showlegend": False},
    ]
