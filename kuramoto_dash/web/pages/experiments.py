"""The Experiments page. Each form is a template, which the page copies when it is chosen."""

from markupsafe import Markup

from kuramoto_dash.experiments.catalogue import EXPERIMENTS
from kuramoto_dash.experiments.presets import PRESETS
from kuramoto_dash.model.declaration import fields_of
from kuramoto_dash.model.parameters import OWN_NUMBERS, Setup
from kuramoto_dash.web.pages.controls import Form
from kuramoto_dash.web.pages.explore import RING_OPTIONS, ROTOR_OPTIONS
from kuramoto_dash.web.pages.markup import button, fold, tag

LISTED = [name for name in EXPERIMENTS if any(p.experiment == name for p in PRESETS.values())]


def layout() -> Markup:
    choices = (button(EXPERIMENTS[n].title, "experiment", data_experiment=n) for n in LISTED)
    chooser = tag(
        "section",
        tag("h2", "Experiments"),
        tag("div", *choices, classes="choices"),
        button("Open a saved result…", "open-result", "open"),
        id="experiment-list",
        classes="card",
        aria_label="Experiments",
    )
    form = tag("section", id="experiment-form", classes="card", aria_label="Parameters")
    side = tag("div", chooser, form, *map(_form, EXPERIMENTS), classes="side")
    return tag("div", side, tag("div", id="experiment-panels"), id="experiments", classes="page")


def _form(name: str) -> Markup:
    kind = EXPERIMENTS[name]
    form, present = (
        Form("experiment", kind),
        set(fields_of(kind)) - {*kind.unused, *kind.not_on_page, *OWN_NUMBERS},
    )
    own = [field for field in fields_of(kind) if field not in fields_of(Setup)]

    def grid(*names: str) -> Markup:
        return tag("div", *form.controls(*(n for n in names if n in present)), classes="fields")

    parts = [tag("h2", "Change it"), grid(*own, "sigma", "K")]
    if issubclass(kind, Setup):
        parts += [
            fold("Ring and start", grid(*RING_OPTIONS)),
            fold("Noise and inertia", grid(*ROTOR_OPTIONS)),
        ]
    return tag("template", *parts, id=f"{name}-form")
