"""The sliders of "Collapse by hand", which rescale a finished finite-size scaling result.

The plots show r L^(β/ν) and χ L^(−γ/ν) against L^(1/ν) (σ − σc)/σc. With the right values, the
curves of all sizes fall on one. `analysis/collapse.py` measures the mismatch. Nothing is simulated
again.
"""

from typing import Annotated, Any

from dash import ALL, Dash, Input, Output, State, ctx, dcc, html, set_props
from dash.development.base_component import Component
from pydantic import BaseModel, Field
from werkzeug.exceptions import BadRequest

from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.document import from_json
from kuramoto_dash.experiments.result import Result
from kuramoto_dash.experiments.scaling import collapse_quality
from kuramoto_dash.figures import curves
from kuramoto_dash.figures.catalogue import figures_of
from kuramoto_dash.files.exports import open_result
from kuramoto_dash.web.components.controls import track
from kuramoto_dash.web.components.glossary import glossary
from kuramoto_dash.web.components.job import JobSlot
from kuramoto_dash.web.components.parts import button, div, element, row, text
from kuramoto_dash.web.components.plots import on_page
from kuramoto_dash.web.jobs.calls import checked
from kuramoto_dash.web.jobs.views import View
from kuramoto_dash.web.pages.saving import Arrived

EXPERIMENT = "scaling"
# Each slider's entry in the glossary, its span and its step. σc spans the result's range.
SLIDERS = {
    "sigma_c": ("σc", 0.0, 0.0, 0.001),
    "beta": ("β", 0, 2, 0.01),
    "nu": ("ν", 0.5, 6, 0.01),
    "gamma": ("γ (exponent)", 0, 3, 0.01),
}
# This JavaScript passes the sliders' values on after 50 ms. Dash drops a result that a later move
# has overtaken, so the server is called only when the slider comes to rest.
ONCE_AT_REST = """(sigma_c, beta, nu, gamma) =>
    [sigma_c, beta, nu, gamma].includes(undefined)
        ? dash_clientside.no_update
        : new Promise((tell) => setTimeout(tell, 50, { sigma_c, beta, nu, gamma }))"""


class TrialExponents(BaseModel):
    """The critical disorder and the three exponents, as the user has set them on the sliders."""

    sigma_c: Annotated[float, Field(ge=0.001, le=100)]
    beta: Annotated[float, Field(ge=0, le=5)]
    nu: Annotated[float, Field(ge=0.25, le=10)]
    gamma: Annotated[float, Field(ge=0, le=5)]


def layout(view: View) -> list[Component]:
    """The sliders for σc, β, ν and γ, the mismatch, and the buttons that set the sliders.

    The list is empty unless `view` is a finished scaling result with at least two sizes.
    """
    if view["experiment"] != EXPERIMENT or not view["complete"]:
        return []
    if len(view["parameters"]["sizes"]) < 2:
        return []
    result = from_json(view["document"])
    sigmas, fits = sorted(view["figures"]["r"]["data"][0]["x"]), _fits(result)
    unfitted = {"sigma_c": max(0.001, sigmas[len(sigmas) // 2]), "beta": 1, "nu": 1, "gamma": 1}
    guess = unfitted | fits.get("Best fit", {})
    spans = SLIDERS | {"sigma_c": ("σc", max(0.001, sigmas[0]), sigmas[-1], 0.001)}
    sliders = (_slider(name, guess[name], *span) for name, span in spans.items())
    score = text(_score(result, guess), id="collapse-score", role="status")
    box = div(
        div(*sliders, classes="sliders"),
        row(score, *(button(label, id={"collapse": label}) for label in fits)),
        dcc.Store(id="collapse-guess"),
        classes="collapse",
        role="group",
        aria_label="Collapse by hand",
    )
    return [box]


def register(app: Dash, job: JobSlot, plots: str) -> None:
    """Add the callbacks that redraw the collapse as a slider moves, and that set the sliders.

    The buttons "Best fit" and "The paper's exponents" set them. `plots` is the name of the gallery
    that holds the figures.
    """
    arrived = State(f"{job.name}-view", "data", allow_optional=True)
    at_rest: Any = app.clientside_callback
    at_rest(
        ONCE_AT_REST,
        Output("collapse-guess", "data"),
        *(Input(f"collapse-{name}", "drag_value") for name in SLIDERS),
        prevent_initial_call=True,
    )

    @app.callback(
        Output("collapse-score", "children"),
        Input("collapse-guess", "data"),
        arrived,
        prevent_initial_call=True,
    )
    @checked
    def collapse(guess: TrialExponents, arrived: Arrived) -> str:
        result = _finished(arrived)
        order = list(figures_of(result))
        for name, figure in curves.collapse(result, dict(guess)).items():
            if name in order:
                set_props(f"{plots}-{order.index(name)}-graph", {"figure": on_page(figure, guess)})
        return _score(result, dict(guess))

    @app.callback(Input({"collapse": ALL}, "n_clicks"), arrived, prevent_initial_call=True)
    @checked
    def adopt(clicks: list[int | None], arrived: Arrived | None) -> None:
        if any(clicks) and arrived:
            label = (ctx.triggered_id or {}).get("collapse", "")
            for name, value in _fits(_finished(arrived)).get(label, {}).items():
                set_props(f"collapse-{name}", {"value": value})


def _finished(arrived: Arrived) -> Result:
    result = open_result(arrived.document or "")
    if result.experiment != EXPERIMENT or not result.complete:
        raise BadRequest("Only a finished scaling result can be collapsed.")
    return result


def _fits(result: Result) -> dict[str, dict[str, float]]:
    """The values that each button puts on the sliders."""
    best = result.summary if result.summary["sigma_c"] is not None else None
    offered = {"Best fit": best, "The paper's exponents": result.summary["published"]}
    return {
        label: {name: round(values[name], 4) for name in SLIDERS if values.get(name) is not None}
        for label, values in offered.items()
        if values
    }


def _slider(name: str, value: float, entry: str, low: float, high: float, step: float) -> Component:
    letters = entry.split()[0]
    label = element(
        html.I,
        letters[0],
        html.Sub(letters[1:]) if letters[1:] else None,
        classes="symbol",
        data_help=glossary()[entry],
    )
    return div(label, track(f"collapse-{name}", letters, value, low, high, step))


def _score(result: Result, guess: dict[str, float]) -> str:
    """The sentence that states the sliders' values and the mismatch of the curves."""
    r, chi = (
        wording.number(score, 2) if score is not None and score < float("inf") else "no overlap"
        for score in collapse_quality(result, guess)
    )
    values = ", ".join(f"{SLIDERS[n][0].split()[0]} = {wording.number(guess[n])}" for n in SLIDERS)
    return (
        f"Collapse by hand, at {values}. Mismatch: {r} for r, {chi} for χ. A mismatch near 1 "
        "means that the curves agree within their errors."
    )
