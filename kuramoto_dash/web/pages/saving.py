"""The dialog that saves a result or its plots, and shows the code that reproduces it."""

import base64
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from dash import ALL, Dash, Input, Output, State, ctx, dcc, html
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate
from pydantic import BaseModel

from kuramoto_dash.errors import InputError
from kuramoto_dash.experiments.base import Experiment
from kuramoto_dash.experiments.catalogue import experiment_called
from kuramoto_dash.experiments.document import from_json
from kuramoto_dash.files.exports import code_for, encoder_for, open_result
from kuramoto_dash.model.parameters import OWN_NUMBERS
from kuramoto_dash.web.components.controls import as_text
from kuramoto_dash.web.components.job import JobSlot
from kuramoto_dash.web.components.parts import button, copyable, dialog, row, text
from kuramoto_dash.web.jobs.calls import checked

TITLE = "Save, or show the code"
ONLY_AN_EXAMPLE = (
    "This is an example that comes with the dashboard, and not a result of yours. "
    "Press {} to make your own."
)
HELD_BACK = (
    "This site does not use HTTPS, so Chrome blocks SVG and NPZ files until you press Keep in its "
    "list of downloads."
)
EXTRAS = {
    "map": "Include the live ring's marker, the ramp's path and your crosses",
    "ramp": "Include the live ring's dot",
}


class Arrived(BaseModel):
    """The result that a job has sent to the page so far: the fields of its view that saving needs.

    `document` is the result as JSON. A long result has none until it is complete.
    """

    experiment: str
    parameters: dict[str, Any]
    titles: list[str]
    document: str | None = None
    example: bool = False


def save_button(id: str, classes: str = "quiet") -> Component:
    """The button that opens the dialog. Each card has its own callback for it."""
    return button(TITLE, icon="save", classes=classes, id=id)


def picture_button(card: str, label: str = "Save as a picture") -> Component:
    """The button with which `capture/picture.js` saves the drawings of a card."""
    return button(label, "card-picture", "save", "quiet", data_card=card)


def movie_button() -> Component:
    """The button that starts `capture/movie.js`."""
    tip = "Record the cards that are in view, for up to a minute"
    return button("Record a movie", "movie", "movie", "quiet", data_help=tip)


def save_dialog(
    slot: JobSlot,
    plots: Mapping[str, str],
    arrived: Arrived | None,
    planned: Callable[[], Experiment] | None = None,
) -> Component:
    """The dialog "Save, or show the code", for the result of the job in `slot`.

    `plots` maps the names of the plots to their titles. If there is no result yet, the dialog shows
    the code of the `planned` experiment.
    """
    try:
        experiment = _experiment_of(arrived) if arrived else planned() if planned else None
        code = list(_code(experiment)) if experiment else []
    except InputError as error:
        experiment, code = None, [text(str(error), classes="problem")]
    is_example = bool(arrived and arrived.example)
    name = f"kuramoto-{'example-' * is_example}{experiment.name if experiment else 'plot'}"
    titles = {plot: title + " (an example)" * is_example for plot, title in plots.items()}
    document = arrived.document if arrived else None
    data = (button(kind.upper(), id={"save": f".{kind}"}) for kind in ("csv", "json", "npz"))
    own = experiment.model_dump(include=set(OWN_NUMBERS), exclude_none=True) if experiment else {}
    keep = button(
        "Add",
        "keep",
        aria_label="Add to the lab book",
        data_slot=slot.name,
        data_plots=" ".join(plots),
    )
    return dialog(
        TITLE,
        text(ONLY_AN_EXAMPLE.format(slot.label), classes="caution") if is_example else None,
        _line("Lab book", keep) if plots else None,
        _line("Data", *data) if document else None,
        *(_line(f"Your {kind}, as used", button(f"{kind}.txt", id={"save": kind})) for kind in own),
        *(_pictures(f"{name}-{n}", *each) for n, each in enumerate(titles.items(), start=1)),
        _extras(plots),
        text(HELD_BACK, classes="note over-plain-http"),
        *code,
        dcc.Store(id="saved", data={"name": name, "document": document, "own": own}),
        dcc.Download(id="download"),
    )


def _experiment_of(arrived: Arrived) -> Experiment:
    parameters = from_json(arrived.document).parameters if arrived.document else arrived.parameters
    return experiment_called(arrived.experiment)(**parameters)


def _line(title: str, *buttons: Component) -> Component:
    return row(html.H3(title), row(*buttons), classes="spread")


def _pictures(file: str, plot: str, title: str) -> Component:
    """The row with one plot's PNG and SVG buttons.

    The browser draws the picture, so that it has the user's zoom.
    """
    buttons = (
        button(
            kind.upper(),
            "picture",
            aria_label=f"{title} as {kind.upper()}",
            data_plot=plot,
            data_title=title,
            data_file=f"{file}.{kind}",
        )
        for kind in ("png", "svg")
    )
    return _line(f"Plot: {title}", *buttons)


def _extras(plots: Mapping[str, str]) -> Component | None:
    """The check box that adds to a picture what usually matters only on the screen."""
    label = next((EXTRAS[plot] for plot in plots if plot in EXTRAS), None)
    return dcc.Checklist([label], id="picture-extras") if label else None


def _code(experiment: Experiment) -> Iterator[Component]:
    code = code_for(experiment)
    yield copyable("On the command line", code["command"])
    yield copyable("In Python", code["python"])


class _Saved(BaseModel):
    """What the open dialog can download, as kept in its store `saved`."""

    name: str
    document: str | None
    own: dict[str, list[float]]


def register(app: Dash) -> None:
    """Add the callback that downloads a result as CSV, JSON or NPZ, or own data as text."""

    @app.callback(
        Output("download", "data"),
        Input({"save": ALL}, "n_clicks"),
        State("saved", "data"),
        prevent_initial_call=True,
    )
    @checked
    def download(clicks: list[int | None], saved: _Saved) -> Any:
        kind = str((ctx.triggered_id or {}).get("save"))
        if kind in saved.own:  # The code reads the user's own numbers from files of these names.
            lines = "".join(f"{as_text(number)}\n" for number in saved.own[kind])
            return {"content": lines, "filename": f"{kind}.txt"}
        if not (any(clicks) and saved.document):
            raise PreventUpdate
        content = base64.b64encode(encoder_for(kind)(open_result(saved.document))).decode()
        return {"content": content, "filename": saved.name + kind, "base64": True}
