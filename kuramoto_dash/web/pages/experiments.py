"""The Experiments page. Only the chosen experiment's form is made, when it is chosen."""

import uuid
from typing import Any

from dash import Dash, Input, Output, dcc
from dash.exceptions import PreventUpdate

from kuramoto_dash.experiments.catalogue import EXPERIMENTS
from kuramoto_dash.experiments.presets import PRESETS
from kuramoto_dash.model.declaration import fields_of
from kuramoto_dash.model.parameters import OWN_NUMBERS, Setup
from kuramoto_dash.web.pages.controls import Form, button, fold, tag
from kuramoto_dash.web.pages.explore import RING_OPTIONS, ROTOR_OPTIONS

LISTED = [name for name in EXPERIMENTS if any(p.experiment == name for p in PRESETS.values())]


def layout() -> Any:
    choices = (button(EXPERIMENTS[n].title, "experiment", data_experiment=n) for n in LISTED)
    chooser = tag(
        "Section",
        tag("H2", "Experiments"),
        tag("Div", *choices, classes="choices"),
        button("Open a saved result…", "open-result", "open"),
        id="experiment-list",
        classes="card",
        aria_label="Experiments",
    )
    form = tag("Section", id="experiment-form", classes="card", aria_label="Parameters")
    side = tag("Div", chooser, form, dcc.Store(id="experiment-shown"), classes="side")
    return tag("Div", side, tag("Div", id="experiment-panels"), id="experiments", classes="page")


def register(app: Dash) -> None:
    # With its initial call, since a link can choose an experiment before Dash hears changes.
    app.callback(Output("experiment-form", "children"), Input("experiment-shown", "data"))(
        show_form
    )


def show_form(shown: Any) -> list[Any]:
    """`shown` is the experiment's name and the text of its controls."""
    match shown:
        case {"name": str(name), "values": dict(values)} if name in EXPERIMENTS:
            parts = _form(name, {key: str(text) for key, text in values.items()})
            # A new id makes React replace the controls, and not reuse those that were typed in.
            return [tag("Div", *parts, id=f"form-{uuid.uuid4().hex}")]
    raise PreventUpdate


def _form(name: str, values: dict[str, str]) -> list[Any]:
    kind = EXPERIMENTS[name]
    form, present = (
        Form("experiment", kind, values),
        set(fields_of(kind)) - {*kind.unused, *OWN_NUMBERS},
    )
    own = [field for field in fields_of(kind) if field not in fields_of(Setup)]

    def grid(*names: str) -> Any:
        return tag("Div", *form.controls(*(n for n in names if n in present)), classes="fields")

    parts = [tag("H2", "Change it"), grid(*own, "sigma", "K")]
    if issubclass(kind, Setup):
        parts += [
            fold("Ring and start", grid(*RING_OPTIONS)),
            fold("Noise and inertia", grid(*ROTOR_OPTIONS)),
        ]
    return parts
