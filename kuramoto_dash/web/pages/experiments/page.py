"""Choose an experiment, a preset or a saved result, and keep the form and the address in step."""

from typing import Any, get_args

from dash import ALL, Dash, Input, Output, State, ctx, dcc, html, no_update, set_props
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate

from kuramoto_dash.errors import InputError
from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.catalogue import EXPERIMENTS
from kuramoto_dash.experiments.document import unreadable
from kuramoto_dash.experiments.presets import Size
from kuramoto_dash.experiments.ranges import Variable
from kuramoto_dash.files.exports import FROM_FILES, open_result
from kuramoto_dash.model.declaration import fields_of
from kuramoto_dash.model.parameters import usual_range
from kuramoto_dash.settings import Settings
from kuramoto_dash.web.components.controls import as_text
from kuramoto_dash.web.components.parts import button, div, element, text
from kuramoto_dash.web.components.scripts import announce, notify
from kuramoto_dash.web.jobs.calls import checked
from kuramoto_dash.web.jobs.views import view_of
from kuramoto_dash.web.pages.experiments.form import (
    Chosen,
    ExperimentForm,
    FormCheck,
    Names,
    Texts,
    check_form,
    choice,
    is_hidden,
    texts_of,
)
from kuramoto_dash.web.pages.experiments.panel import CHOSEN, ExperimentPanel
from kuramoto_dash.web.pages.explore.own_data import uploaded_bytes
from kuramoto_dash.web.pages.explore.ring import Inputs, Values
from kuramoto_dash.web.pages.links import query_for, read_link
from kuramoto_dash.web.pages.page import Page, Visit

PANELS = {name: ExperimentPanel(name) for name in EXPERIMENTS}
LISTED = [name for name, panel in PANELS.items() if panel.presets]
MOST_NAMED = 3


def layout(visit: Visit) -> list[Component]:
    """The Experiments page: the list of experiments and the form, beside a panel of results.

    It opens on the experiment that the address names, or else on the first in the list. The other
    panels stay empty until they are chosen.
    """
    name, inputs = _linked(visit.query) or (LISTED[0], _opening(LISTED[0], "quick"))
    chosen, check = Chosen(current=name, forms={name: inputs}), check_form(name, inputs)
    _tell_scripts(name, inputs, check)
    chooser = element(
        html.Section,
        html.H2("Experiments"),
        div(*_choices(name), id="experiment-choices", classes="choices"),
        dcc.Upload(button("Open a saved result…", icon="open"), id="saved-result"),
        id="experiment-list",
        classes="card",
        aria_label="Experiments",
    )
    controls = ExperimentForm(name, inputs, check).layout()
    form = element(
        html.Section, *controls, id="experiment-form", classes="card", aria_label="Parameters"
    )
    panels = (
        element(
            html.Section,
            *(panel.layout(inputs, check) if each == name else ()),
            id=f"{each}-panel",
            classes="card experiment",
            hidden=each != name,
            aria_label=EXPERIMENTS[each].title,
        )
        for each, panel in PANELS.items()
    )
    stores = (
        dcc.Store(id="experiment-chosen", data=chosen.model_dump()),
        dcc.Store(id="experiments-link"),
    )
    return [div(div(chooser, form, classes="side"), div(*panels), *stores, classes="page")]


def register(app: Dash, _settings: Settings) -> None:
    """Add each panel's callbacks, and the two that manage the form.

    `choose` fills the form when the user picks an experiment, a preset or a size, presses Remove or
    Undo, opens a saved result, or follows a link. `edit` validates the form after each change, and
    hides the controls that have no effect.
    """
    for panel in PANELS.values():
        panel.register(app)
    controls, fields, problems = (
        {"part": part, "of": ALL, "name": ALL} for part in ("control", "field", "problem")
    )

    @app.callback(
        Input({"choose": ALL, "value": ALL, "of": ALL}, "n_clicks"),
        Input("saved-result", "contents"),
        Input("experiments-link", "data"),
        State("saved-result", "filename"),
        CHOSEN,
        State(controls, "id"),
        State(controls, "value"),
        prevent_initial_call=True,
    )
    @checked
    def choose(
        _: Any,
        file: str | None,
        query: Values | None,
        name: str | None,
        chosen: Chosen,
        ids: Names,
        texts: Texts,
    ) -> None:
        if not ctx.triggered[0]["value"]:
            raise PreventUpdate
        chosen.forms[chosen.current] = chosen.typed(chosen.current, ids, texts)
        if ctx.triggered_id == "saved-result":
            _open(chosen, file or "", name or "The file")
        elif ctx.triggered_id != "experiments-link":
            _choose(chosen, dict(ctx.triggered_id))
        elif linked := _linked(query or {}):
            name, inputs = linked
            # An address cannot hold own data, so Forward restores the inputs that Back replaced.
            before = chosen.replaced
            _show(chosen, name, before if before and before.texts == inputs.texts else inputs)

    @app.callback(
        Output(fields, "hidden"),
        Output(problems, "children"),
        Input(controls, "value"),
        State(controls, "id"),
        State(fields, "hidden"),
        State(problems, "children"),
        CHOSEN,
        prevent_initial_call=True,
    )
    @checked
    def edit(
        texts: Texts, ids: Names, hidden: list[bool], shown: Texts, chosen: Chosen
    ) -> tuple[list[Any], list[Any]]:
        if (name := ids[0].get("of") if ids else None) not in PANELS:
            raise PreventUpdate
        inputs = chosen.typed(name, ids, texts)
        edited = [id["name"] for id in ids if id in ctx.triggered_prop_ids.values()]
        for changed, typed in _consequences(edited, inputs.texts).items():
            set_props({"part": "control", "of": name, "name": changed}, {"value": typed})
            inputs.texts[changed] = typed
        check = check_form(name, inputs)
        _describe(name, inputs, check)
        return (
            _changes([is_hidden(each, inputs) for each in inputs.texts], hidden),
            _changes([check.problems.get(each) for each in inputs.texts], shown),
        )


def _linked(query: Values) -> tuple[str, Inputs] | None:
    """The experiment that an address names, if any, with its values."""
    link = read_link(query)
    name = link["experiment"]
    return (name, Inputs(texts=texts_of(name, link["values"]))) if name else None


def _opening(name: str, size: Size) -> Inputs:
    """The inputs with which an experiment opens: its first preset, or else its defaults."""
    first = next(iter(PANELS[name].presets.values()), None)
    return Inputs(texts=texts_of(name, first.values(size) if first else {}))


def _choices(current: str) -> list[Component]:
    return [
        button(
            EXPERIMENTS[name].title,
            id=choice("experiment", name, name),
            aria_pressed=str(name == current).lower(),
            data_help=EXPERIMENTS[name].question,
        )
        for name in LISTED
    ]


def _choose(chosen: Chosen, pressed: dict[str, Any]) -> None:
    """Act on a button whose id, `pressed`, was made by `choice`."""
    if (panel := PANELS.get(pressed.get("of", ""))) is None:
        raise PreventUpdate
    present = chosen.forms.get(panel.name) or _opening(panel.name, chosen.size)
    match pressed:
        case {"choose": "experiment"}:
            _show(chosen, panel.name, present)
        case {"choose": "size", "value": "quick" | "paper" as size}:
            chosen.size = size
            texts = present.texts | panel.sizing(present.texts, size)
            kept = {"L": present.texts["L"]} if present.numbers else {}
            _show(chosen, panel.name, present.model_copy(update={"texts": texts | kept}))
        case {"choose": "preset", "value": str(key)} if key in panel.presets:
            _show(chosen, panel.name, Inputs(texts=panel.texts_of(key, chosen.size)))
            set_props(panel.job.name, {"n_clicks": 1})
        case {"choose": "remove"}:
            _show(chosen, panel.name, Inputs(texts=present.texts))
        case {"choose": "undo"} if chosen.replaced:
            _show(chosen, panel.name, chosen.replaced)
        case _:
            raise PreventUpdate


def _open(chosen: Chosen, contents: str, file: str) -> None:
    """Show a saved result, with its parameters and its own data in the form."""
    set_props("saved-result", {"contents": None})  # So that the same file can be chosen again.
    try:
        result = open_result(uploaded_bytes(contents))
        if result.experiment not in PANELS:
            raise unreadable("it is an atlas, which `kuramoto_dash.load` opens in Python")
    except InputError as error:
        notify("file", f"{file}: {error}")
        return
    notify("file", "")
    panel, view = PANELS[result.experiment], view_of(result)
    numbers = {kind: found for kind in FROM_FILES if (found := result.parameters.get(kind))}
    counts = [f"{len(each)} {kind}" for kind, each in numbers.items()]
    own = f"{wording.listed(counts)} from {file}" if numbers else ""
    announce("cancel-job", panel.job.name)
    announce("transitions", view["marks"])
    texts = texts_of(panel.name, result.parameters)
    _show(
        chosen, panel.name, Inputs.model_validate({"texts": texts, "numbers": numbers, "own": own})
    )
    for id, props in panel.showing(view | {"own": own}).items():
        set_props(id, props)


def _show(chosen: Chosen, name: str, inputs: Inputs) -> None:
    """Put these inputs into the form, and show their experiment's panel."""
    panel, check, before = PANELS[name], check_form(name, inputs), chosen.forms.get(name)
    if before is None:
        set_props(f"{name}-panel", {"children": panel.layout(inputs, check)})
    if name != chosen.current:
        set_props(f"{chosen.current}-panel", {"hidden": True})
        set_props(f"{name}-panel", {"hidden": False})
        set_props("experiment-choices", {"children": _choices(name)})
    set_props("experiment-form", {"children": ExperimentForm(name, inputs, check).layout()})
    undo = _offer_to_undo(panel, before, inputs) if before else []
    set_props(panel.id_of("undo"), {"children": undo})
    chosen.current, chosen.forms[name], chosen.replaced = name, inputs, before if undo else None
    set_props("experiment-chosen", {"data": chosen.model_dump()})
    _describe(name, inputs, check)


def _offer_to_undo(panel: ExperimentPanel, before: Inputs, now: Inputs) -> list[Component]:
    """A message and an Undo button, if the form has lost something typed or loaded."""
    lost = [
        f"{fields_of(EXPERIMENTS[panel.name])[name].name} = {typed or 'auto'}"
        for name, typed in panel.edits_in(before.texts).items()
        if name in now.texts and typed != now.texts[name]
    ]
    if before.numbers and before.numbers != now.numbers:
        lost = [before.own]
    if not lost:
        return []
    named = lost if len(lost) <= MOST_NAMED + 1 else [*lost[:MOST_NAMED], "other values"]
    words = text(f"The form no longer has your {wording.listed(named)}.")
    return [words, button("Undo", id=choice("undo", "form", panel.name))]


def _describe(name: str, inputs: Inputs, check: FormCheck) -> None:
    """Update all that depends on the form: the preset and size buttons, estimate and address."""
    panel = PANELS[name]
    for part, buttons in zip(("presets", "sizes"), panel.choices(inputs), strict=True):
        set_props(panel.id_of(part), {"children": buttons})
    set_props(panel.id_of("estimate"), {"children": check.words, "className": check.tone})
    _tell_scripts(name, inputs, check)


def _tell_scripts(name: str, inputs: Inputs, check: FormCheck) -> None:
    """Send the form to the scripts, which update the address and label an outdated result."""
    query = query_for(name, inputs.texts, texts_of(name, {}))
    announce("page-query", {"page": PAGE.path, "query": query})
    if not check.problems:
        job = PANELS[name].job.name
        announce("job-inputs", {"job": job, "parameters": check.parameters, "own": inputs.own})


def _consequences(edited: list[str], values: Values) -> Values:
    """The new text of any other controls that must change because of an edit."""
    if "vary" in edited and values.get("vary") in get_args(Variable):
        return dict(zip(("start", "stop"), map(as_text, usual_range(values["vary"])), strict=True))
    return {"family_values": ""} if "family" in edited and not values.get("family") else {}


def _changes(new: list[Any], old: list[Any]) -> list[Any]:
    """The new values, with `no_update` in place of each one that has not changed.

    Every value that is sent costs the page an update, even if it is the same as before.
    """
    return [no_update if one == other else one for one, other in zip(new, old, strict=False)]


PAGE = Page("experiments", "Experiments", layout, register)
