"""The card "r(t) and P(r)".

A script plots the live ring in it. Run replaces those plots with the result of a long run on the
server.
"""

from typing import Any

from dash import Dash, Input, Output, State, html
from dash.development.base_component import Component

from kuramoto_dash.experiments.trajectory import Trajectory
from kuramoto_dash.figures import runs
from kuramoto_dash.web.components.controls import Form
from kuramoto_dash.web.components.job import Ending, JobSlot, Stream
from kuramoto_dash.web.components.parts import button, card, dialog_callback, div, menu, symbol
from kuramoto_dash.web.components.plots import on_page, plot
from kuramoto_dash.web.components.scripts import relay
from kuramoto_dash.web.jobs.calls import checked
from kuramoto_dash.web.jobs.views import View
from kuramoto_dash.web.pages.explore.ring import RING, Inputs
from kuramoto_dash.web.pages.saving import Arrived, save_button, save_dialog

RUN = JobSlot("run", "Run", poll_ms=90)
CONTROLS = ("duration",)
HINT = "This is live. Press Run to measure the mean r."
BLANKS = {
    "series": on_page(runs.time_series(runs.EMPTY)),
    "distribution": on_page(runs.distribution(runs.EMPTY)),
}


def layout(form: Form) -> Component:
    """The card: its two plots, the buttons Run and "Back to live", and the status line."""
    lead = html.Span("Order parameter ", className="if-wide")
    tools = [
        button("Back to live", "show-live", id="show-live", hidden=True),
        RUN.button(action="run", data_help="A long run from the start, with error bars"),
        menu("Options of the run", *form.controls(*CONTROLS), save_button("save-series")),
    ]
    plots = div(*(plot(name, blank) for name, blank in BLANKS.items()), classes="pair")
    return card(
        "series",
        [lead, symbol("r(t)"), " and ", symbol("P(r)")],
        [*tools],
        plots,
        RUN.origin(),
        *RUN.status(HINT),
    )


def register(app: Dash) -> None:
    """Add the callbacks that start a Run and open the card's Save dialog."""
    relay(app, Input("run-finished", "data"))

    @RUN.callback(app, *(Output(f"{name}-graph", "figure") for name in BLANKS), RING)
    def run(stream: Stream, inputs: Inputs) -> Ending:
        return stream.run(_trajectory(inputs), _draw, own=inputs.own)

    @dialog_callback(app, Input("save-series", "n_clicks"), State("run-view", "data"), RING)
    @checked
    def save(_: int, arrived: Arrived | None, inputs: Inputs) -> Component:
        titles = {name: blank["layout"]["meta"]["title"] for name, blank in BLANKS.items()}
        return save_dialog(RUN, titles, arrived, lambda: _trajectory(inputs))


def _trajectory(inputs: Inputs) -> Trajectory:
    """The experiment behind Run, which starts from the same state as the live ring did."""
    return Trajectory(**inputs.ring(*CONTROLS))


def _draw(view: View) -> list[Any]:
    return [on_page(view["figures"][name], view["code"]) for name in ("r", "distribution")]
